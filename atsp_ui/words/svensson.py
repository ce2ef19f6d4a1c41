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
)
from atsp_ui.figures import plural
from atsp_ui.view import closest
from atsp_ui.words.markup import link, number, toned
from atsp_ui.words.voice import Caption, Voice, narrate, some

RESTART_EXAMPLE = "walkthrough?sample=whole-story&kind=restart"
_D = toned("$D$", "cycle")


def _power(logarithm: float | None) -> str:
    if logarithm is None:
        return "0"
    return f"$10^[{logarithm:.1f}]$" if abs(logarithm) < 1e9 else f"$10^[{logarithm:.3g}]$"


@narrate.register
def _budgets(data: Budgets, say: Voice) -> Caption:
    pair = say.view.pair
    others = "No vertex is off the backbone."
    if pair.off_backbone:
        richest = max(sorted(pair.off_backbone), key=data.budget.__getitem__)
        others = (
            "Any other vertex gets $6(1+ε′)·2y_v + ε′Y/n$, where $Y = Σ_[v∉B] 2y_v$. None has "
            f"more than {say.vertex(richest)}, with {number(data.budget[richest])}."
        )
        if not data.budget[richest]:
            others = "No other vertex has a toll of its own, so their budgets are 0."
    return Caption(
        "Hand out budgets",
        "Section 6.1",
        "budgets",
        "To join all vertices to the backbone, we will buy covers: subtours that enter each "
        f"loose piece. A cover costs at most $2·{number(pair.lp)} + "
        f"{number(pair.weight_off_backbone)} = {number(data.of(pair.on_backbone))}$. That is the "
        f"budget $ℓ$ of the whole {toned('backbone', 'backbone')}. {others}",
        "Buying $log n$ whole covers would be too dear. Instead, the backbone's budget will be "
        "spent at most once, and each other at most $2 + 1/6$ times.",
    )


@narrate.register
def _initialization(data: Initialization, say: Voice) -> Caption:
    restarts = say.view.step.path[-1].number
    order = "There is no other component."
    if len(data.parts) > 1:
        order = (
            f"The {toned('components of $H̃$', 'held')} off it follow by falling "
            "budget, from $W̃_1$ = "
            f"{say.members(data.parts[1])}."
        )
    if restarts:
        title = f"Start again, after restart {restarts}"
        what = f"$H$ is reset to the new $H̃$, which costs {say.cost(data.arcs)}."
    else:
        title, what = (
            "Order the components",
            "$H$ starts as $H̃$. That is empty for now; a restart may improve it.",
        )
    return Caption(
        title,
        "Definition 33; Algorithm 2",
        "start",
        f"{what} $W̃_0$ is the backbone. {order}",
        "A subtour's index is the lowest $i$ for which it touches $W̃_i$, so the backbone comes "
        "first whatever its budget. A cover's component is charged to its index. $H̃$ is always "
        "light: no component costs more than its own budget.",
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
        "A component that joins nothing new could charge a budget a second time. Our rounding "
        "breaks ties so that it leaves none, but another cover algorithm might.",
    )


@narrate.register
def _cost_test(data: CostTest, say: Voice) -> Caption:
    trial = closest(data.trials)
    i = trial.index
    cost, limit = f"$c(F_[{i}]) = {number(trial.amount)}$", f"$ℓ(W̃_[{i}]) = {number(trial.limit)}$"
    verdict = f"Every budget can. The closest call is {cost} against {limit}."
    if data.subtour:
        verdict = (
            f"But {cost} exceeds {limit}. "
            f"With the arcs of $H̃$ in $W̃_[{i}]$, they make the subtour {_D}."
        )
    return Caption(
        "A budget cannot pay" if data.subtour else "Can each budget pay?",
        "Algorithm 2, step 2a; Lemma 41",
        "2a",
        "$F_i$ collects the cover's components of index $i$: they touch $W̃_i$, and none with "
        f"a lower number. That budget must pay for them. {verdict}",
        "The backbone can always pay. A component off it costs at most half of its own vertices' "
        "budgets. So if $W̃_i$ cannot pay, $F_i$ holds over $2ℓ(W̃_i)$, and gives a better "
        "start.",
    )


@narrate.register
def _growth_test(data: GrowthTest, say: Voice) -> Caption:
    what = "Every component of the cover touches the backbone, so there is none to test."
    if data.trials:
        trial = closest(data.trials)
        what = (
            f"{_D if data.subtour else '$D$'} = {say.members(trial.subgraph.vertices)} holds "
            f"$ℓ(D) = {number(trial.amount)}$. That is {'more than' if data.subtour else 'within'} "
            f"$(1+ε′)·ℓ(W̃_[{trial.index}]) = {number(trial.limit)}$, where $W̃_[{trial.index}]$ is "
            "the first component that it touches. "
        ) + ("So we restart." if data.subtour else "No other comes closer, so we go on.")
    return Caption(
        "A subtour outgrows its component"
        if data.subtour
        else "Has a subtour outgrown its component?",
        "Algorithm 2, step 2b; Lemma 42",
        "2b",
        what,
        "Only components off the backbone are tested. They cost at most half of their budgets. If "
        "one holds over $1+ε′$ times the budget of each $W̃_i$ that it touches, Lemma 40 makes a "
        "better start of it.",
    )


