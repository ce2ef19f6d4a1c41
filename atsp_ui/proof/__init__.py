"""The paper's statements with their arguments, one file for each link of the chain."""
