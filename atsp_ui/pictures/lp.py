"""Pictures from the instance to the strongly laminar instance."""

import numpy as np

from atsp_core import Instance
from atsp_core.basics import Arc
from atsp_core.families import sets_crossed
from atsp_core.snapshots.lp import (
    InducedCosts,
    LaminarDual,
    LpDual,
    LpOptimum,
    LpRound,
    Shrink,
    Start,
    StronglyLaminar,
    Support,
    Uncross,
)
from atsp_ui.figures import equation, short
from atsp_ui.pictures.marks import DASHED, FLOW, FOCUS_SET, Style
from atsp_ui.pictures.sketch import Sketch, draw
from atsp_ui.view import View

MOST_ARCS = 60
_ARC = Style("arc and its cost", "muted", 1.8)
_BEFORE = Style("", "held", 2.5, DASHED)


def arcs_to_show(instance: Instance) -> list[Arc]:
    """All arcs of a sparse instance; of a dense one, the cheapest out of each city."""
    size, matrix = len(instance.cities), instance.matrix
    if len(instance.costs) <= max(MOST_ARCS, 4 * size):
        return list(instance.costs)
    heads = [np.flatnonzero(matrix.present[v]) for v in range(size)]
    return [
        (v, int(heads[v][matrix.units[v, heads[v]].argmin()])) for v in range(size) if len(heads[v])
    ]


def example_arc(view: View) -> Arc | None:
    """The arc on which the induced costs are explained: one that crosses three or four sets."""
    laminar = view.seen[StronglyLaminar]
    crossed = sets_crossed(laminar.y, laminar.x)
    induced, given = view.seen[InducedCosts].cost, view.instance.costs
    return min(
        crossed, key=lambda e: (abs(len(crossed[e]) - 3.4), induced[e] == given[e]), default=None
    )


@draw.register
def _instance(data: Start, sketch: Sketch) -> None:
    draw_instance(sketch)


def draw_instance(sketch: Sketch) -> None:
    costs, shown = sketch.view.instance.costs, arcs_to_show(sketch.view.instance)
    style = _ARC if len(shown) == len(costs) else _ARC.called("cheapest arc out of each city")
    sketch.arcs(shown, style, {arc: short(costs[arc]) for arc in shown})


@draw.register
def _round(data: LpRound, sketch: Sketch) -> None:
    sketch.flow(data.x, FLOW)
    for cut, value in data.cuts.items():
        sketch.blob(cut, FOCUS_SET.called("violated cut $U$"), equation("x(δ(U))", value))


@draw.register
def _optimum(data: LpOptimum, sketch: Sketch) -> None:
    sketch.flow(data.x, FLOW, ones=len(data.x) <= MOST_ARCS // 2)


@draw.register(LpDual)
@draw.register(LaminarDual)
@draw.register(StronglyLaminar)
def _family(data: LpDual | LaminarDual | StronglyLaminar, sketch: Sketch) -> None:
    sketch.family(data.y)
    sketch.backdrop()


@draw.register
def _uncross(data: Uncross, sketch: Sketch) -> None:
    first, second, amount = data.first, data.second, short(data.amount)
    sketch.blob(first, _BEFORE.called("$A$ loses weight"), f"A: −{amount}", "A")
    sketch.blob(second, Style("$A′$ loses weight", "cycle", 2.5, DASHED), f"A′: −{amount}", "A′")
    for members, name in ((first - second, "A∖A′"), (second - first, "A′∖A")):
        sketch.blob(members, FOCUS_SET.called("gains weight"), f"{name}: +{amount}", name)
    sketch.backdrop()


@draw.register
def _support(data: Support, sketch: Sketch) -> None:
    sketch.arcs(data.arcs, Style("arc with $x_e > 0$", "ink", 2.5))
    sketch.dim_family()


@draw.register
def _shrink(data: Shrink, sketch: Sketch) -> None:
    amount = short(data.amount)
    sketch.blob(data.before, _BEFORE.called("$U$, before"), f"U: −{amount}", "U")
    sketch.blob(data.after, FOCUS_SET.called("its first strong component"), f"+{amount}")
    inner = [arc for arc in sketch.values.x or () if data.before.issuperset(arc)]
    sketch.arcs(inner, Style("arc inside $U$", "ink", 3))
    sketch.backdrop()


@draw.register
def _induced(data: InducedCosts, sketch: Sketch) -> None:
    y, example = sketch.view.seen[StronglyLaminar].y, example_arc(sketch.view)
    labels = {arc: short(cost) for arc, cost in data.cost.items()}
    sketch.arcs(
        (arc for arc in data.cost if arc != example), _ARC.called("arc and its new cost"), labels
    )
    if example:
        crossed = sets_crossed(y, [example])[example]
        sketch.dim_family(skip=crossed)
        for members in (members for members in y if members in crossed):
            style = FOCUS_SET.called("set that it crosses")
            sketch.blob(members, style, equation("y", y[members]))
        sketch.arcs([example], Style("the example", "focus", 5), labels)
