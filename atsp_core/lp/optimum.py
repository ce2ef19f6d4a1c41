"""Optimal x and (a, y): by cutting planes, or as the instance gives them."""

from fractions import Fraction

from atsp_core.errors import SolverError
from atsp_core.instance import Instance, LpSolution
from atsp_core.lp.relaxation import Relaxation
from atsp_core.lp.start import starting_arcs
from atsp_core.maths.exact import dot
from atsp_core.maths.families import largest_first
from atsp_core.maths.mincut import candidate_cuts
from atsp_core.maths.types import ZERO, CitySet, Flow
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.lp import LpDual, LpOptimum, LpRound

# A refinement gains about seven digits, and the costs have at most a few thousand.
_REFINEMENTS = 1000


def solve_lps(instance: Instance) -> Stages[LpSolution]:
    if instance.lp:
        lp = instance.lp
        yield from lp.rounds or ()
    else:
        lp = yield from cutting_planes(instance)
    given = instance.lp is not None and instance.lp.rounds is None
    yield LpOptimum(lp.x, dot(instance.costs, lp.x), given)
    yield LpDual(lp.y, lp.a)
    return lp


def cutting_planes(instance: Instance) -> Stages[LpSolution]:
    """Add violated cuts until x is feasible, then refine until exact prices prove it optimal.

    A refinement hands HiGHS the exact reduced costs divided by their worst violation, so that a
    difference that was below its tolerance becomes about 1.
    """
    size = len(instance.cities)
    if size == 1:
        return LpSolution({}, {}, {0: ZERO})
    start = starting_arcs(instance.matrix, len(instance.as_given.cities))
    relaxation = Relaxation(instance.matrix, *start)
    refinements = 0
    while refinements < _REFINEMENTS:
        solution = relaxation.optimise()
        x = {arc: solution[arc] for arc in sorted(c for c in solution if not isinstance(c, int))}
        if cuts := violated_cuts(size, x):
            yield LpRound(x, dot(instance.costs, x), cuts)
            relaxation.add_cuts(list(cuts))
            continue
        prices = relaxation.refined_prices()
        error = prices.error(list(solution))
        if error == 0:
            return LpSolution(x, *prices.as_atsp_dual())
        relaxation.aim(prices, error)
        refinements += 1
    raise SolverError(f"The LP has no exact certificate after {_REFINEMENTS} refinements.")


def violated_cuts(size: int, x: Flow) -> dict[CitySet, Fraction]:
    """Return sets with x(δ(U)) < 2, each by its smaller side, most violated first."""
    cities = frozenset(range(size))
    cuts = {
        min(cut, cities - cut, key=lambda side: (len(side), min(side))): value
        for cut, value in candidate_cuts(cities, x.items()).items()
        if value < 2
    }
    return {cut: cuts[cut] for cut in sorted(cuts, key=lambda u: (cuts[u], largest_first(u)))}
