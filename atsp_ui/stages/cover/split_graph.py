"""What must be covered, and the split graph."""

from collections.abc import Iterable, Sequence

from atsp_core.snapshots.cover import (
    LOWER,
    UPPER,
    CoverInstance,
    Link,
    NoCover,
    Ranks,
    SplitCirculation,
    SplitGraph,
)
from atsp_ui.drawing import marks
from atsp_ui.drawing.charts import Chart, Json, text
from atsp_ui.drawing.marks import BACKBONE, LOWER_LEVEL, UPPER_LEVEL, Style
from atsp_ui.drawing.sketch import Sketch
from atsp_ui.stages.captions import Caption, Phrases, some
from atsp_ui.stages.kinds import SUBTOUR_COVER
from atsp_ui.stages.questions import ASKED, Option, Question, one_of
from atsp_ui.story.view import View
from atsp_ui.text.markup import toned
from atsp_ui.text.names import bare
from atsp_ui.text.numbers import plural, sub

PART = Style("set $W_i$", "held", 2)
ON_LOWER, ON_UPPER = toned("lower level", "lower"), toned("upper level", "upper")
_UP = Style("up arc", "backbone", 2.6)
_DOWN = Style("down arc", "muted", 3, marks.DOTTED)
_LETTERS = 36  # With more in all, the names would collide, and are left to the hover.


def _tell_no_cover(data: NoCover, say: Phrases) -> Caption:
    return Caption(
        "Nothing to cover",
        "Algorithm 2",
        f"The {toned('backbone', 'backbone')} visits every vertex already, so the loop does not "
        "run, and Subtour Cover is never called.",
        "That happens, for example, where $x$ is a single cycle and $u* ≠ v*$: the way there and "
        "back is then all of it.",
    )


def _draw_no_cover(data: NoCover, sketch: Sketch) -> None:
    sketch.multiset(sketch.view.pair.backbone, BACKBONE)
    sketch.backdrop()


SUBTOUR_COVER.teach(NoCover, "while", _tell_no_cover, _draw_no_cover)


def _tell_instance(data: CoverInstance, say: Phrases) -> Caption:
    return Caption(
        "What must be covered",
        "Definition 15",
        f"Off the backbone, the vertices fall into {plural(len(data.parts), 'component')} of "
        f"$H$, now numbered by size and called {toned('$W_i$', 'held')}: "
        f"{some(map(say.members, data.parts))}. A cover is an Eulerian multiset $F$ of arcs that "
        "enters each of them.",
        "One more rule: a component of $F$ that crosses a larger set, one with two or more "
        "vertices, must touch the backbone. The others then pay only the tolls of their own "
        "vertices.",
    )


def draw_parts(sketch: Sketch, *, labelled: bool = True) -> None:
    for number, part in enumerate(sketch.view.seen[CoverInstance].parts, 1):
        name = f"W{sub(number)}"
        sketch.blob(part, PART, name if labelled else "", name)


def _draw_instance(data: CoverInstance, sketch: Sketch) -> None:
    sketch.dim_family(named=True)
    draw_parts(sketch)
    sketch.multiset(sketch.view.pair.backbone, BACKBONE._replace(width=2.5))
    sketch.multiset(data.arcs, marks.HELD)
    sketch.backdrop()


SUBTOUR_COVER.teach(CoverInstance, "parts", _tell_instance, _draw_instance)


def _tell_ranks(data: Ranks, say: Phrases) -> Caption:
    what = (
        "$V$ has number 1, and the sets of two or more vertices follow by falling size. A vertex's "
        "rank $r$ is the highest of these numbers around it. That gives "
        f"{toned(plural(len(data.forward), 'forward arc'), 'lower')} "
        f"(rank rises), {toned(f'{len(data.backward)} backward', 'upper')} (rank falls) and "
        f"{len(data.neutral) or 'no'} neutral."
    )
    if len(data.sets) == 1:
        what = (
            "The family has only single vertices, so all have rank $r = 1$ and all arcs "
            "are neutral."
        )
    return Caption(
        "Forward, backward and neutral arcs",
        "Lemma 17",
        what,
        "A cycle that crosses a larger set changes rank and comes back. So it has both a "
        "forward and a backward arc, and that is how we will recognise it.",
    )


def _draw_ranks(data: Ranks, sketch: Sketch) -> None:
    for number, members in enumerate(data.sets[1:], 2):
        sketch.blob(members, marks.FAMILY, f"{sketch.view.set_name(members)}: rank {number}")
    sketch.note({v: f"r = {rank}" for v, rank in data.rank.items() if rank == 1})
    sketch.arcs(data.neutral, Style("neutral", "muted", 1.6))
    sketch.arcs(data.backward, UPPER_LEVEL.called("backward: rank falls"))
    sketch.arcs(data.forward, LOWER_LEVEL.called("forward: rank rises"))


def _ask_direction(data: Ranks, view: View) -> Question:
    arc = one_of(view, data.forward, data.backward, data.neutral)
    sketch, say = Sketch(view), Phrases(view)
    for rank, members in enumerate(data.sets[1:], 2):
        sketch.blob(members, marks.FAMILY, f"number {rank}")
    sketch.arcs([arc], ASKED)
    sketch.backdrop()
    tail, head = (data.rank[v] for v in view.ends(arc))
    ranks = f"{say.arc(arc)} goes from rank {tail} to rank {head}."
    return Question(
        "choice",
        "Forward, backward or neutral?",
        "The sets of two or more vertices are numbered. A vertex's rank is the highest number "
        f"around it, or 1 if there is none. Does it rise, fall or stay along {say.arc(arc)}?",
        sketch.picture(),
        [
            Option("Forward", tail < head, f"On a forward arc the rank rises. {ranks}"),
            Option("Backward", tail > head, f"On a backward arc the rank falls. {ranks}"),
            Option("Neutral", tail == head, f"On a neutral arc the rank stays. {ranks}"),
        ],
    )


