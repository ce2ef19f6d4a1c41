"""An instance as it is being edited: what was typed, whether or not it is valid."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count

from atsp_core import InputError, Instance
from atsp_core.constants import NODE_WEIGHTS, PAPER
from atsp_core.errors import quoted
from atsp_core.formats import Outcome
from atsp_core.formats.code.instance_json import text_in
from atsp_core.formats.costs import Entries, costs_of
from atsp_core.formats.reading import Reading
from atsp_core.formats.validation import MAX_CITIES, check_size, validated
from atsp_core.maths.exact import written

# Each cell is read by itself, so 1,234 stays as it is, and is refused.
_DECIMAL_COMMA = re.compile(r"^(?![1-9]\d{0,2},\d{3}$)(\d+),(\d+)$")
BLANK = Instance(
    "My instance",
    ["A", "B", "C"],
    {(v, w): Fraction(1) for v in range(3) for w in range(3) if v != w},
)


def cost_cells(instance: Instance) -> list[list[str]]:
    """The matrix as text, empty where there is no arc."""
    cells = [[""] * len(instance.cities) for _ in instance.cities]
    for (v, w), cost in instance.costs.items():
        cells[v][w] = written(cost)
    return cells


@dataclass
class Draft:
    """`origins` has each city's place in `base`, or None for one that was added."""

    base: Instance
    title: str
    names: list[str]
    cells: list[list[str]]
    origins: list[int | None]
    ends: tuple[int, int] | None = None

    @classmethod
    def of(cls, base: Instance) -> "Draft":
        return cls(
            base,
            base.name,
            list(base.cities),
            cost_cells(base),
            [*range(len(base.cities))],
            base.ends,
        )

    def add_city(self) -> None:
        check_size(len(self.names) + 1, MAX_CITIES)
        names = (str(number) for number in count(len(self.names) + 1))
        self.names.append(next(name for name in names if name not in self.names))
        self.cells = [*([*row, ""] for row in self.cells), [""] * len(self.names)]
        self.origins.append(None)

    def remove_city(self, city: int) -> None:
        check_size(len(self.names) - 1, MAX_CITIES)
        del self.names[city], self.origins[city], self.cells[city]
        for row in self.cells:
            del row[city]
        if self.ends:
            start, end = (v - (v > city) for v in self.ends)
            self.ends = None if city in self.ends else (start, end)

    def outcome(self) -> Outcome:
        reading, instance = Reading(self.title, format="Edited table"), None
        try:
            instance = self._instance(reading)
            validated(instance)
            problem = ""
        except InputError as error:
            problem = str(error)
        reading.choices.clear()  # One can retype a cell, and needs no other readings on offer.
        return Outcome(reading, instance, problem)

    def _instance(self, reading: Reading) -> Instance:
        base, size, names = self.base, len(self.names), self.names
        for row, name in enumerate(names):
            if not text_in(name, "A name").strip() or name in names[:row]:
                raise InputError(f"Row {row + 1} needs a name of its own, not {quoted(name)}.")
        arcs = [(v, w) for v in range(size) for w in range(size)]
        cells = [_DECIMAL_COMMA.sub(r"\1.\2", cell.strip()) for row in self.cells for cell in row]
        entries = Entries(names, arcs, cells, lambda k: f"row {k // size + 1}")
        costs = costs_of(entries, reading, literal=True)
        reading.notes[:] = [note for note in reading.notes if "no arc" not in note]
        if any(row[v].strip() not in ("", "0") for v, row in enumerate(self.cells)):
            reading.notes.append("The cost from a city to itself is ignored.")
        edited = replace(
            base, name=self.title.strip() or base.name, cities=names, notes=(), ends=self.ends
        )
        if (costs, self.origins, self.ends) == (base.costs, [*range(len(base.cities))], base.ends):
            return edited
        if base.edition == NODE_WEIGHTS:
            reading.notes.append("The costs changed, so the edition is the paper's again.")
            edited = replace(edited, edition=PAPER)
        if base.lp or base.path_lp:
            given = "LP solution and backbone were" if base.backbone else "LP solution was"
            reading.notes.append(f"The costs changed, so the given {given} dropped.")
        return replace(
            edited,
            costs=costs,
            lp=None,
            path_lp=None,
            backbone=None,
            description="",
            positions=self._positions(),
        )

    def _positions(self) -> dict[int, tuple[float, float]] | None:
        known = self.base.positions or {}
        if not all(origin in known for origin in self.origins):
            return None
        return {city: known[at] for city, at in enumerate(self.origins) if at is not None}
