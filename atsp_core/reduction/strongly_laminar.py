"""Theorem 5: keep the support of x, and make every set of the family strongly connected."""

from atsp_core.maths.families import induced_costs, tidy
from atsp_core.maths.graphs import first_strong_component
from atsp_core.maths.types import ZERO, CitySet, Family, Flow
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.lp import InducedCosts, LaminarDual, Shrink, StronglyLaminar, Support


def make_strongly_laminar(x: Flow, dual: LaminarDual) -> Stages[tuple[StronglyLaminar, Flow]]:
    yield Support(list(x))
    y, a = dict(dual.y), dict(dual.a)
    # Lemma 3. A shrunk set is strongly connected, so going from small to large always takes a
    # minimal set that is not.
    for members in _smallest_first(y):
        first = first_strong_component(members, x)
        if first != members:
            amount = y.pop(members)
            y = tidy({**y, first: y.get(first, ZERO) + amount})
            for v in members - first:
                a[v] -= amount
            yield Shrink(members, first, amount, y, a)
    laminar = StronglyLaminar(frozenset(a), x, y)
    yield laminar
    cost = induced_costs(y, x)
    yield InducedCosts(cost, a)
    return laminar, cost


def _smallest_first(y: Family) -> list[CitySet]:
    return sorted(y, key=lambda members: (len(members), min(members)))
