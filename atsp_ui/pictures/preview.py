"""An instance before any run: its graph, and the parts of it that cannot reach each other."""

import networkx as nx

from atsp_core import Instance
from atsp_core.basics import Arc, CitySet
from atsp_core.exact import written
from atsp_core.graphs import induced
from atsp_ui.figures import short
from atsp_ui.layout import DOT, RING, place_cities
from atsp_ui.names import isolated
from atsp_ui.pictures.geometry import bend_lines, bounds, dot_radius, unit_of
from atsp_ui.pictures.lp import arcs_to_show
from atsp_ui.pictures.marks import CITY, Blob, Dot, Line, Picture, Style
from atsp_ui.theme import component_tone

_ARC = Style("", "muted", 1.8)
_NO_WAY_BACK = Style("", "lower", 3.5)


def dead_ends(instance: Instance) -> list[tuple[CitySet, CitySet]]:
    """Each strong component with the cities that it cannot reach, the most confined first."""
    cities = frozenset(range(len(instance.cities)))
    parts = nx.condensation(induced(cities, instance.costs))
    members = {part: frozenset(found) for part, found in parts.nodes(data="members")}
    found = [
        (own, cities.difference(own, *(members[other] for other in nx.descendants(parts, part))))
        for part, own in members.items()
    ]
    return sorted(found, key=lambda pair: (-len(pair[1]), min(pair[0])))


def preview_of(instance: Instance, parts: list[CitySet]) -> tuple[Picture, list[Arc]]:
    """The picture, and the arcs in it. `parts` are the strong components, if there are several."""
    size, costs = len(instance.cities), instance.costs
    part_of = {v: k for k, part in enumerate(parts) for v in part}
    shown = arcs_to_show(instance)
    if len(shown) < len(costs):
        bridges = {(part_of.get(v), part_of.get(w)): (v, w) for v, w in costs if parts}
        shown = [*dict.fromkeys([*shown, *list(bridges.values())[: 2 * size]])]
    points = place_cities(size, _skeleton(instance, shown), parts, instance.positions)
    frame = bounds(points, 2 * DOT + RING * bool(parts))
    dots = tuple(
        Dot(f"v{v}", "", frozenset([v]), isolated(name), points[v], CITY)
        for v, name in enumerate(instance.cities)
    )
    lines = [
        Line(
            f"v{v}",
            f"v{w}",
            (v, w),
            _ARC if part_of.get(v) == part_of.get(w) else _NO_WAY_BACK,
            min(written(costs[v, w]), short(costs[v, w]), key=lambda text: len(text) // 7),
        )
        for v, w in shown
    ]
    blobs = tuple(
        Blob(frozenset(f"v{v}" for v in part), Style("", component_tone(k)))
        for k, part in enumerate(parts)
    )
    radius = dot_radius(points, unit := unit_of(frame))
    return Picture(
        dots, tuple(bend_lines(lines, dots, radius)), blobs, (), frame, unit, radius
    ), shown


def _skeleton(instance: Instance, shown: list[Arc]) -> list[Arc]:
    """The shown arcs, and links between their pieces so that the layout keeps those close."""
    graph = nx.Graph(shown)
    graph.add_nodes_from(range(len(instance.cities)))
    firsts = [min(piece) for piece in nx.connected_components(graph)]
    return [*shown, *((firsts[k // 2], first) for k, first in enumerate(firsts[1:]))]
