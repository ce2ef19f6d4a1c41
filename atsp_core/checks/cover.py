"""Checks of Section 5."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction

import networkx as nx

from atsp_core.basics import HALF, LOWER, UPPER, ZERO, Link, Multiset, Node
from atsp_core.checks.registry import Case, Cases, check, none_of
from atsp_core.constants import ALPHA, BETA, KAPPA
from atsp_core.exact import dot, total
from atsp_core.families import singleton_weight
from atsp_core.graphs import components, count_on_cycles, net_outflow
from atsp_core.snapshots.cover import (
    Cover,
    CoverInstance,
    FirstComponents,
    MapBack,
    Ranks,
    Reroute,
    Rounding,
    SplitCirculation,
    SplitGraph,
    WitnessDraft,
    WitnessFlow,
)
from atsp_core.snapshots.reduction import VertebratePair
from atsp_core.snapshots.svensson import Extension, Initialization, PairSolution, Restart
from atsp_core.subtour_cover.split_graph import inflow, split_cost
from atsp_core.subtour_cover.witness_flow import HUB, boundaries_crossed
from atsp_core.trace import Context

_Witness = WitnessDraft | WitnessFlow
_WITNESS = (WitnessDraft, WitnessFlow)
_Split = SplitCirculation | Reroute | Rounding
_Flat = tuple[int, int]  # A vertex of Ḡ: the vertex and 0, or a_i's anchor and i.


def _flat(link: Link) -> tuple[_Flat, _Flat]:
    return (link.tail.vertex, link.tail.auxiliary), (link.head.vertex, link.head.auxiliary)


def _off_backbone(z: Mapping[Link, int], seen: Context) -> list[Link]:
    """Return the arcs of F̄ in components that do not touch the backbone."""
    links = [link for link in z if link.arc]
    backbone = {(v, 0) for v in seen[VertebratePair].on_backbone}
    away = {v for part in components((), map(_flat, links)) if not part & backbone for v in part}
    return [link for link in links if _flat(link)[0] in away]


def _crosses_large_set(
    pair: VertebratePair, arcs: Iterable[tuple[int, int]]
) -> list[tuple[int, int]]:
    sets = pair.large_sets
    return [arc for arc in arcs if any(pair.crosses(arc, members) for members in sets)]


@check(
    (Initialization, CoverInstance, MapBack, Restart, Extension, PairSolution),
    "Definition 15",
    "The arcs are Eulerian.",
    "unbalanced vertices = 0",
)
def arcs_are_eulerian(data: MapBack, seen: Context) -> Cases:
    ends = seen[VertebratePair].ends
    yield none_of([v] for v in net_outflow((ends(arc), n) for arc, n in data.arcs.items()))


@check(
    (Initialization, CoverInstance, Restart),
    "Lemma 43",
    "The arcs avoid the backbone and cross no set with two or more vertices.",
    "arcs that do not = 0",
)
def arcs_keep_to_themselves(data: Initialization | CoverInstance | Restart, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    touching = [arc for arc in data.arcs if not pair.on_backbone.isdisjoint(pair.ends(arc))]
    yield none_of(dict.fromkeys([*touching, *_crosses_large_set(pair, data.arcs)]))


@check(Ranks, "Lemma 23", "All vertices of a set W_i have one rank.", "ranks in W_i = 1")
def parts_have_one_rank(data: Ranks, seen: Context) -> Cases:
    return (Case(len({data.rank[v] for v in w}), 1, w) for w in seen[CoverInstance].parts)


@check(
    SplitGraph,
    "Lemma 18",
    "Without the up arcs at the backbone, no cycle crosses a set with two or more vertices.",
    "crossing arcs on such cycles = 0",
)
def crossing_cycles_need_the_backbone(data: SplitGraph, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    links = [
        k for k in data.links if k.arc or k.tail.vertex not in pair.on_backbone or k.tail.level
    ]
    parts = nx.strongly_connected_components(nx.DiGraph([link[:2] for link in links]))
    part_of = {node: i for i, part in enumerate(parts) for node in part}
    on_cycles = (k.arc for k in links if k.arc and part_of[k.tail] == part_of[k.head])
    yield none_of(_crosses_large_set(pair, on_cycles))


@check(_WITNESS, "Definition 19 (a)", "Backward arcs carry no witness flow.", "f(e) = 0")
def witness_avoids_backward(data: _Witness, seen: Context) -> Cases:
    return (Case(data.f.get(arc, ZERO), 0, arc) for arc in seen[Ranks].backward)


@check(_WITNESS, "Definition 19 (b)", "Forward arcs carry all of x.", "f(e) = x_e")
def witness_fills_forward(data: _Witness, seen: Context) -> Cases:
    x = seen[VertebratePair].x
    return (Case(data.f.get(arc, ZERO), x[arc], arc) for arc in seen[Ranks].forward)


@check(_WITNESS, "Definition 19 (c)", "Neutral arcs carry between 0 and x.", "|2f(e) - x_e| <= x_e")
def witness_fits_neutral(data: _Witness, seen: Context) -> Cases:
    x = seen[VertebratePair].x
    return (Case(abs(2 * data.f.get(e, ZERO) - x[e]), x[e], e) for e in seen[Ranks].neutral)


@check(
    _WITNESS,
    "Definition 19 (d)",
    "Witness flow ends only on the backbone.",
    "f(δ⁺(v)) - f(δ⁻(v)) >= 0",
)
def witness_ends_on_backbone(data: _Witness, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    net = net_outflow((pair.ends(arc), value) for arc, value in data.f.items())
    return (Case(net.get(v, ZERO), 0, [v]) for v in sorted(pair.off_backbone))


@check(
    _WITNESS,
    "Lemma 22 (f)",
    "No change around a cycle lowers the flow across the sets W_i.",
    "improving cycles = 0",
)
def witness_is_least_across(data: _Witness, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    price = boundaries_crossed(pair, seen[CoverInstance].parts)
    net = net_outflow((pair.ends(arc), value) for arc, value in data.f.items())
    moves = [(HUB, v, 0) for v in pair.vertices]
    moves += [(v, HUB, 0) for v in pair.vertices if v in pair.on_backbone or net.get(v, 0) > 0]
    for arc in seen[Ranks].neutral:
        v, w = pair.ends(arc)
        moves += [(v, w, price[arc])] * (data.f.get(arc, ZERO) < pair.x[arc])
        moves += [(w, v, -price[arc])] * (arc in data.f)
    residual = nx.MultiDiGraph()
    residual.add_weighted_edges_from(moves)
    yield Case(int(nx.negative_edge_cycle(residual)))


@check(WitnessFlow, "Lemma 22 (e)", "The witness flow is acyclic.", "vertices on cycles = 0")
def witness_is_acyclic(data: WitnessFlow, seen: Context) -> Cases:
    yield Case(count_on_cycles(map(seen[VertebratePair].ends, data.f)))


@check(
    (SplitCirculation, Reroute, Rounding),
    "Lemma 20",
    "This is a circulation in the split graph.",
    "unbalanced copies = 0",
)
def z_circulates(data: _Split, seen: Context) -> Cases:
    yield none_of([n.vertex] for n in net_outflow(((k.tail, k.head), v) for k, v in data.z.items()))


@check(
    (SplitCirculation, Reroute, Rounding),
    "Section 5.2",
    "Flow is positive, keeps to the level of its arc, and climbs only on the backbone.",
    "stray arcs = 0",
)
def z_keeps_to_the_split_graph(data: _Split, seen: Context) -> Cases:
    def shape(link: Link) -> tuple[object, ...]:
        return link.arc or link.tail.vertex, link.tail.level, link.head.level

    allowed = set(map(shape, seen[SplitGraph].links))
    stray = (k for k, value in data.z.items() if value <= 0 or shape(k) not in allowed)
    yield none_of((link.tail.vertex, link.head.vertex) for link in stray)


@check(SplitCirculation, "Lemma 20", "Splitting x changes no cost.", "c(z) = LP")
def z_costs_lp(data: SplitCirculation, seen: Context) -> Cases:
    yield Case(split_cost(seen[VertebratePair], data.z), seen[VertebratePair].lp)


@check(
    FirstComponents,
    "Section 5.4",
    "No residual arc enters Ŵ_i from the rest of W_i.",
    "such arcs = 0",
)
def first_components_come_first(data: FirstComponents, seen: Context) -> Cases:
    pair, f = seen[VertebratePair], seen[WitnessFlow].f
    residual = [pair.ends(arc) for arc, value in pair.x.items() if f.get(arc, ZERO) < value]
    residual += [(w, v) for v, w in map(pair.ends, f)]
    parts = zip(seen[CoverInstance].parts, data.firsts, strict=True)
    rest = {v: part - first for part, first in parts for v in first}
    yield none_of((v, w) for v, w in residual if v in rest.get(w, ()))


@check(Reroute, "Lemma 24", "The paths through Ŵ_i weigh one unit.", "Σ λ_P = 1")
def passages_weigh_one(data: Reroute, seen: Context) -> Cases:
    for move in data.moves:
        where = seen[FirstComponents].firsts[move.number - 1]
        yield Case(total(passage.weight for passage in move.passages), 1, where)


@check(Reroute, "Section 5.4", "Half a unit enters a_i on the chosen level.", "z̄(δ⁻(a_i^q)) = 1/2")
def half_a_unit_enters(data: Reroute, seen: Context) -> Cases:
    entering = inflow(data.z)
    for move in data.moves:
        first = seen[FirstComponents].firsts[move.number - 1]
        yield Case(entering.get(Node(min(first), move.level, move.number), ZERO), HALF, first)


@check(Reroute, "Section 5.4", "Rerouting adds no cost.", "c(z̄) <= c(z)")
def rerouting_adds_no_cost(data: Reroute, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    yield Case(split_cost(pair, data.z), split_cost(pair, seen[SplitCirculation].z))


@check((Reroute, Rounding), "Lemma 26", "The lower level is acyclic.", "vertices on cycles = 0")
def lower_level_is_acyclic(data: Reroute | Rounding, seen: Context) -> Cases:
    yield Case(count_on_cycles(_flat(k) for k in data.z if k.arc and k.tail.level == LOWER))


@check(Rounding, "Section 5.4 (A)", "No arc is rounded up too far.", "z̄*(e) <= ⌈2z̄(e)⌉")
def rounding_keeps_arc_bounds(data: Rounding, seen: Context) -> Cases:
    for link, count in data.z.items():
        where = link.tail.vertex, link.head.vertex
        yield Case(count, math.ceil(2 * seen[Reroute].z.get(link, ZERO)), where)


@check(Rounding, "Section 5.4 (B)", "Rounding adds no cost.", "c(z̄*) <= c(2z̄)")
def rounding_adds_no_cost(data: Rounding, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    yield Case(split_cost(pair, data.z), 2 * split_cost(pair, seen[Reroute].z))


@check(
    Rounding,
    "Section 5.4 (C)",
    "No upper copy of a vertex is entered too often.",
    "z̄*(δ⁻(v¹)) <= ⌈2z̄(δ⁻(v¹))⌉",
)
def rounding_keeps_vertex_bounds(data: Rounding, seen: Context) -> Cases:
    before = inflow(seen[Reroute].z)
    for node, count in inflow(data.z).items():
        if node.level == UPPER and not node.auxiliary:
            yield Case(count, math.ceil(2 * before.get(node, ZERO)), [node.vertex])


@check(Rounding, "Section 5.4 (D)", "One unit enters a copy of each a_i.", "a_i without that = 0")
def rounding_keeps_units(data: Rounding, seen: Context) -> Cases:
    served = {node.auxiliary for node, count in inflow(data.z).items() if count == 1}
    yield none_of(w for i, w in enumerate(seen[CoverInstance].parts, 1) if i not in served)


@check(Rounding, "Lemma 25", "Exactly one arc of F̄ enters each a_i.", "arcs into a_i = 1")
def auxiliaries_are_entered_once(data: Rounding, seen: Context) -> Cases:
    entering = _arcs_into(data.z)
    for i, first in enumerate(seen[FirstComponents].firsts, 1):
        yield Case(entering[min(first), i], 1, first)


@check(
    Rounding,
    "Lemma 27",
    "Components off the backbone use the upper level only.",
    "their lower arcs = 0",
)
def away_components_stay_up(data: Rounding, seen: Context) -> Cases:
    yield none_of(k.arc for k in _off_backbone(data.z, seen) if k.arc and k.tail.level == LOWER)


@check(Rounding, "Lemma 28", "F̄ leaves each W_i taken with its a_i.", "sets not left = 0")
def rounded_arcs_leave_parts(data: Rounding, seen: Context) -> Cases:
    # a_i is anchored at a vertex of W_i, so its arcs count as that vertex's.
    yield _parts_not_left(((k.tail.vertex, k.head.vertex) for k in data.z), seen)


@check(
    Rounding,
    "Lemma 29",
    "Components off the backbone have no forward arc.",
    "their forward arcs = 0",
)
def away_components_are_not_forward(data: Rounding, seen: Context) -> Cases:
    forward = set(seen[Ranks].forward)
    yield none_of(k.arc for k in _off_backbone(data.z, seen) if k.arc and k.arc in forward)


@check(
    Rounding,
    "Lemma 30",
    "Components off the backbone enter a vertex with positive y at most twice.",
    "arcs into v <= 2",
)
def away_vertices_are_entered_twice(data: Rounding, seen: Context) -> Cases:
    entering = _arcs_into({link: data.z[link] for link in _off_backbone(data.z, seen)})
    for (v, auxiliary), count in entering.items():
        if not auxiliary and frozenset([v]) in seen[VertebratePair].y:
            yield Case(count, 2, [v])


@check(MapBack, "Lemma 31", "Each path P_i stays inside W_i.", "arcs outside = 0")
def repair_paths_stay_inside(data: MapBack, seen: Context) -> Cases:
    ends, paths = seen[VertebratePair].ends, zip(data.paths, seen[CoverInstance].parts, strict=True)
    yield none_of(arc for path, part in paths for arc in path if not part.issuperset(ends(arc)))


@check(Cover, "Definition 15 (ii)", "F leaves each set W_i.", "sets not left = 0")
def cover_leaves_parts(data: Cover, seen: Context) -> Cases:
    yield _parts_not_left(map(seen[VertebratePair].ends, _arcs(data)), seen)


@check(
    Cover,
    "Definition 15 (iii)",
    "Only components on the backbone cross a set with two or more vertices.",
    "other crossing arcs = 0",
)
def crossing_components_touch_backbone(data: Cover, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    away = (d for d in data.components if d.vertices.isdisjoint(pair.on_backbone))
    yield none_of(_crosses_large_set(pair, (arc for d in away for arc in d.arcs)))


@check(Cover, "Theorem 16", "The whole cover is cheap.", "c(F) <= 2·LP + Σ_[v∉B] 2y_v")
def cover_is_cheap(data: Cover, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    yield Case(dot(pair.cost, _arcs(data)), KAPPA * pair.lp + BETA * pair.weight_off_backbone)


@check(
    Cover,
    "Theorem 16",
    "Each component D off the backbone is cheap for its own vertices.",
    "c(D) <= 3·Σ_[v∈D] 2y_v",
)
def away_components_are_cheap(data: Cover, seen: Context) -> Cases:
    pair = seen[VertebratePair]
    for d in data.components:
        if d.vertices.isdisjoint(pair.on_backbone):
            bound: Fraction = ALPHA * singleton_weight(pair.y, d.vertices)
            yield Case(dot(pair.cost, d.arcs), bound, d.vertices)


def _arcs(cover: Cover) -> Multiset:
    return {arc: count for d in cover.components for arc, count in d.arcs.items()}


def _arcs_into(z: Mapping[Link, int]) -> Counter[_Flat]:
    entering: Counter[_Flat] = Counter()
    for link, count in z.items():
        if link.arc:
            entering[_flat(link)[1]] += count
    return entering


def _parts_not_left(pairs: Iterable[tuple[int, int]], seen: Context) -> Case:
    parts = seen[CoverInstance].parts
    part_of = {v: part for part in parts for v in part}
    left = {part_of[v] for v, w in pairs if v in part_of and w not in part_of[v]}
    return none_of(part for part in parts if part not in left)
