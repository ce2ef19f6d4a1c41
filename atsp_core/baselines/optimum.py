"""The cheapest closed walk, by an integer program on HiGHS that gains its cuts as it needs them.

Under an optimal dual (a, y), a closed walk x costs the LP value plus

    Σ slack(e)·x_e + Σ 2y_U·(x(δ⁺(U)) - 1),

and no term is negative. The program minimises this excess, so HiGHS sees small numbers, and an arc
whose slack alone exceeds the best known excess is left out, exactly.
"""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import highspy
import numpy as np
from scipy.sparse import csr_matrix

from atsp_core.baselines.heuristics import LocalSearch
from atsp_core.basics import Arc, City, CitySet
from atsp_core.cost_matrix import Array, CostMatrix
from atsp_core.errors import SolverError
from atsp_core.exact import scaled
from atsp_core.families import dual_value
from atsp_core.graphs import components, euler_walk
from atsp_core.instance import LpSolution

_LARGEST_COST = 10**6
_DOUBT = Fraction(1, 10**7)  # Of the excess allowed: what HiGHS's tolerances may hide.
_KICKS = 200
_STATUS = highspy.HighsModelStatus


@dataclass(frozen=True)
class Optimum:
    """It lies between `lower` and `upper`, which is the cost of `order`.

    If they differ, either time ran out or the costs are finer than HiGHS can tell apart.
    """

    lower: Fraction
    upper: Fraction
    order: Sequence[City]
    timed_out: bool = False

    @property
    def proved(self) -> bool:
        return self.lower == self.upper


def cheapest_walk(
    matrix: CostMatrix,
    lp: LpSolution,
    search: LocalSearch,
    start: Sequence[City],
    seconds: float,
    progress: Callable[[Optimum], object] = lambda _: None,
) -> Optimum:
    """`start` is a good order. All costs in here are integers, in the matrix's units."""
    deadline, closure = time.monotonic() + seconds, search.closure
    value = dual_value(lp.y) * matrix.scale
    best, lower = list(start), math.ceil(value)
    cuts = dict.fromkeys([*(frozenset([v]) for v in range(matrix.size)), *lp.y])
    cuts |= dict.fromkeys(cut for lp_round in lp.rounds or () for cut in lp_round.cuts)

    def bounds(timed_out: bool = False) -> Optimum:
        upper = closure.cost(best)
        return Optimum(min(Fraction(lower, matrix.scale), upper), upper, best, timed_out)

    while lower < (upper := closure.length(best)):
        progress(bounds())
        if (left := deadline - time.monotonic()) <= 0:
            return bounds(timed_out=True)
        program = _Program(matrix, closure.direct, lp, list(cuts), upper - 1 - value)
        finished, excess, solutions = program.solve(left)
        lower = max(lower, math.ceil(value + excess))
        known = len(cuts)
        for arcs in solutions:
            parts = components(range(matrix.size), arcs)
            cuts |= dict.fromkeys(parts if len(parts) > 1 else ())
            cycles = [[*dict.fromkeys(v for v, _ in euler_walk(arcs, min(p)))] for p in parts]
            order = search.improve(search.patched(cycles), _KICKS, lower)
            best = min(best, order, key=closure.length)
        if finished and len(cuts) == known and closure.length(best) == upper:
            break
    first = best.index(start[0])
    best = best[first:] + best[:first]
    return bounds()


class _Program:
    """A column for each arc that fits into `room`, and one for the extra exits of each cut."""

    def __init__(
        self, matrix: CostMatrix, direct: Array, lp: LpSolution, cuts: list[CitySet], room: Fraction
    ) -> None:
        slack, scale = matrix.dual_slacks(lp.y, lp.a)
        per_unit = scale // matrix.scale
        tails, heads = np.nonzero(direct & (slack <= math.floor(room * per_unit)))
        self.arcs: list[Arc] = list(zip(tails.tolist(), heads.tolist(), strict=True))
        self.room, self.unit = room, max(Fraction(1), room / _LARGEST_COST)
        tolls = [2 * scaled(lp.y.get(cut, 0), scale) for cut in cuts]
        most = [
            min(matrix.size, room * per_unit // toll) if toll else matrix.size for toll in tolls
        ]
        prices = [
            *slack[tails, heads].tolist(),
            *(t * bool(m) for t, m in zip(tolls, most, strict=True)),
        ]
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self.highs.setOptionValue("output_flag", False)
        count, columns = len(prices), np.arange(len(prices), dtype=np.int32)
        upper = np.array([matrix.size] * len(self.arcs) + most, dtype=float)
        self.highs.addVars(count, np.zeros(count), upper)
        costs = np.array([float(price / (per_unit * self.unit)) for price in prices])
        self.highs.changeColsCost(count, columns, costs)
        self.highs.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
        rows = [
            np.pad((tails == v).astype(int) - (heads == v), (0, len(cuts)))
            for v in range(matrix.size)
        ]
        for k, cut in enumerate(cuts):
            inside = np.isin(range(matrix.size), list(cut))
            rows.append(np.append(inside[tails] & ~inside[heads], -1 * (np.arange(len(cuts)) == k)))
        packed = csr_matrix(np.array(rows, dtype=np.int8), dtype=float)
        sides = np.repeat([0.0, 1.0], [matrix.size, len(cuts)])
        self.highs.addRows(
            len(rows), sides, sides, packed.nnz, packed.indptr[:-1], packed.indices, packed.data
        )

    def solve(self, seconds: float) -> tuple[bool, Fraction, list[Counter[Arc]]]:
        """Whether it ended in time, a lower bound on the excess, and the solutions that it met."""
        highs, doubt = self.highs, max(Fraction(1, 1000), self.room * _DOUBT)
        options = {
            "time_limit": seconds,
            "mip_rel_gap": 0.0,
            "mip_abs_gap": float(Fraction(9, 10) / self.unit),
            "objective_bound": float((self.room + Fraction(1, 2) + doubt) / self.unit),
            "mip_improving_solution_save": True,
        }
        for option, setting in options.items():
            highs.setOptionValue(option, setting)
        highs.run()
        status, beyond = highs.getModelStatus(), self.room + 1
        if status in (_STATUS.kInfeasible, _STATUS.kObjectiveBound):
            return True, beyond, []
        if status not in (_STATUS.kOptimal, _STATUS.kTimeLimit):
            raise SolverError(f"HiGHS stopped with {highs.modelStatusToString(status)}.")
        bound = highs.getInfo().mip_dual_bound
        excess = Fraction(bound) * self.unit - doubt if math.isfinite(bound) else Fraction(0)
        found = [saved.col_value for saved in highs.getSavedMipSolutions()]
        found += [highs.getSolution().col_value] * (status == _STATUS.kOptimal)
        return status == _STATUS.kOptimal, min(excess, beyond), list(map(self._used, found[-6:]))

    def _used(self, values: Iterable[float]) -> Counter[Arc]:
        return +Counter({arc: round(x) for arc, x in zip(self.arcs, values, strict=False)})
