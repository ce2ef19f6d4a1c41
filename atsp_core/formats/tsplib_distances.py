"""TSPLIB's distances between points, each with its own rounding (G. Reinelt, TSPLIB 95)."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations

from atsp_core.basics import Arc
from atsp_core.exact import common_denominator, scaled

_PI, _RADIUS = 3.141592, 6378.388  # TSPLIB's own values, on which its optima depend.


def _root_up(square: int, divisor: int) -> int:
    """The least integer that is at least √(square / divisor)."""
    return math.isqrt(-(-square // divisor) - 1) + 1 if square else 0


# Each takes the squared distance as a numerator and a denominator, so that a tie is seen exactly.
_PLANE: dict[str, Callable[[int, int], int]] = {
    "EUC_2D": lambda square, divisor: (math.isqrt(4 * square // divisor) + 1) // 2,
    "CEIL_2D": _root_up,
    "ATT": lambda square, divisor: _root_up(square, 10 * divisor),
}
DISTANCES = (*_PLANE, "GEO")


def degrees(value: Fraction) -> float:
    """GEO writes degrees before the point, and minutes after it."""
    whole = int(value)
    return whole + 5 * (float(value) - whole) / 3


def distances(kind: str, points: Sequence[tuple[Fraction, Fraction]]) -> dict[Arc, Fraction]:
    pairs = list(combinations(range(len(points)), 2))
    if kind == "GEO":
        angles = [(_PI * degrees(lat) / 180, _PI * degrees(lon) / 180) for lat, lon in points]
        lengths = [_geo(*angles[v], *angles[w]) for v, w in pairs]
    else:
        scale = common_denominator(value for point in points for value in point)
        xs, ys = ([scaled(point[axis], scale) for point in points] for axis in (0, 1))
        rounded, divisor = _PLANE[kind], scale**2
        lengths = [rounded((xs[v] - xs[w]) ** 2 + (ys[v] - ys[w]) ** 2, divisor) for v, w in pairs]
    costs = {}
    for (v, w), length in zip(pairs, lengths, strict=True):
        costs[v, w] = costs[w, v] = Fraction(length)
    return costs


def _geo(lat1: float, lon1: float, lat2: float, lon2: float) -> int:
    across, apart, together = math.cos(lon1 - lon2), math.cos(lat1 - lat2), math.cos(lat1 + lat2)
    cosine = ((1 + across) * apart - (1 - across) * together) / 2
    return int(_RADIUS * math.acos(max(-1, min(1, cosine))) + 1)
