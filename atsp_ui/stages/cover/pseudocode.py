"""Each line is its key, the paper's step number, its indentation and its markup."""

NAME = "Subtour Cover"
LINES = [
    ("parts", "", 0, "$W_i$ ← the components of $H$ off the backbone"),
    ("ranks", "", 0, "rank the vertices; arcs are forward, backward or neutral"),
    ("split", "", 0, "build the split graph"),
    ("draft", "", 0, "$f̃$ ← a witness flow that is least across the $W_i$"),
    ("witness", "", 0, "$f$ ← a witness flow $f <= f̃$ with the least total"),
    ("z", "", 0, "$z$ ← $f$ on the lower level and $x - f$ on the upper"),
    ("first", "", 0, "$Ŵ_i$ ← the first residual strong component in $W_i$"),
    ("reroute", "", 0, "for each $i$: move $1/2$ from $Ŵ_i$ to a new vertex $a_i$"),
    ("round", "", 0, "round $2z̄$ within its ceilings, with one unit through each $a_i$"),
    ("back", "", 0, "$F$ ← its arcs, with each $a_i$ replaced by a path $P_i$"),
    ("cover", "", 0, "return $F$"),
]
