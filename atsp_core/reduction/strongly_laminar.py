"""Theorem 5: keep the support of x, and make every set of the family strongly connected."""

from collections.abc import Mapping
from fractions import Fraction

from atsp_core.maths.families import induced_costs, tidy
from atsp_core.maths.graphs import first_strong_component
from atsp_core.maths.types import ZERO, City, CitySet, Family, Flow
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.lp import InducedCosts, LaminarDual, Shrink, StronglyLaminar, Support


def make_strongly_laminar(x: Flow, dual: LaminarDual) -> Stages[tuple[StronglyLaminar, Flow]]:
    y, a = yield from shrink_sets(x, dual.y, dict(dual.a))
    laminar = StronglyLaminar(frozenset(a), x, y)
    yield laminar
    cost = induced_costs(y, x)
    yield InducedCosts(cost, a)
    return laminar, cost


def shrink_sets(
    x: Flow, given: Family, a: dict[City, Fraction]
) -> Stages[tuple[Family, Mapping[City, Fraction]]]:
    """Lemma 3. A shrunk set is strongly connected, so each that is not is minimal in its turn."""
    yield Support(list(x))
    y = dict(given)
    for members in _smallest_first(y):
        first = first_strong_component(members, x)
        if first != members:
            amount = y.pop(members)
            y = tidy({**y, first: y.get(first, ZERO) + amount})
            for v in members - first:
                a[v] -= amount
            yield Shrink(members, first, amount, y, a)
    return y, a


def _smallest_first(y: Family) -> list[CitySet]:
    return sorted(y, key=lambda members: (len(members), min(members)))
