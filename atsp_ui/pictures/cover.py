"""Pictures of Subtour Cover."""

from collections import Counter
from collections.abc import Iterable

from atsp_core.basics import LOWER, Link
from atsp_core.snapshots.cover import (
    Cover,
    CoverInstance,
    FirstComponents,
    MapBack,
    NoCover,
    Ranks,
    Reroute,
    Rounding,
    SplitCirculation,
    SplitGraph,
    WitnessDraft,
    WitnessFlow,
)
from atsp_ui.figures import equation, full, short, sub
from atsp_ui.pictures import marks
from atsp_ui.pictures.marks import BACKBONE, DASHED, FOCUS_SET, LOWER_LEVEL, UPPER_LEVEL, Style
from atsp_ui.pictures.sketch import Sketch, draw, thickness
from atsp_ui.theme import component_tone
from atsp_ui.view import View

_PART = Style("set $W_i$", "held", 2)
_UP = Style("up arc", "backbone", 2.6)
_DOWN = Style("down arc", "muted", 3, marks.DOTTED)


def cover_style(view: View, vertices: frozenset[int], number: int) -> Style:
    """A component's look, the same in the graph and in its chart."""
    if vertices & view.pair.on_backbone:
        return Style("component on the backbone", "backbone", 3)
    return Style("component off it, one colour each", component_tone(number), 4.5, DASHED)


def _parts(sketch: Sketch, *, labelled: bool = True) -> None:
    for number, part in enumerate(sketch.view.seen[CoverInstance].parts, 1):
        name = f"W{sub(number)}"
        sketch.blob(part, _PART, name if labelled else "", name)


def _level_style(link: Link) -> Style:
    if link.arc is None:
        return _UP if link.tail.level == LOWER else _DOWN
    return LOWER_LEVEL if link.tail.level == LOWER else UPPER_LEVEL


def _auxiliaries(sketch: Sketch, links: Iterable[Link]) -> None:
    firsts = sketch.view.seen[FirstComponents].firsts
    for number in sorted({link.head.auxiliary for link in links} - {0}):
        sketch.auxiliary(number, firsts[number - 1])


@draw.register
def _no_cover(data: NoCover, sketch: Sketch) -> None:
    sketch.multiset(sketch.view.pair.backbone, BACKBONE)
    sketch.backdrop()


@draw.register
def _instance(data: CoverInstance, sketch: Sketch) -> None:
    sketch.dim_family(named=True)
    _parts(sketch)
    sketch.multiset(sketch.view.pair.backbone, BACKBONE._replace(width=2.5))
    sketch.multiset(data.arcs, marks.HELD)
    sketch.backdrop()


@draw.register
def _ranks(data: Ranks, sketch: Sketch) -> None:
    for number, members in enumerate(data.sets[1:], 2):
        sketch.blob(members, marks.FAMILY, f"{sketch.view.set_name(members)}: rank {number}")
    sketch.note({v: f"r = {rank}" for v, rank in data.rank.items() if rank == 1})
    sketch.arcs(data.neutral, Style("neutral", "muted", 1.6))
    sketch.arcs(data.backward, UPPER_LEVEL.called("backward: rank falls"))
    sketch.arcs(data.forward, LOWER_LEVEL.called("forward: rank rises"))


@draw.register
def _split_graph(data: SplitGraph, sketch: Sketch) -> None:
    sketch.stack_levels()
    neutral = set(sketch.view.seen[Ranks].neutral)
    for link in sorted(data.links, key=lambda link: link.arc is not None):
        style = _level_style(link)
        if link.arc in neutral:
            style = Style("neutral, on both", "muted", 1.5)
        elif link.arc:
            style = style.called("forward" if link.tail.level == LOWER else "backward")
        sketch.link(link, _DOWN._replace(width=2) if style is _DOWN else style, "", 0.8)


@draw.register(WitnessDraft)
@draw.register(WitnessFlow)
def _witness(data: WitnessDraft | WitnessFlow, sketch: Sketch) -> None:
    view, x = sketch.view, sketch.view.pair.x
    if isinstance(data, WitnessDraft):
        _parts(sketch, labelled=False)
        name = "f̃"
    else:
        sketch.dim_family()
        gone = [arc for arc in view.seen[WitnessDraft].f if arc not in data.f]
        sketch.arcs(gone, marks.GONE.called("$f̃$ only"))
        name = "f"
    labels = {e: short(f) + ("" if f == x[e] else f" of {short(x[e])}") for e, f in data.f.items()}
    forward = set(view.seen[Ranks].forward)
    on_neutral = Style(f"${name}$ on a neutral arc", "lower", 4.5, (13, 11))
    sketch.arcs((e for e in data.f if e not in forward), on_neutral, labels)
    sketch.arcs(
        view.seen[Ranks].forward, LOWER_LEVEL.called(f"${name} = x$ on a forward arc"), labels
    )
    sketch.backdrop()


