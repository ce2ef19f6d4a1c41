"""The trace: steps, the checks recorded with them, and what a step can see of earlier ones."""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeVar, cast

from atsp_core.basics import City
from atsp_core.constants import Constants
from atsp_core.encoding import encode
from atsp_core.frozen import Frozen
from atsp_core.instance import Instance
from atsp_core.snapshots.base import Frame, Snapshot
from atsp_core.snapshots.lp import Start
from atsp_core.snapshots.svensson import Initialization, PairSolution

S = TypeVar("S", bound=Snapshot)

_RELATIONS = {
    "=": operator.eq,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}


@dataclass(frozen=True)
class Check(Frozen):
    """One claim of the paper, evaluated: `left relation right`.

    A claim about every arc, vertex or set records its tightest case, and `where` has its cities.
    """

    name: str
    statement: str
    claim: str
    formula: str
    left: Fraction
    relation: str
    right: Fraction
    where: Sequence[City] = ()

    @property
    def passed(self) -> bool:
        return bool(_RELATIONS[self.relation](self.left, self.right))


@dataclass(frozen=True)
class Context(Frozen):
    """The latest snapshot of each kind in this call of Algorithm 1 and in those around it.

    While Algorithm 2 runs, `attempt` has all snapshots since it last started.
    """

    instance: Instance
    latest: Mapping[type[Snapshot], Snapshot]
    attempt: tuple[Snapshot, ...] = ()

    def __getitem__(self, kind: type[S]) -> S:
        return cast(S, self.latest[kind])

    def get(self, kind: type[S]) -> S | None:
        return cast(S | None, self.latest.get(kind))

    def including(self, snapshot: Snapshot) -> "Context":
        attempt: tuple[Snapshot, ...] = ()
        if isinstance(snapshot, Initialization):
            attempt = (snapshot,)
        elif self.attempt and not isinstance(self.attempt[-1], PairSolution):
            attempt = (*self.attempt, snapshot)
        return Context(self.instance, {**self.latest, type(snapshot): snapshot}, attempt)

    @property
    def constants(self) -> Constants:
        return Constants(self[Start].epsilon)


@dataclass(frozen=True)
class Step:
    """A snapshot with its place in the call structure (outermost frame first) and its checks."""

    data: Snapshot
    path: tuple[Frame, ...]
    checks: tuple[Check, ...]
    context: Context = field(compare=False, repr=False)

    @property
    def kind(self) -> str:
        return self.data.kind

    def to_json(self) -> dict[str, Any]:
        labels = self.context.instance.cities
        return {
            "kind": self.kind,
            "path": [encode(frame, labels) for frame in self.path],
            "data": encode(self.data, labels),
            "checks": [{**encode(check, labels), "passed": check.passed} for check in self.checks],
        }


class CheckError(RuntimeError):
    """A check failed. `steps` is the trace so far, and ends with the step that has `check`."""

    def __init__(self, check: Check, steps: Sequence[Step]) -> None:
        super().__init__(check, tuple(steps))
        self.check = check
        self.steps = tuple(steps)

    def __str__(self) -> str:
        check, last = self.check, self.steps[-1]
        cities = last.context.instance.labels(check.where)
        return (
            f"{check.statement} failed at step {len(self.steps) - 1} ({last.kind}): "
            f"{check.claim} Expected {check.left} {check.relation} {check.right}"
            + (f" at {', '.join(cities)}." if cities else ".")
        )
