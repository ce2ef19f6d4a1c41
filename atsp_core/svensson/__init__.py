"""Section 6: the (2, 14 + ε)-algorithm for vertebrate pairs."""
