"""From the tour as a multiset of arcs to a closed walk and a visiting order."""

from atsp_core.instance import Instance
from atsp_core.maths.exact import dot, total
from atsp_core.maths.graphs import arcs_of, euler_walk, walked
from atsp_core.maths.types import ZERO, Multiset
from atsp_core.snapshots.reduction import Shortcut, Tour


def closed_walk(instance: Instance, arcs: Multiset) -> Tour:
    walk = [0, *(head for _, head in euler_walk(arcs, 0))]
    return Tour(walk, dot(instance.costs, walked(walk)))


def shortcut(instance: Instance, tour: Tour) -> Shortcut:
    """Keep each city's first visit, and go from one to the next by a cheapest path."""
    order = list(dict.fromkeys(tour.walk))
    # An arc of the walk is a cheapest path already, or the optimal x would not use it.
    known = {arc: instance.costs[arc] for arc in arcs_of(tour.walk)} | {(0, 0): ZERO}
    legs = [
        known[leg] if leg in known else instance.matrix.distance(*leg)
        for leg in arcs_of([*order, order[0]])
    ]
    return Shortcut(order, legs, total(legs))
