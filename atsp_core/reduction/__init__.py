"""Sections 3 and 4: the reductions to strongly laminar instances and to vertebrate pairs."""
