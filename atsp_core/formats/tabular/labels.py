"""Where a matrix has its cities' names: on both axes, one or none."""

from collections.abc import Sequence

from atsp_core.formats.cells import (
    could_be_diagonal,
    counts_up,
    folded,
    is_integer,
    is_no_arc,
    is_number,
    is_word,
    name_in,
    wordy,
)
from atsp_core.formats.reading import Reading
from atsp_core.formats.tabular.table import Table

LABELS = {
    "both": "names in the first row and the first column",
    "rows": "names in the first column",
    "columns": "names in the first row",
    "none": "no names",
}


def names_both_axes(table: Table) -> bool:
    """Whether the first row and the first column hold the same words, as no other table's do."""
    side = [folded(name_in(cell)) for cell in table.column(0, 1)[:2000]]
    top = [folded(name_in(cell)) for cell in table.rows[0].filled]
    named = any(map(is_word, side)) or not table.rows[0].cells[0]
    costs = not any(
        wordy(row.cells[1:]) and len(row.cells) <= 3 and row.cell(1) in side
        for row in table.rows[1:4]
    )
    return (
        named
        and costs
        and len(set(side)) == len(side) > 1
        and set(side) in (set(top), set(top[1:]))
    )


def choose_labels(table: Table, reading: Reading) -> str:
    likely, other = _labels(table)
    options = {
        k: v for k, v in LABELS.items() if k in (likely, other) or "labels" in reading.answers
    }
    situation = "The first row or column holds numbers that could be names or costs."
    return reading.choose("labels", situation, options, likely, doubt=other is not None)


def _labels(table: Table) -> tuple[str, str | None]:
    """Where the names are likeliest, and the runner-up (or the same) if there is doubt."""
    rows, height = table.rows, len(table.rows)
    top, side = rows[0].cells, table.column(0, 1)
    width = max(len(row.cells) for row in rows[height > 1 :])
    named_top = (
        wordy(top[1:]) or (wordy(top) and not any(map(is_number, top)) and len(top) < width)
    ) and (not is_number(top[0]) or wordy(side))
    if names_both_axes(table) and any(map(is_word, side)):
        return "both", None
    if named_top and (wordy(side) or _numbers_rows(table, width)):
        return "both", None
    if named_top:
        return "columns", None
    if wordy(table.column(0) if is_number(top[0]) else side) or (
        height == 1 and width == 2 and is_word(top[0])
    ):
        numbered_top = counts_up(rows[0].filled[-(height - 1) :]) and height >= width
        return "both" if numbered_top or not top[0] else "rows", None
    return _numeric_labels(table, width)


def _numeric_labels(table: Table, width: int) -> tuple[str, str | None]:
    """Numbers are names where the corner, the shape or the place of the diagonal says so."""
    rows, height = table.rows, len(table.rows)
    top, side = rows[0].cells, table.column(0, 1)

    def diagonal(down: int, right: int) -> list[str]:
        return [row.cell(k + right) for k, row in enumerate(rows[down:])]

    def are_names(cells: Sequence[str], down: int, right: int) -> bool:
        if len(set(cells)) < len(cells) or not all(is_integer(c) or is_word(c) for c in cells):
            return False
        plain, shifted = could_be_diagonal(diagonal(0, 0)), could_be_diagonal(diagonal(down, right))
        return (shifted and not plain) or (counts_up(cells) and (shifted or not plain))

    if len(top) == width - 1 == height - 1 and sorted(set(top)) == sorted(side) and height > 2:
        return "both", None
    cut_short = counts_up(top) and height > 2 and not could_be_diagonal(diagonal(0, 0))
    if (
        len(top) == width
        and are_names(top, 1, 0)
        and (height == width + 1 or (cut_short and could_be_diagonal(diagonal(1, 0))))
    ):
        return "columns", "columns" if height > width else "none"
    if width == height + 1 and are_names(table.column(0), 0, 1):
        return "rows", "rows"
    inner, across = diagonal(1, 1), top[1:]
    shared = {name_in(c).lstrip("0") for c in across} & {name_in(c).lstrip("0") for c in side}
    same = len(shared) == len(side) == len(across) and all(map(is_number, side))
    odd_corner = not is_number(top[0]) and top[0] not in inner and height > 1
    plain_diagonal = height == width and len(set(inner)) == 1 and could_be_diagonal(inner)
    alike = 2 * len(shared) > len(side)
    if odd_corner and (same or (alike and (plain_diagonal or height > 3))):
        return "both", None if plain_diagonal and height > 2 else "none"
    if odd_corner and plain_diagonal:  # The corner may just be an odd start of the diagonal.
        numbered = height > 2 and (counts_up(side) or counts_up(across))
        return ("both", "none") if numbered else ("none", "both")
    if not same or height < 3 or not all(map(is_integer, side)):
        return "none", None
    pairs = ((v, w) for v in range(1, height) for w in range(1, v))
    lopsided = any(rows[v].cell(w) != rows[w].cell(v) for v, w in pairs)
    if is_no_arc(top[0]):
        likely = counts_up(side) or (lopsided and height > 3)
        return ("both", "none") if likely else ("none", "both")
    rising = side == sorted(side, key=lambda cell: int(name_in(cell)))
    return "none", "both" if rising or lopsided else None


def _numbers_rows(table: Table, width: int) -> bool:
    """Whether, under named columns, the first column only numbers the rows."""
    top, side = table.rows[0], table.column(0, 1)
    return width == len(side) + 1 and (
        not top.cells[0] or len(top.cells) < width or counts_up(side)
    )
