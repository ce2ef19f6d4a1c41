"""The whole chain (Theorem 46): a tour of cost at most (22 + ε) times the LP value.

Traub and Vygen, "An improved approximation algorithm for ATSP". The LP and its dual give a
strongly laminar instance with the same LP value (Theorem 5). Algorithm 1 reduces that to
vertebrate pairs (Theorem 13), which Algorithm 2 solves (Theorem 35) by Subtour Cover (Theorem 16).
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

from atsp_core.constants import (
    CHEAPEST_PATHS,
    LARGEST_WITNESS,
    NO_3C,
    NO_BACKBONE,
    NO_RESTART,
    SHORTEST_WITNESS,
    parse_epsilon,
)
from atsp_core.instance import Instance
from atsp_core.lp.optimum import solve_lps
from atsp_core.lp.uncrossing import uncross
from atsp_core.recording.recorder import record
from atsp_core.recording.run import Run
from atsp_core.recording.trace import Step
from atsp_core.reduction.algorithm1 import Reduction
from atsp_core.reduction.contraction import missed_sets
from atsp_core.reduction.nice_paths import CheapestPaths, NicePaths
from atsp_core.reduction.strongly_laminar import make_strongly_laminar
from atsp_core.reduction.tour import closed_walk, shortcut
from atsp_core.snapshots.base import Frame, Stages, within
from atsp_core.snapshots.lp import Start, StronglyLaminar
from atsp_core.snapshots.reduction import Backbone
from atsp_core.subroutines import PairAlgorithm
from atsp_core.subtour_cover.cover import one_pass, theorem_16
from atsp_core.svensson.algorithm2 import Rules, theorem_35

Epsilon = Fraction | int | float | str | None


def pair_algorithm(epsilon: Fraction, what_if: str | None = None) -> PairAlgorithm:
    """Svensson's algorithm on the paper's covers: κ = 2 and η = 14 + ε."""
    covers = theorem_16()
    if what_if in (LARGEST_WITNESS, SHORTEST_WITNESS):
        covers = theorem_16(partial(one_pass, largest=what_if == LARGEST_WITNESS))
    rules = Rules(restarts=what_if != NO_RESTART, cheap_cycles=what_if != NO_3C)
    return theorem_35(covers, epsilon, rules)


def _given_backbone(instance: Instance, laminar: StronglyLaminar) -> Backbone | None:
    if instance.what_if == NO_BACKBONE:
        return Backbone([0], missed=[], given=True)  # So nothing is contracted.
    if walk := instance.backbone:
        return Backbone(walk, missed_sets(laminar.y, laminar.vertices, walk), given=True)
    return None


def traub_vygen(instance: Instance, pairs: PairAlgorithm) -> Stages[None]:
    yield Start(pairs.constants.epsilon)
    lp = yield from within(Frame("lp"), solve_lps(instance))
    dual = yield from within(Frame("laminar"), uncross(lp.y, lp.a))
    laminar, cost = yield from within(Frame("strongly_laminar"), make_strongly_laminar(lp.x, dual))
    paths = (CheapestPaths if instance.what_if == CHEAPEST_PATHS else NicePaths)(laminar, cost)
    reduction = Reduction(laminar, cost, paths, pairs)
    arcs = yield from reduction.call(laminar.vertices, _given_backbone(instance, laminar))
    tour = closed_walk(instance, arcs)
    yield tour
    yield shortcut(instance, tour)


def iter_steps(
    instance: Instance, epsilon: Epsilon = None, *, what_if: str | None = None
) -> Iterator[Step]:
    """Run the algorithm lazily: each step is computed and checked when it is asked for."""
    if epsilon is None:
        epsilon = instance.epsilon or 1
    instance = instance.switched(instance.what_if if what_if is None else what_if)
    pairs = pair_algorithm(parse_epsilon(epsilon), instance.what_if)
    return record(instance, pairs.constants, traub_vygen(instance, pairs))


def solve(
    instance: Instance,
    epsilon: Epsilon = None,
    *,
    what_if: str | None = None,
    progress: Callable[[Step], object] | None = None,
) -> Run:
    """Run the algorithm to its end. ε defaults to the instance's own, or else to 1.

    `progress` is called with each step as it is made. A failed check raises `CheckError`.

    `what_if` names an ingredient to do without, and defaults to the instance's own switch. Such a
    run records its failed checks and goes on, and may end without a tour.
    """
    steps = []
    for step in iter_steps(instance, epsilon, what_if=what_if):
        steps.append(step)
        if progress:
            progress(step)
    return Run(steps[0].context.instance, tuple(steps))
