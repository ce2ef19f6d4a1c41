"""Pictures of the repeated cycle covers."""

from collections.abc import Iterable

from atsp_core.baselines.closure import legs_of
from atsp_core.basics import Arc, Flow
from atsp_core.snapshots.cycle_covers import (
    CycleCover,
    CycleOrder,
    Distances,
    JoinedCycles,
    Representatives,
)
from atsp_ui.figures import full, short
from atsp_ui.pictures import marks
from atsp_ui.pictures.lp import draw_instance
from atsp_ui.pictures.marks import DASHED, Line, Style
from atsp_ui.pictures.reduction import turns_of
from atsp_ui.pictures.sketch import Sketch, draw
from atsp_ui.theme import component_tone

_EARLIER = Style("earlier cycles", "faint", 2.5)
_KEPT = Style("stays in the game", "ink", 3.5, shape="square")


def _legs(sketch: Sketch, legs: Iterable[tuple[Arc, str]], cost: Flow, style: Style) -> None:
    """Legs with their labels. One that is not an arc of that cost is dashed."""
    view = sketch.view
    for leg, label in legs:
        direct = view.instance.costs.get(leg) == cost[leg]
        dashed = style._replace(dash=DASHED, legend=f"{style.legend}, by a path")
        facts = (("Arc", view.arc_name(leg)), ("cheapest path", full(cost[leg])))
        line = Line(f"v{leg[0]}", f"v{leg[1]}", leg, style if direct else dashed, label, 1, facts)
        sketch.lines.append(line)


def _covers(sketch: Sketch, covers: Iterable[CycleCover], style: Style) -> None:
    for cover in covers:
        _legs(sketch, ((leg, "") for leg in cover.legs), cover.legs, style)


@draw.register
def _distances(data: Distances, sketch: Sketch) -> None:
    draw_instance(sketch)


@draw.register
def _cover(data: CycleCover, sketch: Sketch) -> None:
    view = sketch.view
    _covers(sketch, view.so_far(CycleCover)[:-1], _EARLIER)
    if last := view.seen.get(Representatives):
        sketch.mark(view.members, marks.DIM_CITY)
        sketch.mark(last.kept, _KEPT.called("covered in this round"))
    number = len(view.so_far(CycleCover))
    style = Style(f"round {number}", component_tone(number - 1), 4)
    _legs(sketch, ((leg, short(cost)) for leg, cost in data.legs.items()), data.legs, style)


@draw.register
def _representatives(data: Representatives, sketch: Sketch) -> None:
    _covers(sketch, sketch.view.so_far(CycleCover), Style("cycles so far", "muted", 2))
    sketch.mark(sketch.view.members, marks.DIM_CITY)
    sketch.mark(data.kept, _KEPT)
    for group in data.groups:
        sketch.blob(group, Style("joined so far", "backbone", 2))


@draw.register
def _joined(data: JoinedCycles, sketch: Sketch) -> None:
    turns = turns_of(data.walk)
    for number, cover in enumerate(sketch.view.so_far(CycleCover)):
        style = Style(f"round {number + 1}", component_tone(number), 3.5)
        _legs(sketch, ((leg, turns[leg].pop(0)) for leg in cover.legs), cover.legs, style)


@draw.register
def _order(data: CycleOrder, sketch: Sketch) -> None:
    turns = ((leg, f"#{turn}") for turn, leg in enumerate(legs_of(data.order), 1))
    _legs(sketch, turns, data.legs, Style("the order", "held", 3))
    sketch.mark(data.order[:1], Style("start and end", "held", 4))
