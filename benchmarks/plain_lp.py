"""The baseline for the solver's speed: only (ATSP LP), in floats, with all arcs loaded."""

from fractions import Fraction

import highspy
import numpy as np
from scipy.sparse import csr_matrix, vstack

from atsp_core import Instance
from atsp_core.maths.cost_matrix import Array
from atsp_core.maths.mincut import candidate_cuts

_GRID = 2**30


def lp_value(instance: Instance) -> float:
    """Cutting planes with warm starts. The cuts come from the solver's own routine."""
    matrix, size = instance.matrix, len(instance.cities)
    tails, heads = np.nonzero(matrix.present)
    count = len(tails)
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")  # It is faster so.
    highs.addVars(count, np.zeros(count), np.full(count, highspy.kHighsInf))
    costs = matrix.units[tails, heads] / matrix.scale
    highs.changeColsCost(count, np.arange(count, dtype=np.int32), costs)

    def add(rows: csr_matrix, lower: Array, upper: Array) -> None:
        highs.addRows(len(lower), lower, upper, rows.nnz, rows.indptr[:-1], rows.indices, rows.data)

    leaving, entering = (
        csr_matrix((np.ones(count), (ends, range(count)))) for ends in (tails, heads)
    )
    lower, upper = np.repeat([0.0, 1.0], size), np.repeat([0.0, highspy.kHighsInf], size)
    add(vstack([leaving - entering, leaving], "csr"), lower, upper)
    while True:
        highs.run()
        x = np.array(highs.getSolution().col_value)
        flow = [
            ((int(tails[j]), int(heads[j])), Fraction(round(x[j] * _GRID), _GRID))
            for j in np.flatnonzero(x > 1e-9)
        ]
        cuts = [cut for cut, value in candidate_cuts(range(size), flow).items() if value < 2 - 1e-6]
        if not cuts:
            return float(highs.getObjectiveValue())
        inside = np.array([[v in cut for v in range(size)] for cut in cuts])
        rows = csr_matrix(inside[:, tails] & ~inside[:, heads], dtype=float)
        add(rows, np.ones(len(cuts)), np.full(len(cuts), highspy.kHighsInf))
