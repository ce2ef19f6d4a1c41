"""An integer program on HiGHS: a cheapest Eulerian multiset of arcs that leaves each given cut.

Under an optimal dual (a, y), a closed walk x costs the LP value plus

    Σ slack(e)·x_e + Σ 2y_U·(x(δ⁺(U)) - 1),

and no term is negative. The program minimises this excess, so HiGHS sees small numbers. Within a
given room for the excess, each term is bounded, exactly, and most arcs are left out.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

import highspy
import numpy as np
from scipy.sparse import csr_matrix, eye, hstack, vstack

from atsp_core.errors import SolverError
from atsp_core.instance import LpSolution
from atsp_core.maths.cost_matrix import Array, CostMatrix
from atsp_core.maths.exact import scaled
from atsp_core.maths.types import Arc, CitySet

_LARGEST_COST = 10**6
_DOUBT = Fraction(1, 10**7)  # Of the room: what HiGHS's tolerances may hide.
_STATUS = highspy.HighsModelStatus
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_pool_soft_limit": 500,  # Its own cuts are dense here, and fill the memory.
    "mip_find_analytic_centre": False,  # It can take most of the time. Older versions ignore this.
}


class Slacks:
    """The arcs that are cheapest paths. `slack / per_unit` is in the matrix's units."""

    def __init__(self, matrix: CostMatrix, direct: Array, lp: LpSolution) -> None:
        slack, self.scale = matrix.dual_slacks(lp.y, lp.a)
        self.size, self.y, self.per_unit = matrix.size, lp.y, self.scale // matrix.scale
        self.arcs, self.slack = np.argwhere(direct), slack[direct]

    def room_for(self, count: int) -> Fraction | None:
        """The slack that only `count` arcs lie below, or None if there are no more arcs."""
        if count >= len(self.slack):
            return None
        return Fraction(int(np.partition(self.slack, count)[count]), self.per_unit)


class Program:
    """A column for each arc that fits into `room`, and one for the extra exits of each cut.

    The LP value plus `room` is a whole number, so the next excess that a walk can have is 1 more.
    """

    def __init__(self, slacks: Slacks, cuts: Sequence[CitySet], room: Fraction) -> None:
        size, budget = slacks.size, math.floor(room * slacks.per_unit)
        fits = slacks.slack <= budget
        self.arcs: list[Arc] = [(v, w) for v, w in slacks.arcs[fits].tolist()]
        self.room, self.unit = room, max(Fraction(1), room / _LARGEST_COST)
        tolls = [2 * scaled(slacks.y.get(cut, 0), slacks.scale) for cut in cuts]
        prices = [*slacks.slack[fits].tolist(), *tolls]
        # HiGHS keeps a record for each value that a column can take, so tight bounds matter.
        most = [min(size, budget // price) if price else size for price in prices]
        costs = [
            float(price / (slacks.per_unit * self.unit)) if m else 0.0
            for price, m in zip(prices, most, strict=True)
        ]
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        gap = float(Fraction(9, 10) / self.unit)
        for option, setting in (_OPTIONS | {"mip_abs_gap": gap}).items():
            self.highs.setOptionValue(option, setting)
        count, columns = len(prices), np.arange(len(prices), dtype=np.int32)
        self.highs.addVars(count, np.zeros(count), np.array(most, dtype=float))
        self.highs.changeColsCost(count, columns, np.array(costs))
        whole = columns < len(self.arcs)  # The extra exits follow, and HiGHS is faster not told so.
        self.highs.changeColsIntegrality(count, columns, whole.astype(np.uint8))
        rows, sides = _rows(size, slacks.arcs[fits], cuts), np.repeat([0.0, 1.0], [size, len(cuts)])
        self.highs.addRows(
            len(sides), sides, sides, rows.nnz, rows.indptr[:-1], rows.indices, rows.data
        )

    def solve(
        self, on_bound: Callable[[Fraction], bool], on_solution: Callable[[Counter[Arc]], None]
    ) -> None:
        """Pass on lower bounds on the excess, and solutions, as they come, since it may be killed.

        It ends early if `on_bound` returns True.
        """
        highs = self.highs
        highs.cbMipInterrupt.subscribe(
            lambda event: event.interrupt(on_bound(self._excess(event.data_out.mip_dual_bound)))
        )
        highs.cbMipImprovingSolution.subscribe(
            lambda event: on_solution(self._used(event.data_out.mip_solution))
        )
        highs.resetGlobalScheduler(True)  # Or an earlier LP's number of threads clashes with ours.
        highs.run()
        # The callbacks form a cycle, which would keep HiGHS's memory from being freed.
        highs.clearCallbacks()  # type: ignore[no-untyped-call]
        status = highs.getModelStatus()
        if status == _STATUS.kInfeasible:
            on_bound(self.room + 1)
        elif status == _STATUS.kOptimal:
            on_bound(self._excess(highs.getInfo().mip_dual_bound))
            on_solution(self._used(highs.getSolution().col_value))
        elif status != _STATUS.kInterrupt:
            raise SolverError(f"HiGHS stopped with {highs.modelStatusToString(status)}.")

    def _excess(self, bound: float) -> Fraction:
        if not math.isfinite(bound):
            return Fraction(0)
        doubt = max(Fraction(1, 1000), self.room * _DOUBT)
        return min(Fraction(bound) * self.unit - doubt, self.room + 1)

    def _used(self, values: Iterable[float]) -> Counter[Arc]:
        return +Counter({arc: round(x) for arc, x in zip(self.arcs, values, strict=False)})


def _rows(size: int, arcs: Array, cuts: Sequence[CitySet]) -> csr_matrix:
    """Each city's balance, and each cut's exits less its extra ones."""
    tails, heads = arcs.T
    cities = eye(size, format="csc")
    insides = (np.isin(range(size), list(cut)) for cut in cuts)
    exits = [csr_matrix(inside[tails] & ~inside[heads]) for inside in insides]
    on_arcs = vstack([cities[:, tails] - cities[:, heads], *exits])
    return csr_matrix(hstack([on_arcs, -eye(size + len(cuts), len(cuts), -size)]), dtype=float)
