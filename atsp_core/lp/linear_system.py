"""Exact solutions of the sparse square systems that a simplex basis gives."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction

import flint

from atsp_core.maths.exact import common_denominator, scaled


def solve_exactly(rows: Sequence[Mapping[int, int]], rhs: Sequence[Fraction]) -> list[Fraction]:
    """Solve a regular system, where `rows[i][j]` is the coefficient of unknown j in equation i.

    Most of a basis is triangular, so equations with one unknown left are solved by substitution
    and only the rest goes to FLINT as a dense matrix.
    """
    left = [dict(row) for row in rows]
    right = list(rhs)
    equations_with = defaultdict(list)
    for i, row in enumerate(left):
        for j in row:
            equations_with[j].append(i)
    solution: dict[int, Fraction] = {}
    ready = [i for i, row in enumerate(left) if len(row) == 1]
    while ready:
        i = ready.pop()
        j, coefficient = left[i].popitem()
        solution[j] = right[i] / coefficient
        for other in equations_with[j]:
            if other != i:
                right[other] -= left[other].pop(j) * solution[j]
                if len(left[other]) == 1:
                    ready.append(other)

    hard = [i for i, row in enumerate(left) if row]
    place = {j: k for k, j in enumerate(j for j in range(len(rows)) if j not in solution)}
    if hard:
        dense = flint.fmpz_mat(len(hard), len(hard))
        for k, i in enumerate(hard):
            for j, coefficient in left[i].items():
                dense[k, place[j]] = coefficient
        scale = common_denominator(right[i] for i in hard)
        answer = dense.solve(flint.fmpz_mat([[scaled(right[i], scale)] for i in hard]))
        for j, k in place.items():
            solution[j] = Fraction(int(answer[k, 0].p), int(answer[k, 0].q) * scale)
    return [solution[j] for j in range(len(rows))]
