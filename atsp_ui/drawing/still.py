"""A picture as a still SVG, for the pages around the player."""

import base64
import math
import re
from itertools import combinations_with_replacement

from scipy.spatial import ConvexHull

from atsp_ui.drawing.geometry import control_point
from atsp_ui.drawing.marks import Blob, Dot, Line, Picture
from atsp_ui.drawing.theme import PALETTES
from atsp_ui.story.layout import RING
from atsp_ui.text.markup import plain
from atsp_ui.text.names import bare, shortened

_COLOUR = PALETTES["light"]
_BOLDER = 1.5  # A thumbnail is shown at under half the player's size.
_MOST_LETTERS, _FITS_INSIDE = 16, 3
_ROOMY, _MOST_NAMES, _MOST_VALUES = 25, 75, 60  # Cities, cities, and lines.
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_CORNERS = {"square": (4, math.pi / 4, 1.25), "diamond": (4, 0, 1.2), "hexagon": (6, 0, 1.15)}


def image(picture: Picture, alt: str, *, labels: bool = False) -> str:
    """Return an HTML image. With `labels` it is to be shown large, with names and values."""
    drawing = svg(picture, labels=labels).encode()
    source = f"data:image/svg+xml;base64,{base64.b64encode(drawing).decode()}"
    return f'<img src="{source}" alt="{plain(alt)}" style="width:100%;border-radius:.4rem">'


def svg(picture: Picture, *, labels: bool = False) -> str:
    left, top, right, bottom = picture.frame
    bold, font = (
        (1, (19 if len(picture.dots) <= _ROOMY else 15) * picture.unit) if labels else (_BOLDER, 0)
    )
    longest = max(map(_letters, picture.dots))
    left, right = left - 0.15 * font * longest, right + 0.15 * font * longest
    top, bottom = top - font / 2, bottom + font / 2
    width = max(right - left, (bottom - top) * 1.7)
    box = (left + right - width) / 2, (top + bottom - width / 1.7) / 2, width, width / 1.7
    at = {dot.id: dot for dot in picture.dots}
    parts = [_rectangle(*box, 'fill="#fff"')]
    for (x0, y0, x1, y1), _, tone in picture.bands:
        parts.append(_rectangle(x0, y0, x1 - x0, y1 - y0, f'fill="{_COLOUR[tone]}" opacity=".1"'))
    parts += [_blob(blob, at, picture) for blob in picture.blobs]
    parts += [_line(line, at, picture, bold) for line in picture.lines]
    parts += [_dot(dot, picture, bold) for dot in picture.dots]
    parts += _labels(picture, at, font) if labels else []
    view_box = " ".join(f"{value:.0f}" for value in box)
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view_box}">{"".join(parts)}</svg>'


