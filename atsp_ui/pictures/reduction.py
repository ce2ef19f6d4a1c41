"""Pictures of Algorithm 1 and of the tour."""

from collections import Counter
from collections.abc import Sequence

from atsp_core.basics import City
from atsp_core.graphs import arcs_of, walked
from atsp_core.snapshots.lp import StronglyLaminar
from atsp_core.snapshots.reduction import (
    Backbone,
    Call,
    FarPair,
    Lift,
    NicePath,
    Recurse,
    Shortcut,
    Tour,
    Union,
    VertebratePair,
)
from atsp_ui.figures import equation, full
from atsp_ui.pictures import marks
from atsp_ui.pictures.marks import BACKBONE, DASHED, FOCUS_SET, HELD, ON_BACKBONE, Line, Style
from atsp_ui.pictures.sketch import Sketch, draw

_LIFTED = HELD.called("lifted $H$")


def _mark_far_pair(sketch: Sketch) -> None:
    far = sketch.view.seen[FarPair]
    sketch.mark([far.source, far.target], ON_BACKBONE.called("the furthest pair"))
    names = {far.source: "u*", far.target: "u* = v*" if far.source == far.target else "v*"}
    y = sketch.view.seen[StronglyLaminar].y
    sketch.note({v: f"{equation('y', y.get(frozenset([v]), 0))}, {names[v]}" for v in names})


def draw_backbone(sketch: Sketch, style: Style = BACKBONE) -> None:
    walk = sketch.view.seen[Backbone].walk
    sketch.multiset(walked(walk), style)
    sketch.mark(walk, ON_BACKBONE)


@draw.register
def _call(data: Call, sketch: Sketch) -> None:
    y = sketch.view.seen[StronglyLaminar].y
    sketch.family({members: weight for members, weight in y.items() if members < data.inside})
    name = sketch.view.set_name(data.inside)
    sketch.blob(data.inside, FOCUS_SET.called("the set $W$ to tour"), f"W = {name}")
    sketch.backdrop()


@draw.register
def _far_pair(data: FarPair, sketch: Sketch) -> None:
    y, inside = sketch.view.seen[StronglyLaminar].y, sketch.view.seen[Call].inside
    sketch.family({members: w for members, w in y.items() if members < inside})
    _mark_far_pair(sketch)
    sketch.backdrop()


@draw.register
def _nice_path(data: NicePath, sketch: Sketch) -> None:
    view = sketch.view
    y, inside = view.seen[StronglyLaminar].y, view.seen[Call].inside
    met = {s: w for s, w in y.items() if s < inside and not s.isdisjoint(data.path)}
    sketch.family(met)
    sketch.dim_family(skip=met)
    if data.returning:
        there = view.so_far(NicePath)[-2].path
        sketch.arcs(arcs_of(there), Style("the path there", "backbone", 2, DASHED))
    name = "$P_[v*,u*]$" if data.returning else "$P_[u*,v*]$"
    sketch.arcs(arcs_of(data.path), BACKBONE.called(f"nice path {name}"))
    _mark_far_pair(sketch)
    sketch.backdrop()


@draw.register
def _backbone(data: Backbone, sketch: Sketch) -> None:
    sketch.dim_family(skip=data.missed, named=True)
    for members in data.missed:
        name = sketch.view.set_name(members) if len(members) > 1 else ""
        sketch.blob(members, FOCUS_SET.called("set that $B$ misses"), name)
    draw_backbone(sketch)
    sketch.backdrop()


@draw.register
def _pair(data: VertebratePair, sketch: Sketch) -> None:
    sketch.family({s: w for s, w in data.y.items() if len(s) > 1 or s <= data.off_backbone})
    sketch.multiset(data.backbone, BACKBONE)
    sketch.backdrop()


@draw.register
def _lift(data: Lift, sketch: Sketch) -> None:
    inner, outer = walked(*data.inner_paths), walked(*data.outer_paths)
    for members in sketch.view.seen[Backbone].missed:
        if len(members) > 1:
            sketch.blob(members, marks.FAMILY.called("opened set"), sketch.view.set_name(members))
    draw_backbone(sketch, BACKBONE._replace(width=2))
    sketch.multiset(data.removed, marks.GONE.called("trip outside, removed"))
    sketch.multiset(Counter(data.arcs) - inner - outer, _LIFTED._replace(legend="$H$", width=3))
    sketch.multiset(inner, Style("path inside a set", "focus", 5, DASHED))
    sketch.multiset(outer, Style("path in place of a trip outside", "cycle", 5, DASHED))
    sketch.backdrop()


@draw.register
def _recurse(data: Recurse, sketch: Sketch) -> None:
    for members in data.sets:
        sketch.blob(members, FOCUS_SET.called("still to tour"), sketch.view.set_name(members))
    draw_backbone(sketch, BACKBONE._replace(width=2.5))
    sketch.multiset(sketch.view.seen[Lift].arcs, _LIFTED._replace(width=2.5))
    sketch.backdrop()


@draw.register
def _union(data: Union, sketch: Sketch) -> None:
    seen = sketch.view.seen
    for members in seen[Recurse].sets:
        sketch.blob(members, marks.DIM_FAMILY, sketch.view.set_name(members))
    draw_backbone(sketch, BACKBONE._replace(width=3.5))
    sketch.multiset(seen[Lift].arcs, _LIFTED._replace(width=3.5))
    deeper = Counter(data.arcs) - Counter(seen[Lift].arcs) - walked(seen[Backbone].walk)
    sketch.multiset(deeper, Style("tours from recursive calls", "focus", 3.5, DASHED))
    sketch.backdrop()


def turns_of(walk: Sequence[City]) -> dict[tuple[City, City], list[str]]:
    """The labels #1, #2, … of each arc, one for each time that the walk takes it."""
    turns: dict[tuple[City, City], list[str]] = {}
    for turn, arc in enumerate(arcs_of(walk), 1):
        turns.setdefault(arc, []).append(f"#{turn}")
    return turns


@draw.register
def _tour(data: Tour, sketch: Sketch) -> None:
    turns = turns_of(data.walk)
    labels = {arc: ", ".join(numbers) for arc, numbers in turns.items()}
    sketch.arcs(turns, Style("the walk, numbered in order", "held", 3), labels)
    sketch.mark(data.walk[:1], Style("start and end", "held", 4))


@draw.register
def _shortcut(data: Shortcut, sketch: Sketch) -> None:
    view, used = sketch.view, walked(sketch.view.seen[Tour].walk)
    legs = zip(arcs_of([*data.order, data.order[0]]), data.legs, strict=True)
    for turn, (leg, cost) in enumerate(legs, 1):
        if leg in used:
            sketch.arcs([leg], Style("arc of the walk", "held", 3), {leg: f"#{turn}"})
        elif leg[0] != leg[1]:
            style = Style("jump, by a cheapest path", "focus", 3, DASHED)
            facts = (("Arc", view.arc_name(leg)), ("cheapest path", full(cost)))
            sketch.lines.append(Line(f"v{leg[0]}", f"v{leg[1]}", leg, style, f"#{turn}", 1, facts))
    sketch.mark(data.order[:1], Style("start and end", "held", 4))
