"""Snapshots of Section 3: from the instance to a strongly laminar one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.maths.types import Arc, City, CitySet, Family, Flow
from atsp_core.snapshots.base import Snapshot


@dataclass(frozen=True)
class Start(Snapshot):
    kind = "instance"
    epsilon: Fraction


@dataclass(frozen=True)
class LpRound(Snapshot):
    kind = "lp_round"
    x: Flow
    value: Fraction
    cuts: Family


@dataclass(frozen=True)
class LpOptimum(Snapshot):
    kind = "lp_optimum"
    x: Flow
    value: Fraction
    given: bool


@dataclass(frozen=True)
class LpDual(Snapshot):
    kind = "lp_dual"
    y: Family
    a: Mapping[City, Fraction]


@dataclass(frozen=True)
class Uncross(Snapshot):
    kind = "uncross"
    first: CitySet
    second: CitySet
    amount: Fraction
    y: Family


@dataclass(frozen=True)
class LaminarDual(Snapshot):
    kind = "laminar_dual"
    y: Family
    a: Mapping[City, Fraction]


@dataclass(frozen=True)
class Support(Snapshot):
    kind = "support"
    arcs: Sequence[Arc]


@dataclass(frozen=True)
class Shrink(Snapshot):
    kind = "shrink"
    before: CitySet
    after: CitySet
    amount: Fraction
    y: Family
    a: Mapping[City, Fraction]


@dataclass(frozen=True)
class StronglyLaminar(Snapshot):
    kind = "strongly_laminar"
    vertices: CitySet
    x: Flow
    y: Family


@dataclass(frozen=True)
class InducedCosts(Snapshot):
    kind = "induced_costs"
    cost: Flow
    a: Mapping[City, Fraction]
