"""Theorem 16: an Eulerian set F that enters every component of H off the backbone.

Rounding x in the split graph makes every cycle that crosses a non-singleton set visit the
backbone. Doubling x and repairing inside the W_i costs at most 2·LP + Σ 2y_v in all, and a
component that avoids the backbone enters each vertex with y_v > 0 at most three times.
"""

from atsp_core.maths.families import largest_first
from atsp_core.maths.types import Multiset
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.cover import Cover, CoverInstance
from atsp_core.snapshots.reduction import VertebratePair
from atsp_core.subroutines import CoverAlgorithm
from atsp_core.subtour_cover.rerouting import first_components, reroute
from atsp_core.subtour_cover.rounding import map_back, round_circulation
from atsp_core.subtour_cover.split_graph import rank_vertices, split_circulation, split_graph
from atsp_core.subtour_cover.witness_flow import least_across, least_below


def subtour_cover(pair: VertebratePair, arcs: Multiset) -> Stages[Cover]:
    parts = sorted(pair.parts_off_backbone(arcs), key=largest_first)
    yield CoverInstance(arcs, parts)
    yield (ranks := rank_vertices(pair))
    yield split_graph(pair, ranks)
    yield (draft := least_across(pair, ranks, parts))
    yield (witness := least_below(pair, ranks, draft))
    yield (circulation := split_circulation(pair, witness.f))
    yield (residual := first_components(pair, witness.f, parts))
    rerouted = yield from reroute(circulation.z, residual.firsts)
    yield (rounding := round_circulation(pair, rerouted))
    yield (mapped := map_back(pair, rounding, parts))
    yield (cover := Cover(pair.subtours(mapped.arcs)))
    return cover


THEOREM_16 = CoverAlgorithm(subtour_cover, alpha=3, kappa=2, beta=1)
