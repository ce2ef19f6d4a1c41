"""What the workers do for the pages. Each result is small enough to cache, and holds no run."""

import json
import zlib
from dataclasses import dataclass
from fractions import Fraction

from atsp_core import CheckError, Instance, Step, solve
from atsp_core.run import trace_json
from atsp_ui.lesson import Lesson
from atsp_ui.outline import STAGES, stage_of
from atsp_ui.player.film import film_text
from atsp_ui.work.worker import Report


@dataclass(frozen=True)
class Showing:
    """A film as JSON. If a check stopped the run, `failure` says which, and the film ends there."""

    film: str
    kinds: tuple[str, ...]
    packed_trace: bytes
    failure: str = ""

    def trace(self) -> bytes:
        return zlib.decompress(self.packed_trace)


def run(report: Report, instance: Instance, epsilon: Fraction, lesson: Lesson | None) -> Showing:
    made, furthest = 0, 0

    def tell(step: Step) -> None:
        nonlocal made, furthest
        made, furthest = made + 1, max(furthest, stage := stage_of(step))
        report((furthest + 1) / len(STAGES) / 2, f"{list(STAGES)[stage]}, step {made}")

    try:
        done = solve(instance, epsilon, progress=tell)
        steps, result, failure = done.steps, done.summary(), ""
    except CheckError as error:
        steps, result, failure, lesson = error.steps, None, str(error), None
    film = film_text(
        steps,
        lesson,
        lambda k: report(0.5 + k / len(steps) / 2, f"Drawing step {k} of {len(steps)}"),
    )
    trace = zlib.compress(json.dumps(trace_json(steps, result)).encode(), 1)
    return Showing(film, tuple(step.kind for step in steps), trace, failure)
