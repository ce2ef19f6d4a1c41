"""Charts of Subtour Cover."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from atsp_core.basics import LOWER, UPPER, Flow, Link
from atsp_core.constants import ALPHA, BETA, KAPPA
from atsp_core.exact import dot, total
from atsp_core.families import sets_crossed, singleton_weight
from atsp_core.snapshots.cover import (
    Cover,
    CoverInstance,
    MapBack,
    Reroute,
    Rounding,
    SplitCirculation,
    SplitGraph,
    WitnessDraft,
    WitnessFlow,
)
from atsp_core.subtour_cover.split_graph import split_cost
from atsp_ui.charts.basics import Bar, Chart, Json, bars, grouped_bars, plot, text
from atsp_ui.figures import sub
from atsp_ui.names import bare
from atsp_ui.pictures.cover import cover_style
from atsp_ui.pictures.sketch import Sketch
from atsp_ui.view import View

_LETTERS = 36  # With more in all, the names would collide, and are left to the hover.


@plot.register(SplitGraph)
@plot.register(SplitCirculation)
def _two_levels(data: SplitGraph | SplitCirculation, view: View) -> Chart:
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

    def copies(level: int, tone: str) -> Json:
        return {
            "type": "scatter3d",
            "mode": "markers+text"
            if sum(len(bare(d.name)) for d in dots.values()) <= _LETTERS
            else "markers",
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


@plot.register(WitnessDraft)
@plot.register(WitnessFlow)
def _across(data: WitnessDraft | WitnessFlow, view: View) -> Chart:
    pair, parts = view.pair, view.seen[CoverInstance].parts
    arcs: dict[frozenset[int], list[tuple[int, int]]] = {part: [] for part in parts}
    for arc, crossed in sets_crossed(dict.fromkeys(parts, Fraction(1)), pair.x, pair.ends).items():
        for part in crossed:
            arcs[part].append(arc)

    def across(flow: Flow) -> list[Fraction]:
        return [total(flow.get(arc, 0) for arc in arcs[part]) for part in parts]

    series = {"all of x": ("@faint", across(pair.x))}
    series["f̃, first pass"] = "@lower/0.5", across(view.seen[WitnessDraft].f)
    if isinstance(data, WitnessFlow):
        series["f, second pass"] = "@lower", across(data.f)
    names = [f"W{sub(i)}" for i in range(1, len(parts) + 1)]
    return grouped_bars("Flow across the border of each $W_i$", names, series)


@plot.register(Reroute)
@plot.register(Rounding)
@plot.register(MapBack)
def _cost(data: Reroute | Rounding | MapBack, view: View) -> Chart:
    pair, seen = view.pair, view.seen
    rows = [Bar("z", pair.lp, tone="muted")]
    rows.append(Bar("2z̄, doubled", 2 * split_cost(pair, seen[Reroute].z), KAPPA * pair.lp, "muted"))
    if not isinstance(data, Reroute):
        rows.append(
            Bar("z̄*, rounded", split_cost(pair, seen[Rounding].z), KAPPA * pair.lp, "upper")
        )
    if isinstance(data, MapBack):
        rows.append(Bar("F, with paths", dot(pair.cost, data.arcs), _bound(view)))
    return bars("Cost, against what Theorem 16 allows", rows, "Cost", "Allowed")


@plot.register
def _components(data: Cover, view: View) -> Chart:
    pair = view.pair
    rows = [Bar("all of F", total(d.cost for d in data.components), _bound(view), "ink")]
    for k, d in enumerate(data.components):
        local = (
            None if d.vertices & pair.on_backbone else ALPHA * singleton_weight(pair.y, d.vertices)
        )
        name = f"D{sub(k + 1)}" + (", on the backbone" if local is None else "")
        rows.append(Bar(name, d.cost, local, cover_style(view, d.vertices, k).tone))
    return bars("Each component's cost, against its own bound", rows, "Cost", "Allowed")


def _bound(view: View) -> Fraction:
    return KAPPA * view.pair.lp + BETA * view.pair.weight_off_backbone
