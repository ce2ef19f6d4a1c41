"""Steps 1b and 2 of Algorithm 2: the tests, the knapsack and the potential."""

import math
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from atsp_core.maths.exact import log10, total
from atsp_core.snapshots.cover import CoverInstance
from atsp_core.snapshots.reduction import arcs_in
from atsp_core.snapshots.svensson import (
    Budgets,
    CostTest,
    DropInside,
    GrowthTest,
    Initialization,
    Knapsack,
    Restart,
    RestartTest,
)
from atsp_ui.drawing import marks
from atsp_ui.drawing.charts import Bar, Chart, bare_axis, bars, grouped_bars, named_axis
from atsp_ui.drawing.marks import COVER, DASHED, FOCUS_SET, HELD, Style
from atsp_ui.drawing.sketch import Sketch
from atsp_ui.stages.captions import Caption, Phrases, some
from atsp_ui.stages.kinds import SVENSSON
from atsp_ui.stages.questions import Option, Question
from atsp_ui.stages.svensson.budgets import INITIAL, draw_old_parts
from atsp_ui.story.view import View, closest
from atsp_ui.text.markup import number, toned
from atsp_ui.text.numbers import approximate, equation, full, plural, rough, short, sub

_D = toned("$D$", "cycle")
_SUBTOUR = Style("subtour $D$", "cycle", 5.5)
_MOST_TERMS = 4


def _tell_drop_inside(data: DropInside, say: Phrases) -> Caption:
    held = "$B$ and $H$" if say.view.pair.on_backbone else "$H$"
    what = f"Each component of {toned('$F$', 'focus')} joins two components of {held}, or more. "
    what += "So none is dropped."
    if data.dropped:
        names = some(say.members(d.vertices) for d in data.dropped)
        what = f"We drop {names}: each lies within one component of {held}."
    return Caption(
        "Drop what joins nothing",
        "Algorithm 2, step 1b",
        what,
        "A component that joins nothing new could charge a budget a second time. Our rounding "
        "breaks ties so that it leaves none, but another cover algorithm might.",
    )


def _draw_drop_inside(data: DropInside, sketch: Sketch) -> None:
    sketch.multiset(sketch.view.seen[CoverInstance].arcs, HELD._replace(width=3))
    sketch.multiset(arcs_in(data.dropped), marks.GONE.called("dropped"))
    sketch.multiset(arcs_in(data.kept), COVER)
    sketch.backdrop()


SVENSSON.teach(DropInside, "1b", _tell_drop_inside, _draw_drop_inside)


def _tell_cost_test(data: CostTest, say: Phrases) -> Caption:
    trial = closest(data.trials)
    i = trial.index
    cost, limit = f"$c(F_[{i}]) = {number(trial.amount)}$", f"$ℓ(W̃_[{i}]) = {number(trial.limit)}$"
    verdict = f"Each budget is enough. The closest call is {cost} against {limit}."
    if data.subtour:
        verdict = (
            f"But {cost} exceeds {limit}. "
            f"With the arcs of $H̃$ in $W̃_[{i}]$, they make the subtour {_D}."
        )
    return Caption(
        "A budget cannot pay" if data.subtour else "Can each budget pay?",
        "Algorithm 2, step 2a; Lemma 41",
        "The cover's components of index $i$, together called $F_i$, touch $W̃_i$ and none with "
        f"a lower number. Its budget must pay for them. {verdict}",
        "The backbone can always pay. A component off it costs at most half of its own vertices' "
        "budgets. So if $W̃_i$ cannot pay, $F_i$ holds over $2ℓ(W̃_i)$, and gives a better "
        "start.",
    )


