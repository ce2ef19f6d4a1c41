"""Claims R1 and B1: Remark 14 worked out, and the bound for any backbone."""

from atsp_core.constants import PATH, REMARK_14
from atsp_core.snapshots.reduction import Union
from atsp_ui.proof.evidence import backbones as here
from atsp_ui.proof.records import Move, Statement
from atsp_ui.text.markup import display

STATEMENTS = [
    Statement(
        (111,),
        "A path as backbone lowers the factor by $δ = 2/(20 + ε)$",
        "Let $δ = 2/(2κ + η + 2)$ and $ρ = 3κ + η + 2 - δ$. Of the passes that lifting lays "
        "through a missed set $L$, let $P$ meet most. If $met(P) >= (1 - δ)·D_L$, let the call on "
        "$L$ take $P$ as its backbone. Then the tour costs at most $ρ·LP$. The idea is the paper's "
        "@14, which leaves $δ$ open.",
        "Either the pass saves a backbone, or it was cheaper than what was paid for it. $δ$ makes "
        "the two gains match.",
        [
            Move(
                "As in @12, the pair is charged $(κ + η)·D_L$ for the inside of $L$. The pass $P$ "
                "paid $D_L$, and lifts to $met(P)$. So, with the arcs $F$ of the call on $L$, the "
                "inside costs at most"
                + display("(κ + η)·D_L - (D_L - met(P)) + c(F)")
                + "We show by induction that this is at most $ρ·value(L)$. That is all that the "
                "proof of @141 needs, so it holds for the smaller $ρ$.",
                here.inside,
            ),
            Move(
                "If $P$ is the backbone, it costs nothing more. Bound $c(F)$ by @141. The excess "
                "over $ρ·value(L)$ is then at most"
                + display("(2κ + η - 1)·D_L - (ρ - κ - 1)·met(P)")
                + "This is not positive, since $met(P) >= (1 - δ)·D_L$, and our $δ$ makes "
                "$(1 - δ)·(ρ - κ - 1) = 2κ + η - 1 + δ^2$.",
                here.taken,
            ),
            Move(
                "If not, lifting gave back more than $δ·D_L$. The usual backbone costs at most "
                "$2D_L$ and meets at least $D_L$ (@11). By @141, the excess is at most"
                + display("(κ + η - δ + 2 + 2κ - ρ)·D_L = 0"),
                here.left,
            ),
            Move(
                "The top call has no border to pay for, and its backbone costs at most twice what "
                "it meets. So by @141, each set pays $κ + 2$ or $ρ$ times its worth, and the tour "
                "costs at most $ρ·LP$. The gain is below 0.1, and only in the guarantee: a single "
                "tour can get dearer.",
                here.whole,
            ),
        ],
        "",
        Union,
        "path-as-backbone",
        here.pass_taken,
        only=[REMARK_14],
    ),
    Statement(
        (141,),
        "Any backbone will do, and what it meets is cheap",
        "Give the call on $W$ any walk in $W$ as its backbone $B$, and let $met(B)$ be the worth "
        "that it meets. With $ρ = 3κ + η + 2$, the other arcs cost at most"
        + display("κ·(D_W + met(B)) + ρ·(value(W) - met(B))")
        + "For $W = V$, leave out $D_W$.",
        "This is Lemma 12, before the choice of the backbone is put in.",
        [
            Move(
                "Contract what $B$ misses. The solver for pairs needs only that $B$ is connected "
                "and meets every large set, as the paper notes in @14. By @8 it pays $κ$ for the "
                "border of $W$ and the sets that $B$ meets, and $(κ + η)·(2y_L + D_L)$ for each "
                "maximal missed set $L$. As in @12, lifting adds nothing.",
                here.met,
            ),
            Move(
                "By @12, the call on $L$ costs at most $ρ·value(L) - (κ + η)·D_L$. So $L$ and all "
                "inside it cost at most $ρ$ times their worth. Over all missed sets, that worth is "
                "$value(W) - met(B)$.",
                here.the_rest,
            ),
        ],
        "",
        Union,
        "two-stretches",
        here.handed_down,
        only=[PATH, REMARK_14],
    ),
]
