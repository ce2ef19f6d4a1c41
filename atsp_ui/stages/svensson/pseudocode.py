"""Each line is its key, the paper's step number, its indentation and its markup."""

NAME = "Algorithm 2"
LINES = [
    ("budgets", "", 0, "give each vertex a budget $ℓ$; $H̃$ ← no arcs"),
    ("start", "", 0, "start: $W̃_0$ ← $B$, then the components of $H̃$ by falling budget; $H$ ← $H̃$"),
    ("while", "", 0, "while $B$ and $H$ do not connect all vertices:"),
    ("1a", "1a", 1, "$F$ ← Subtour Cover for $H$"),
    ("1b", "1b", 1, "drop the components of $F$ that join nothing new"),
    ("2a", "2a", 1, "if some $c(F_i) > ℓ(W̃_i)$: $D$ ← $F_i$ with the arcs of $H̃$ in $W̃_i$"),
    ("2b", "2b", 1, "else: seek a component $D$ of $F$ with $ind(D) > 0$"),
    ("2b, end", "", 2, "and $ℓ(D) > (1+ε′)·ℓ(W̃_[ind(D)])$"),
    ("knapsack", "", 1, "if there is a $D$: keep some of the $W̃_i$ that it meets,"),
    ("restart", "", 2, "in $H̃$, replace all that it meets by these and $D$; go to start"),
    ("3a", "3a", 1, "$X$ ← no arcs"),
    ("3b", "3b", 1, "$Z$ ← the component of $B, H, F, X$ with largest index"),
    ("3c", "3c", 1, "if a cycle off $B$ leaves $Z$, crosses no set of two or more,"),
    ("3c, end", "", 2, "and costs $<= ℓ(W̃_[ind(Z)])/(2α)$: add it to $X$, go to 3b"),
    ("3d", "3d", 1, "add the arcs of $F$ and $X$ inside $Z$ to $H$"),
    ("return", "", 0, "return $H$"),
]
