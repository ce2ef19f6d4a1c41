"""The what-if switches: what each leaves out, and where its statement is seen to fail."""

from typing import NamedTuple

from atsp_ui.proof.evidence import cover, reduction, restart, rounding, svensson
from atsp_ui.proof.records import Show


class Switch(NamedTuple):
    """`show` is run on the step where `statement` is most telling, with the switch and without.

    The records numbered in `offered_by` offer the switch.
    """

    title: str
    does: str
    sample: str
    statement: int
    show: Show
    offered_by: tuple[int, ...]


def _exponent(p: int) -> Switch:
    does = f"The run is the same, but the potential $Φ$ is measured with $p = {p}$."
    return Switch(f"What if p = {p}?", does, "square-potential", 40, restart.rise, (40,))


SWITCHES = {
    "cheapest-paths": Switch(
        "What if the paths were cheapest, not nice?",
        "Each fixed path is a cheapest one, which may enter a set twice.",
        "not-nice",
        11,
        reduction.met_worth,
        (6, 9, 11),
    ),
    "no-backbone": Switch(
        "What if there were no backbone?",
        "The backbone is a single city, and nothing is contracted.",
        "without-backbone",
        21,
        cover.one_rank,
        (8, 10, 13, 21),
    ),
    "largest-witness": Switch(
        "What if the witness flow were the largest?",
        "The witness flow is as large as it can be, and is not minimised at all.",
        "witness-factor-4",
        16,
        rounding.three_visits,
        (22, 27, 30),
    ),
    "shortest-witness": Switch(
        "What if there were no first minimisation?",
        "The witness flow has the least total, whatever it sends across the pieces.",
        "witness-figure-9",
        26,
        rounding.lower_level,
        (22, 26),
    ),
    "no-3c": Switch(
        "What if there were no step 3c?",
        "No cheap cycle is ever taken.",
        "without-3c",
        45,
        svensson.cover_purses,
        (45,),
    ),
    "no-restart": Switch(
        "What if there were no restarts?",
        "Tests 2a and 2b are skipped.",
        "without-restart",
        45,
        svensson.cover_purses,
        (41, 42, 45),
    ),
    "p=1": _exponent(1),
    "p=2": _exponent(2),
}
