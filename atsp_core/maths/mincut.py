"""Exact minimum cuts of a flow, for separation and for the feasibility checks.

This is Stoer and Wagner's method with Padberg and Rinaldi's shrinking rule. networkx has the
former, but returns one cut and does not shrink; a cutting-plane round wants all that it meets.
"""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import cache

from atsp_core.maths.exact import in_units
from atsp_core.maths.graphs import components
from atsp_core.maths.types import ZERO, CitySet, Vertex

_Weights = dict[Vertex, dict[Vertex, int]]


def candidate_cuts(
    vertices: Collection[Vertex], flow: Iterable[tuple[tuple[Vertex, Vertex], Fraction]]
) -> dict[CitySet, Fraction]:
    """Return sets U with their x(δ(U)), a minimum cut among them. One vertex has no cut."""
    amounts = [(ends, amount) for ends, amount in flow if amount.numerator > 0]
    parts = components(sorted(vertices), (ends for ends, _ in amounts))
    if len(parts) > 1:
        return dict.fromkeys(parts, ZERO)
    values, scale = in_units(amount for _, amount in amounts)
    weights: _Weights = {v: defaultdict(int) for v in sorted(vertices)}
    for ((tail, head), _), units in zip(amounts, values, strict=True):
        weights[tail][head] += units
        weights[head][tail] += units
    value = cache(lambda units: Fraction(units, scale))
    return {cut: value(units) for cut, units in _merge_down(weights)}


def _merge_down(weights: _Weights) -> Iterator[tuple[CitySet, int]]:
    """Merge vertices that no cut lighter than those already yielded needs to separate."""
    members = {v: frozenset([v]) for v in weights}
    if len(weights) > 1:
        yield from ((members[v], sum(weights[v].values())) for v in weights)
    waiting = list(weights)
    while len(weights) > 2:
        keep, drop = _heavy_edge(weights, waiting) or _last_two(weights)
        for other, units in weights.pop(drop).items():
            del weights[other][drop]
            if other != keep:
                weights[keep][other] += units
                weights[other][keep] += units
                waiting.append(other)
        members[keep] |= members.pop(drop)
        waiting.append(keep)
        yield members[keep], sum(weights[keep].values())


def _heavy_edge(weights: _Weights, waiting: list[Vertex]) -> tuple[Vertex, Vertex] | None:
    """Find an edge with half the weight at v: moving v across it makes no cut heavier."""
    while waiting:
        v = waiting.pop()
        if v in weights:
            w = max(weights[v], key=weights[v].__getitem__)
            if 2 * weights[v][w] >= sum(weights[v].values()):
                return w, v
    return None


def _last_two(weights: _Weights) -> tuple[Vertex, Vertex]:
    """Return the end of a maximum-adjacency order: the last vertex is a least cut between them."""
    attached = dict.fromkeys(weights, 0)
    queue = [(0, next(iter(weights)))]
    order = []
    while attached:
        _, v = heapq.heappop(queue)
        if attached.pop(v, None) is not None:
            order.append(v)
            for w, units in weights[v].items():
                if w in attached:
                    attached[w] += units
                    heapq.heappush(queue, (-attached[w], w))
    return order[-2], order[-1]
