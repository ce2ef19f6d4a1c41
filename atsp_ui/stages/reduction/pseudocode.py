"""Each line is its key, the paper's step number, its indentation and its markup."""

NAME = "Algorithm 1"
LINES = [
    ("outside", "1", 0, "if $W ≠ V$: contract $V∖W$, and set $y_W = D_W/2$"),
    ("far", "2", 0, "$u*, v*$ ← a pair of $W$ that attains $D_W$"),
    ("paths", "", 0, "$B$ ← the fixed nice paths from $u*$ to $v*$ and back"),
    ("missed", "", 0, "find the maximal sets $L ⊊ W$ that $B$ misses"),
    ("contract", "", 0, "contract each to a vertex with the toll $y_L + D_L/2$"),
    ("solve", "3", 0, "$H$ ← Algorithm 2 on this vertebrate pair"),
    ("lift", "4", 0, "uncontract; use fixed paths for gaps and trips outside"),
    ("recurse", "5", 0, "for each of these sets $L$: add Algorithm 1 on $W = L$"),
    ("union", "6", 0, "return all these arcs together with $B$"),
]
