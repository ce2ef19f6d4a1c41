"""Steps 1 and 2 of Algorithm 1: contract the outside and the sets that the backbone misses."""

from collections.abc import Sequence

from atsp_core.maths.families import induced_costs, maximal, tidy
from atsp_core.maths.graphs import walked
from atsp_core.maths.types import City, CitySet, Family
from atsp_core.snapshots.lp import StronglyLaminar
from atsp_core.snapshots.reduction import Backbone, Call, VertebratePair


def missed_sets(y: Family, inside: CitySet, walk: Sequence[City]) -> list[CitySet]:
    """Return the maximal sets strictly inside W that the walk does not visit."""
    visited = frozenset(walk)
    return maximal(members for members in y if members < inside and members.isdisjoint(visited))


def contract(
    laminar: StronglyLaminar, call: Call, backbone: Backbone, diameters: Family
) -> VertebratePair:
    """Build (I', B). `diameters` holds D_L for each missed set L."""
    vertex_of = {city: city for city in sorted(laminar.vertices)}
    for members in filter(None, [call.outside, *backbone.missed]):
        vertex_of.update(dict.fromkeys(members, min(members)))
    uncontracted = call.inside.difference(*backbone.missed)

    def image(members: CitySet) -> CitySet:
        return frozenset(vertex_of[city] for city in members)

    def ends(arc: tuple[City, City]) -> tuple[City, City]:
        return vertex_of[arc[0]], vertex_of[arc[1]]

    y = {image(s): w for s, w in laminar.y.items() if s < call.inside and s & uncontracted}
    y |= {image(s): laminar.y[s] + diameters[s] / 2 for s in backbone.missed}
    if call.outside:
        y[image(call.inside)] = call.diameter / 2
    y = tidy(y)  # Where D_W is 0, W leaves the family: Definition 4 wants positive weights.
    x = {arc: value for arc, value in laminar.x.items() if len(set(ends(arc))) == 2}
    return VertebratePair(
        vertices=image(laminar.vertices),
        vertex_of=vertex_of,
        x=x,
        y=y,
        cost=induced_costs(y, x, ends),
        backbone=walked(backbone.walk),
        on_backbone=frozenset(backbone.walk),
        diameters=diameters,
    )
