"""Work in a process of its own, which can be stopped at any moment and ends with its parent."""
