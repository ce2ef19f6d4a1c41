"""Each line is its key, the paper's step number, its indentation and its markup."""

NAME = "the top level"
LINES = [
    ("input", "", 0, "given: a digraph, costs $c$, and $ε > 0$"),
    ("cuts", "", 0, "solve the LP; while a cut is violated, add it and solve again"),
    ("primal", "", 0, "$x$ ← the optimal solution"),
    ("dual", "", 0, "$(a, y)$ ← an optimal dual solution"),
    ("uncross", "", 0, "while two sets with $y > 0$ cross: uncross them"),
    ("support", "", 0, "keep only the arcs with $x_e > 0$"),
    ("shrink", "", 0, "while a set is not strongly connected: shrink a minimal such set"),
    ("induce", "", 0, "$c(e)$ ← the tolls of the sets that $e$ crosses"),
    ("algorithm1", "", 0, "$F$ ← Algorithm 1 on $W = V$"),
    ("walk", "", 0, "return an Euler walk of $F$"),
    ("shortcut", "", 0, "(for a visiting order: skip repeated cities)"),
]
