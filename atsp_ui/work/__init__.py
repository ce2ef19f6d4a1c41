"""Long work, done in processes of its own so that it can be stopped and blocks nobody."""
