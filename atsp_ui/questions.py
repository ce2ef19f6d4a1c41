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
from atsp_core.snapshots.svensson import Budgets, CostTest, DropInside, GrowthTest, Initialization
from atsp_ui.figures import equation, sub
from atsp_ui.pictures import marks
from atsp_ui.pictures.marks import Picture, Style
from atsp_ui.pictures.reduction import draw_backbone
from atsp_ui.pictures.sketch import Sketch
from atsp_ui.view import View, closest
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
    cover    pick all right options and no other; `praise` follows.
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
        "Click some cities, but not all, to make any set $U$ with $x(δ(U)) < 2$.",
        sketch.picture(),
        praise="A tour would enter and leave this set, so its cut must carry at least 2.",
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
        if around := next((missed for missed in data.missed if members < missed), None):
            rule = (
                f"$B$ misses {say.set(members)}, but it is not maximal: it lies in "
                f"{say.set(around)}, which $B$ misses too."
            )
        elif visited:
            rule = (
                f"$B$ visits {say.set(members)} at {say.vertex(min(visited))}. One city is "
                "enough for a visit."
            )
        dots = [f"v{v}" for v in sorted(members)]
        options.append(Option(say.set(members), members in data.missed, rule, dots))
    return Question(
        "cover",
        "Which maximal sets does the backbone miss?",
        "Choose each missed set that lies in no larger missed one, here or in the picture. There "
        "may be none.",
        sketch.picture(),
        options,
        "Each is one vertex until the pair is solved." if data.missed else "It visits them all.",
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
        "The sets of two or more vertices are numbered. A vertex's rank is the highest number "
        f"around it, or 1 if there is none. Does it rise, fall or stay along {say.arc(arc)}?",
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
    """Ask about the trial that the solver restarts on, or else the one that comes closest."""
    seen, steps, say = view.seen, view.story.steps, Voice(view)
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
