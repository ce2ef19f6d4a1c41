"""Whether costs are node weights: c(u, v) = g_u + h_v on every arc, with g, h ≥ 0."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from atsp_core.maths.cost_matrix import CostMatrix, integers
from atsp_core.maths.types import Arc


class Split(NamedTuple):
    """The only g and h that can do. If they do not, `misfit` is an arc that shows it."""

    leaving: list[Fraction]
    entering: list[Fraction]
    misfit: Arc | None


def split_costs(matrix: CostMatrix) -> Split:
    """Each arc ties a g to an h. So one value fixes all that it is tied to, up to a shift.

    The shift that makes the least g zero leaves each h as large as it can be.
    """
    size, bound = matrix.size, 8 * matrix.size * matrix.largest
    units, present = integers(matrix.units, bound), matrix.present
    g, h = integers([0] * size, bound), integers([0] * size, bound)
    g_open, h_open = np.ones(size, dtype=bool), np.ones(size, dtype=bool)
    while g_open.any():
        tails, heads = [int(g_open.argmax())], []
        g_open[tails] = False
        for u in tails:
            for v in np.flatnonzero(present[u] & h_open).tolist():
                h[v], h_open[v] = units[u, v] - g[u], False
                found = np.flatnonzero(present[:, v] & g_open)
                g[found], g_open[found] = units[found, v] - h[v], False
                tails += found.tolist()
                heads.append(v)
        least = g[tails].min()
        g[tails] -= least
        h[heads] += least
    wrong = np.argwhere(present & ((g[:, None] + h[None, :] != units) | (h < 0)[None, :]))
    leaving, entering = ([Fraction(k, matrix.scale) for k in side.tolist()] for side in (g, h))
    return Split(leaving, entering, (int(wrong[0, 0]), int(wrong[0, 1])) if len(wrong) else None)