def _draw_test(data: RestartTest, sketch: Sketch) -> None:
    draw_old_parts(sketch, dict.fromkeys(trial.index for trial in data.trials))
    over = next((trial for trial in data.trials if trial.amount > trial.limit), None)
    others = arcs_in(sketch.view.seen[DropInside].kept)
    for trial in data.trials:
        name = f"c(F{sub(trial.index)})" if isinstance(data, CostTest) else "ℓ(D)"
        sketch.note({max(trial.subgraph.vertices): equation(name, trial.amount)})
    if data.subtour and over:
        others -= Counter(over.subgraph.arcs)
    sketch.multiset(others, COVER._replace(width=2.5))
    if data.subtour:
        sketch.multiset(data.subtour.arcs, _SUBTOUR)
    sketch.backdrop()


def _plot_trials(data: RestartTest, view: View) -> Chart | None:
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


def _ask_restart(data: CostTest, view: View) -> Question | None:
    """Ask about the trial that the solver restarts on, or else the one that comes closest."""
    seen, steps, say = view.seen, view.story.steps, Phrases(view)
    start, of, factor = seen[Initialization], seen[Budgets].of, 1 + seen.constants.epsilon_prime
    later = [step.data for step in steps[view.index + 1 : view.index + 2]]
    if not later:
        return None  # A failed check cut the run short.
    growth = later[0].trials if isinstance(later[0], GrowthTest) else ()
    trial = closest([*data.trials, *growth])
    i, budget = trial.index, of(start.parts[trial.index])
    among = (d for d in seen[DropInside].kept if d.vertices <= trial.subgraph.vertices)
    d = max(among, key=lambda d: of(d.vertices))
    cost = next(t.amount for t in data.trials if t.index == i)
    dear, grown = cost > budget, i > 0 and of(d.vertices) > factor * budget

    sketch = Sketch(view)
    sketch.blob(
        start.parts[i],
        Style("the component that pays", "held", 2),
        equation(f"ℓ(W̃{sub(i)})", budget),
    )
    for other in seen[DropInside].kept:
        sketch.multiset(other.arcs, Style("subtour $D$", "cycle", 5) if other is d else marks.COVER)
    sketch.backdrop()
    paid, held = f"$c(F_[{i}]) = {number(cost)}$", f"$ℓ(D) = {number(of(d.vertices))}$"
    allowed = f"$(1+ε′)·ℓ(W̃_[{i}]) = {number(factor * budget)}$"
    rule = f"Step 2a: {paid} is {'over' if dear else 'within'} the budget."
    if not dear and i:
        rule += f" Step 2b: {held} is {'over' if grown else 'within'} {allowed}."
    elif not dear:
        rule += " Step 2b does not apply on the backbone."
    return Question(
        "choice",
        "Restart or extend?",
        f"Index {i} is the first to fail a test of step 2, or else comes closest. It has "
        f"$ℓ(W̃_[{i}]) = {number(budget)}$. "
        f"The subtours of that index cost {paid}. Of them, $D$ = {say.members(d.vertices)} has "
        f"{held}. Here $1+ε′ = {number(factor)}$.",
        sketch.picture(),
        [Option("Restart", dear or grown, rule), Option("Extend $H$", not (dear or grown), rule)],
    )


SVENSSON.teach(CostTest, "2a", _tell_cost_test, _draw_test, _plot_trials, _ask_restart)


def _tell_growth_test(data: GrowthTest, say: Phrases) -> Caption:
    what = "Every component of the cover touches the backbone, so there is none to test."
    if data.trials:
        trial = closest(data.trials)
        what = (
            f"The subtour {_D if data.subtour else '$D$'} = "
            f"{say.members(trial.subgraph.vertices)} holds "
            f"$ℓ(D) = {number(trial.amount)}$. That is {'more than' if data.subtour else 'within'} "
            f"$(1+ε′)·ℓ(W̃_[{trial.index}]) = {number(trial.limit)}$, where $W̃_[{trial.index}]$ is "
            "the first component that it touches. "
        ) + ("So we restart." if data.subtour else "No other comes closer, so we go on.")
    return Caption(
        "A subtour outgrows its component"
        if data.subtour
        else "Has a subtour outgrown its component?",
        "Algorithm 2, step 2b; Lemma 42",
        what,
        "Only components off the backbone are tested. They cost at most half of their budgets. If "
        "one holds over $1+ε′$ times the budget of each $W̃_i$ that it touches, Lemma 40 makes a "
        "better start of it.",
    )


