"""This stage's chapter of the Concepts page."""

from atsp_ui.stages.kinds import Concept

CHAPTER = "Subtour Cover"
CONCEPTS = [
    Concept(
        "Forward, backward, neutral",
        "Number $V$ and the sets of two or more vertices by falling size. A vertex's rank $r$ "
        "is the number of the smallest of these that holds it. Along a forward arc the rank "
        "rises, along a backward arc it falls, and along a neutral arc it stays.",
        "ranks",
        "figure6",
    ),
    Concept(
        "Split graph",
        "Two copies of the graph: forward arcs below, backward arcs above, neutral arcs on "
        "both. The only way up is at the backbone.",
        "split_graph",
        "figure6",
    ),
    Concept(
        "Witness flow",
        "The part $f$ of $x$ that runs on the lower level. It fills the forward arcs, avoids "
        "the backward arcs, and ends only on the backbone. With $x - f$ above, it gives the "
        "circulation $z$.",
        "witness_flow",
        "figure6",
    ),
    Concept(
        "Rerouting and rounding",
        "Half a unit through each $Ŵ_i$ moves to a new vertex $a_i$. That gives $z̄$, which is "
        "doubled and rounded to $z̄*$. Paths $P_i$ then replace the new vertices.",
        "rounding",
    ),
]
