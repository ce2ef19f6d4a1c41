"""The arcs that the LP starts with, and the scale of its costs."""

import numpy as np

from atsp_core.maths.cost_matrix import Array, CostMatrix, integers
from atsp_core.maths.types import Arc

_NEIGHBOURS = 4


def starting_arcs(matrix: CostMatrix, cities: int) -> tuple[list[Arc], int]:
    """Return a strongly connected set of cheap arcs, and the cost to treat as 1.

    That cost is the least b for which the arcs of cost at most b are strongly connected. The LP
    value lies between b and n²·b, however large the sentinels or small the other costs are.
    Only arcs among the first `cities` count for b: a path's return is paid once in any case.
    """
    absent = matrix.largest + 1
    cost = integers(matrix.units, absent)
    cost[~matrix.present] = absent
    trees = _out_tree(cost) + [(v, w) for w, v in _out_tree(cost.T)]
    arcs = set(trees)
    for v in range(matrix.size):
        # Ties go to the cities that follow v, so that equal costs do not all pick the first city.
        others = np.roll(np.arange(matrix.size), -v)
        arcs.update((v, int(w)) for w in others[_cheapest(cost[v, others])])
        arcs.update((int(w), v) for w in others[_cheapest(cost[others, v])])
    own = [int(cost[arc]) for arc in trees if max(arc) < cities]
    bottleneck = max(own, default=0) or int(cost[cost > 0].min())
    return sorted(arc for arc in arcs if matrix.present[arc]), bottleneck


def _cheapest(costs: Array) -> Array:
    return np.argsort(costs, kind="stable")[:_NEIGHBOURS]


def _out_tree(cost: Array) -> list[Arc]:
    """Grow a tree from the first city, always by the cheapest arc that leaves it."""
    waiting = np.arange(1, len(cost))
    best, parent = cost[0].copy(), np.zeros(len(cost), dtype=int)
    tree = []
    while len(waiting):
        place = np.argmin(best[waiting])
        city = int(waiting[place])
        waiting = np.delete(waiting, place)
        tree.append((int(parent[city]), city))
        better = cost[city] <= best
        best[better], parent[better] = cost[city][better], city
    return tree
