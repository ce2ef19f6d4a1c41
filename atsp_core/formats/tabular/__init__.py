"""Tables of strings, from text or workbooks: matrices, lists of arcs, and points."""
