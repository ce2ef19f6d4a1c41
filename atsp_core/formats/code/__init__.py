"""Nested lists and dictionaries, from JSON or lifted out of code."""
