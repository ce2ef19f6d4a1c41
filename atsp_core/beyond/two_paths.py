"""Claim P4: two paths from s to t that meet no set in common. They are a flow of value 2."""

from collections import defaultdict, deque
from collections.abc import Iterable
from typing import NamedTuple

from atsp_core.errors import SolverError
from atsp_core.maths.families import maximal, worth_met
from atsp_core.maths.types import Arc, City, CitySet
from atsp_core.reduction.nice_paths import FixedPaths
from atsp_core.snapshots.beyond import TwoPaths
from atsp_core.snapshots.lp import StronglyLaminar

_Gate = City | tuple[CitySet, bool]  # A city in no set, or a maximal set's way in or out.


class _Edge(NamedTuple):
    """`arc` is None for the way through a set, which has room for one path. An arc has two."""

    tail: _Gate
    head: _Gate
    arc: Arc | None


def two_paths(laminar: StronglyLaminar, paths: FixedPaths, s: City, t: City) -> TwoPaths:
    sets = maximal(laminar.y)
    around = {v: members for members in sets for v in members}

    def gate(city: City, *, leaving: bool) -> _Gate:
        return (around[city], leaving) if city in around else city

    edges = [_Edge((members, False), (members, True), None) for members in sets]
    edges += [
        _Edge(gate(v, leaving=True), gate(w, leaving=False), (v, w))
        for v, w in laminar.x
        if max(v, w) < max(laminar.vertices) and w not in around.get(v, ())
    ]
    flow = dict.fromkeys(edges, 0)
    for _ in range(2):
        onward = [(edge, 1) for edge in edges if flow[edge] < (2 if edge.arc else 1)]
        for edge, sign in _search([*onward, *((e, -1) for e in edges if flow[e])], s, t):
            flow[edge] += sign
    found = []
    for _ in range(2):
        found.append([s])
        for edge, _ in _search([(edge, 1) for edge in edges if flow[edge]], s, t):
            flow[edge] -= 1
            if edge.arc:
                found[-1] += [*paths.path(found[-1][-1], edge.arc[0])[1:], edge.arc[1]]
    first, second = sorted(found, key=lambda path: worth_met(laminar.y, laminar.vertices, path))
    return TwoPaths(first, second, worth_met(laminar.y, laminar.vertices, [*first, *second]))


def _search(moves: Iterable[tuple[_Edge, int]], s: City, t: City) -> list[tuple[_Edge, int]]:
    """Breadth first, along (1) and against (-1) the edges, in the order in which they come."""
    leaving = defaultdict(list)
    for edge, sign in moves:
        tail, head = (edge.tail, edge.head)[::sign]
        leaving[tail].append((head, edge, sign))
    way: dict[_Gate, list[tuple[_Edge, int]]] = {s: []}
    queue = deque[_Gate]([s])
    while queue and t not in way:
        for head, edge, sign in leaving[here := queue.popleft()]:
            if head not in way:
                way[head] = [*way[here], (edge, sign)]
                queue.append(head)
    if t not in way:
        raise SolverError("Claim P4 promises two paths, but one set meets every path.")
    return way[t]
