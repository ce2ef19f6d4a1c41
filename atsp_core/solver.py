"""The whole chain (Theorem 46): a tour of cost at most (22 + ε) times the LP value.

Traub and Vygen, "An improved approximation algorithm for ATSP". The LP and its dual give a
strongly laminar instance with the same LP value (Theorem 5). Algorithm 1 reduces that to
vertebrate pairs (Theorem 13), which Algorithm 2 solves (Theorem 35) by Subtour Cover (Theorem 16).
"""

from collections.abc import Callable, Iterator
from fractions import Fraction

from atsp_core.constants import parse_epsilon
from atsp_core.instance import Instance
from atsp_core.lp.optimum import solve_lps
from atsp_core.lp.uncrossing import uncross
from atsp_core.recording.recorder import record
from atsp_core.recording.run import Run
from atsp_core.recording.trace import Step
from atsp_core.reduction.algorithm1 import Reduction
from atsp_core.reduction.strongly_laminar import make_strongly_laminar
from atsp_core.reduction.tour import closed_walk, shortcut
from atsp_core.snapshots.base import Frame, Stages, within
from atsp_core.snapshots.lp import Start
from atsp_core.subroutines import PairAlgorithm
from atsp_core.subtour_cover.cover import THEOREM_16
from atsp_core.svensson.algorithm2 import theorem_35

Epsilon = Fraction | int | float | str | None


def pair_algorithm(epsilon: Fraction) -> PairAlgorithm:
    """Svensson's algorithm on the paper's covers: κ = 2 and η = 14 + ε."""
    return theorem_35(THEOREM_16, epsilon)


def traub_vygen(instance: Instance, pairs: PairAlgorithm) -> Stages[None]:
    yield Start(pairs.constants.epsilon)
    lp = yield from within(Frame("lp"), solve_lps(instance))
    dual = yield from within(Frame("laminar"), uncross(lp.y, lp.a))
    laminar, cost = yield from within(Frame("strongly_laminar"), make_strongly_laminar(lp.x, dual))
    reduction = Reduction(laminar, cost, pairs)
    arcs = yield from reduction.call(laminar.vertices, instance.backbone)
    tour = closed_walk(instance, arcs)
    yield tour
    yield shortcut(instance, tour)


def iter_steps(instance: Instance, epsilon: Epsilon = None) -> Iterator[Step]:
    """Run the algorithm lazily: each step is computed and checked when it is asked for."""
    if epsilon is None:
        epsilon = instance.epsilon or 1
    pairs = pair_algorithm(parse_epsilon(epsilon))
    return record(instance, pairs.constants, traub_vygen(instance, pairs))


def solve(
    instance: Instance, epsilon: Epsilon = None, *, progress: Callable[[Step], object] | None = None
) -> Run:
    """Run the algorithm to its end. ε defaults to the instance's own, or else to 1.

    `progress` is called with each step as it is made. A failed check raises `CheckError`.
    """
    steps = []
    for step in iter_steps(instance, epsilon):
        steps.append(step)
        if progress:
            progress(step)
    return Run(instance, tuple(steps))
