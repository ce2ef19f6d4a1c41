"""The samples, and the lessons on them."""
