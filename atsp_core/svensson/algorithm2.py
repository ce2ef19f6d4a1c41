"""Algorithm 2 (Svensson's algorithm) and the restarts around it (Theorem 35).

From a light initialization H̃ it grows H by parts of subtour covers until H and the backbone are
connected. Each W̃_i pays once for arcs of F (Lemma 45) and once for a cycle of X (Lemma 44). If a
budget cannot pay, there is an initialization of higher potential Φ to start again from (Lemma 40).
"""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import count
from typing import NamedTuple

from atsp_core.constants import Constants
from atsp_core.maths.types import Arc, Multiset
from atsp_core.snapshots.base import Frame, Stages, within
from atsp_core.snapshots.cover import NoCover
from atsp_core.snapshots.reduction import VertebratePair
from atsp_core.snapshots.svensson import PairSolution, Restart
from atsp_core.subroutines import CoverAlgorithm, PairAlgorithm
from atsp_core.svensson.budgets import assign_budgets, order_components
from atsp_core.svensson.extension import cheapest_cycle, drop_inside, extend, select_component
from atsp_core.svensson.restart import Attempt, better_initialization, cost_test, growth_test


class Rules(NamedTuple):
    """Whether steps 2a and 2b, and step 3c, act on what they find. The paper needs both."""

    restarts: bool = True
    cheap_cycles: bool = True


def theorem_35(
    covers: CoverAlgorithm, epsilon: Fraction, rules: Rules, kind: type[Constants] = Constants
) -> PairAlgorithm:
    constants = kind(epsilon, covers.alpha, covers.kappa, covers.beta)
    return PairAlgorithm(partial(_restarting, covers, rules, constants), constants)


def _restarting(
    covers: CoverAlgorithm, rules: Rules, constants: Constants, pair: VertebratePair
) -> Stages[Multiset]:
    """Start from no arcs, and run Algorithm 2 until it returns a solution."""
    yield (budgets := assign_budgets(pair, constants))
    initial: Multiset = {}
    restarts = count()
    while True:
        start = order_components(pair, budgets, initial, constants)
        stages = algorithm_2(Attempt(pair, budgets, start, constants), covers, rules)
        outcome = yield from within(Frame("attempt", next(restarts)), stages)
        if isinstance(outcome, PairSolution):
            yield outcome
            return outcome.arcs
        initial = outcome.arcs


def algorithm_2(
    attempt: Attempt, covers: CoverAlgorithm, rules: Rules
) -> Stages[PairSolution | Restart]:
    pair = attempt.pair
    yield attempt.start
    if not pair.off_backbone:
        yield NoCover()
    h = attempt.start.arcs
    from_cover: Counter[Arc] = Counter()
    from_cycles: Counter[Arc] = Counter()
    rounds = count(1)
    while len(pair.parts(pair.backbone, h)) > 1:
        yield Frame("round", next(rounds))
        # 1. Compute a solution to Subtour Cover.
        cover = yield from within(Frame("cover"), covers.solve(pair, h))  # 1a
        yield (useful := drop_inside(pair, h, cover.components))  # 1b
        # 2. Try to find a better initialization.
        for test in (cost_test, growth_test):  # 2a, 2b
            verdict = test(attempt, useful.kept)
            yield (verdict := verdict if rules.restarts else replace(verdict, subtour=None))
            if verdict.subtour:
                return (yield from better_initialization(attempt, verdict.subtour))
        # 3. Extend H.
        f = attempt.union(useful.kept).arcs
        x: Counter[Arc] = Counter()  # 3a
        while True:
            yield (z := select_component(attempt, h, f, x))  # 3b
            search = cheapest_cycle(attempt, z)  # 3c
            yield (search := search if rules.cheap_cycles else replace(search, taken=False))
            if not search.taken:
                break
            x.update(search.cycle)
        yield (extension := extend(pair, h, f, z))  # 3d
        h = extension.arcs
        from_cover.update(extension.from_cover)
        from_cycles.update(extension.from_cycles)
    return PairSolution(h, attempt.start.arcs, from_cover, from_cycles)
