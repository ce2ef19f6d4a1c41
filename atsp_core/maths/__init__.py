"""Exact numbers, graphs, set families, cuts and circulations. None of it knows the algorithm."""
