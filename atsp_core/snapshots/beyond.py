"""Snapshots of the runs beyond the main theorem: paths, Remark 14 and node weights."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.maths.types import City, CitySet, Family, Multiset
from atsp_core.snapshots.base import Snapshot
from atsp_core.snapshots.cover import SplitCirculation
from atsp_core.snapshots.reduction import VertebratePair


@dataclass(frozen=True)
class ReturnCity(Snapshot):
    kind = "return_city"
    city: City
    fare: Fraction


@dataclass(frozen=True)
class PathDual(Snapshot):
    """The certificate, without the return city. `dropped` are the sets that held s or t."""

    kind = "path_dual"
    y: Family
    a: Mapping[City, Fraction]
    value: Fraction
    dropped: Family


@dataclass(frozen=True)
class Chain(Snapshot):
    """The strong components V_i of the support. `dropped` are the sets that were one of them."""

    kind = "chain"
    parts: Sequence[CitySet]
    y: Family
    a: Mapping[City, Fraction]
    dropped: Family
    discount: Fraction


@dataclass(frozen=True)
class TwoPaths(Snapshot):
    kind = "two_paths"
    first: Sequence[City]
    second: Sequence[City]
    met: Fraction


@dataclass(frozen=True)
class Stretches(Snapshot):
    """What the two paths have in one V_i, and whether that makes its backbone."""

    kind = "stretches"
    first: Sequence[City]
    second: Sequence[City]
    met: Fraction
    taken: bool


@dataclass(frozen=True)
class PathUnion(Snapshot):
    kind = "path_union"
    arcs: Multiset
    cost: Fraction


@dataclass(frozen=True)
class LongestPass(Snapshot):
    """The pass through W that meets most, and whether that makes its backbone."""

    kind = "longest_pass"
    path: Sequence[City]
    met: Fraction
    limit: Fraction
    taken: bool


@dataclass(frozen=True)
class NodeWeights(Snapshot):
    kind = "node_weights"
    leaving: Mapping[City, Fraction]
    entering: Mapping[City, Fraction]


@dataclass(frozen=True)
class Shares(VertebratePair):
    """All cities as a pair with no sets and no backbone. Its y only sets the budgets."""

    kind = "shares"


@dataclass(frozen=True)
class OneLevel(SplitCirculation):
    """All of x, on the upper level."""

    kind = "one_level"
