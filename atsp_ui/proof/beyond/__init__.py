"""What is derived here, beyond the paper's numbered statements."""
