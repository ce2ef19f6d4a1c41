"""Remark 14: a path that lifting has laid through a missed set may be that set's backbone.

The paper leaves δ open. Ours, and the bound that it gives, are derived in Claim R1.
"""

from functools import partial

from atsp_core.maths.families import worth_met
from atsp_core.reduction.algorithm1 import Offer, Reduction
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.beyond import LongestPass
from atsp_core.snapshots.reduction import Backbone, Call, Lift


class PathBackbones(Reduction):
    def offer_after(self, lifted: Lift) -> Offer:
        return partial(self._longest_pass, lifted)

    def _longest_pass(self, lifted: Lift, call: Call) -> Stages[Backbone | None]:
        met = partial(worth_met, self.laminar.y, call.inside)
        path = max((path for path in lifted.passes if path[0] in call.inside), key=met)
        limit = (1 - self.pairs.constants.delta) * call.diameter
        yield (longest := LongestPass(path, met(path), limit, taken=met(path) >= limit))
        return self.backbone(call.inside, path, laid=True) if longest.taken else None
