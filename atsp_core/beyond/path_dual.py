"""From the dual with a return city to the path's own, and to its chain (Claims P2 and P3)."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction

import networkx as nx

from atsp_core.maths.families import dual_value, induced_costs, tidy
from atsp_core.maths.graphs import in_topological_order, induced
from atsp_core.maths.types import ZERO, City, CitySet, Family, Flow
from atsp_core.reduction.strongly_laminar import shrink_sets
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.beyond import Chain, PathDual
from atsp_core.snapshots.lp import InducedCosts, LaminarDual, StronglyLaminar


def without_return(dual: LaminarDual, s: City, t: City) -> PathDual:
    """A potential takes the place of each toll that a walk from s to t pays in one direction."""
    cities = frozenset(range(len(dual.a) - 1))
    y: dict[CitySet, Fraction] = defaultdict(Fraction)
    for members, toll in dual.y.items():
        y[members if members <= cities else cities - members] += toll
    dropped = {members: y.pop(members) for members in list(y) if s in members or t in members}
    a = {v: dual.a[v] for v in sorted(cities)}
    for members, toll in dropped.items():
        for v in members:
            a[v] += -toll if s in members else toll
    a = {v: a[v] - a[s] for v in a}
    return PathDual(tidy(y), a, a[t] + dual_value(y), tidy(dropped))


def make_chain(
    x: Flow, dual: PathDual, s: City, t: City
) -> Stages[tuple[StronglyLaminar, Chain, Flow]]:
    """Theorem 5 for a path. Only x keeps the return city, as the outside of each call."""
    support = {arc: value for arc, value in x.items() if max(arc) in dual.a}
    y, a = yield from shrink_sets(support, dual.y, dict(dual.a))
    yield (chain := _chain(support, y, a, s, t))
    yield (laminar := StronglyLaminar(frozenset(range(len(a) + 1)), x, chain.y))
    yield InducedCosts(cost := induced_costs(chain.y, support), chain.a)
    return laminar, chain, cost


def _chain(support: Flow, y: Family, a: Mapping[City, Fraction], s: City, t: City) -> Chain:
    """Every walk enters and leaves a strong component once, so its toll is a potential too."""
    found = nx.strongly_connected_components(induced(a, support))
    parts = in_topological_order(map(frozenset, found), support)
    dropped = {part: y[part] for part in parts if part in y}
    shifted, paid = dict(a), ZERO
    for part in parts:
        toll = dropped.get(part, ZERO)
        shifted.update({v: a[v] + paid + toll for v in part})
        paid += 2 * toll
    kept = {members: toll for members, toll in y.items() if members not in dropped}
    return Chain(parts, kept, shifted, dropped, discount=shifted[s] - shifted[t])