@narrate.register
def _knapsack(data: Knapsack, say: Voice) -> Caption:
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
        "knapsack",
        f"{_D} touches {plural(len(data.items), 'old component')}. Keeping one gains its budget "
        "outside $D$ (profit), but charges its budget inside $D$ again (weight). The proof "
        f"sets aside $ε′/(2+ε′)$ of $ℓ(D)$ for that, here {number(data.capacity)}, and fills it "
        f"greedily. {choice}",
        "$D$ leaves at least that share of its budget unspent, so the new component is light. The "
        "greedy choice need not be the best, but it saves enough for $Φ$ to rise.",
    )


@narrate.register
def _restart(data: Restart, say: Voice) -> Caption:
    met = sorted(item.index for item in say.seen[Knapsack].items)
    loose = any(say.seen[Initialization].parts[i] - data.merged for i in met)
    return Caption(
        "Restart: $Φ$ rises",
        "Lemma 40",
        "restart",
        "A cheap subtour gathered much budget, so we start again with it: in $H̃$, "
        f"{say.members(data.merged)} {toned('replaces', 'focus')} "
        f"{some(f'$W̃_[{i}]$' for i in met)}{', whose other vertices now stand alone' * loose}. "
        f"The potential $Φ$ rises by about {_power(data.log_rise)}; the proof promises more than "
        f"$ℓ(W̃_[{met[0]}])^[1+p]$ ≈ "
        f"{_power(data.log_promised)}.",
        f"With $p ≈ {say.seen.constants.exponent:.3g}$, the new component's term outweighs all "
        "that it replaces. $Φ$ never exceeds $ℓ(V∖B)^[1+p]$, and each rise is over $1/(Cn)^[1+p]$ "
        "of that. So for fixed $ε$, the number of restarts is polynomial.",
    )


@narrate.register
def _selection(data: Selection, say: Voice) -> Caption:
    name = toned("$Z$", "olive")
    drawn = "$B$, $H$, $F$ and the cheap cycles $X$" if data.cycles else "$B$, $H$ and $F$"
    what = f"{drawn} would connect everything. So {name} is the whole graph, and gets all its arcs."
    if len(data.parts) > 1:
        what = (
            f"{drawn} would leave {len(data.parts)} components. The one with the largest index, "
            f"{data.index}, is {name} = {say.members(data.chosen)}."
        )
    return Caption(
        "Pick the component with the largest index",
        "Algorithm 2, steps 3a and 3b",
        "3b",
        what,
        "Only $Z$ gets its arcs in this round. As its index is the largest, a cycle that leaves it "
        "reaches a lower index. And it holds the backbone only if it is the whole graph.",
    )


@narrate.register
def _cycle(data: CycleSearch, say: Voice) -> Caption:
    index = say.seen[Selection].index
    limit = f"$ℓ(W̃_[{index}])/6 = {number(data.limit)}$"
    what = (
        "We look for a cycle that leaves $Z$, avoids the backbone and crosses no set of two or "
        "more vertices. "
    )
    why = (
        "We stop when no such cycle is cheap. A later subtour charged to a $W̃_i$ in $Z$ must leave "
        "$Z$, so it contains a dear one. That holds enough budget for step 2b to restart. So each "
        "index pays for at most one cover."
    )
    if data.taken:
        why = (
            "The cycle joins $Z$ to a lower index. So once it is in $H$, this index is never that "
            "of $Z$ again, and pays for no second cycle."
        )
    if not index:
        what = "$Z$ is the whole graph, so no cycle can leave it."
        why = (
            "This round connects everything, so it is the last. That is why the backbone's budget "
            "pays for only one cover."
        )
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
        why,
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
        "Step 2a bounds the cost of the arcs from $F$, and step 3c that of the cycles. Each round "
        "merges components, so fewer than $n$ rounds follow one start.",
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
            f"{link('See a run where it does', RESTART_EXAMPLE)}"
        )
    return Caption(
        "The pair is solved",
        "Lemmas 44 and 45; Theorem 35",
        "return",
        what,
        "With $Y = Σ_[v∉B] 2y_v$, the budgets off the backbone total at most $(6+7ε′)·Y$. They pay "
        "once for $H̃$, once for covers and a sixth for cycles: at most $(13+ε)·Y$. The backbone's "
        "pays at most $2·LP + Y$. That makes $κ = 2$ and $η = 14 + ε$.",
    )
