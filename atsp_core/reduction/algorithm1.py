"""Algorithm 1: a tour of G[W] from vertebrate pairs.

The backbone joins the two cities of W that are furthest apart, so the sets that it misses weigh
at most value(W) - D_W (Lemma 11). Those are contracted, and toured by recursion. With a
(κ, η)-algorithm for the pairs this costs at most (3κ + η + 2) times the LP value (Theorem 13).
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import count

from atsp_core.maths.exact import dot
from atsp_core.maths.families import value_inside
from atsp_core.maths.types import Arc, City, CitySet, Flow
from atsp_core.reduction.contraction import contract, missed_sets
from atsp_core.reduction.lifting import lift
from atsp_core.reduction.nice_paths import FixedPaths
from atsp_core.snapshots.base import Frame, Stages, within
from atsp_core.snapshots.lp import StronglyLaminar
from atsp_core.snapshots.reduction import Backbone, Call, FarPair, Lift, NicePath, Recurse, Union
from atsp_core.subroutines import PairAlgorithm

LARGEST_TABLE = 64  # The trace holds D_W(u, v) for all pairs of a set up to this size.

Offer = Callable[[Call], Stages[Backbone | None]]  # It may give a call its backbone.


class Reduction:
    """What all calls of Algorithm 1 share: the instance, its fixed paths, and the subroutine."""

    def __init__(
        self, laminar: StronglyLaminar, cost: Flow, paths: FixedPaths, pairs: PairAlgorithm
    ) -> None:
        self.laminar, self.cost, self.paths, self.pairs = laminar, cost, paths, pairs
        self._calls = count(1)

    def call(self, inside: CitySet, offer: Offer | None = None) -> Stages[Counter[Arc]]:
        return within(Frame("call", next(self._calls)), self.algorithm_1(inside, offer))

    def offer_after(self, lifted: Lift) -> Offer | None:
        """What step 5 hands to its calls. In the paper, each builds its own backbone."""
        return None

    def backbone(self, inside: CitySet, walk: Sequence[City], *, laid: bool = False) -> Backbone:
        """A walk as a given backbone."""
        return Backbone(walk, missed_sets(self.laminar.y, inside, walk), given=True, laid=laid)

    def algorithm_1(self, inside: CitySet, offer: Offer | None) -> Stages[Counter[Arc]]:
        y, paths = self.laminar.y, self.paths
        # 1. Contract the outside.
        u, v, diameter = paths.far_pair(inside)
        call = Call(inside, self.laminar.vertices - inside, value_inside(y, inside), diameter)
        yield call
        # 2. Construct a vertebrate pair.
        given = (yield from offer(call)) if offer else None
        backbone = given or (yield from self._there_and_back(inside, u, v))
        yield backbone
        diameters = {missed: paths.far_pair(missed)[2] for missed in backbone.missed}
        pair = contract(self.laminar, call, backbone, diameters)
        yield pair
        # 3. Solve it.
        solution = yield from within(Frame("svensson"), self.pairs.solve(pair))
        # 4. Lift the solution to a subtour.
        lifted = lift(pair, solution, inside, paths)
        yield lifted
        # 5. Recurse. The tour of a single city is empty.
        tour = Counter(lifted.arcs)
        sets = [missed for missed in backbone.missed if len(missed) > 1]
        yield Recurse(sets)
        for missed in sets:
            tour += yield from self.call(missed, self.offer_after(lifted))
        # 6. Add the backbone.
        if not backbone.laid:
            tour.update(pair.backbone)
        yield Union(tour, dot(self.cost, tour))
        return tour

    def _there_and_back(self, inside: CitySet, u: City, v: City) -> Stages[Backbone]:
        yield FarPair(u, v, self.paths.table(inside) if len(inside) <= LARGEST_TABLE else ())
        there, back = self.paths.path(u, v), self.paths.path(v, u)
        yield NicePath(there, returning=False)
        yield NicePath(back, returning=True)
        walk = there + back[1:]
        return Backbone(walk, missed_sets(self.laminar.y, inside, walk), given=False)
