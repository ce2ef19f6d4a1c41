"""Charts of the instance, the LP and the laminar family."""

from atsp_core.basics import CitySet, Family
from atsp_core.families import dual_value
from atsp_core.snapshots.lp import (
    LaminarDual,
    LpOptimum,
    LpRound,
    Shrink,
    Start,
    StronglyLaminar,
)
from atsp_ui.charts.basics import Chart, axis, heatmap, named_axis, plot, text
from atsp_ui.figures import approximate, equation, full, short
from atsp_ui.view import View


@plot.register
def _costs(data: Start, view: View) -> Chart:
    instance = view.instance
    rows: list[list[float | None]] = [[None] * len(instance.cities) for _ in instance.cities]
    for (v, w), cost in instance.costs.items():
        small = cost.denominator == 1 and cost.numerator < 2**53
        rows[v][w] = cost.numerator if small else float(f"{approximate(cost):.6g}")
    return heatmap("The costs, from row to column. A blank is no arc.", view.story.city_names, rows)


@plot.register(LpRound)
@plot.register(LpOptimum)
def _bounds(data: LpRound | LpOptimum, view: View) -> Chart | None:
    values = [r.value for _, r in view.story.every(LpRound)]
    values += [optimum.value for _, optimum in view.story.every(LpOptimum)]
    if len(values) < 2:
        return None
    here = len(view.so_far(LpRound)) - isinstance(data, LpRound)
    trace = {
        "type": "scatter",
        "mode": "lines+markers+text",
        "y": [approximate(value) for value in values],
        "text": [short(value) if k == here else "" for k, value in enumerate(values)],
        "textposition": "top center",
        "cliponaxis": False,
        "line": {"color": "@faint"},
        "marker": {
            "color": ["@focus" if k == here else "@muted" for k in range(len(values))],
            "size": [14 if k == here else 7 for k in range(len(values))],
        },
        "hoverinfo": "y",
    }
    names = [*(str(k) for k in range(1, len(values))), "optimum"]
    layout = {"xaxis": named_axis(names, "round"), "yaxis": axis(), "margin": {"t": 26}}
    table = [["Round", "Lower bound"], *([n, full(v)] for n, v in zip(names, values, strict=True))]
    return Chart("The lower bound, as cuts are added", [trace], layout, table)


@plot.register(LaminarDual)
@plot.register(Shrink)
@plot.register(StronglyLaminar)
def _icicle(data: LaminarDual | Shrink | StronglyLaminar, view: View) -> Chart | None:
    y, whole = data.y, dual_value(data.y) / 2
    if not y:
        return None
    changed = data.after if isinstance(data, Shrink) else None
    names = [view.vertex_name(min(s)) if len(s) == 1 else view.set_name(s) for s in y]
    weights = [equation("y", weight) for weight in y.values()]
    trace = {
        "type": "icicle",
        "ids": ["all", *(f"set{k}" for k in range(len(y)))],
        "parents": ["", *_parents(y)],
        "labels": [text(f"All sets: Σ 2y = {short(2 * whole)}"), *map(text, names)],
        "text": ["", *weights],
        "values": [0, *(float(weight / whole) for weight in y.values())],
        "branchvalues": "remainder",
        "tiling": {"orientation": "v"},
        "sort": False,
        "textposition": "middle center",
        "textfont": {"color": "@ink"},
        "marker": {
            "colors": [
                "@muted/0.1",
                *("@focus/0.45" if s == changed else "@muted/0.25" for s in y),
            ],
            "line": {"color": "@paper", "width": 2},
        },
        "leaf": {"opacity": 1},
        "pathbar": {"visible": False},
        "hoverinfo": "label+text",
    }
    layout = {"margin": {"l": 0, "b": 0, "t": 0}, "uniformtext": {"minsize": 11, "mode": "hide"}}
    return Chart("The family as a tree. Width is weight, with all that is inside.", [trace], layout)


def _parents(y: Family) -> list[str]:
    around: dict[int, str] = {}
    parents = []
    sets: list[CitySet] = list(y)  # Largest first, so a parent comes before its children.
    for k, members in enumerate(sets):
        parents.append(around.get(min(members), "all"))
        around.update(dict.fromkeys(members, f"set{k}"))
    return parents
