"""The cost of a cheapest path between every two cities, which an order pays for each leg."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from atsp_core.maths.cost_matrix import Array, CostMatrix, integers
from atsp_core.maths.types import Arc, City


def legs_of(order: Sequence[City]) -> list[Arc]:
    """The legs of the round trip. A lone city has none."""
    return list(zip(order, [*order[1:], order[0]], strict=True)) if len(order) > 1 else []


class Closure:
    """`units[v, w] / scale` is the distance. `direct` marks the arcs that are cheapest paths."""

    def __init__(self, matrix: CostMatrix) -> None:
        self.size, self.scale = matrix.size, matrix.scale
        far = matrix.largest * matrix.size + 1
        units = integers(matrix.units, 4 * far * matrix.size)
        units[~matrix.present] = far
        np.fill_diagonal(units, 0)
        for via in range(self.size):  # Floyd and Warshall; scipy's version rounds to floats.
            np.minimum(units, units[:, via, None] + units[via], out=units)
        self.units: Array = units
        self.rows: list[list[int]] = units.tolist()
        self.direct: Array = matrix.present & (units == matrix.units)

    def detours_among(self, count: int) -> int:
        """How many ordered pairs of the first cities have no arc, or one dearer than a path."""
        return count * (count - 1) - int(self.direct[:count, :count].sum())

    def length(self, order: Sequence[City]) -> int:
        return sum(self.rows[v][w] for v, w in legs_of(order))

    def cost(self, order: Sequence[City]) -> Fraction:
        return Fraction(self.length(order), self.scale)

    def leg_costs(self, legs: Sequence[Arc]) -> dict[Arc, Fraction]:
        return {(v, w): Fraction(self.rows[v][w], self.scale) for v, w in legs}
