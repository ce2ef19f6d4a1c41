"""Claims G1 and G2: families whose best tour is far above the LP value."""

from atsp_core.constants import PATH
from atsp_core.snapshots.reduction import Tour
from atsp_ui.proof.evidence import gaps as here
from atsp_ui.proof.records import Move, Statement
from atsp_ui.text.markup import display

STATEMENTS = [
    Statement(
        (131,),
        "Hubs: the best tour can cost nearly twice the LP",
        "For each factor below 2, there is an instance in which every tour costs more than that "
        "factor times $LP$. So no algorithm can promise less than 2 against this LP. The bound is "
        "due to Charikar, Goemans and Karloff. We derive it on a family that may not be theirs.",
        "The LP can send half a unit each way through a row. A tour must choose.",
        [
            Move(
                "Put hubs in a ring, and between each two a two-way row of $m >= 2$ steps that "
                "cost 1. Each of the two hubs has a one-way arc of cost $m/2$ to its own end of "
                "the row, and from there one leads on to the other hub. Half a unit on every arc "
                "is feasible, as two arcs or more enter every set. It costs $2m$ for each row, and "
                "a dual proves that least.",
                here.halves,
            ),
            Move(
                "A walk that runs along a row once comes out at the hub where it began. So if a "
                "tour joins the two hubs by just two hub arcs, both are at one end, and the row is "
                "walked there and back: $m + 2m$. With four hub arcs or more it costs at least "
                "$2m + m$. A tour must join the hubs at every row but one. So a long ring has a "
                "ratio near $3/2$.",
                here.wholes,
            ),
            Move(
                "Now nest it: replace each step of a row by such a row with its four arcs, $j$ "
                "levels deep. The one-way arcs get dearer outwards: about $m^j/2$ at level $j$. "
                "The same cases give a recurrence for the best tour, which we do not derive on "
                "this screen. For long rows, it gives the ratio"
                + display("[2j + 1]/[j + 1]")
                + "which tends to 2. The chart has its exact values.",
                here.chart,
            ),
        ],
        "",
        Tour,
        "three-hubs",
        here.is_hubs,
        unless=[PATH],
    ),
    Statement(
        (132,),
        "Ladders: two rings that run against each other",
        "Take $m >= 2$ two-way rows of $m + 1$ steps that cost 1. One-way arcs of cost $m$ join "
        "their first cities in a ring, and their last cities in a ring that runs the other way. "
        "Then $LP = m·(2m + 1)$, and the ratio of the best tour to it tends to $3/2$. The shape is "
        "after Charikar, Goemans and Karloff.",
        "The LP goes round both ways by halves. A tour that walks a row once ends up on the wrong "
        "ring.",
        [
            Move(
                "Half a unit on every arc is feasible, as two arcs or more enter every set. It "
                "costs $m + 1$ in each row, and $m$ in each gap between rows. Tolls of $1/2$ on "
                "each city and $(m - 1)/2$ on each row prove that least (@1).",
                here.halves,
            ),
            Move(
                "Let each row pay for its steps, and split each gap's cost between its two rows. "
                "If the tour goes round the ring, a row is either walked there and back, or a gap "
                "beside it is crossed three times. That is at least $3m + 1$. If it does not go "
                "round, all rows but two cost at least $4m$. Tours meet these bounds, with 1 more "
                "in an odd ring. So the best costs"
                + display("min(3m^2 + m + (m mod 2),  4m^2 - 4m + 2)"),
                here.wholes_and_chart,
            ),
        ],
        "",
        Tour,
        "ladder",
        here.is_ladder,
        unless=[PATH],
    ),
]