SUBTOUR_COVER.teach(Ranks, "ranks", _tell_ranks, _draw_ranks, question=_ask_direction)


def _tell_split_graph(data: SplitGraph, say: Phrases) -> Caption:
    backbone = say.members(say.view.pair.on_backbone)
    return Caption(
        "The split graph",
        "Lemma 18",
        f"To round $x$, each vertex gets two copies. Forward arcs run on the {ON_LOWER}, backward "
        f"arcs on the {ON_UPPER}, and neutral arcs on both. One may go down anywhere for free, "
        f"but {toned('up', 'backbone')} only on the backbone: at {backbone}.",
        "A cycle that crosses a larger set has a forward and a backward arc, so it needs both "
        "levels. It must go up, and so it touches the backbone, as a cover's rule demands.",
    )


def level_style(link: Link) -> Style:
    if link.arc is None:
        return _UP if link.tail.level == LOWER else _DOWN
    return LOWER_LEVEL if link.tail.level == LOWER else UPPER_LEVEL


def _draw_split_graph(data: SplitGraph, sketch: Sketch) -> None:
    sketch.stack_levels()
    neutral = set(sketch.view.seen[Ranks].neutral)
    for link in sorted(data.links, key=lambda link: link.arc is not None):
        style = level_style(link)
        if link.arc in neutral:
            style = Style("neutral, on both", "muted", 1.5)
        elif link.arc:
            style = style.called("forward" if link.tail.level == LOWER else "backward")
        sketch.link(link, _DOWN._replace(width=2) if style is _DOWN else style, "", 0.8)


def _from_the_side(traces: list[Json], xs: Sequence[float], ys: Sequence[float]) -> list[Json]:
    """Project traces in 3-D, so that the levels lean and the upper is clear of the lower."""
    wide, deep = (max(values) - min(values) or 1 for values in (xs, ys))

    def seen(x: float | None, y: float, level: int) -> tuple[float | None, float | None]:
        if x is None:
            return None, None
        return round(x / wide + 0.3 * y / deep, 3), round(level + 0.65 * y / deep, 3)

    flat = []
    for trace in traces:
        points = [*map(seen, trace["x"], trace["y"], trace["z"])]
        new = {"type": "scatter", "x": [x for x, _ in points], "y": [y for _, y in points]}
        if "line" in trace:
            new["line"] = trace["line"] | {"width": trace["line"]["width"] / 2}
        else:
            new["marker"] = trace["marker"] | {"size": trace["marker"]["size"] * 2}
        flat.append({key: value for key, value in trace.items() if key != "z"} | new)
    return flat


def plot_two_levels(data: SplitGraph | SplitCirculation, view: View) -> Chart:
    links = list(data.links if isinstance(data, SplitGraph) else data.z)
    dots = dict(zip(view.members, Sketch(view).dots.values(), strict=True))
    at = {v: (dot.at[0], -dot.at[1]) for v, dot in dots.items()}

    def lines(chosen: Iterable[Link], tone: str, width: int) -> Json:
        ends = [
            (*at[n.vertex], n.level) if n else (None,) * 3
            for k in chosen
            for n in (k.tail, k.head, None)
        ]
        points = {axis: [end[k] for end in ends] for k, axis in enumerate("xyz")}
        line = {"color": f"@{tone}", "width": width}
        return {"type": "scatter3d", "mode": "lines", **points, "line": line, "hoverinfo": "skip"}

    named = sum(len(bare(dot.name)) for dot in dots.values()) <= _LETTERS

    def copies(level: int, tone: str) -> Json:
        return {
            "type": "scatter3d",
            "mode": "markers+text" if named else "markers",
            "x": [x for x, _ in at.values()],
            "y": [y for _, y in at.values()],
            "z": [level] * len(at),
            "text": [text(dot.name) for dot in dots.values()],
            "textposition": "top center" if level == UPPER else "bottom center",
            "marker": {
                "color": f"@{tone}",
                "size": 5 if len(dots) <= 20 else 2.5,
                "symbol": ["square" if v in view.pair.on_backbone else "circle" for v in dots],
            },
            "hoverinfo": "text",
        }

    traces = [
        lines((k for k in links if k.tail.level > k.head.level), "faint", 2),
        lines((k for k in links if k.tail.level < k.head.level), "backbone", 5),
        lines((k for k in links if k.tail.level == k.head.level == LOWER), "lower", 4),
        lines((k for k in links if k.tail.level == k.head.level == UPPER), "upper", 4),
        copies(LOWER, "lower"),
        copies(UPPER, "upper"),
    ]
    scene = {
        **{f"{axis}axis": {"visible": False} for axis in "xyz"},
        "aspectmode": "manual",
        "aspectratio": {"x": 2.8, "y": 1.25, "z": 0.95},
        "camera": {"eye": {"x": 0.45, "y": -2, "z": 0.85}, "projection": {"type": "orthographic"}},
    }
    layout = {"scene": scene, "showlegend": False, "margin": dict.fromkeys("lrtb", 0)}
    flat = Chart(
        "The two levels, drawn flat: this browser has no WebGL.",
        _from_the_side(traces, *zip(*at.values(), strict=True)),
        {"xaxis": {"visible": False}, "yaxis": {"visible": False}, "showlegend": False},
    )
    return Chart("The two levels in 3-D. Drag to turn.", traces, layout, flat=flat)


SUBTOUR_COVER.teach(
    SplitGraph, "split", _tell_split_graph, _draw_split_graph, plot_two_levels, key=True
)
