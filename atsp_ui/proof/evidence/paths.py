"""Claims P1 to P6 on one run."""

from fractions import Fraction

from atsp_core.checks.backbones import met_by_backbone
from atsp_core.checks.paths import bound_in_tolls
from atsp_core.maths.exact import dot, total
from atsp_core.maths.families import dual_value
from atsp_core.maths.graphs import walked
from atsp_core.snapshots.beyond import Chain, PathDual, PathUnion, ReturnCity, Stretches, TwoPaths
from atsp_core.snapshots.lp import InducedCosts, LaminarDual, LpOptimum
from atsp_core.snapshots.reduction import Backbone, Call, Tour, Union
from atsp_ui.drawing.charts import Bar, bars
from atsp_ui.drawing.marks import FLOW
from atsp_ui.proof.exhibit import Exhibit, added, relate
from atsp_ui.stages.captions import some
from atsp_ui.stages.catalogue import chart_of
from atsp_ui.story.view import View
from atsp_ui.text.markup import number


def discounted(view: View) -> int:
    return view.seen[Chain].discount > 0


def stretches_taken(view: View) -> int | None:
    if view.seen[Call].inside not in view.seen[Chain].parts:
        return None
    return view.seen[Stretches].taken


def flow(on: Exhibit) -> str:
    sketch = on.draw()
    sketch.flow(sketch.values.x or {}, FLOW)
    return f"This flow costs $LP = {number(on.seen.lp)}$."


def below_two_returns(on: Exhibit) -> str:
    on.recall(optimum := on.seen[LpOptimum])
    fare = on.seen[ReturnCity].fare
    return (
        f"$K = {number(fare)}$, and the value is {relate('', optimum.value, '<', 2 * fare, '2K')}."
    )


def one_unit(on: Exhibit) -> str:
    on.recall(optimum := on.seen[LpOptimum])
    on.light(arcs=(back := [arc for arc in optimum.x if on.seen[ReturnCity].city in arc]))
    return f"It does not happen: the way back carries {number(optimum.x[back[0]])}."


def _rise(on: Exhibit, dual: PathDual | Chain) -> Fraction:
    assert on.view.instance.ends
    s, t = on.view.instance.ends
    return dual.a[t] - dual.a[s]


def certificate(on: Exhibit) -> str:
    dual = on.seen[PathDual]
    return f"$a_t - a_s + Σ 2y_U = {added([_rise(on, dual), dual_value(dual.y)])}$."


def dropped(on: Exhibit) -> str:
    on.recall(on.seen[LaminarDual])
    gone = on.seen[PathDual].dropped
    sets = (f"{on.members(members)} with the toll {number(toll)}" for members, toll in gone.items())
    return f"Dropped: {some(sets)}." if gone else "No set is dropped."


def less_the_fare(on: Exhibit) -> str:
    before, fare = dual_value(on.seen[LaminarDual].y), on.seen[ReturnCity].fare
    return f"${number(before)} - {number(fare)} = {number(on.seen[PathDual].value)}$."


def chain(on: Exhibit) -> str:
    return f"In order: {some(map(on.members, on.seen[Chain].parts), 4)}."


def whole_components(on: Exhibit) -> str:
    gone = on.seen[Chain].dropped
    on.light(frozenset().union(*gone))
    return f"Dropped: {some(map(on.members, gone))}." if gone else "No set is a whole component."


def discount(on: Exhibit) -> str:
    found = on.seen[Chain]
    for _, costs in on.view.story.every(InducedCosts):
        on.recall(costs)
    terms = f"{number(dual_value(found.y))} - {number(on.seen.lp)}"
    return f"$d = T - LP = {terms} = {number(found.discount)}$."


def _tolls(on: Exhibit) -> list[Fraction]:
    both = on.seen[TwoPaths]
    return [dot(on.seen[InducedCosts].cost, walked(path)) for path in (both.first, both.second)]


def within_total(on: Exhibit) -> str:
    whole = dual_value(on.seen[Chain].y)
    within = relate("met(Q)", total(_tolls(on)), "<=", whole, "T")
    return f"The tolls are {some(map(number, _tolls(on)))}, so {within}."


def twice_the_discount(on: Exhibit) -> str:
    on.chart, d = chart_of(on.view), on.seen[Chain].discount
    costs = some(number(tolls - d) for tolls in _tolls(on))
    return f"The paths really cost {costs}, and {relate('2d', 2 * d, '<=', on.seen[TwoPaths].met)}."


def backbone(on: Exhibit) -> str:
    on.recall(found := on.seen[Backbone])
    met, cost = met_by_backbone(on.seen), dot(on.seen[InducedCosts].cost, walked(found.walk))
    return (
        f"$met(Q) = {number(on.seen[Stretches].met)}$, $D_W = {number(on.seen[Call].diameter)}$ "
        f"and $met(B) = {number(met)}$. {relate('c(B)', cost, '<=', 3 * met)}."
    )


def component(on: Exhibit) -> str:
    call, constants = on.seen[Call], on.seen.constants
    saved = (constants.kappa + constants.eta - 1) * on.seen[Stretches].met
    bound = constants.ratio * call.value - saved
    return (
        f"The tour of {on.set(call.inside)} costs {relate('', on.seen[Union].cost, '<=', bound)}."
    )


def in_tolls(on: Exhibit) -> str:
    on.recall(union := on.seen[PathUnion])
    return (
        f"With $ε = {number(on.seen.constants.epsilon)}$, the tolls are "
        f"{relate('', union.cost, '<=', bound_in_tolls(on.seen))}."
    )


def _loss_and_saving(on: Exhibit) -> tuple[Fraction, Fraction]:
    rate, found = on.seen.constants.ratio, on.seen[Chain]
    return (rate - 1) * found.discount, rate * dual_value(found.y) - bound_in_tolls(on.seen)


def loss_and_saving(on: Exhibit) -> str:
    on.recall(both := on.seen[TwoPaths])
    loss, saving = _loss_and_saving(on)
    rows = [Bar("loss", loss, tone="lower"), Bar("saving", saving, tone="upper")]
    on.chart = bars("The second term, and the third", rows, "Cost")
    return (
        f"$d = {number(on.seen[Chain].discount)}$ and $met(Q) = {number(both.met)}$, so "
        f"{relate('loss', loss, '<=', saving, 'saving')}."
    )


def guarantee(on: Exhibit) -> str:
    bound = on.seen.constants.ratio * on.seen.lp
    return f"The walk costs {relate('', on.seen[Tour].cost, '<=', bound, 'ρ·LP')}."
