"""Snapshots of Section 5: Subtour Cover."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.basics import Arc, CitySet, Flow, Link, Multiset, SplitFlow, Vertex
from atsp_core.frozen import Frozen
from atsp_core.snapshots.base import Snapshot
from atsp_core.snapshots.reduction import Component


@dataclass(frozen=True)
class NoCover(Snapshot):
    kind = "no_cover"


@dataclass(frozen=True)
class CoverInstance(Snapshot):
    kind = "cover_instance"
    arcs: Multiset
    parts: Sequence[CitySet]


@dataclass(frozen=True)
class Ranks(Snapshot):
    kind = "ranks"
    sets: Sequence[CitySet]
    rank: Mapping[Vertex, int]
    forward: Sequence[Arc]
    backward: Sequence[Arc]
    neutral: Sequence[Arc]


@dataclass(frozen=True)
class SplitGraph(Snapshot):
    kind = "split_graph"
    links: Sequence[Link]


@dataclass(frozen=True)
class WitnessDraft(Snapshot):
    kind = "witness_draft"
    f: Flow


@dataclass(frozen=True)
class WitnessFlow(Snapshot):
    kind = "witness_flow"
    f: Flow


@dataclass(frozen=True)
class SplitCirculation(Snapshot):
    kind = "split_flow"
    z: SplitFlow


@dataclass(frozen=True)
class FirstComponents(Snapshot):
    kind = "first_components"
    along: Sequence[Arc]
    against: Sequence[Arc]
    firsts: Sequence[CitySet]


@dataclass(frozen=True)
class Passage(Frozen):
    """A path of Lemma 24 with its entering and leaving arc, λ and the part λ' that is moved."""

    links: Sequence[Link]
    weight: Fraction
    moved: Fraction


@dataclass(frozen=True)
class Move(Frozen):
    """Half a unit sent through a_i, where i is `number`, entering on `level`."""

    number: int
    level: int
    passages: Sequence[Passage]


@dataclass(frozen=True)
class Reroute(Snapshot):
    kind = "reroute"
    moves: Sequence[Move]
    z: SplitFlow


@dataclass(frozen=True)
class Rounding(Snapshot):
    kind = "rounding"
    z: Mapping[Link, int]


@dataclass(frozen=True)
class MapBack(Snapshot):
    kind = "map_back"
    arcs: Multiset
    paths: Sequence[Sequence[Arc]]


@dataclass(frozen=True)
class Cover(Snapshot):
    kind = "cover"
    components: Sequence[Component]
