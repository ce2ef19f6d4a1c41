"""The chart of the repeated cycle covers."""

from atsp_core.snapshots.cycle_covers import (
    CycleCover,
    CycleOrder,
    Distances,
    JoinedCycles,
    Representatives,
)
from atsp_ui.charts.basics import Bar, Chart, bars, plot
from atsp_ui.theme import component_tone
from atsp_ui.view import View


@plot.register
def _rounds(
    data: CycleCover | Representatives | JoinedCycles | CycleOrder, view: View
) -> Chart | None:
    rows = [
        Bar(f"round {k + 1}", cover.cost, view.seen[Distances].lp, component_tone(k))
        for k, cover in enumerate(view.so_far(CycleCover))
    ]
    return bars("Each round's cost, against the LP value", rows, "Cost", "LP") if rows else None
