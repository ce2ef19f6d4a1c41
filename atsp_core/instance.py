"""An instance of ATSP, with the LP solution and backbone that it may bring."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from atsp_core.constants import parse_switch
from atsp_core.maths.cost_matrix import CostMatrix
from atsp_core.maths.types import Arc, City, Family, Flow
from atsp_core.snapshots.encoding import encode
from atsp_core.snapshots.frozen import Frozen
from atsp_core.snapshots.lp import LpRound

FORMATS = (1, 2)  # Of instance and trace files.


def numbered(size: int) -> list[str]:
    """The labels of cities that have none."""
    return [str(city) for city in range(1, size + 1)]


@dataclass(frozen=True)
class LpSolution(Frozen):
    """Optimal solutions x of (ATSP LP) and (a, y) of (ATSP DUAL).

    `rounds` are the cutting-plane rounds that found them, or None if they were simply given.
    """

    x: Flow
    y: Family
    a: Mapping[City, Fraction]
    rounds: Sequence[LpRound] | None = None


@dataclass(frozen=True)
class Instance(Frozen):
    """A strongly connected digraph with non-negative costs. Get one from `atsp_core.load`.

    `notes` says what the reader assumed or left out. `what_if` is the switch to run it with.
    """

    name: str
    cities: Sequence[str]
    costs: Mapping[Arc, Fraction] = field(repr=False)
    description: str = ""
    epsilon: Fraction | None = None
    positions: Mapping[City, tuple[float, float]] | None = field(default=None, repr=False)
    lp: LpSolution | None = field(default=None, repr=False)
    backbone: Sequence[City] | None = None
    notes: Sequence[str] = field(default=(), compare=False)
    what_if: str | None = None

    @cached_property
    def matrix(self) -> CostMatrix:
        return CostMatrix(len(self.cities), self.costs)

    @property
    def format(self) -> int:
        """The oldest format that holds it. A reader of format 1 would run it without its switch."""
        return 2 if self.what_if else 1

    def switched(self, what_if: str | None) -> "Instance":
        """Return the instance with this switch in place of its own. None takes it off."""
        name = None if what_if is None else parse_switch(what_if)
        return self if name == self.what_if else replace(self, what_if=name)

    def labels(self, cities: Iterable[City]) -> list[str]:
        return [self.cities[city] for city in cities]

    def to_json(self) -> dict[str, Any]:
        """Return the instance as `atsp-explorer convert` prints it."""
        names = self.cities
        data: dict[str, Any] = {"format": self.format, "name": self.name}
        if self.description:
            data["description"] = self.description
        if self.epsilon is not None:
            data["epsilon"] = str(self.epsilon)
        if self.what_if:
            data["what_if"] = self.what_if
        data["cities"] = list(names)
        data["arcs"] = [[names[v], names[w], str(cost)] for (v, w), cost in self.costs.items()]
        if self.positions:
            data["positions"] = {names[v]: list(point) for v, point in self.positions.items()}
        if self.lp:
            data["lp"] = encode(self.lp, names)
            if self.lp.rounds is None:
                del data["lp"]["rounds"]
        if self.backbone:
            data["backbone"] = self.labels(self.backbone)
        return data
