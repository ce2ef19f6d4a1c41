"""Dots and lines as pyvis nodes and edges, which vis-network draws.

Colours are "@tone", for the player to fill in. Labels are left out: the player writes them itself,
at a fixed size on the screen and only where they fit, so that more appear as one zooms in.
"""

from typing import Any

from pyvis.edge import Edge
from pyvis.node import Node

from atsp_ui.drawing.marks import Style

_SIZE_OF_SHAPE = {"square": 0.9, "diamond": 1.05, "hexagon": 1.15}


def node_look(style: Style, radius: float, thinning: float) -> dict[str, Any]:
    """Unlike all other lengths, vis-network measures a border in pixels."""
    node = Node(
        "",
        style.shape,
        "",
        size=round(radius * _SIZE_OF_SHAPE.get(style.shape, 1), 1),
        borderWidth=round(style.width * thinning, 2),
        color={"border": f"@{style.tone}", "background": "@paper"},
    )
    return {key: value for key, value in node.options.items() if key not in ("id", "label")}


def edge_look(style: Style, weight: float, bend: float, stroke: float) -> dict[str, Any]:
    curve = {"enabled": bool(bend), "type": "curvedCW" if bend > 0 else "curvedCCW"}
    edge = Edge(
        "",
        "",
        directed=True,
        width=round(style.width * weight * stroke, 2),
        color={"color": f"@{style.tone}"},
        dashes=[round(length * stroke, 1) for length in style.dash] or False,
        smooth={**curve, "roundness": abs(bend)},
        arrows={"to": {"enabled": True, "scaleFactor": round(0.45 * stroke, 2)}},
    )
    return {key: value for key, value in edge.options.items() if key not in ("from", "to")}
