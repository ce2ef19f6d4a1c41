"""The algorithm as a `method` for networkx's `traveling_salesman_problem`."""

from collections.abc import Hashable

import networkx as nx

from atsp_core.formats import load
from atsp_core.formats.validation import MAX_CITIES
from atsp_core.solver import Epsilon, solve


def traub_vygen_atsp(
    G: nx.Graph,
    weight: Hashable = "weight",
    source: Hashable = None,
    *,
    epsilon: Epsilon = None,
    seed: object = None,
) -> list[Hashable]:
    """Return a cycle through a complete graph: each node once, from `source` and back to it.

    Under the triangle inequality, it costs at most 22 + ε times the optimum. An edge without
    `weight` costs 1. Nothing is random, so `seed`, which networkx's method for digraphs takes,
    has no effect.

    Raises `NetworkXError` if G is not complete, has fewer than two nodes or lacks `source`, and
    `InputError`, a `ValueError`, for a weight that is negative or no number.
    """
    if len(G) < 2:
        raise nx.NetworkXError("A cycle needs at least two nodes in G.")
    for tail in G:
        for head in G.nodes - {tail, *G[tail]}:
            raise nx.NetworkXError(f"G is not complete: it has no edge from {tail!r} to {head!r}.")
    if source is not None and source not in G:
        raise nx.NetworkXError(f"The source {source!r} is not in G.")
    bare = nx.MultiDiGraph() if G.is_directed() else nx.MultiGraph()
    bare.add_nodes_from(G)
    bare.add_weighted_edges_from((v, w, own.get(weight, 1)) for v, w, own in G.edges(data=True))
    instance = load(bare, cost="weight", max_cities=max(MAX_CITIES, len(G)))
    labels = dict(zip(G, instance.cities, strict=True))
    order = solve(instance, epsilon).summary()["order"]
    first = 0 if source is None else order.index(labels[source])
    nodes = {label: node for node, label in labels.items()}
    return [nodes[label] for label in order[first:] + order[: first + 1]]
