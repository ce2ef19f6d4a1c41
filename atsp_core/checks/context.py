"""What a step, and so each of its checks, can see of the run before it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeVar, cast

from atsp_core.constants import Constants
from atsp_core.instance import Instance
from atsp_core.snapshots.base import Snapshot
from atsp_core.snapshots.frozen import Frozen
from atsp_core.snapshots.svensson import Initialization, PairSolution

S = TypeVar("S", bound=Snapshot)


@dataclass(frozen=True)
class Context(Frozen):
    """The latest snapshot of each kind in this call of Algorithm 1 and in those around it.

    While Algorithm 2 runs, `attempt` has all snapshots since it last started.
    """

    instance: Instance
    given_constants: Constants | None
    latest: Mapping[type[Snapshot], Snapshot]
    attempt: tuple[Snapshot, ...] = ()

    def __getitem__(self, kind: type[S]) -> S:
        return cast(S, self.latest[kind])

    def get(self, kind: type[S]) -> S | None:
        return cast(S | None, self.latest.get(kind))

    @property
    def constants(self) -> Constants:
        assert self.given_constants, "The repeated cycle covers have none."
        return self.given_constants

    def including(self, snapshot: Snapshot) -> "Context":
        attempt: tuple[Snapshot, ...] = ()
        if isinstance(snapshot, Initialization):
            attempt = (snapshot,)
        elif self.attempt and not isinstance(self.attempt[-1], PairSolution):
            attempt = (*self.attempt, snapshot)
        return replace(self, latest={**self.latest, type(snapshot): snapshot}, attempt=attempt)
