"""A finished run, its summary and its trace file."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from atsp_core.instance import Instance, LpSolution
from atsp_core.recording.events import count_events
from atsp_core.recording.trace import Step
from atsp_core.snapshots.encoding import encode
from atsp_core.snapshots.lp import LaminarDual, LpOptimum, LpRound, Start
from atsp_core.snapshots.reduction import Shortcut, Tour

TRACE_FORMAT = 1


@dataclass(frozen=True)
class Run:
    """What `solve` returns: the instance and every step from it to the tour."""

    instance: Instance
    steps: tuple[Step, ...] = field(repr=False)

    def summary(self) -> dict[str, Any]:
        """Return the result, as `atsp-explorer solve --json` prints it."""
        seen = self.steps[-1].context
        certificate = encode(replace(lp_of(self.steps), rounds=None), self.instance.cities)
        verdicts = [check.passed for step in self.steps for check in step.checks]
        return {
            "cities": list(self.instance.cities),
            "epsilon": str(seen[Start].epsilon),
            "lp": str(seen[LpOptimum].value),
            "walk": self.instance.labels(seen[Tour].walk),
            "cost": str(seen[Tour].cost),
            "order": self.instance.labels(seen[Shortcut].order),
            "order_cost": str(seen[Shortcut].cost),
            "certificate": {key: certificate[key] for key in "xya"},
            "steps": len(self.steps),
            "checks": {"passed": verdicts.count(True), "failed": verdicts.count(False)},
            "events": count_events(self.steps),
        }

    def to_json(self) -> dict[str, Any]:
        """Return the trace file, as `atsp-explorer solve --trace` writes it."""
        return trace_json(self.steps, self.summary())


def lp_of(steps: Sequence[Step]) -> LpSolution:
    """A finished run's x and laminar dual, with the cutting-plane rounds that found them."""
    seen = steps[-1].context
    rounds = [step.data for step in steps if isinstance(step.data, LpRound)]
    return LpSolution(seen[LpOptimum].x, seen[LaminarDual].y, seen[LaminarDual].a, rounds)


def trace_json(steps: Sequence[Step], result: dict[str, Any] | None) -> dict[str, Any]:
    """Return a trace file. A run that a failed check stopped has no result."""
    return {
        "format": TRACE_FORMAT,
        "instance": steps[0].context.instance.to_json(),
        "result": result,
        "steps": [step.to_json() for step in steps],
    }
