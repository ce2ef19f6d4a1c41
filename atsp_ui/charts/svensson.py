"""Charts of Algorithm 2: budgets, the knapsack and Φ."""

from atsp_core.basics import ZERO
from atsp_core.exact import dot, log10
from atsp_core.snapshots.reduction import VertebratePair
from atsp_core.snapshots.svensson import (
    Budgets,
    CostTest,
    CycleSearch,
    Initialization,
    Knapsack,
    PairSolution,
    Restart,
    RestartTest,
)
from atsp_ui.account import COVERS, CYCLES, STARTS, budget_shares
from atsp_ui.charts.basics import Bar, Chart, Json, axis, bars, grouped_bars, named_axis, plot, text
from atsp_ui.figures import approximate, sub
from atsp_ui.theme import component_tone
from atsp_ui.view import View
from atsp_ui.words.markup import number

_LEAST_SHARE = 0.005


@plot.register
def _budgets(data: Budgets, view: View) -> Chart:
    pair = view.pair
    rows = [Bar("backbone", data.of(pair.on_backbone), tone="backbone")]
    richest = sorted(sorted(pair.off_backbone), key=lambda v: -data.budget[v])
    rows += [Bar(view.vertex_name(v), data.budget[v], tone="held") for v in richest]
    return bars("The budgets $ℓ$", rows, "Budget")


@plot.register
def _order(data: Initialization, view: View) -> Chart | None:
    pair, budgets = view.pair, view.seen[Budgets]
    cost = {d.vertices: d.cost for d in pair.subtours(data.arcs)}
    rows = [
        Bar(f"W̃{sub(i)} {view.listing(part, 2)}", cost.get(part, ZERO), budgets.of(part), "held")
        for i, part in enumerate(data.parts[1:], 1)
    ]
    return bars("$H̃$ is light: cost, against budget", rows, "Cost", "Budget") if rows else None


@plot.register
def _trials(data: RestartTest, view: View) -> Chart | None:
    by_cost = isinstance(data, CostTest)
    rows = [
        Bar(
            f"F{sub(trial.index)}" if by_cost else view.listing(trial.subgraph.vertices, 3),
            trial.amount,
            trial.limit,
            "cycle" if trial.amount > trial.limit else "focus",
        )
        for trial in sorted(data.trials, key=lambda trial: trial.amount <= trial.limit)
    ]
    title = "$c(F_i)$, against $ℓ(W̃_i)$" if by_cost else "$ℓ(D)$, against $(1+ε′)·ℓ(W̃_[ind(D)])$"
    return bars(title, rows, "Cost" if by_cost else "Budget", "Limit") if rows else None


@plot.register
def _knapsack(data: Knapsack, view: View) -> Chart:
    names = [f"W̃{sub(item.index)}" + " kept" * item.kept for item in data.items]
    series = {
        "weight: ℓ inside D": ("@cycle", [item.weight for item in data.items]),
        "profit: ℓ outside D": ("@held/0.6", [item.profit for item in data.items]),
    }
    chart = grouped_bars(
        f"Best ratio first. The dashed capacity is {number(data.capacity)}", names, series
    )
    level = dict.fromkeys(("y0", "y1"), approximate(data.capacity))
    line = {"color": "@ink", "width": 1.5, "dash": "dash"}
    chart.layout["shapes"] = [
        {"type": "line", "xref": "paper", "x0": 0, "x1": 1, **level, "line": line}
    ]
    return chart


@plot.register
def _cycle(data: CycleSearch, view: View) -> Chart | None:
    row = Bar("cycle C", data.cost, data.limit, "cycle" if data.taken else "ink")
    return (
        bars("The cycle's cost, against the limit", [row], "Cost", "Limit") if data.cycle else None
    )


@plot.register
def _solution(data: PairSolution, view: View) -> Chart:
    cost, share = view.pair.cost, budget_shares(view.seen)
    rows = [
        Bar("H̃", dot(cost, data.initial), share[STARTS], "held"),
        Bar("covers F", dot(cost, data.from_cover), share[COVERS], "focus"),
        Bar("cycles X", dot(cost, data.from_cycles), share[CYCLES], "cycle"),
    ]
    return bars("The parts of $H$, against the budgets that pay for them", rows, "Cost", "Allowed")


@plot.register
def _potential(data: Restart, view: View) -> Chart:
    """Φ on a logarithmic axis, and beside it the share that each component has in Φ."""
    pair = view.pair
    restarts = [r for step, r in view.story.every(Restart) if step.context[VertebratePair] is pair]
    first = next(
        s for step, s in view.story.every(Initialization) if step.context[VertebratePair] is pair
    )
    restarts = restarts[: next(k for k, r in enumerate(restarts, 1) if r is data)]
    states: list[Initialization | Restart] = [first, *restarts]
    later = list(range(1, len(states)))

    def marks(name: str, values: list[float | None], tone: str, symbol: str, shift: float) -> Json:
        marker = {"color": f"@{tone}", "size": 11, "symbol": symbol}
        x = [k + shift for k in later]
        return {
            "type": "scatter",
            "mode": "markers",
            "name": name,
            "x": x,
            "y": values,
            "marker": marker,
        }

    traces: list[Json] = [
        {
            "type": "scatter",
            "mode": "lines+markers",
            "name": "Φ",
            "y": [state.log_potential for state in states],
            "line": {"color": "@ink"},
        },
        marks("rise", [r.log_rise for r in restarts], "focus", "triangle-up", 0.15),
        marks("promised rise", [r.log_promised for r in restarts], "muted", "diamond-open", 0.15),
        *(trace for k, state in enumerate(states) for trace in _shares(k, state, view)),
    ]
    names = ["start", *map(str, later)]
    layout = {
        "barmode": "stack",
        "uniformtext": {"minsize": 11, "mode": "hide"},
        "xaxis": named_axis(names, "restart", domain=[0, 0.5]),
        "yaxis": axis("log₁₀"),
        "xaxis2": axis(
            "share of Φ", domain=[0.62, 1], anchor="y2", tickformat=".0%", range=[0, 1], dtick=0.5
        ),
        "yaxis2": named_axis(names, anchor="x2", autorange="reversed"),
    }
    table = [["Restart", "log₁₀ Φ", "log₁₀ rise", "log₁₀ promised", "Merged"]]
    for k, r in enumerate(restarts, 1):
        logs = (
            f"{v:.6g}" if v is not None else ""
            for v in (r.log_potential, r.log_rise, r.log_promised)
        )
        table.append([str(k), *logs, view.listing(r.merged, 12)])
    return Chart("$Φ$ by restart, in powers of ten", traces, layout, table)


def _shares(row: int, state: Initialization | Restart, view: View) -> list[Json]:
    of, power = view.seen[Budgets].of, 1 + view.seen.constants.exponent
    parts = sorted(view.pair.parts_off_backbone(state.arcs), key=lambda part: -of(part))
    terms = [10 ** (power * log10(of(part) / of(parts[0]))) for part in parts]
    return [
        {
            "type": "bar",
            "orientation": "h",
            "xaxis": "x2",
            "yaxis": "y2",
            "x": [term / sum(terms)],
            "y": [row],
            "text": [text(view.listing(part, 3))],
            "textposition": "inside",
            "insidetextanchor": "middle",
            "textfont": {"color": "@ink"},
            "marker": {"color": f"@{component_tone(k)}/0.35"},
            "showlegend": False,
            "hoverinfo": "x+text",
        }
        for k, (part, term) in enumerate(zip(parts, terms, strict=True))
        if term / sum(terms) >= _LEAST_SHARE
    ]
