"""Exact minimum-cost circulations, for the witness flows and the rounding."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import NamedTuple

import networkx as nx

from atsp_core.errors import SolverError
from atsp_core.exact import common_denominator, scaled


class Pipe(NamedTuple):
    tail: Hashable
    head: Hashable
    least: Fraction | int
    most: Fraction | int
    cost: Fraction | int = 0


def cheapest_circulation(pipes: Sequence[Pipe], promised_by: str) -> list[Fraction]:
    """Return the flow on each pipe. It is integral where all bounds are.

    Among the cheapest circulations this is the one that minimises Σ 2^i · (flow on pipe i).
    No cycle has weight zero under that rule, so the answer is unique, whatever pivots networkx
    chooses. Its network simplex is exact on integers only, hence the scaling.
    """
    unit = common_denominator(bound for pipe in pipes for bound in (pipe.least, pipe.most))
    price = common_denominator(pipe.cost for pipe in pipes)
    free = [i for i, pipe in enumerate(pipes) if pipe.least != pipe.most]
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((end for pipe in pipes for end in pipe[:2]), demand=0)
    for pipe in pipes:
        graph.nodes[pipe.tail]["demand"] += scaled(pipe.least, unit)
        graph.nodes[pipe.head]["demand"] -= scaled(pipe.least, unit)
    for place, i in enumerate(free):
        pipe = pipes[i]
        weight = (scaled(pipe.cost, price) << len(free)) + (1 << place)
        room = scaled(pipe.most - pipe.least, unit)
        graph.add_edge(pipe.tail, pipe.head, i, capacity=room, weight=weight)
    try:
        _, extra = nx.network_simplex(graph)
    except nx.NetworkXUnfeasible as error:
        raise SolverError(f"{promised_by} promises a circulation, but there is none.") from error
    flow = [Fraction(pipe.least) for pipe in pipes]
    for i in free:
        flow[i] += Fraction(extra[pipes[i].tail][pipes[i].head][i], unit)
    return flow
