"""Second derivations of what the solver computes by faster means. They share no code with it."""

import heapq
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, lru_cache
from itertools import pairwise, product

from atsp_core.maths.exact import in_units
from atsp_core.maths.types import Arc, City, CitySet, Family, Vertex

LARGEST_RECOUNT = 64  # Building all |W|² paths of a larger set would take longer than the solve.

_Path = tuple[City, ...]


def least_cuts(
    vertices: CitySet, flow: Iterable[tuple[tuple[Vertex, Vertex], Fraction]]
) -> Iterator[tuple[CitySet, Fraction]]:
    """Yield sets U with x(δ(U)), a minimum cut among them, by maximum flows.

    Every cut parts some vertex from all earlier ones, so one flow from each vertex is enough.
    """
    amounts = list(flow)
    units, scale = in_units(amount for _, amount in amounts)
    capacity: dict[Vertex, dict[Vertex, int]] = {v: defaultdict(int) for v in sorted(vertices)}
    for ((v, w), _), amount in zip(amounts, units, strict=True):
        capacity[v][w] += amount
        capacity[w][v] += amount
    earlier: set[Vertex] = set()
    for source in capacity:
        sent: dict[tuple[Vertex, Vertex], int] = defaultdict(int)
        value = 0
        while earlier:
            way: dict[Vertex, _Path] = {source: (source,)}
            queue = deque([source])
            while queue and queue[0] not in earlier:
                v = queue.popleft()
                for w, room in capacity[v].items():
                    if w not in way and room > sent[v, w]:
                        way[w] = (*way[v], w)
                        queue.append(w)
            if not queue:
                yield frozenset(way), Fraction(value, scale)
                break
            steps = list(pairwise(way[queue[0]]))
            amount = min(capacity[v][w] - sent[v, w] for v, w in steps)
            value += amount
            for v, w in steps:
                sent[v, w] += amount
                sent[w, v] -= amount
        earlier.add(source)


def weights_met(
    inside: CitySet, y: Family, arcs: Iterable[Arc], *, nice: bool
) -> dict[Arc, Fraction]:
    """Return D_W(u, v) for all pairs: build P_{u,v}, and add up 2y over the sets it meets.

    Unless `nice`, P_{u,v} is a cheapest path in the smallest set around u and v.
    """
    family = tuple((members, weight) for members, weight in y.items() if members < inside)
    return _weights_met(inside, family, tuple(arc for arc in arcs if inside.issuperset(arc)), nice)


@lru_cache(maxsize=1)  # Three checks ask for one W in a row.
def _weights_met(
    inside: CitySet, family: tuple[tuple[CitySet, Fraction], ...], arcs: tuple[Arc, ...], nice: bool
) -> dict[Arc, Fraction]:
    units, scale = in_units(weight for _, weight in family)
    sets = [members for members, _ in family]
    around = {v: {k for k, members in enumerate(sets) if v in members} for v in inside}
    toll = {(v, w): sum(units[k] for k in around[v] ^ around[w]) for v, w in arcs}
    paths: dict[Arc, _Path] = {(v, v): (v,) for v in inside}
    block = {v: frozenset([v]) for v in inside}
    for members in sorted([*sets, inside], key=len):
        for start in {block[v] for v in members} - {members}:
            if nice:
                routes = _routes(start, members, block, toll, paths)
                for u, v in product(start, members - start):
                    first, *middle, last = routes[block[v]]
                    paths[u, v] = (*paths[u, first], *middle, *paths[last, v])
            else:
                for u in start:
                    ways = _cheapest_ways(u, members, toll)
                    paths.update({(u, v): ways[v] for v in members - start})
        block.update(dict.fromkeys(members, members))
    exact = cache(lambda met: Fraction(2 * met, scale))
    return {
        pair: exact(sum(map(units.__getitem__, set[int]().union(*map(around.__getitem__, path)))))
        for pair, path in sorted(paths.items())
    }


def _routes(
    start: CitySet,
    members: CitySet,
    block: dict[City, CitySet],
    toll: dict[Arc, int],
    paths: dict[Arc, _Path],
) -> dict[CitySet, _Path]:
    """The way from one maximal subset to each other, by the tie-break of docs/paper.md."""
    leaving = defaultdict(list)
    for v, w in toll:
        if v in members and w in members and w not in block[v]:
            leaving[block[v]].append((v, w))
    queue: list[tuple[int, Arc, _Path]] = sorted((toll[arc], arc, arc) for arc in leaving[start])
    routes: dict[CitySet, _Path] = {start: ()}
    while queue:
        cost, (_, entry), route = heapq.heappop(queue)
        if routes.setdefault(block[entry], route) is route:
            for v, w in leaving[block[entry]]:
                onward = (*paths[entry, v], w)
                more = sum(map(toll.__getitem__, pairwise(onward)))
                heapq.heappush(queue, (cost + more, (v, w), route + onward[1:]))
    return routes


def _cheapest_ways(source: City, members: CitySet, toll: dict[Arc, int]) -> dict[City, _Path]:
    """The way to each city of a set: the cheapest, then the one with fewest and first arcs."""
    leaving = defaultdict(list)
    for v, w in filter(members.issuperset, toll):
        leaving[v].append(w)
    queue: list[tuple[int, int, _Path]] = [(0, 0, (source,))]
    ways: dict[City, _Path] = {}
    while queue:
        cost, _, way = heapq.heappop(queue)
        if ways.setdefault(way[-1], way) is way:
            for w in leaving[way[-1]]:
                heapq.heappush(queue, (cost + toll[way[-1], w], len(way), (*way, w)))
    return ways
