"""An instance of ATSP, with the LP solution and backbone that it may bring."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from atsp_core.maths.cost_matrix import CostMatrix
from atsp_core.maths.types import Arc, City, Family, Flow
from atsp_core.snapshots.encoding import encode
from atsp_core.snapshots.frozen import Frozen
from atsp_core.snapshots.lp import LpRound

INSTANCE_FORMAT = 1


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

    `notes` says what the reader assumed or left out.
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

    @cached_property
    def matrix(self) -> CostMatrix:
        return CostMatrix(len(self.cities), self.costs)

    def labels(self, cities: Iterable[City]) -> list[str]:
        return [self.cities[city] for city in cities]

    def to_json(self) -> dict[str, Any]:
        """Return the instance in format 1, as `atsp-explorer convert` prints it."""
        names = self.cities
        data: dict[str, Any] = {"format": INSTANCE_FORMAT, "name": self.name}
        if self.description:
            data["description"] = self.description
        if self.epsilon is not None:
            data["epsilon"] = str(self.epsilon)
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
