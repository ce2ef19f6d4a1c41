"""Captions of Algorithm 2."""

from atsp_core.snapshots.cover import CoverInstance
from atsp_core.snapshots.svensson import (
    Budgets,
    CostTest,
    CycleSearch,
    DropInside,
    Extension,
    GrowthTest,
    Initialization,
    Knapsack,
    PairSolution,
    Restart,
    Selection,
    Trial,
)
from atsp_ui.figures import plural
from atsp_ui.words.markup import link, number, toned
from atsp_ui.words.voice import Caption, Voice, narrate, some

RESTART_EXAMPLE = "walkthrough?sample=whole-story&kind=restart"
_D = toned("$D$", "cycle")


def _power(logarithm: float | None) -> str:
    if logarithm is None:
        return "0"
    return f"$10^[{logarithm:.1f}]$" if abs(logarithm) < 1e9 else f"$10^[{logarithm:.3g}]$"


def _closest(data: CostTest | GrowthTest) -> Trial:
    """The trial that forces the restart, or else the one that comes nearest to it."""
    over = (trial for trial in data.trials if trial.amount > trial.limit)
    return next(over, None) or max(data.trials, key=lambda t: t.limit and t.amount / t.limit)


@narrate.register
def _budgets(data: Budgets, say: Voice) -> Caption:
    pair = say.view.pair
    others = "No vertex is off the backbone."
    if pair.off_backbone:
        richest = max(sorted(pair.off_backbone), key=data.budget.__getitem__)
        others = (
            "Each other vertex gets $6(1+ε′)·2y_v$ and a little extra: "
            f"{say.vertex(richest)} has the most, {number(data.budget[richest])}."
        )
    return Caption(
        "Hand out budgets",
        "Section 6.1",
        "budgets",
        "Algorithm 2 must join all vertices to the backbone. Each gets a budget $ℓ$. The "
        f"{toned('backbone', 'backbone')} shares {number(data.of(pair.on_backbone))}, the price "
        f"of one whole cover. {others}",
        "Adding cover after cover would cost a factor $log n$. Instead, each budget will pay "
        "only a fixed number of times, however many rounds there are.",
    )


@narrate.register
def _initialization(data: Initialization, say: Voice) -> Caption:
    restarts = say.view.step.path[-1].number
    order = "There is no other component."
    if len(data.parts) > 1:
        order = (
            f"The {toned('others', 'held')} follow by falling budget, from $W̃_1$ = "
            f"{say.members(data.parts[1])}."
        )
    if restarts:
        title = f"Start again, after restart {restarts}"
        what = f"$H$ is reset to the new $H̃$, which costs {say.cost(data.arcs)}."
    else:
        title, what = "Order the components", "$H$ starts as $H̃$, which has no arcs yet."
    return Caption(
        title,
        "Definition 33; Algorithm 2",
        "start",
        f"{what} Of its components, $W̃_0$ is the backbone. {order}",
        "Each arc that we add will be charged to the first component that its subtour meets. "
        "The potential $Φ$ measures how far $H̃$ has gathered the budgets into large components.",
    )


@narrate.register
def _drop_inside(data: DropInside, say: Voice) -> Caption:
    what = (
        f"Each component of {toned('$F$', 'focus')} joins two components of $B$ and $H$, or more. "
    )
    what += "So none is dropped."
    if data.dropped:
        names = some(say.members(d.vertices) for d in data.dropped)
        what = f"We drop {names}: each lies within one component of $B$ and $H$."
    return Caption(
        "Drop what joins nothing",
        "Algorithm 2, step 1b",
        "1b",
        what,
        "Such a component would cost a budget a second payment for no progress (Lemma 45). "
        "A cheapest rounding leaves none, but another cover algorithm might.",
    )


@narrate.register
def _cost_test(data: CostTest, say: Voice) -> Caption:
    trial = _closest(data)
    i = trial.index
    cost, limit = f"$c(F_[{i}]) = {number(trial.amount)}$", f"$ℓ(W̃_[{i}]) = {number(trial.limit)}$"
    verdict = f"Every budget can. The closest call is {cost} against {limit}."
    if data.subtour:
        verdict = f"But {cost} exceeds {limit}. Together they make the subtour {_D}."
    return Caption(
        "A budget cannot pay" if data.subtour else "Can each budget pay?",
        "Algorithm 2, step 2a; Lemma 41",
        "2a",
        "$F_i$ is all components of the cover whose first meeting is with $W̃_i$, their index. "
        f"That budget must pay for them. {verdict}",
        "Components use under half of their own vertices' budgets. So if $W̃_i$ cannot pay, they "
        "reach far more budget than it has, and would make a better start.",
    )


@narrate.register
def _growth_test(data: GrowthTest, say: Voice) -> Caption:
    what = "Every component of the cover touches the backbone, so there is none to test."
    if data.trials:
        trial = _closest(data)
        what = (
            f"{_D if data.subtour else '$D$'} = {say.members(trial.subgraph.vertices)} holds "
            f"$ℓ(D) = {number(trial.amount)}$. That is {'more than' if data.subtour else 'within'} "
            f"$(1+ε′)·ℓ(W̃_[{trial.index}]) = {number(trial.limit)}$, where $W̃_[{trial.index}]$ is "
            "the first component that it meets. "
        ) + ("So we restart." if data.subtour else "No other comes closer, so we go on.")
    return Caption(
        "A subtour outgrows its component"
        if data.subtour
        else "Has a subtour outgrown its component?",
        "Algorithm 2, step 2b; Lemma 42",
        "2b",
        what,
        "A cheap subtour with clearly more budget than any component that it meets should have "
        "been in $H̃$ from the start.",
    )


