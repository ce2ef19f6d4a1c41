"""The relaxation on HiGHS. Floats only choose a basis; the numbers that leave here are exact."""

from collections.abc import Sequence
from fractions import Fraction

import highspy
import numpy as np

from atsp_core.errors import SolverError
from atsp_core.lp.linear_system import solve_exactly
from atsp_core.lp.prices import Column, Prices
from atsp_core.maths.cost_matrix import Array, CostMatrix, integers
from atsp_core.maths.exact import common_denominator, scaled
from atsp_core.maths.types import ZERO, Arc, CitySet

_CAP = 10**6  # The largest cost that HiGHS sees, where the costs that matter are about 1.
_WORTH_ADDING = -1e-7
_GUESSED_DENOMINATOR = 10**5
_REPAIRS = 50
_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "simplex_strategy": 0,  # Primal simplex after new columns, dual simplex after new rows.
}


class Relaxation:
    """(ATSP LP) with the cuts found so far. `prices.py` describes the rows.

    HiGHS holds only the arcs that have been priced in. Its objective is the reduced cost under
    `self.prices`, which differs from the cost by a constant because all rows are equations.
    """

    def __init__(self, matrix: CostMatrix, arcs: Sequence[Arc], unit: int) -> None:
        n = self.size = matrix.size
        self.matrix = matrix
        self.cuts: list[CitySet] = []
        self.columns: list[Column] = []
        self._entries: list[dict[int, int]] = []
        self._inside = np.zeros((0, n), dtype=bool)
        self._unloaded = matrix.present.copy()
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in _OPTIONS.items():
            self.highs.setOptionValue(option, value)
        self._add_rows([[]] * (2 * n))
        self.aim(Prices(matrix, [], [ZERO] * (2 * n)), Fraction(unit))
        self._add_columns([*range(n), *arcs])

    def aim(self, prices: Prices, unit: Fraction) -> None:
        """Minimise the reduced costs under `prices`, measured in `unit` and capped."""
        self.prices, self._unit = prices, unit
        divisor = scaled(unit, prices.scale)
        arcs = prices.arcs
        if arcs.dtype != object:
            arcs = integers(arcs, _CAP * divisor)
        self._objective = (np.minimum(arcs, _CAP * divisor) / divisor).astype(float)
        self.highs.changeColsCost(len(self.columns), self._all(), self._float_costs(self.columns))

    def add_cuts(self, cuts: Sequence[CitySet]) -> None:
        first_slack, first_row = self.size + len(self.cuts), 2 * self.size + len(self.cuts)
        arcs = [(j, c) for j, c in enumerate(self.columns) if not isinstance(c, int)]
        rows = [[j for j, (v, w) in arcs if v in cut and w not in cut] for cut in cuts]
        for row, columns in enumerate(rows, first_row):
            for j in columns:
                self._entries[j][row] = 1
        self.cuts += cuts
        inside = [[v in cut for v in range(self.size)] for cut in cuts]
        self._inside = np.vstack([self._inside, inside])
        self._add_rows(rows)
        self._add_columns(range(first_slack, first_slack + len(cuts)))

    def optimise(self) -> dict[Column, Fraction]:
        """Solve, pricing arcs in until none helps, and return the basic solution's support."""
        self._run()
        while arcs := self._arcs_worth_adding():
            self._add_columns(arcs)
            self._run()
        values = self._guessed_solution() or self._repaired_solution()
        return {self.columns[j]: value for j, value in values.items() if value}

    def refined_prices(self) -> Prices:
        """Add the exact dual of the current basis to the prices."""
        columns, rows = self._basis()
        place = {row: k for k, row in enumerate(rows)}
        equations = [
            {place[row]: entry for row, entry in self._entries[j].items() if row in place}
            for j in columns
        ]
        change = solve_exactly(equations, [self._capped(self.columns[j]) for j in columns])
        dual = self.prices.dual + [ZERO] * (len(self.cuts) - len(self.prices.cuts))
        for row, amount in zip(rows, change, strict=True):
            dual[row] += amount
        return Prices(self.matrix, self.cuts, dual)

    def _guessed_solution(self) -> dict[int, Fraction] | None:
        """Round the floats to near fractions, and return those if they meet every row exactly."""
        floats = {j: v for j, v in enumerate(self.highs.getSolution().col_value) if v}
        near = {v: Fraction(v).limit_denominator(_GUESSED_DENOMINATOR) for v in {*floats.values()}}
        scale = common_denominator(near.values())
        activity = [0] * self.highs.getNumRow()
        for j, v in floats.items():
            for row, entry in self._entries[j].items():
                activity[row] += entry * scaled(near[v], scale)
        if min(near.values(), default=0) < 0 or any(units != scale for units in activity):
            return None
        return {j: near[v] for j, v in floats.items()}

    def _repaired_solution(self) -> dict[int, Fraction]:
        """Solve the basis exactly. If HiGHS tolerated an infeasibility, magnify it and go on."""
        rows, far = self.highs.getNumRow(), Fraction(-_CAP)
        for _ in range(_REPAIRS):
            values = self._basic_solution()
            missing = [Fraction(1)] * rows
            for j, value in values.items():
                for row, entry in self._entries[j].items():
                    missing[row] -= entry * value
            worst = max(-min(values.values(), default=ZERO), *map(abs, missing))
            if worst == 0:
                return values
            lower = [max(-values.get(j, ZERO) / worst, far) for j in range(len(self.columns))]
            self._set_bounds(lower, [amount / worst for amount in missing])
            self._run()
            self._set_bounds([0] * len(lower), [1] * rows)
        raise SolverError("HiGHS did not reach an exactly feasible basis.")

    def _basic_solution(self) -> dict[int, Fraction]:
        columns, rows = self._basis()
        equations: dict[int, dict[int, int]] = {row: {} for row in rows}
        for k, j in enumerate(columns):
            for row, entry in self._entries[j].items():
                if row in equations:
                    equations[row][k] = entry
        values = solve_exactly(list(equations.values()), [Fraction(1)] * len(rows))
        return dict(zip(columns, values, strict=True))

    def _basis(self) -> tuple[list[int], list[int]]:
        """Return the basic columns and the nonbasic rows, which make a regular square matrix."""
        basis, basic = self.highs.getBasis(), highspy.HighsBasisStatus.kBasic
        return (
            [j for j, status in enumerate(basis.col_status) if status == basic],
            [row for row, status in enumerate(basis.row_status) if status != basic],
        )

    def _arcs_worth_adding(self) -> list[Arc]:
        """Return the best unloaded arc out of each city and into each city, if it helps."""
        n, dual = self.size, np.array(self.highs.getSolution().row_dual)
        reduced = self._objective - dual[:n, None] - dual[None, n : 2 * n]
        for j in np.flatnonzero(dual[2 * n :]):
            inside = self._inside[j]
            reduced[inside] -= dual[2 * n + j] * ~inside
        reduced[~self._unloaded] = 0
        best = {(v, int(w)) for v, w in enumerate(reduced.argmin(axis=1))}
        best |= {(int(v), w) for w, v in enumerate(reduced.argmin(axis=0))}
        return sorted(arc for arc in best if reduced[arc] < _WORTH_ADDING)

    def _run(self) -> None:
        self.highs.run()
        status = self.highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise SolverError(f"HiGHS stopped with {self.highs.modelStatusToString(status)}.")

    def _capped(self, column: Column) -> Fraction:
        return min(self.prices.reduced_cost(column), _CAP * self._unit)

    def _float_costs(self, columns: Sequence[Column]) -> Array:
        return np.array(
            [
                float(self._capped(c) / self._unit) if isinstance(c, int) else self._objective[c]
                for c in columns
            ]
        )

    def _entries_of(self, column: Column) -> dict[int, int]:
        n = self.size
        if isinstance(column, int):
            return {column: -1, n + column: -1} if column < n else {n + column: -1}
        v, w = column
        cuts = np.flatnonzero(self._inside[:, v] > self._inside[:, w]) + 2 * n
        return dict.fromkeys([v, n + w, *cuts.tolist()], 1)

    def _add_columns(self, columns: Sequence[Column]) -> None:
        entries = [self._entries_of(column) for column in columns]
        count = len(columns)
        lower, upper = np.zeros(count), np.full(count, highspy.kHighsInf)
        self.highs.addCols(count, self._float_costs(columns), lower, upper, *_packed(entries))
        self.columns += columns
        self._entries += entries
        for column in columns:
            if not isinstance(column, int):
                self._unloaded[column] = False

    def _add_rows(self, rows: Sequence[Sequence[int]]) -> None:
        ones = np.ones(len(rows))
        self.highs.addRows(len(rows), ones, ones, *_packed([dict.fromkeys(r, 1) for r in rows]))

    def _set_bounds(self, lower: Sequence[Fraction | int], rhs: Sequence[Fraction | int]) -> None:
        upper = np.full(len(lower), highspy.kHighsInf)
        self.highs.changeColsBounds(len(lower), self._all(), np.array(lower, dtype=float), upper)
        for row, value in enumerate(rhs):
            self.highs.changeRowBounds(row, float(value), float(value))

    def _all(self) -> Array:
        return np.arange(len(self.columns), dtype=np.int32)


def _packed(vectors: Sequence[dict[int, int]]) -> tuple[int, Array, Array, Array]:
    """Return sparse vectors in the compressed form that HiGHS takes."""
    starts = np.cumsum([0, *map(len, vectors)], dtype=np.int32)
    indices = np.array([i for vector in vectors for i in vector], dtype=np.int32)
    values = np.array([v for vector in vectors for v in vector.values()], dtype=float)
    return len(indices), starts[:-1], indices, values
