"""Predict mode: a question before a decision, with answers that come from the trace."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import singledispatch
from typing import NamedTuple

from atsp_core.basics import ZERO, Arc, Flow
from atsp_core.snapshots.base import Snapshot
from atsp_core.snapshots.cover import Ranks, SplitCirculation, WitnessFlow
from atsp_core.snapshots.lp import LpRound, StronglyLaminar
from atsp_core.snapshots.reduction import Backbone, Call
from atsp_core.snapshots.svensson import Budgets, CostTest, DropInside, Initialization, Restart
from atsp_ui.figures import equation, sub
from atsp_ui.pictures import marks
from atsp_ui.pictures.marks import Picture, Style
from atsp_ui.pictures.reduction import draw_backbone
from atsp_ui.pictures.sketch import Sketch
from atsp_ui.view import View
from atsp_ui.words.markup import number
from atsp_ui.words.voice import Voice

_ASKED = Style("the arc in question", "focus", 6)


class Option(NamedTuple):
    """`rule` says why choosing it is right or wrong. Clicking its `dots` chooses it too."""

    label: str
    right: bool
    rule: str
    dots: Sequence[str] = ()


@dataclass(frozen=True)
class Question:
    """All texts are markup. `mode` is one of:

    choice   pick one option.
    cover    pick right options that hold all dots of the right ones; `praise` follows.
    cut      pick cities whose cut under `flow` is below 2; `praise` follows.
    """

    mode: str
    title: str
    prompt: str
    picture: Picture
    options: Sequence[Option] = ()
    praise: str = ""
    flow: Flow | None = None


@singledispatch
def ask(data: Snapshot, view: View) -> Question | None:
    return None


def question_of(view: View) -> Question | None:
    return ask(view.step.data, view)


def _one_of(view: View, *classes: Sequence[Arc]) -> Arc:
    """An arc that varies from step to step, and from class to class."""
    filled = [arcs for arcs in classes if arcs]
    arcs = filled[view.index % len(filled)]
    return arcs[view.index % len(arcs)]


@ask.register
def _cut(data: LpRound, view: View) -> Question:
    sketch = Sketch(view)
    sketch.flow(data.x, marks.FLOW, ones=True)
    return Question(
        "cut",
        "Which cut is violated?",
        "Click cities to make a set $U$ with $x(δ(U)) < 2$. Any such set will do.",
        sketch.picture(),
        praise="A tour would enter and leave this set, so its cut must carry 2.",
        flow=data.x,
    )


@ask.register
def _missed(data: Backbone, view: View) -> Question:
    sketch, say, inside = Sketch(view), Voice(view), view.seen[Call].inside
    y = {s: w for s, w in view.seen[StronglyLaminar].y.items() if s < inside}
    sketch.family(y)
    draw_backbone(sketch)
    sketch.backdrop()
    options = []
    for members in y:
        visited = members.intersection(data.walk)
        rule = f"$B$ also misses {say.set(members)}: it visits no city there."
        if visited:
            rule = (
                f"$B$ visits {say.set(members)} at {say.vertex(min(visited))}. One city is "
                "enough for a visit."
            )
        options.append(
            Option(say.set(members), not visited, rule, [f"v{v}" for v in sorted(members)])
        )
    return Question(
        "cover",
        "Which sets does the backbone miss?",
        "Choose them all, here or in the picture; there may be none. A set stands for "
        "all that is in it.",
        sketch.picture(),
        options,
        "The maximal missed sets are contracted next." if data.missed else "It visits them all.",
    )


@ask.register
def _direction(data: Ranks, view: View) -> Question:
    arc = _one_of(view, data.forward, data.backward, data.neutral)
    sketch, say = Sketch(view), Voice(view)
    for rank, members in enumerate(data.sets[1:], 2):
        sketch.blob(members, marks.FAMILY, f"number {rank}")
    sketch.arcs([arc], _ASKED)
    sketch.backdrop()
    tail, head = (data.rank[v] for v in view.ends(arc))
    ranks = f"{say.arc(arc)} goes from rank {tail} to rank {head}."
    return Question(
        "choice",
        "Forward, backward or neutral?",
        "A vertex's rank is the highest number of a set around it, or 1 if there is none. Does the "
        f"rank rise, fall or stay along {say.arc(arc)}?",
        sketch.picture(),
        [
            Option("Forward", tail < head, f"On a forward arc the rank rises. {ranks}"),
            Option("Backward", tail > head, f"On a backward arc the rank falls. {ranks}"),
            Option("Neutral", tail == head, f"On a neutral arc the rank stays. {ranks}"),
        ],
    )


@ask.register
def _level(data: SplitCirculation, view: View) -> Question:
    x, f, say = view.pair.x, view.seen[WitnessFlow].f, Voice(view)
    shared = [arc for arc in f if f[arc] < x[arc]]
    arc = _one_of(view, shared) if shared else _one_of(view, [*f], [e for e in x if e not in f])
    sketch = Sketch(view)
    sketch.flow(
        {e: f[e] for e in f if e != arc}, marks.LOWER_LEVEL.called("witness flow $f$"), ones=True
    )
    sketch.arcs([arc], _ASKED)
    sketch.backdrop()
    lower, upper = f.get(arc, ZERO), x[arc] - f.get(arc, ZERO)
    rule = (
        f"The lower level carries $f = {number(lower)}$, and the upper carries $x - f = "
        f"{number(upper)}$."
    )
    return Question(
        "choice",
        "Which level carries it?",
        f"The arc {say.arc(arc)} has $x = {number(x[arc])}$ and $f = {number(lower)}$. Where does "
        "its flow run in the split graph?",
        sketch.picture(),
        [
            Option("Only the lower", not upper, rule),
            Option("Only the upper", not lower, rule),
            Option("Both", bool(lower and upper), rule),
        ],
    )


@ask.register
def _restart(data: CostTest, view: View) -> Question | None:
    """Ask about the component that decides, or that comes closest to it."""
    seen, steps, say = view.seen, view.story.steps, Voice(view)
    start, of = seen[Initialization], seen[Budgets].of
    later = [step.data for step in steps[view.index + 1 : view.index + 4]]
    if len(later) < 3:
        return None  # A failed check cut the run short.
    restarts = any(isinstance(snapshot, Restart) for snapshot in later)
    factor, cost = 1 + seen.constants.epsilon_prime, {t.index: t.amount for t in data.trials}
    rows = []
    for d in seen[DropInside].kept:
        i = start.index(d.vertices)
        budget = of(start.parts[i])
        dear, grown = cost[i] > budget, i > 0 and of(d.vertices) > factor * budget
        rows.append(((dear, grown, i), d, budget))
    (dear, grown, i), d, budget = max(rows, key=lambda row: row[0])

    sketch = Sketch(view)
    sketch.blob(
        start.parts[i],
        Style("the component that pays", "held", 2),
        equation(f"ℓ(W̃{sub(i)})", budget),
    )
    for other in seen[DropInside].kept:
        sketch.multiset(other.arcs, Style("subtour $D$", "cycle", 5) if other is d else marks.COVER)
    sketch.backdrop()
    paid, held = f"$c(F_[{i}]) = {number(cost[i])}$", f"$ℓ(D) = {number(of(d.vertices))}$"
    allowed = f"$(1+ε′)·ℓ(W̃_[{i}]) = {number(factor * budget)}$"
    rule = f"Step 2a: {paid} is {'over' if dear else 'within'} the budget."
    if not dear and i:
        rule += f" Step 2b: {held} is {'over' if grown else 'within'} {allowed}."
    elif not dear:
        rule += " Step 2b does not apply on the backbone."
    return Question(
        "choice",
        "Restart or extend?",
        f"The subtour $D$ = {say.members(d.vertices)} decides. It has index {i} and "
        f"{held}. The subtours "
        f"of that index cost {paid}, and their budget is $ℓ(W̃_[{i}]) = {number(budget)}$. "
        f"Here $1+ε′ = {number(factor)}$.",
        sketch.picture(),
        [Option("Restart", restarts, rule), Option("Extend $H$", not restarts, rule)],
    )
