"""Make the support of y laminar without changing its value (Lemma 1)."""

from collections.abc import Mapping
from fractions import Fraction

from atsp_core.maths.families import crossing_pairs, tidy
from atsp_core.maths.types import ZERO, City, Family
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.lp import LaminarDual, Uncross


def uncross(y: Family, a: Mapping[City, Fraction]) -> Stages[LaminarDual]:
    """Move weight from crossing sets A and B to A∖B and B∖A, which no arc crosses more often.

    A is always the largest set that crosses another. The new sets do not cross it, and once it
    crosses nothing it never will again, so the number of steps does not depend on the weights.
    """
    weights = tidy(y)
    while pair := next(crossing_pairs(weights), None):
        first, second = pair
        amount = min(weights[first], weights[second])
        for old, new in ((first, first - second), (second, second - first)):
            weights[old] -= amount
            weights[new] = weights.get(new, ZERO) + amount
        weights = tidy(weights)
        yield Uncross(first, second, amount, weights)
    dual = LaminarDual(weights, a)
    yield dual
    return dual