@narrate.register
def _knapsack(data: Knapsack, say: Voice) -> Caption:
    kept = [f"$W̃_[{item.index}]$" for item in data.items if item.kept]
    choice = (
        f"We {toned('keep', 'focus')} {some(kept)}."
        if kept
        else "The best one does not fit, so none is kept."
    )
    if not any(item.profit for item in data.items):
        choice = "Here all lie within $D$, so there is nothing to gain."
    return Caption(
        "Which old components stay?",
        "Lemmas 39 and 40",
        "knapsack",
        f"{_D} meets {plural(len(data.items), 'old component')}. Keeping one gains its budget "
        "outside $D$ (profit), but uses its budget inside $D$ twice (weight). $D$ can spare "
        f"{number(data.capacity)}, which we fill greedily. {choice}",
        "The new component must be light, costing no more than its budget, and should be as "
        "large as possible.",
    )


@narrate.register
def _restart(data: Restart, say: Voice) -> Caption:
    met = sorted(item.index for item in say.seen[Knapsack].items)
    return Caption(
        "Restart: $Φ$ rises",
        "Lemma 40",
        "restart",
        f"In $H̃$, the {toned('merged component', 'focus')} {say.members(data.merged)} replaces "
        f"{some(f'$W̃_[{i}]$' for i in met)}. $Φ = Σ ℓ(W̃_i)^[1+p]$ rises by "
        f"{_power(data.log_rise)}, "
        f"where the lemma promises $ℓ(W̃_[{met[0]}])^[1+p]$ ≈ {_power(data.log_promised)}.",
        f"With $p ≈ {say.seen.constants.exponent:.3g}$, the one larger budget outweighs "
        "all that it "
        "breaks up. $Φ$ is bounded, so for fixed $ε$ there are only polynomially many restarts.",
    )


@narrate.register
def _selection(data: Selection, say: Voice) -> Caption:
    name = toned("$Z$", "olive")
    what = (
        f"$B$, $H$, $F$ and the cheap cycles $X$ would connect everything, so {name} is the "
        "whole graph."
    )
    if len(data.parts) > 1:
        what = (
            f"$B$, $H$, $F$ and the cheap cycles $X$ would leave {len(data.parts)} components. The "
            f"one with the largest index, {data.index}, is {name} = {say.members(data.chosen)}."
        )
    return Caption(
        "Pick the poorest component",
        "Algorithm 2, steps 3a and 3b",
        "3b",
        what,
        "We do not add the whole cover. Only the component whose best budget is smallest gets "
        "its arcs now; richer budgets are saved for later.",
    )


@narrate.register
def _cycle(data: CycleSearch, say: Voice) -> Caption:
    index = say.seen[Selection].index
    limit = f"$ℓ(W̃_[{index}])/6 = {number(data.limit)}$"
    what = "We look for a cycle that leaves $Z$, avoids the backbone and crosses no larger set. "
    if not index:
        what = "$Z$ is the whole graph, so no cycle can leave it."
    elif not data.cycle:
        what += "There is none."
    else:
        what += (
            f"The cheapest, on {say.members(say.view.pair.touched(data.cycle))}, costs "
            f"{number(data.cost)}: "
        )
        what += (
            f"within {limit}, so it joins {toned('$X$', 'cycle')}."
            if data.taken
            else f"over {limit}."
        )
    return Caption(
        "A cheap cycle leaves $Z$" if data.taken else "No cheap cycle leaves $Z$",
        "Algorithm 2, step 3c; Lemmas 44 and 45",
        "3c",
        what,
        "Once only dear cycles leave $Z$, a later cover that charges its budgets again holds such "
        "a cycle, and so triggers step 2b. That is why each budget pays for covers only once.",
    )


@narrate.register
def _extension(data: Extension, say: Voice) -> Caption:
    cycles = f" and those of {toned('$X$', 'cycle')}, for {say.cost(data.from_cycles)}," * bool(
        data.from_cycles
    )
    left = len(say.view.pair.parts(say.view.pair.backbone, data.arcs))
    outcome = "Now $B$ and $H$ connect everything."
    if not data.connected:
        before = len(say.seen[CoverInstance].parts) + 1
        outcome = (
            f"The rest is discarded. {left} of {before} components remain, so another "
            "round follows."
        )
    return Caption(
        "Extend $H$",
        "Algorithm 2, step 3d",
        "3d",
        f"Inside $Z$, the arcs of {toned('$F$', 'focus')}, for "
        f"{say.cost(data.from_cover)},{cycles} "
        f"join $H$. {outcome}",
        "The tests of step 2 passed, so the budgets can pay for these arcs. Each round merges "
        "components, so there are fewer than $n$ rounds.",
    )


@narrate.register
def _solution(data: PairSolution, say: Voice) -> Caption:
    what = (
        f"$H$ costs {say.cost(data.arcs)}: {say.cost(data.initial)} from {toned('$H̃$', 'held')}, "
        f"{say.cost(data.from_cover)} from {toned('covers', 'focus')} and "
        f"{say.cost(data.from_cycles)} from cheap cycles."
    )
    if not say.view.story.every(Restart):
        what += (
            " $Φ$ never moves in this run, since no cover fails a test of step 2. "
            f"{link('See a run where it does', RESTART_EXAMPLE)}."
        )
    return Caption(
        "The pair is solved",
        "Lemmas 44 and 45; Theorem 35",
        "return",
        what,
        "A budget off the backbone, about $6·2y_v$, pays once for $H̃$, once for "
        "covers and $1/6$ for "
        "cycles: 13 in all. The backbone's adds $2·LP$ and 1 more. So $κ = 2$ and $η = 14 + ε$.",
    )
