"""From the tour as a multiset of arcs to a walk and a visiting order."""

from atsp_core.instance import Instance
from atsp_core.maths.exact import dot, total
from atsp_core.maths.graphs import arcs_of, euler_walk, walked
from atsp_core.maths.types import ZERO, Multiset
from atsp_core.snapshots.reduction import Shortcut, Tour


def walk_along(instance: Instance, arcs: Multiset) -> Tour:
    start = instance.ends[0] if instance.ends else 0
    walk = [start, *(head for _, head in euler_walk(arcs, start))]
    return Tour(walk, dot(instance.costs, walked(walk)))


def shortcut(instance: Instance, tour: Tour) -> Shortcut:
    """Keep each city's first visit, but a path's end last. Go on by cheapest paths."""
    end = tour.walk[-1]
    order = sorted(dict.fromkeys(tour.walk), key=lambda city: instance.is_path and city == end)
    # An arc of the walk is a cheapest path already, or the optimal x would not use it.
    known = {arc: instance.costs[arc] for arc in arcs_of(tour.walk)} | {(0, 0): ZERO}
    legs = [
        known[leg] if leg in known else instance.matrix.distance(*leg)
        for leg in arcs_of(instance.stops(order))
    ]
    return Shortcut(order, legs, total(legs))
