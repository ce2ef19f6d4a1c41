"""This stage's chapter of the Concepts page."""

from atsp_ui.stages.kinds import Concept

CHAPTER = "Svensson's algorithm"
CONCEPTS = [
    Concept(
        "Subtour cover",
        "An Eulerian multiset $F$ that enters every component $W_i$ of $H$ off the backbone. "
        "A component of $F$ that crosses a set of two or more vertices must touch the backbone "
        "(Definition 15). In ours, one off the backbone costs at most $α = 3$ times the worth of "
        "its vertices.",
        "cover",
    ),
    Concept(
        "Budget and index",
        "Each vertex has a budget $ℓ$. $W̃_0$ is the backbone, whatever its budget, and the "
        "components $W̃_i$ of the start $H̃$ follow by falling budget. A cover's component $D$ "
        "is charged to the first that it meets, whose number is $ind(D)$.",
        "initialization",
    ),
    Concept(
        "Restart and potential",
        "A cheap subtour $D$ that avoids the backbone, crosses no set of two or more, and has "
        "over $1+ε′$ times the budget of its index, becomes part of a new $H̃$. For a large enough "
        "exponent $p$, that raises the potential $Φ = Σ_[i>0] ℓ(W̃_i)^[1+p]$ by at least a fixed "
        "amount (Lemma 40). As $Φ$ is bounded, the restarts end.",
        "restart",
    ),
    Concept(
        "Extension",
        "Of the components that $B$, $H$, $F$ and the cheap cycles $X$ make, $Z$ has the largest "
        "index. While a cheap cycle off $B$ leaves $Z$ and crosses no set of two or more, it "
        "joins $X$, and $Z$ is chosen again. Then only the arcs of $F$ and $X$ inside $Z$ join "
        "$H$.",
        "extend",
        "cheap-cycle",
    ),
]
