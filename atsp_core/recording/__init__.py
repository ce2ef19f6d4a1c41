"""From what the stages yield to checked steps, a run and its trace file."""
