"""This stage's chapter of the Concepts page."""

from atsp_ui.stages.kinds import Concept

CHAPTER = "From the LP to a laminar family"
CONCEPTS = [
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
        "Sets of which any two are nested or disjoint. The dual gives each set $L$ a toll "
        "$y_L$, paid on the way in and again on the way out. So $L$ is worth $2y_L$, and all "
        "sets together are worth $LP$.",
        "laminar_dual",
    ),
    Concept(
        "Strongly laminar instance",
        "Only the arcs of $x$ remain. Each set is strongly connected, $x$ enters it with "
        "exactly one unit, and an arc costs the tolls of the sets that it crosses "
        "(Definition 4).",
        "induced_costs",
    ),
]
