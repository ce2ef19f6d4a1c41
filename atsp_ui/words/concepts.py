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
            "The cheapest circulation $x$ with $x(δ(U)) >= 2$ for every set $U$, where $δ(U)$ is "
            "the arcs across its border. Its cost $LP$ is a lower bound on every tour.",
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
            "Each set is strongly connected, $x$ enters it exactly once, and an arc costs the "
            "weight of the sets that it crosses (Definition 4).",
            "induced_costs",
        ),
    ],
    "Backbone and recursion": [
        Concept(
            "Nice path",
            "A path that enters and leaves no set twice. $D_W$ is the most that such a path meets "
            "inside $W$, counting $2y_L$ for a set; $value(W)$ counts all sets inside $W$.",
            "nice_path",
        ),
        Concept(
            "Backbone",
            "The closed walk $B$ from $u*$ to $v*$ and back, between the two cities that attain "
            "$D_W$. The longer it is, the less it misses (Lemma 11).",
            "backbone",
        ),
        Concept(
            "Vertebrate pair",
            "An instance whose backbone visits every set with two or more vertices. Contracting "
            "the missed sets makes one. Its solutions cost at most $κ·LP + η·Σ_[v∉B] 2y_v$.",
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
            "A vertex's rank $r$ is the number of its smallest set, with larger sets numbered "
            "first. Along an arc the rank rises, falls or stays.",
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
            "The part $f$ of $x$ that runs on the lower level. It fills the forward arcs and ends "
            "only on the backbone. With $x - f$ above, it gives the circulation $z$.",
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
            "An Eulerian set $F$ that enters every component $W_i$ of $H$ off the backbone. Its "
            "components off the backbone cost at most $α = 3$ times their own $Σ 2y_v$.",
            "cover",
        ),
        Concept(
            "Budget and index",
            "Each vertex has a budget $ℓ$. The components $W̃_i$ of the start $H̃$ are numbered by "
            "falling budget, and $ind(D)$ is the first that $D$ meets. That one pays for $D$.",
            "initialization",
        ),
        Concept(
            "Restart and potential",
            "A cheap subtour $D$ with much budget becomes part of a new $H̃$. That raises "
            "$Φ = Σ ℓ(W̃_i)^[1+p]$, which is bounded, so the restarts end (Lemma 40).",
            "restart",
        ),
        Concept(
            "Extension",
            "Only the component $Z$ with the largest index gets its arcs of $F$ into $H$, after "
            "cheap cycles $X$ have joined it to others where they can.",
            "extend",
            "cheap-cycle",
        ),
    ],
}
