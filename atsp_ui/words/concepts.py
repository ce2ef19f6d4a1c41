"""The terms of the Concepts page, each with the sample and the kind of step that shows it."""

from typing import NamedTuple


class Concept(NamedTuple):
    term: str
    text: str
    kind: str
    sample: str = "whole-story"


CONCEPTS = {
    "From the LP to a laminar family": [
        Concept(
            "Tour",
            "A closed walk through all cities. It may repeat cities and arcs, and pays each time. "
            "As a multiset $F$ of arcs, it is connected and Eulerian: it enters each city as often "
            "as it leaves.",
            "tour",
        ),
        Concept(
            "The LP and its cuts",
            "The cheapest circulation $x$ with $x(δ(U)) >= 2$ for every set $U$ of some but not "
            "all cities, where $δ(U)$ is the arcs across its border. Its cost $LP$ is a lower "
            "bound on every tour.",
            "lp_round",
            "plain-costs",
        ),
        Concept(
            "Laminar family",
            "Sets of which any two are nested or disjoint. The dual gives each set $L$ a weight "
            "$y_L$, and these add up to $LP/2$.",
            "laminar_dual",
        ),
        Concept(
            "Strongly laminar instance",
            "Only the arcs of $x$ remain. Each set is strongly connected, $x$ enters it with "
            "exactly one unit, and an arc costs the weight of the sets that it crosses "
            "(Definition 4).",
            "induced_costs",
        ),
    ],
    "Backbone and recursion": [
        Concept(
            "Nice path",
            "A path that stays inside the smallest set that holds both its ends, and enters and "
            "leaves each set at most once. One is fixed for each pair. Count $2y_L$ for each set "
            "strictly inside $W$: all add up to $value(W)$, and $D_W$ is the most that a fixed "
            "path in $W$ meets.",
            "nice_path",
        ),
        Concept(
            "Backbone",
            "The closed walk $B$ along the fixed paths from $u*$ to $v*$ and back, where the first "
            "attains $D_W$. It costs at most $2D_W$, and misses at most $value(W) - D_W$ "
            "(Lemma 11).",
            "backbone",
        ),
        Concept(
            "Vertebrate pair",
            "A strongly laminar instance with a backbone that visits every set of two or more "
            "vertices. Contracting the maximal missed sets makes one. Svensson's algorithm "
            "completes the backbone to a tour for at most $κ·LP + η·Σ_[v∉B] 2y_v$.",
            "vertebrate_pair",
        ),
        Concept(
            "Lifting and recursion",
            "Contracted sets are opened again, and nice paths close the gaps at no extra cost. "
            "Each of those sets then gets a tour of its own.",
            "recurse",
        ),
    ],
    "Subtour Cover": [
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
    ],
    "Svensson's algorithm": [
        Concept(
            "Subtour cover",
            "An Eulerian multiset $F$ that enters every component $W_i$ of $H$ off the backbone. "
            "A component of $F$ that crosses a set of two or more vertices must touch the backbone "
            "(Definition 15). In ours, one off the backbone costs at most $α = 3$ times its own "
            "$Σ 2y_v$.",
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
            "over $1+ε′$ times the budget of its index, becomes part of a new $H̃$. That raises $Φ "
            "= Σ_[i>0] ℓ(W̃_i)^[1+p]$ by at least a fixed amount (Lemma 40). As $Φ$ is bounded, "
            "the restarts end.",
            "restart",
        ),
        Concept(
            "Extension",
            "Of the components that $B$, $H$, $F$ and the cycles $X$ make, $Z$ has the largest "
            "index. While a cheap cycle off $B$ leaves $Z$ and crosses no set of two or more, it "
            "joins $X$, and $Z$ is chosen again. Then only the arcs of $F$ and $X$ inside $Z$ join "
            "$H$.",
            "extend",
            "cheap-cycle",
        ),
    ],
}
