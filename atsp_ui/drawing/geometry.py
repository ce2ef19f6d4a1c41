"""Where derived vertices go, and how lines bend around each other and around dots."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from atsp_ui.drawing.marks import Box, Dot, Line
from atsp_ui.story.layout import DOT, Point

SCREEN = (756.0, 466.0)  # The picture's room at 1366x768, in pixels.
_LANE = 0.17
_DODGING_LIMIT = 120


def centre(points: Collection[Point]) -> Point:
    x, y = np.mean(list(points), axis=0)
    return round(float(x), 1), round(float(y), 1)


def bounds(points: Iterable[Point], margin: float = 0) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def unit_of(frame: Box) -> float:
    """The length that fills about one pixel when the frame fills the screen."""
    left, top, right, bottom = frame
    return round(max((right - left) / SCREEN[0], (bottom - top) / SCREEN[1], 0.75), 2)


def dot_radius(points: Sequence[Point], unit: float) -> float:
    gap = KDTree(points).query(points, k=2)[0][:, 1].min()
    return round(float(min(DOT, 18 * unit, max(0.42 * gap, DOT / 2))), 1)


def beside(box: Box, towards: Point, gap: float) -> Point:
    """Return a point left or right of the box, on the side of `towards`."""
    left, top, right, bottom = box
    x = left - gap if towards[0] < (left + right) / 2 else right + gap
    return x, min(max(towards[1], top), bottom)


def free_spot(near: Point, taken: Sequence[Point], reach: float, box: Box) -> Point:
    """Return a point in the box at this distance from `near`, as far as can be from all others."""
    angles = np.linspace(0.4, 0.4 + 2 * np.pi, 12, endpoint=False)
    spots = np.array(near) + reach * np.column_stack([np.cos(angles), -np.sin(angles)])
    spots = np.clip(spots, box[:2], box[2:])
    distance = cdist(spots, taken)
    # Of the spots with room enough, the one furthest from the dot that was added last.
    x, y = spots[np.lexsort((distance[:, -1], np.minimum(distance.min(axis=1), reach).round()))[-1]]
    return round(float(x), 1), round(float(y), 1)


def bend_lines(lines: Sequence[Line], dots: Sequence[Dot], radius: float) -> list[Line]:
    """Give parallel lines a lane each, and steer lines around dots that are in the way."""
    place = {dot.id: k for k, dot in enumerate(dots)}
    points = tuple(dot.at for dot in dots)
    sharing: dict[tuple[str, str], int] = defaultdict(int)
    for line in lines:
        sharing[line.tail, line.head] += 1
    lanes: dict[tuple[str, str], int] = defaultdict(int)
    bent = []
    for line in lines:
        ends = line.tail, line.head
        opposed = (line.head, line.tail) in sharing
        bend = _LANE * 0.8 * opposed
        if line.arc is None:  # Up and down arcs stay upright.
            bend = 0.05 * opposed
        elif len(dots) <= _DODGING_LIMIT:
            bend = _dodge(points, place[line.tail], place[line.head], opposed, radius)
        if sharing[ends] > 1:
            bend += _LANE * (lanes[ends] - (0 if opposed else (sharing[ends] - 1) / 2))
        lanes[ends] += 1
        bent.append(line._replace(bend=round(max(-1.0, min(1.0, bend)), 3)))
    return bent


def control_point(tail: Point, head: Point, bend: float) -> Point:
    """The control point of vis-network's curvedCW (bend > 0) and curvedCCW (bend < 0)."""
    dx, dy = head[0] - tail[0], head[1] - tail[1]
    reach, turn = (1 + abs(bend)) / 2, bend * np.pi / 2
    along, across = reach * float(np.cos(turn)), reach * float(np.sin(turn))
    return tail[0] + along * dx + across * dy, tail[1] + along * dy - across * dx


@lru_cache(maxsize=20_000)
def _dodge(points: tuple[Point, ...], tail: int, head: int, opposed: bool, radius: float) -> float:
    others = np.delete(np.array(points), [tail, head], axis=0)
    start, end = np.array(points[tail]), np.array(points[head])
    # A long arc needs less bend for the same distance from its opposite.
    lane = _LANE * float(np.clip(150 / (np.linalg.norm(end - start) + 1), 0.35, 1.15))
    bends = [lane, lane + 0.1, lane + 0.2, lane + 0.3] if opposed else [0, 0.13, -0.13, 0.27, -0.27]
    t = np.linspace(0.1, 0.9, 17)[:, None]
    clearances = []
    for bend in bends:
        via = np.array(control_point(points[tail], points[head], bend))
        curve = (1 - t) ** 2 * start + 2 * t * (1 - t) * via + t**2 * end
        clearances.append(cdist(curve, others).min(initial=radius * 1.6))
        if clearances[-1] >= radius * 1.6:
            break
    return bends[int(np.argmax(clearances))]