def _rectangle(x: float, y: float, width: float, height: float, paint: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="{height:.0f}" {paint}/>'


def _blob(blob: Blob, at: dict[str, Dot], picture: Picture) -> str:
    """The padded hull if no other dot is in it; else strokes between members that pass none."""
    pad = picture.radius + RING * blob.ring
    points = [complex(*at[key].at) for key in sorted(blob.dots)]
    others = [complex(*dot.at) for key, dot in at.items() if key not in blob.dots]

    def clear(a: complex, b: complex) -> bool:
        stops = [a + (b - a) * k / 12 for k in range(13)]
        return a == b or all(abs(p - q) > pad for p in stops for q in others)

    path = ""
    if len(points) > 2:
        hull = ConvexHull([(p.real, p.imag) for p in points], qhull_options="QJ")
        if all(max(hull.equations @ (q.real, q.imag, 1)) > pad for q in others):
            path = "M" + "L".join(_xy(points[k]) for k in hull.vertices) + "Z"
    pairs = combinations_with_replacement(points, 2)
    path = path or "".join(f"M{_xy(p)}L{_xy(q)}" for p, q in pairs if clear(p, q))
    opacity = 0.3 if blob.style.tone == "faint" else 0.2
    return (
        f'<path d="{path}" stroke="{_COLOUR[blob.style.tone]}" stroke-width="{2 * pad:.0f}" '
        f'fill="{_COLOUR[blob.style.tone]}" stroke-linejoin="round" '
        f'stroke-linecap="round" opacity="{opacity}"/>'
    )


def _line(line: Line, at: dict[str, Dot], picture: Picture, bold: float) -> str:
    tail, head = at[line.tail].at, at[line.head].at
    start, via, end = complex(*tail), complex(*control_point(tail, head, line.bend)), complex(*head)
    heading = (end - via) / (abs(end - via) or 1)
    width = line.style.width * line.weight * picture.stroke * bold
    tip, size = end - heading * picture.radius, 6 * picture.stroke + 2 * width
    base, colour = tip - heading * size, _COLOUR[line.style.tone]
    arrow = [tip, base + heading * size * 0.4j, base - heading * size * 0.4j]
    dash = " ".join(f"{length * picture.stroke * bold:.0f}" for length in line.style.dash)
    return (
        f'<path d="M{_xy(start)}Q{_xy(via)} {_xy(base)}" fill="none" stroke="{colour}" '
        f'stroke-width="{width:.1f}" stroke-dasharray="{dash or "none"}"/>'
        f'<polygon points="{" ".join(map(_xy, arrow))}" fill="{colour}"/>'
    )


def _dot(dot: Dot, picture: Picture, bold: float) -> str:
    sides, turn, size = _CORNERS.get(dot.style.shape, (20, 0, 1))
    angles = (turn + 2 * math.pi * k / sides for k in range(sides))
    corners = (complex(*dot.at) + picture.radius * size * math.e ** (1j * a) for a in angles)
    return (
        f'<polygon points="{" ".join(map(_xy, corners))}" fill="#fff" '
        f'stroke="{_COLOUR[dot.style.tone]}" '
        f'stroke-width="{dot.style.width * picture.stroke * bold:.1f}"/>'
    )


def _labels(picture: Picture, at: dict[str, Dot], font: float) -> list[str]:
    """Names first, and then each line's label at a free spot along it, if there is one."""
    if len(at) > _MOST_NAMES:
        return []
    radius, texts = picture.radius, []
    taken = [(complex(*dot.at), radius, radius) for dot in picture.dots]

    def write(text: str, spots: list[complex], size: float, tone: str, *, must: bool) -> None:
        text = shortened(text, _MOST_LETTERS)
        wide, high = 0.3 * size * len(bare(text)), 0.5 * size
        free = (
            spot
            for spot in spots
            if all(
                abs((spot - p).real) > wide + w or abs((spot - p).imag) > high + h
                for p, w, h in taken
            )
        )
        if (spot := next(free, spots[0] if must else None)) is not None:
            taken.append((spot, wide, high))
            if not must:
                corner = spot.real - wide, spot.imag - high
                texts.append(_rectangle(*corner, 2 * wide, 2 * high, 'fill="#fff" rx="4"'))
            shown = plain(_NOT_XML.sub(" ", text))
            texts.append(
                f'<text x="{spot.real:.0f}" y="{spot.imag + 0.35 * size:.0f}" '
                f'font-size="{size:.1f}" '
                f'stroke-width="{size / 4:.1f}" fill="{_COLOUR[tone]}">{shown}</text>'
            )

    inside = all(_letters(dot) <= _FITS_INSIDE for dot in picture.dots) and radius > 0.6 * font
    for dot in picture.dots:
        offsets = [0j] if inside else _beside(dot, picture, at, font)
        size = min(font, radius * (1.3 if _letters(dot) < 3 else 0.95)) if inside else font
        write(dot.name, [complex(*dot.at) + offset for offset in offsets], size, "ink", must=True)
    for line in picture.lines if len(picture.lines) <= _MOST_VALUES and len(at) <= _ROOMY else ():
        tail, head = at[line.tail].at, at[line.head].at
        a, via, b = complex(*tail), complex(*control_point(tail, head, line.bend)), complex(*head)
        spots = [
            (1 - t) ** 2 * a + 2 * t * (1 - t) * via + t**2 * b
            for t in (0.5, 0.38, 0.62, 0.27, 0.73)
        ]
        write(line.label, spots, 0.9 * font, line.style.tone, must=False)
    style = 'font-family="sans-serif" text-anchor="middle" stroke="#fff" paint-order="stroke"'
    return [f'<g {style} stroke-linejoin="round">', *texts, "</g>"]


def _beside(dot: Dot, picture: Picture, at: dict[str, Dot], font: float) -> list[complex]:
    """Places for a dot's name, those first that hide the fewest arrowheads, and then lines."""
    wide, here = 0.3 * font * _letters(dot), complex(*dot.at)
    ends = []
    for line in (line for line in picture.lines if dot.id in (line.tail, line.head)):
        via = complex(*control_point(at[line.tail].at, at[line.head].at, line.bend)) - here
        ends.append(
            (via / (abs(via) or 1) * (picture.radius + 0.6 * font), 1 + 3 * (line.head == dot.id))
        )
    down, aside = picture.radius + 0.6 * font, wide + 0.6 * picture.radius
    spots = [complex(x, y * (0.85 if x else 1)) for x in (0, aside, -aside) for y in (down, -down)]

    def hidden(spot: complex) -> int:
        return sum(
            w
            for p, w in ends
            if abs((p - spot).real) < wide + 3 and abs((p - spot).imag) < 0.6 * font
        )

    left, _, right, _ = picture.frame
    inside = [s for s in spots if not s.real or left + wide < (here + s).real < right - wide]
    return sorted(inside, key=hidden)


def _letters(dot: Dot) -> int:
    return min(len(bare(dot.name)), _MOST_LETTERS)


def _xy(point: complex) -> str:
    return f"{point.real:.0f},{point.imag:.0f}"
