"""Step 4 of Algorithm 1: turn a solution of the contracted pair into arcs of G[W]."""

from collections import Counter

from atsp_core.maths.graphs import euler_walk, walked
from atsp_core.maths.types import Arc, CitySet, Multiset
from atsp_core.reduction.nice_paths import FixedPaths
from atsp_core.snapshots.reduction import Lift, VertebratePair


def lift(pair: VertebratePair, solution: Multiset, inside: CitySet, paths: FixedPaths) -> Lift:
    """Join up each pass through a contracted set, and replace each trip outside by a path."""
    passes, outer = [], []
    removed: Counter[Arc] = Counter()
    contracted = {v for members in pair.diameters if len(members) > 1 for v in members}
    for subtour in pair.subtours(solution):
        walk = euler_walk(subtour.arcs, min(subtour.vertices), pair.ends)
        for arriving, leaving in zip(walk, [*walk[1:], walk[0]], strict=True):
            if arriving[1] not in inside:
                removed.update([arriving, leaving])
                outer.append(paths.path(arriving[0], leaving[1]))
            elif arriving[1] in contracted:
                passes.append(paths.path(arriving[1], leaving[0]))
    inner = [path for path in passes if len(path) > 1]
    added = walked(*inner, *outer)
    return Lift(Counter(solution) - removed + added, inner, outer, removed, passes)