SVENSSON.teach(GrowthTest, "2b", _tell_growth_test, _draw_test, _plot_trials)


def _tell_knapsack(data: Knapsack, say: Phrases) -> Caption:
    kept = [f"$W̃_[{item.index}]$" for item in data.items if item.kept]
    choice = (
        f"We {toned('keep', 'focus')} {some(kept)}."
        if kept
        else "The one with the best ratio does not fit, so none is kept."
    )
    if not any(item.profit for item in data.items):
        choice = "Here all lie within $D$, so keeping one gains nothing."
    return Caption(
        "A knapsack: which old components stay?",
        "Lemmas 39 and 40",
        f"{_D} touches {plural(len(data.items), 'old component')}. Keeping one gains its budget "
        "outside $D$ (profit), but charges its budget inside $D$ again (weight). The proof "
        f"sets aside $ε′/(2+ε′)$ of $ℓ(D)$ for that, here {number(data.capacity)}, and fills it "
        f"greedily. {choice}",
        "$D$ leaves at least that share of its budget unspent, so the new component is light. The "
        "greedy choice need not be the best, but it saves enough for the new start to be better.",
    )


def _draw_knapsack(data: Knapsack, sketch: Sketch) -> None:
    kept = [item.index for item in data.items if item.kept]
    draw_old_parts(sketch, kept, FOCUS_SET.called("kept"))
    given_up = [item.index for item in data.items if not item.kept]
    draw_old_parts(sketch, given_up, Style("given up", "muted", 2, DASHED))
    sketch.multiset(sketch.view.seen[Initialization].arcs, INITIAL._replace(width=2.5))
    sketch.multiset(data.subtour.arcs, _SUBTOUR)
    sketch.backdrop()


def _plot_knapsack(data: Knapsack, view: View) -> Chart:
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
        {"type": "line", "xref": "paper", "x0": 0, "x1": 1, **level, "layer": "below", "line": line}
    ]
    return chart


SVENSSON.teach(Knapsack, "knapsack", _tell_knapsack, _draw_knapsack, _plot_knapsack)


def _power(logarithm: float | None) -> str:
    if logarithm is None:
        return "0"
    return f"$10^[{logarithm:.1f}]$" if abs(logarithm) < 1e9 else f"$10^[{logarithm:.3g}]$"


def the_new_start(data: Restart, say: Phrases, exponent: str) -> str:
    met = sorted(item.index for item in say.seen[Knapsack].items)
    loose = any(say.seen[Initialization].parts[i] - data.merged for i in met)
    return (
        f"We start again: in $H̃$, {say.members(data.merged)} {toned('replaces', 'focus')} "
        f"{some(f'$W̃_[{i}]$' for i in met)}{', whose other vertices now stand alone' * loose}. "
        f"With the exponent $p {exponent}$, the potential $Φ$ has a term $ℓ(W̃_i)^[1+p]$ for each "
        f"component{' off the backbone' * bool(say.view.pair.on_backbone)}."
    )


def _tell_restart(data: Restart, say: Phrases) -> Caption:
    return Caption(
        "Restart: the potential rises",
        "Lemma 40",
        f"{the_new_start(data, say, f'≈ {say.seen.constants.exponent:.3g}')} It rises by about "
        f"{_power(data.log_rise)}; the proof promises more than the largest term that goes, about "
        f"{_power(data.log_promised)}.",
        "The new component's term outweighs all that it replaces. $Φ$ never exceeds "
        "$ℓ(V∖B)^[1+p]$, and for a constant $C$, each rise is over $1/(C·n)^[1+p]$ of that. So for "
        "fixed $ε$, the number of restarts is polynomial.",
    )


