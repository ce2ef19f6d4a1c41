"""A table as a matrix: row is from, and column is to."""

from collections import Counter
from collections.abc import Sequence
from typing import NoReturn

from atsp_core.errors import InputError, quoted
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
from atsp_core.formats.costs import Entries, costs_of, settle_symmetry
from atsp_core.formats.reading import Reading
from atsp_core.formats.table import Row, Table
from atsp_core.instance import Instance, numbered

_LABELS = {
    "both": "names in the first row and the first column",
    "rows": "names in the first column",
    "columns": "names in the first row",
    "none": "no names",
}
_DIAGONAL = {"yes": "its longest slant as the diagonal", "no": "the diagonal left out"}
_TOTALS = {"total", "totals", "sum", "grand total"}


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


def read_matrix(table: Table, reading: Reading, labels: str | None = None) -> Instance:
    """`labels` says where the names are, if the format fixes that."""
    labels = labels or _choose_labels(table, reading)
    rows, first = list(table.rows), int(labels in ("both", "rows"))
    across = None
    if labels in ("both", "columns"):
        top = rows.pop(0)
        if (
            first
            and rows
            and rows[0].extent == 1
            and rows[0].cells[0] not in top.cells[1:]
            and len(rows) > top.extent - (not top.cells[0])
        ):
            rows.pop(0)  # The name that pandas prints above its row labels.
        corner = first and _has_corner(top, rows)
        across = _names([(top, k) for k in range(corner, top.extent)], table, "column")
    down = _names([(row, 0) for row in rows], table, "row") if first else None
    cities, columns = _matched(down, across, reading)
    reading.limits.check_cities(len(cities or rows))
    grid = _square(table, rows, first, len(cities) if cities else None, reading)
    cities = cities or numbered(len(grid))
    reading.limits.check_cities(size := len(cities))
    if size == 1 and not could_be_diagonal(grid[0][2]):
        raise InputError(
            f"The file holds only the number {quoted(grid[0][2][0])}. It may be truncated."
        )

    def place(index: int) -> str:
        row, shift, _ = grid[index // size]
        return table.place(row, index % size + shift)

    heads = columns or range(size)
    arcs = [(v, w) for v in range(size) for w in heads]
    diagonal = [grid[v][2][k] for k, v in enumerate(heads)]
    if len(set(diagonal)) > 1 and not could_be_diagonal(diagonal):
        listed = quoted(", ".join(diagonal[:10]), 30)
        reading.notes.append(f"The diagonal was ignored, though it holds {listed}.")
    entries = Entries(
        cities, arcs, [c for *_, cells in grid for c in cells], place, table.separator
    )
    costs = settle_symmetry(costs_of(entries, reading), size, reading, matrix=True)
    return Instance(reading.name, cities, costs)


def _choose_labels(table: Table, reading: Reading) -> str:
    likely, other = _labels(table)
    options = {
        k: v for k, v in _LABELS.items() if k in (likely, other) or "labels" in reading.answers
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
    if wordy(side) or (height == 1 and width == 2 and is_word(top[0])):
        numbered_top = counts_up(rows[0].filled[-(height - 1) :]) and height >= width
        return "both" if numbered_top or not top[0] else "rows", None

    def diagonal(down: int, right: int) -> list[str]:
        return [row.cell(k + right) for k, row in enumerate(rows[down:])]

    def are_names(cells: Sequence[str], down: int, right: int) -> bool:
        if len(set(cells)) < len(cells) or not all(is_integer(c) or is_word(c) for c in cells):
            return False
        plain, shifted = could_be_diagonal(diagonal(0, 0)), could_be_diagonal(diagonal(down, right))
        return (shifted and not plain) or (counts_up(cells) and (shifted or not plain))

    if len(top) == width - 1 == height - 1 and sorted(set(top)) == sorted(side) and height > 2:
        return "both", None
    if height == width + 1 == len(top) + 1 and are_names(top, 1, 0):
        return "columns", "columns"
    if width == height + 1 and are_names(table.column(0), 0, 1):
        return "rows", "rows"
    across = top[1:]
    whole = all(is_integer(cell) or is_word(cell) for cell in (*across, *side))
    shared = set(map(name_in, across)) & set(map(name_in, side))
    if not whole or not shared or len(set(across)) < len(across) or len(set(side)) < len(side):
        return "none", None
    inner = diagonal(1, 1)
    if not is_number(top[0]) and top[0] not in inner and 2 * len(shared) >= len(side):
        return "both", None
    if len(shared) < max(len(side), len(across)) or height < 3:
        return "none", None
    lopsided = any(
        rows[v].cell(w) != rows[w].cell(v) for v in range(1, height) for w in range(1, v)
    )
    if is_no_arc(top[0]) and (counts_up(side) or (lopsided and height > 3)):
        return "both", "none"
    return "none", "both" if counts_up(side) or lopsided else None


def _numbers_rows(table: Table, width: int) -> bool:
    """Whether, under named columns, the first column only numbers the rows."""
    top, side = table.rows[0], table.column(0, 1)
    return width == len(side) + 1 and (
        not top.cells[0] or len(top.cells) < width or counts_up(side)
    )


def _has_corner(top: Row, rows: Sequence[Row]) -> bool:
    if not top.cells[0] or top.extent > len(rows):
        return True
    is_name = folded(top.cells[0]) in {folded(row.cells[0]) for row in rows}
    return not is_name and top.extent == max(len(row.cells) for row in rows)


def _names(places: Sequence[tuple[Row, int]], table: Table, what: str) -> list[str]:
    found: dict[str, None] = {}
    for row, column in places:
        name = name_in(row.cell(column))
        if not name or name in found:
            fault = f"repeats the name {quoted(name)}" if name else "has no name"
            raise InputError(f"The {what} at {table.place(row, column)} {fault}.")
        found[name] = None
    if len(found) > 2 and folded(name) in _TOTALS:
        raise InputError(f"The last {what} is called {quoted(name)}. Remove the totals.")
    return list(found)


def _matched(
    down: list[str] | None, across: list[str] | None, reading: Reading
) -> tuple[list[str] | None, list[int] | None]:
    """The cities, and the city of each column."""
    if not down or not across:
        return down or across, None
    for key in (str, folded):
        index = {key(name): city for city, name in enumerate(down)}
        if len(index) == len(down) and sorted(index) == sorted(map(key, across)):
            columns = [index[key(name)] for name in across]
            if columns != sorted(columns):
                reading.notes.append("The columns were matched to the rows by name.")
            return down, columns
    for numbers, names in ((down, across), (across, down)):
        if len(down) == len(across) and counts_up(numbers) and not any(map(is_number, names)):
            reading.notes.append("One axis is numbered, and was matched to the names in order.")
            return names, None
    faults = []
    for what, these, others in (("row", down, across), ("column", across, down)):
        known = set(map(folded, others))
        if lone := [quoted(name) for name in these if folded(name) not in known]:
            faults.append(f"only a {what} is called {', '.join(lone[:4])}")
    fault = " and ".join(faults) or "their letter case differs"
    raise InputError(
        f"The rows and the columns must name the same cities, but {fault}."
        + " The file may be truncated." * (len(down) < len(across))
    )


_Line = tuple[Row, int, list[str]]  # A row, how far its cells have moved left, and its n costs.


def _square(
    table: Table, rows: Sequence[Row], first: int, size: int | None, reading: Reading
) -> list[_Line]:
    """Bring the costs into a full square, from a square or from one triangle."""
    if not rows:
        raise InputError("The table has names but no costs. It may be truncated.")
    count = len(rows)
    lines = [(row, first, row.cells[first:]) for row in rows]
    lengths = [len(cells) for *_, cells in lines]
    extents = [max(0, row.extent - first) for row in rows]
    if (
        count > 2
        and extents == list(range(count, 0, -1))
        and could_be_diagonal(c[0] for *_, c in lines)
    ):
        lengths = extents  # An upper triangle that was pushed to the left of a sheet.
    step = [*range(min(lengths), min(lengths) + count)]
    if count > 1 and step[0] <= 1 and lengths in (step, step[::-1]):
        upper = lengths != step
        indents = [(count - length) * upper for length in lengths]
        lines = [
            (row, first - indent, ([""] * indent + cells + [""] * count)[:count])
            for (row, _, cells), indent in zip(lines, indents, strict=True)
        ]
    elif (
        lengths[-1] == count - 1
        and set(lengths[:-1]) == {count}
        and not any(c[k] for k, (*_, c) in enumerate(lines[:-1]))
    ):
        lines[-1][2].append("")  # The empty end of the diagonal is easily lost.
    elif len(set(lengths)) > 1:
        _refuse_ragged(table, rows, lengths, size)
    lines = _with_diagonal(lines, size, reading)
    height, width = len(lines), len(lines[0][2])
    if height != width or size not in (None, height):
        if size is None and abs(height - width) == 1:
            side = "columns" if height > width else "rows"
            reading.offer("labels", {side: _LABELS[side]})
        raise InputError(
            f"The matrix has {height} rows of {width} costs"
            + (f" for {size} cities" if size else ", but it must be square")
            + f". It ends in {table.line(rows[-1])}"
            + (", and may be truncated." if height < (size or width) else ".")
        )
    return lines


def _with_diagonal(lines: list[_Line], size: int | None, reading: Reading) -> list[_Line]:
    """Add the empty row and column that a triangle without its diagonal does not show."""
    count, width = len(lines), len(lines[0][2])
    if count < 2 or size not in (None, count + 1) or width not in (count, size):
        return lines
    grid = [cells for *_, cells in lines]
    lower = not any(any(cells[k + 1 :]) for k, cells in enumerate(grid))
    if not lower and any(any(cells[: k + width - count]) for k, cells in enumerate(grid)):
        return lines
    if size is None:
        likely = "yes" if could_be_diagonal(cells[k] for k, cells in enumerate(grid)) else "no"
        situation = "The table is a triangle."
        if reading.choose("diagonal", situation, _DIAGONAL, likely) == "yes":
            return lines
    blank, pad = (lines[0][0], 0, [""] * (count + 1)), [""] * (count + 1 - width)
    if lower:
        return [blank, *((row, shift, cells + pad) for row, shift, cells in lines)]
    return [*((row, shift - len(pad), pad + cells) for row, shift, cells in lines), blank]


def _refuse_ragged(
    table: Table, rows: Sequence[Row], lengths: list[int], size: int | None
) -> NoReturn:
    usual = size or len(rows)
    usual = usual if usual in lengths else Counter(lengths).most_common(1)[0][0]
    index = next(k for k, length in enumerate(lengths) if length != usual)
    raise InputError(
        f"Row {index + 1} of the matrix"
        + f" ({table.line(rows[index])})" * (table.line(rows[index]) != f"row {index + 1}")
        + f" has {lengths[index]} costs, but other rows have {usual}."
    )
