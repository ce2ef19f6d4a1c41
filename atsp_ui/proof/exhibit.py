"""What a move of an argument is shown with: one step of a run, its names and its picture."""

import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from atsp_core.maths.types import Arc, Vertex
from atsp_core.snapshots.base import Snapshot
from atsp_ui.drawing.charts import Chart
from atsp_ui.drawing.marks import Picture
from atsp_ui.drawing.sketch import Sketch
from atsp_ui.stages.captions import Phrases
from atsp_ui.story.view import View
from atsp_ui.text.markup import number, toned

Exact = Fraction | int
FAILS = toned("✗ fails", "lower")
_RELATIONS = {
    "=": operator.eq,
    "<=": operator.le,
    ">=": operator.ge,
    ">": operator.gt,
    "<": operator.lt,
}
_MOST_TERMS = 8


class Exhibit(Phrases):
    """Unless a move draws its own picture, it keeps that of step `step`."""

    def __init__(self, view: View, frame: int = 0) -> None:
        super().__init__(view)
        self.frame, self.step = frame, view.index
        self.chart: Chart | None = None
        self.trial: dict[str, Any] | None = None  # For the reader to try; see trials.js.
        self.lit_cities: list[int] = []
        self.lit_arcs: list[Arc] = []
        self.drawn: Sketch | Picture | None = None

    def view_of(self, data: Snapshot) -> View:
        return self.view.story.view(self.view.story.index_of[id(data)])

    def recall(self, data: Snapshot) -> None:
        """Show the picture of another step."""
        self.step = self.view_of(data).index

    def draw(self, data: Snapshot | None = None) -> Sketch:
        """Begin a picture of this step's graph, or of another's."""
        self.drawn = Sketch(self.view_of(data) if data else self.view)
        return self.drawn

    def light(self, vertices: Iterable[Vertex] = (), arcs: Iterable[Arc] = ()) -> None:
        self.lit_cities += sorted(vertices)
        self.lit_arcs += arcs


def relate(left_name: str, left: Exact, relation: str, right: Exact, right_name: str = "") -> str:
    """A claim with its two sides. One that is false shows the true relation, and says so."""
    holds = _RELATIONS[relation](left, right)
    if not holds:
        relation = "<" if left < right else ">" if left > right else "="
    start, sides = f"{left_name} = " * bool(left_name), number(right)
    if right_name:
        sides = f"{sides[1:]} ≈ {right_name}" if sides[0] == "≈" else f"{sides} = {right_name}"
    if relation != "=" or not holds:
        sides = f"{number(left)} {relation} {sides}"
    return f"${start}{sides}$" + f" {FAILS}" * (not holds)


def added(terms: Sequence[Exact]) -> str:
    """A sum with its terms, if they are few, for use in a formula."""
    listed = " + ".join(f"({number(t)})" if t < 0 else number(t) for t in terms)
    return f"{listed} = " * (1 < len(terms) <= _MOST_TERMS) + number(sum(terms))
