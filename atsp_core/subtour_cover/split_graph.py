"""Ranks, the split graph G⁰¹, and the circulation z in it (Section 5.2, Lemma 20)."""

from atsp_core.maths.graphs import net_outflow
from atsp_core.maths.types import ZERO, Arc, Flow, Vertex
from atsp_core.snapshots.cover import LOWER, UPPER, Link, Node, Ranks, SplitCirculation, SplitGraph
from atsp_core.snapshots.reduction import VertebratePair


def rank_vertices(pair: VertebratePair) -> Ranks:
    """Number V and the non-singleton sets by size. r(v) is the last one that holds v."""
    sets = [pair.vertices, *pair.large_sets]
    rank = {v: i for i, members in enumerate(sets, 1) for v in sorted(members)}
    rise = {arc: rank[pair.ends(arc)[1]] - rank[pair.ends(arc)[0]] for arc in pair.x}
    return Ranks(
        sets,
        rank,
        forward=[arc for arc in rise if rise[arc] > 0],
        backward=[arc for arc in rise if rise[arc] < 0],
        neutral=[arc for arc in rise if rise[arc] == 0],
    )


def copy_of(pair: VertebratePair, arc: Arc, level: int) -> Link:
    tail, head = pair.ends(arc)
    return Link(Node(tail, level), Node(head, level), arc)


def down(vertex: Vertex, auxiliary: int = 0) -> Link:
    return Link(Node(vertex, UPPER, auxiliary), Node(vertex, LOWER, auxiliary))


def up(vertex: Vertex) -> Link:
    return Link(Node(vertex, LOWER), Node(vertex, UPPER))


def split_graph(pair: VertebratePair, ranks: Ranks) -> SplitGraph:
    links = [down(v) for v in pair.vertices] + [up(v) for v in pair.on_backbone]
    links += [copy_of(pair, arc, LOWER) for arc in (*ranks.forward, *ranks.neutral)]
    links += [copy_of(pair, arc, UPPER) for arc in (*ranks.backward, *ranks.neutral)]
    return SplitGraph(sorted(links))


def split_circulation(pair: VertebratePair, f: Flow) -> SplitCirculation:
    """Put f on the lower level and x - f on the upper, and balance them by up and down arcs."""
    z = {copy_of(pair, arc, LOWER): value for arc, value in f.items()}
    z |= {copy_of(pair, arc, UPPER): value - f.get(arc, ZERO) for arc, value in pair.x.items()}
    for v, surplus in net_outflow((pair.ends(arc), value) for arc, value in f.items()).items():
        z[down(v) if surplus > 0 else up(v)] = abs(surplus)
    return SplitCirculation({link: z[link] for link in sorted(z) if z[link]})
