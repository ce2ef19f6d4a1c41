"""The steps of the repeated cycle covers. A leg is a cheapest path, named by its ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.maths.types import City, CitySet, Flow
from atsp_core.snapshots.base import Snapshot


@dataclass(frozen=True)
class Distances(Snapshot):
    """The LP value, and how many ordered pairs of cities are nearest by way of others."""

    kind = "distances"
    lp: Fraction
    detours: int


@dataclass(frozen=True)
class CycleCover(Snapshot):
    kind = "cycle_cover"
    cycles: Sequence[Sequence[City]]
    legs: Flow
    cost: Fraction


@dataclass(frozen=True)
class Representatives(Snapshot):
    """One city for each of the groups that the cycles so far have joined."""

    kind = "representatives"
    kept: CitySet
    groups: Sequence[CitySet]


@dataclass(frozen=True)
class JoinedCycles(Snapshot):
    kind = "joined_cycles"
    walk: Sequence[City]
    cost: Fraction


@dataclass(frozen=True)
class CycleOrder(Snapshot):
    kind = "cycle_order"
    order: Sequence[City]
    legs: Flow
    cost: Fraction
