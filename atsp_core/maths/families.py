"""Weighted families of sets: order, crossing, value and the costs that they induce."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations

from atsp_core.maths.exact import total
from atsp_core.maths.graphs import Ends, own_ends
from atsp_core.maths.types import ZERO, Arc, CitySet, Family, Vertex


def largest_first(members: CitySet) -> tuple[int, list[Vertex]]:
    """The sort key of sets everywhere: larger before smaller, then by their cities."""
    return -len(members), sorted(members)


def tidy(y: Family) -> dict[CitySet, Fraction]:
    """Return the support of y, largest set first."""
    return {members: y[members] for members in sorted(y, key=largest_first) if y[members]}


def cross(first: CitySet, second: CitySet) -> bool:
    return not (first.isdisjoint(second) or first <= second or second <= first)


def crossing_pairs(sets: Iterable[CitySet]) -> Iterator[tuple[CitySet, CitySet]]:
    large = [members for members in sets if len(members) > 1]
    return (pair for pair in combinations(large, 2) if cross(*pair))


def maximal(sets: Iterable[CitySet]) -> list[CitySet]:
    """Return the maximal sets of a laminar family, largest first."""
    covered: set[Vertex] = set()
    found = []
    for members in sorted(sets, key=largest_first):
        if covered.isdisjoint(members):
            found.append(members)
            covered |= members
    return found


def dual_value(y: Family) -> Fraction:
    return 2 * total(y.values())


def value_inside(y: Family, outer: CitySet) -> Fraction:
    """The paper's value(W): twice the weight of the sets strictly inside W."""
    return 2 * total(weight for members, weight in y.items() if members < outer)


def worth_met(y: Family, outer: CitySet, cities: Iterable[Vertex]) -> Fraction:
    """Twice the weight of the sets strictly inside W that hold one of the cities."""
    met = frozenset(cities)
    return 2 * total(w for members, w in y.items() if members < outer and members & met)


def weight_around(y: Family, vertex: Vertex, outer: CitySet) -> Fraction:
    """The weight of the sets strictly inside W that hold the vertex."""
    return total(w for members, w in y.items() if vertex in members and members < outer)


def singleton_weight(y: Family, vertices: Iterable[Vertex]) -> Fraction:
    """Return Σ 2y_v, where y_v is 0 if {v} is not in the family."""
    return 2 * total(y.get(frozenset([v]), ZERO) for v in vertices)


def sets_crossed(y: Family, arcs: Iterable[Arc], ends: Ends = own_ends) -> dict[Arc, set[CitySet]]:
    """Return, for each arc, the sets that it enters or leaves."""
    around: dict[Vertex, set[CitySet]] = defaultdict(set)
    for members in y:
        for v in members:
            around[v].add(members)
    return {arc: around[ends(arc)[0]] ^ around[ends(arc)[1]] for arc in arcs}


def induced_costs(y: Family, arcs: Iterable[Arc], ends: Ends = own_ends) -> dict[Arc, Fraction]:
    """Definition 4: an arc costs the weight of the sets that it enters or leaves."""
    return {arc: total(y[s] for s in sets) for arc, sets in sets_crossed(y, arcs, ends).items()}