@draw.register
def _split_flow(data: SplitCirculation, sketch: Sketch) -> None:
    sketch.stack_levels()
    legends = {LOWER_LEVEL: "$f$", UPPER_LEVEL: "$x - f$"}
    for link, value in data.z.items():
        style = _level_style(link)
        style = style.called(legends.get(style, style.legend))
        sketch.link(link, style, short(value), thickness(value), (("z", full(value)),))


@draw.register
def _first_components(data: FirstComponents, sketch: Sketch) -> None:
    parts = sketch.view.seen[CoverInstance].parts
    for number, (part, first) in enumerate(zip(parts, data.firsts, strict=True), 1):
        if first != part:
            sketch.blob(part, _PART, f"W{sub(number)}", f"W{sub(number)}")
        sketch.blob(first, FOCUS_SET.called("$Ŵ_i$"), f"Ŵ{sub(number)}", f"Ŵ{sub(number)}")
    sketch.arcs(data.along, Style("residual arc: $f < x$", "ink", 2.5))
    sketch.arcs(data.against, LOWER_LEVEL.called("$f > 0$: its reverse is residual"))
    sketch.backdrop()


@draw.register
def _reroute(data: Reroute, sketch: Sketch) -> None:
    _auxiliaries(sketch, data.z)
    numbers = {move.number for move in data.moves}
    if len(numbers) == 1:
        (move,) = data.moves
        name = f"Ŵ{sub(move.number)}"
        first = sketch.view.seen[FirstComponents].firsts[move.number - 1]
        sketch.blob(first, FOCUS_SET.called("$Ŵ_i$"), name, name)
    left = {k for move in data.moves for p in move.passages if p.moved for k in p.links}
    detours = []
    for link, value in data.z.items():
        if numbers & {link.tail.auxiliary, link.head.auxiliary}:
            detours.append(link)
        else:
            sketch.link(link, marks.BACKDROP.called("rest of $z̄$"), facts=(("z̄", full(value)),))
    if len(numbers) == 1:
        for link in sorted(left - set(data.z)):
            sketch.link(link, marks.GONE.called("emptied"), facts=(("z̄", "0"),))
    for link in detours:
        style, value = _level_style(link), data.z[link]
        style = style.called(f"moved, {style.legend}")
        sketch.link(link, style, short(value), 0.85, (("z̄", full(value)),))


@draw.register
def _rounding(data: Rounding, sketch: Sketch) -> None:
    fractional = sketch.view.seen[Reroute].z
    _auxiliaries(sketch, fractional)
    for link in sorted(fractional, key=lambda link: link in data.z):
        doubled, count = 2 * fractional[link], data.z.get(link, 0)
        facts = (("2z̄", full(doubled)), ("z̄*", str(count)))
        if count:
            label = f"{short(doubled)} → {count}" if doubled != count else f"×{count}" * (count > 1)
            sketch.link(link, _level_style(link), label, 0.75, facts)
        else:
            style = marks.BACKDROP.called("in $2z̄$, but not in $z̄*$")
            sketch.link(link, style, facts=facts)


@draw.register
def _map_back(data: MapBack, sketch: Sketch) -> None:
    _parts(sketch, labelled=False)
    repairs = Counter(arc for path in data.paths for arc in path)
    sketch.multiset(Counter(data.arcs) - repairs, marks.COVER.called("rounded arcs"))
    for number, path in enumerate(data.paths, 1):
        labels = dict.fromkeys(path, f"P{sub(number)}")
        sketch.arcs(path, Style("path $P_i$", "cycle", 5.5), labels)
    sketch.backdrop()


@draw.register
def _cover(data: Cover, sketch: Sketch) -> None:
    sketch.dim_family()
    for number, component in enumerate(data.components):
        sketch.multiset(component.arcs, cover_style(sketch.view, component.vertices, number))
        sketch.note({min(component.vertices): equation(f"c(D{sub(number + 1)})", component.cost)})
    sketch.backdrop()
