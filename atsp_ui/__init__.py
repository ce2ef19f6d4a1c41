"""The app: from a trace to pictures and words, the player, and the command line. All internal."""
