"""An exact dual of the relaxation, and the reduced costs that it leaves.

The relaxation has equations only. For n cities its rows are

    v        x(δ⁺(v)) - s_v = 1
    n + v    x(δ⁻(v)) - s_v = 1
    2n + j   x(δ⁺(U_j)) - s_(n+j) = 1     for the j-th cut found so far

with slacks s ≥ 0. The first two say that x is a circulation that visits v at least once.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from atsp_core.maths.cost_matrix import Array, CostMatrix, integers
from atsp_core.maths.exact import common_denominator, scaled
from atsp_core.maths.families import tidy
from atsp_core.maths.types import ZERO, Arc, City, CitySet

Column = Arc | int  # an arc, or the number of a slack


class Prices:
    """A price for each row, in the cost matrix's units. Rows added later have price zero."""

    def __init__(self, matrix: CostMatrix, cuts: Sequence[CitySet], dual: Sequence[Fraction]):
        n = matrix.size
        self.matrix, self.cuts, self.dual = matrix, list(cuts), list(dual)
        self.scale = common_denominator(dual)
        row = [scaled(price, self.scale) for price in dual]
        bound = 2 * sum(map(abs, row))
        self.slacks = [row[v] + row[n + v] for v in range(n)] + row[2 * n :]
        self.arcs: Array = matrix.times(self.scale, bound)
        leaving = integers(row[:n], bound)
        for members, price in zip(cuts, row[2 * n :], strict=True):
            if price:
                inside = sorted(members)
                leaving[inside] += price
                self.arcs[np.ix_(inside, inside)] += price
        self.arcs -= leaving[:, None] + integers(row[n : 2 * n], bound)[None, :]
        self.arcs[~matrix.present] = 0

    def reduced_cost(self, column: Column) -> Fraction:
        if isinstance(column, int):
            return Fraction(self.slacks[column], self.scale) if column < len(self.slacks) else ZERO
        return Fraction(int(self.arcs[column]), self.scale)

    def error(self, used: Sequence[Column]) -> Fraction:
        """How far these prices are from proving a solution with this support optimal."""
        most_negative = Fraction(min(int(self.arcs.min()), *self.slacks), self.scale)
        return max(-most_negative, *map(self.reduced_cost, used))

    def as_atsp_dual(self) -> tuple[dict[CitySet, Fraction], dict[City, Fraction]]:
        """Return (y, a). A cut row with price d gives y_U = d/2 and lowers a on U by d/2."""
        n = self.matrix.size
        half = [price / (2 * self.matrix.scale) for price in self.dual]
        y = {frozenset([v]): half[v] + half[n + v] for v in range(n)}
        a = {v: half[n + v] - half[v] for v in range(n)}
        for members, weight in zip(self.cuts, half[2 * n :], strict=True):
            if weight:
                y[members] = weight
                for v in members:
                    a[v] -= weight
        return tidy(y), a
