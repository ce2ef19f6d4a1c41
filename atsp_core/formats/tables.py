"""What a table is: its titles and footers, and whether it is a matrix, edges or coordinates."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from atsp_core.errors import InputError, quoted
from atsp_core.formats import cells, coordinates, edges
from atsp_core.formats.cells import is_integer, is_number, is_word, wordy
from atsp_core.formats.limits import Limits
from atsp_core.formats.matrix import names_both_axes, read_matrix
from atsp_core.formats.reading import Reading
from atsp_core.formats.table import Row, Table
from atsp_core.instance import Instance

_LAYOUTS = {
    "matrix": "a matrix of costs",
    "edges": "one arc in each row",
    "coordinates": "one city and its coordinates in each row",
}
_READERS = {
    "matrix": read_matrix,
    "edges": edges.read_edges,
    "coordinates": coordinates.read_coordinates,
}
_MOST_TITLES = 20
_DOTS = {"...", "…", "⋯", "⋮", "⋱", ".."}
SHORTENED = "is shortened with dots, so some costs are missing. Print or save all of it."


def collect(rows: Iterable[Row], empty: Table, reading: Reading) -> Table:
    """Gather the rows that hold something, and stop as soon as they show too many cities."""
    found: list[Row] = []
    limits = reading.limits
    next_look = limits.cities + 2 * _MOST_TITLES
    for row in rows:
        if any(row.cells):
            found.append(row)
            if len(row.cells) > limits.cities + 1 and len(row.filled) > max(limits.cities + 1, 50):
                limits.check_cities(len(row.filled) - 1, or_more=True)
            if len(found) == next_look:  # Too long for a matrix, so each row names cities.
                next_look *= 2
                check_long_table(replace(empty, rows=found), limits)
            if len(found) == _MOST_TITLES and _starts_bare_matrix(found):
                limits.check_cities(max(row.extent for row in found))
    return replace(empty, rows=found)


def check_long_table(table: Table, limits: Limits) -> None:
    table, _ = _trimmed(table, Reading(""))
    limits.check_cities(max(1, edges.count_cities(table)), or_more=True)


def _starts_bare_matrix(rows: Sequence[Row]) -> bool:
    corner = rows[0].cells[0]
    alike = all(row.cell(k) == corner and is_number(row.cells[0]) for k, row in enumerate(rows))
    return alike and is_number(corner)


def read_table(table: Table, reading: Reading) -> Instance:
    table, declared = _trimmed(table, reading) if table.separator else (table, None)
    rows = table.rows
    if not rows or (len(rows) == 1 and not any(map(is_number, rows[0].cells[1:] or rows[0].cells))):
        if rows and len(rows[0].cells) > 2 and table.separator != " ":
            raise InputError("The table has a header but no costs. It may be truncated.")
        raise InputError(
            "The file is in no known format. It must be a matrix or a list of arcs, in text or a "
            "workbook, or else TSPLIB, JSON or GraphML."
        )
    for row in rows[: reading.limits.cities + 1]:
        if not _DOTS.isdisjoint(row.cells):
            raise InputError(f"The printout {SHORTENED} The first are in {table.line(row)}.")
    if declared is not None:
        reading.limits.check_cities(declared[1])
    likely, possible = _layouts(table)
    options = {k: v for k, v in _LAYOUTS.items() if k in possible or "layout" in reading.answers}
    situation = f"A table of {len(rows)} rows and {table.width} columns can mean several things."
    layout = reading.choose("layout", situation, options, likely, doubt=len(possible) > 1)
    reading.format += {"edges": ", edge list"}.get(layout, f", {layout}")
    instance = _READERS[layout](table, reading)
    if declared is not None:
        row, size = declared
        if size != len(instance.cities):
            raise InputError(
                f"{table.line(row).capitalize()} announces {size} cities, but the table has "
                f"{len(instance.cities)}. It may be truncated."
            )
        reading.notes.append(f"{table.line(row).capitalize()} gives the number of cities.")
    return instance


def _layouts(table: Table) -> tuple[str | None, set[str]]:
    """The likeliest layout, if there is one, and all that are plausible."""
    top, height, width = table.rows[0], len(table.rows), table.width
    if width < 2 or names_both_axes(table):
        return "matrix", {"matrix"}
    if edges.end_columns(top):
        return "edges", {"edges"}
    if coordinates.axis_columns(top) and (
        height != width + 1 or not _zero_diagonal(table.rows[1:])
    ):
        return "coordinates", {"coordinates"}
    header = wordy(top.cells[1:]) and any(is_number(c) for r in table.rows[1:3] for c in r.cells)
    body = table.rows[header:]
    first, second = table.column(0, header), table.column(1, header)
    ends = [*first, *second]
    if (wordy(first) and wordy(second)) or (
        wordy(ends) and not any(map(is_number, ends)) and is_number(body[0].cell(2))
    ):
        return "edges", {"edges"}
    even = len({len(row.cells) for row in body}) == 1
    lengths = [row.extent for row in body]
    stairs = sorted(lengths) == list(range(min(lengths), min(lengths) + len(body)))
    square = abs(len(body) - width) <= 1
    if (
        header
        and len(body) < width
        and cells.could_be_diagonal(r.cell(k) for k, r in enumerate(body))
        and not wordy(first)
    ):
        return "matrix", {"matrix"}  # Its columns are named, and it was cut short.
    if square and (width > 3 or not even or stairs or _zero_diagonal(body)):
        closed = width == len(body) == 3 and set(first) == set(second) and len(set(first)) == 3
        return "matrix", {"matrix", *["edges"] * (closed and all(map(is_integer, first)))}
    named = all(is_integer(cell) or not is_number(cell) for cell in (*first, *second))
    common = set(map(cells.folded, first)) & set(map(cells.folded, second))
    linked = named and all(first) and 2 * len(common) >= len(set(first))
    distinct = len(set(first)) == len(first)
    listed = distinct and (wordy(first) or cells.counts_up(first))
    possible = {
        *["matrix"] * (len(body) == width or (square and listed)),
        *["edges"] * (named and all(first) and (linked or (not wordy(first) and width <= 3))),
        *["coordinates"]
        * (width == 2 or (width == 3 and distinct))
        * (not any(map(is_word, second))),
    }
    if len(body) == width and not wordy(first) and not (header and linked):
        return "matrix", possible
    if linked:
        return "edges", possible
    if wordy(first) and square and len(body) < width:
        return "matrix", possible
    if "coordinates" in possible and (listed or not named) and len(body) > 2:
        return "coordinates", possible
    if square:
        return "matrix", possible | {"matrix"}
    if len(possible) > 1:
        return None, possible
    return min(possible, default="matrix"), possible


def _zero_diagonal(rows: Sequence[Row]) -> bool:
    """Whether the rows have a diagonal as matrices do, after their labels if they have any."""
    shift = max(0, len(rows[-1].cells) - len(rows))
    return cells.could_be_diagonal(row.cell(k + shift) for k, row in enumerate(rows))


def _trimmed(table: Table, reading: Reading) -> tuple[Table, tuple[Row, int] | None]:
    """Take off titles and footers, and a line that gives the number of cities."""
    rows = list(table.rows)
    dropped: list[Row] = []
    while len(rows) > 2 and len(dropped) < _MOST_TITLES and _is_footer(rows, table.separator):
        dropped.append(rows.pop())
    titles: list[Row] = []
    declared = None
    while len(rows) > 1 and len(titles) < _MOST_TITLES:
        if not declared and _gives_size(rows):
            declared = rows[0], int(cells.name_in(rows.pop(0).filled[0]))
        elif _is_title(rows[0], rows[1:]):
            titles.append(rows.pop(0))
        else:
            break
    if (
        titles
        and (not declared or declared[0] < titles[-1])
        and _is_header(titles[-1], rows, table)
    ):
        rows.insert(0, titles.pop())
    for row in sorted([*titles, *dropped]):
        reading.notes.append(
            f"{table.line(row).capitalize()} is no part of the table, and was ignored: "
            f"{quoted(' '.join(row.filled))}."
        )
    return replace(table, rows=rows).without_empty_columns(), declared


def _names_in(rows: Sequence[Row]) -> set[str]:
    """The cells in which cities would be named: the first row, and the first two columns."""
    named = [*rows[0].cells, *(cell for row in rows[:2000] for cell in row.filled[:2])]
    return {cells.folded(cell) for cell in named}


def _is_title(row: Row, below: Sequence[Row]) -> bool:
    filled, following = row.filled, below[0].filled
    words = [cell for cell in filled if is_word(cell)]
    numbers = sum(map(is_number, filled))
    if not words or numbers > len(words):
        return False
    alike = list(map(is_number, following[: len(filled)])) == list(map(is_number, filled))
    labelled = all(
        not is_number(r[0]) and not any(map(is_word, r[1:])) for r in (filled, following)
    )
    if numbers and labelled and len(row.cells) == len(below[0].cells):
        return False
    if numbers and alike and abs(len(filled) - len(following)) <= 1:
        return False
    names = _names_in(below)
    return 2 * sum(cells.folded(word) in names for word in words) < len(words)


def _is_header(row: Row, below: Sequence[Row], table: Table) -> bool:
    """Whether the last of the titles really names the columns."""
    count, width = len(row.filled), max(len(r.filled) for r in below[:2000])
    has_numbers = [any(map(is_number, r.cells)) for r in below[:3]]
    if count < 2 or (any(has_numbers) and not has_numbers[0] and wordy(below[0].cells[1:])):
        return False
    if table.separator == " ":
        return below[0].number == row.number + 1 and count in (len(below), width)
    return 2 * count > width and not names_both_axes(replace(table, rows=below))


def _gives_size(rows: Sequence[Row]) -> bool:
    """Whether the first row is `n`, or `n m` above m arcs, or `n n` above a matrix."""
    first, rest = rows[0].filled, rows[1:]
    if len(first) > 2 or not all(map(is_integer, first)):
        return False
    indent = min(row.cells.index(row.filled[0]) for row in rest[:2000])
    if rows[0].cells.index(first[0]) > indent:
        return False
    if len(first) == 2:
        full = all(row.extent - indent > 2 for row in rest[:2000])
        return (
            full
            and first[1] == str(len(rest))
            and (first[0] == first[1] or rest[0].extent - indent == 3 < len(rest))
        )
    extents = [row.extent - indent for row in rows]
    lower_triangle = extents[-1] == len(rows) and all(e <= k for k, e in enumerate(extents, 1))
    return not lower_triangle and max(extents) > 1


def _is_footer(rows: Sequence[Row], separator: str | None) -> bool:
    """A remark under the table. A row that was cut short must not pass for one."""
    last = rows[-1]
    text = " ".join(last.filled)
    if re.fullmatch(r"\[\d+ rows x \d+ columns\]|EOF|END", text, re.IGNORECASE):
        return True
    apart = (
        last.number > rows[-2].number + 1
        and last.number - rows[-2].number > rows[-2].number - rows[-3].number
    )
    if separator == " ":
        remark = apart and wordy(last.filled) and not is_number(last.filled[-1])
    else:
        remark = len(last.filled) == 1 and is_word(text) and (apart or " " in text)
    start = cells.folded(last.filled[0])
    return remark and not any(name.startswith(start) for name in _names_in(rows[:-1]))
