"""Charts of Algorithm 1 and of the tour."""

from atsp_core.constants import KAPPA
from atsp_core.events import call_depth
from atsp_core.exact import dot, total
from atsp_core.families import value_inside
from atsp_core.snapshots.lp import InducedCosts, LpOptimum, StronglyLaminar
from atsp_core.snapshots.reduction import Call, FarPair, Lift, Recurse, Tour, Union
from atsp_ui import account
from atsp_ui.account import backbone_allowance
from atsp_ui.charts.basics import Bar, Chart, Json, bars, heatmap, plot, text
from atsp_ui.figures import approximate, full, plural, rough
from atsp_ui.view import View

_TONES = dict(zip(account.ORIGINS, ("backbone", "held", "focus", "cycle", "muted"), strict=True))


@plot.register
def _distances(data: FarPair, view: View) -> Chart | None:
    if not data.table:
        return None
    cities = sorted(view.seen[Call].inside)
    names = view.city_names(cities)
    chart = heatmap(
        "$D_W(u,v)$, from row $u$ to column $v$. The largest is marked.",
        names,
        [[*map(approximate, row)] for row in data.table],
    )
    x, y = cities.index(data.target), cities.index(data.source)
    box = {"x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
    chart.layout["shapes"] = [{"type": "rect", **box, "line": {"color": "@focus", "width": 3}}]
    rows = ([name, *map(full, row)] for name, row in zip(names, data.table, strict=True))
    return chart._replace(table=[["from \\ to", *names], *rows])


@plot.register(Call)
@plot.register(Recurse)
def _recursion(data: Call | Recurse, view: View) -> Chart | None:
    calls = view.story.every(Call)
    if len(calls) < 2:
        return None
    depths = [call_depth(step) - 1 for step, _ in calls]
    xs: list[int | None] = []
    ys: list[int | None] = []
    for row, depth in enumerate(depths[1:], 1):
        parent = max(above for above in range(row) if depths[above] == depth - 1)
        xs += [depth - 1, depth - 1, depth, None]
        ys += [parent, row, row, None]
    current = [call is view.seen[Call] for _, call in calls]
    names = [
        f" {view.set_name(c.inside)}: {plural(len(c.inside), 'city', 'cities')}" for _, c in calls
    ]
    traces: list[Json] = [
        {
            "type": "scatter",
            "mode": "lines",
            "x": xs,
            "y": ys,
            "line": {"color": "@faint"},
            "hoverinfo": "none",
        },
        {
            "type": "scatter",
            "mode": "markers+text",
            "x": depths,
            "y": list(range(len(calls))),
            "text": [
                f"<b>{text(n)}</b>" if now else text(n)
                for n, now in zip(names, current, strict=True)
            ],
            "textposition": "middle right",
            "marker": {"size": 13, "color": ["@focus" if now else "@muted" for now in current]},
            "hoverinfo": "none",
        },
    ]
    top = max(0, min(current.index(True) - 4, len(calls) - 9))  # Nine rows fit.
    layout = {
        "showlegend": False,
        "xaxis": {"visible": False, "range": [-0.3, max(depths) + 4]},
        "yaxis": {"visible": False, "range": [top + max(4, min(9, len(calls))) - 0.5, top - 0.5]},
    }
    return Chart("The calls of Algorithm 1. This one is marked.", traces, layout)


@plot.register(Lift)
@plot.register(Tour)
def _origins(data: Lift | Tour, view: View) -> Chart:
    now = view.story.accounts[view.index]
    rows = [Bar(name, cost, tone=_TONES[name]) for name, cost in now.origins.items()]
    rows += [
        Bar("total", now.spent, tone="ink"),
        Bar("LP", view.seen[LpOptimum].value, tone="upper"),
    ]
    allowed = "" if now.allowed is None else f". The guarantee is {rough(now.allowed)}"
    return bars(f"Where the cost so far comes from{allowed}", rows, "Cost")


@plot.register
def _union(data: Union, view: View) -> Chart:
    seen, pair = view.seen, view.pair
    cost, y, eta = seen[InducedCosts].cost, seen[StronglyLaminar].y, seen.constants.eta
    backbone, lifted = dot(cost, pair.backbone), dot(cost, seen[Lift].arcs)
    values = {members: value_inside(y, members) for members in seen[Recurse].sets}
    deeper = total(
        (2 * KAPPA + 2) * v + (KAPPA + eta) * (v - pair.diameters[s]) for s, v in values.items()
    )
    rows = [
        Bar("backbone", backbone, backbone_allowance(seen), "backbone"),
        Bar("lifted H", lifted, KAPPA * pair.lp + eta * pair.weight_off_backbone, "held"),
        Bar("recursive tours", data.cost - backbone - lifted, deeper, "focus"),
    ]
    whole = next((c.right for c in view.step.checks if c.name == "union_is_cheap"), None)
    rows.append(Bar("all", data.cost, whole, "ink"))
    return bars("The three parts, against their bounds", rows, "Cost", "Allowed")