def _draw_restart(data: Restart, sketch: Sketch) -> None:
    label = equation("ℓ", sketch.view.seen[Budgets].of(data.merged))
    sketch.blob(data.merged, FOCUS_SET.called("the merged component"), label)
    draw_old_parts(
        sketch,
        (i.index for i in sketch.view.seen[Knapsack].items),
        Style("old $W̃_i$", "muted", 1.5, DASHED),
    )
    sketch.multiset(data.arcs, INITIAL.called("the new $H̃$"))
    sketch.backdrop()


def _log_sum(logarithms: Sequence[float]) -> float:
    top = max(logarithms)
    return top + math.log10(sum(10 ** (logarithm - top) for logarithm in logarithms))


def _size(logarithm: float) -> str:
    if abs(logarithm) < 3:
        return f"≈{10**logarithm:.3g}" if logarithm else "1"
    if abs(logarithm) < 1e4:
        digits, power = f"{Decimal(10) ** Decimal(logarithm):.1e}".split("e")
        return f"≈{digits}·10<sup>{short(int(power))}</sup>"
    return f"≈10<sup>{logarithm:.3g}</sup>".replace("-", "−")


def plot_terms(data: Restart, view: View, exponent: float) -> Chart:
    """The components that go and come: their budgets, and beside them their terms of Φ."""
    of, power = view.seen[Budgets].of, 1 + exponent
    before, after = view.seen[Initialization].parts, set(view.pair.parts_off_backbone(data.arcs))
    going = [i for i, part in enumerate(before) if i and part not in after]
    loose = sorted(after.difference(before, [data.merged]), key=min)
    named = going if len(going) <= _MOST_TERMS else going[: _MOST_TERMS - 1]
    rest = [before[i] for i in going[len(named) :]]
    rows = [(f"goes: W̃{sub(i)}", [before[i]], "@muted") for i in named]
    rows += [(f"go: {len(rest)} more", rest, "@muted")] * bool(rest)
    rows.append(("comes: merged", [data.merged], "@focus"))
    verb = "comes" if len(loose) == 1 else "come"
    rows += [(f"{verb}: {plural(len(loose), 'vertex', 'vertices')}", loose, "@focus/0.5")] * bool(
        loose
    )
    names, groups, colours = zip(*rows, strict=True)
    unit = of(before[going[0]])
    budgets = [total(map(of, group)) for group in groups]
    terms = [_log_sum([power * log10(of(part) / unit) for part in group]) for group in groups]
    common = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(rows))),
        "width": 0.6,
        "marker": {"color": colours, "line": {"color": colours, "width": 1}},
        "textposition": "outside",
        "constraintext": "none",
        "cliponaxis": False,
        "hoverinfo": "none",
    }
    shares = [approximate(budget, max(budgets)) for budget in budgets]
    traces = [
        common | {"x": shares, "text": [*map(rough, budgets)]},
        common
        | {"x": [10 ** (t - max(terms)) for t in terms], "text": [*map(_size, terms)]}
        | {"xaxis": "x2"},
    ]

    layout = {
        "showlegend": False,
        "xaxis": bare_axis("budget ℓ", domain=[0, 0.42], range=[0, 2], side="top"),
        "xaxis2": bare_axis("term ℓ<sup>1+p</sup>", domain=[0.46, 1], range=[0, 2.2], side="top"),
        "yaxis": named_axis(names, range=[len(rows) - 0.5, -0.5]),
    }
    table = [["", "Budget", "log₁₀ of the term"]]
    table += [[n, full(b), f"{t:.6g}"] for n, b, t in zip(names, budgets, terms, strict=True)]
    title = f"The terms of $Φ$ that change, with that of $W̃_[{going[0]}]$ as 1"
    return Chart(title, traces, layout, table)


def _plot_potential(data: Restart, view: View) -> Chart:
    return plot_terms(data, view, view.seen.constants.exponent)


SVENSSON.teach(Restart, "restart", _tell_restart, _draw_restart, _plot_potential, key=True)
