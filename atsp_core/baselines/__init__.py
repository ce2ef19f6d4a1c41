"""What the algorithm's tour is compared with. Nothing here feeds back into the algorithm."""
