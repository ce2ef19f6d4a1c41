"""How each kind of step is taught, one folder for each part of the chain."""
