"""TSPLIB's distances between points, each with its own rounding (G. Reinelt, TSPLIB 95)."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations

from atsp_core.maths.types import Arc

_PI, _RADIUS = 3.141592, 6378.388  # TSPLIB's own values, on which its optima depend.

# Each takes the squared distance. TSPLIB computes in doubles, and that decides its ties.
_PLANE: dict[str, Callable[[float], int]] = {
    "EUC_2D": lambda square: int(math.sqrt(square) + 0.5),
    "CEIL_2D": lambda square: math.ceil(math.sqrt(square)),
    "ATT": lambda square: math.ceil(math.sqrt(square / 10)),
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
        xs, ys = ([float(point[axis]) for point in points] for axis in (0, 1))
        apart = ((xs[v] - xs[w], ys[v] - ys[w]) for v, w in pairs)
        lengths = [_PLANE[kind](dx * dx + dy * dy) for dx, dy in apart]
    costs = {}
    for (v, w), length in zip(pairs, lengths, strict=True):
        costs[v, w] = costs[w, v] = Fraction(length)
    return costs


def _geo(lat1: float, lon1: float, lat2: float, lon2: float) -> int:
    across, apart, together = math.cos(lon1 - lon2), math.cos(lat1 - lat2), math.cos(lat1 + lat2)
    cosine = ((1 + across) * apart - (1 - across) * together) / 2
    return int(_RADIUS * math.acos(max(-1, min(1, cosine))) + 1)
