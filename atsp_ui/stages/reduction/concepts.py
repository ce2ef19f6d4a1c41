"""This stage's chapter of the Concepts page."""

from atsp_ui.stages.kinds import Concept

CHAPTER = "Backbone and recursion"
CONCEPTS = [
    Concept(
        "Nice path",
        "A path that stays inside the smallest set that holds both its ends, and enters and "
        "leaves each set at most once. One is fixed for each pair. The sets strictly inside "
        "the set $W$ to be toured are together worth $value(W)$, and $D_W$ is the most of that "
        "worth that a fixed path in $W$ meets.",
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
        "completes the backbone to a tour for at most $κ = 2$ times the pair's LP value, plus "
        "$η = 14 + ε$ times the worth of the vertices off the backbone.",
        "vertebrate_pair",
    ),
    Concept(
        "Lifting and recursion",
        "Contracted sets are opened again, and nice paths close the gaps at no extra cost. "
        "Each of those sets then gets a tour of its own.",
        "recurse",
    ),
]
