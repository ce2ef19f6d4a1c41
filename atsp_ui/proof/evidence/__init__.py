"""A run's numbers and pictures for the moves of the arguments, with the same file names."""
