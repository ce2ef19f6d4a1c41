"""Markup, numbers, users' names and the glossary."""
