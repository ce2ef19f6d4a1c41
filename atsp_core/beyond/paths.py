"""A walk from s to t through all cities, within (22 + ε) times the path LP (Claims P1 to P6).

The paper's Corollary 48 gives 44 + ε. This method and its proof are derived here. In tolls, a walk
may cost more than it does by a discount d. Two paths that share no set meet a worth of 2d or more,
and a backbone through them keeps that worth out of the recursion, which makes up for it.
"""

from collections import Counter
from functools import partial

from atsp_core.beyond.path_dual import make_chain, without_return
from atsp_core.beyond.two_paths import two_paths
from atsp_core.maths.exact import dot
from atsp_core.maths.families import worth_met
from atsp_core.maths.graphs import walked
from atsp_core.maths.types import Arc, City, Flow, Multiset
from atsp_core.reduction.algorithm1 import Reduction
from atsp_core.reduction.nice_paths import NicePaths
from atsp_core.snapshots.base import Frame, Stages, within
from atsp_core.snapshots.beyond import Chain, PathUnion, Stretches, TwoPaths
from atsp_core.snapshots.lp import LaminarDual
from atsp_core.snapshots.reduction import Backbone, Call
from atsp_core.subroutines import PairAlgorithm


def walk_between(
    s: City, t: City, x: Flow, closed_dual: LaminarDual, pairs: PairAlgorithm
) -> Stages[Multiset]:
    """`x` and `closed_dual` are those of the instance with its return city."""
    yield (dual := without_return(closed_dual, s, t))
    laminar, chain, cost = yield from within(Frame("strongly_laminar"), make_chain(x, dual, s, t))
    paths = NicePaths(laminar, cost, chain.parts)
    yield (both := two_paths(laminar, paths, s, t))
    reduction = Reduction(laminar, cost, paths, pairs)
    arcs = yield from within(Frame("components"), _tours(reduction, chain, both))
    arcs.update(walked(both.first))
    yield PathUnion(arcs, dot(cost, arcs))
    return arcs


def _tours(reduction: Reduction, chain: Chain, both: TwoPaths) -> Stages[Counter[Arc]]:
    arcs: Counter[Arc] = Counter()
    for part in chain.parts:
        if len(part) > 1:
            arcs += yield from reduction.call(part, partial(_stretches, reduction, both))
    return arcs


def _stretches(reduction: Reduction, both: TwoPaths, call: Call) -> Stages[Backbone | None]:
    first, second = ([v for v in path if v in call.inside] for path in (both.first, both.second))
    met = worth_met(reduction.laminar.y, call.inside, [*first, *second])
    yield (stretches := Stretches(first, second, met, taken=met > call.diameter))
    if not stretches.taken:
        return None
    over, back = (reduction.paths.path(a[-1], b[0]) for a, b in ((first, second), (second, first)))
    return reduction.backbone(call.inside, [*first, *over[1:], *second[1:], *back[1:]])
