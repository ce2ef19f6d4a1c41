"""A run's result, its files, and its comparison with other methods."""
