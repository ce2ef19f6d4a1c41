"""Excel workbooks (xlsx). A formula counts by its saved value, and is never computed."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, repeat
from typing import Any

import openpyxl
from openpyxl.utils import get_column_letter

from atsp_core.errors import InputError, quoted
from atsp_core.formats.cells import is_number
from atsp_core.formats.reading import Reading
from atsp_core.formats.table import Row, Table
from atsp_core.formats.tables import collect

_UNCOMPUTED = re.compile(
    rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^>]*/>)\s*(?:<(?:\w+:)?v\s*/>|<(?:\w+:)?v></|</)"
)
_MOST_SHEETS = 100
_MENDABLE_ROWS = 2000


def read_sheet(content: bytes, reading: Reading) -> Table:
    reading.format = "Workbook"
    try:
        with warnings.catch_warnings(), zipfile.ZipFile(io.BytesIO(content)) as archive:
            warnings.simplefilter("ignore")  # They are about styles and other parts not read here.
            return _table(content, archive, reading)
    except InputError:
        raise
    except Exception as error:  # A damaged part can fail anywhere in zipfile, expat or openpyxl.
        raise InputError(
            f"The workbook is damaged, or is no xlsx file: {quoted(error, 100)}."
        ) from error


def _table(content: bytes, archive: zipfile.ZipFile, reading: Reading) -> Table:
    # zipfile unpacks no more than the sizes that the archive declares.
    reading.limits.check_unpacked(sum(part.file_size for part in archive.infolist()))
    if not any(name.endswith("workbook.xml") for name in archive.namelist()):
        raise InputError("The file is a zip archive, but no xlsx workbook. Save it as xlsx or CSV.")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    sheet = book[_choose_sheet(book, reading)]
    parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    formulas = None
    if any(b"f>" in part and _UNCOMPUTED.search(part) for part in parts):
        formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True)[sheet.title]
    table = collect(_rows(sheet, formulas, reading), Table([], "row", "\t", _address), reading)
    width = max((row.extent for row in table.rows), default=0)
    reading.limits.check_lines(width * len(table.rows) // 4)
    rows = [Row(row.number, (row.cells + [""] * width)[:width]) for row in table.rows]
    if len(rows) <= _MENDABLE_ROWS:
        reading.text = "\n".join("\t".join(row.cells) for row in rows)
    return replace(table, rows=rows)


def _address(_unit: str, row: int, column: int) -> str:
    return f"cell {get_column_letter(max(column, 0) + 1)}{row}"


def _choose_sheet(book: Any, reading: Reading) -> str:
    """The first sheet that is visible and has numbers, unless the user names another."""
    numbers = {}
    for sheet in book.worksheets[:_MOST_SHEETS]:
        rows = list(islice((row for row in _rows(sheet, None, reading) if any(row.cells)), 12))
        if rows:
            count = sum(any(map(is_number, row.cells)) for row in rows)
            numbers[sheet.title] = sheet.sheet_state == "visible", 2 * count >= len(rows), count > 0
    if not numbers:
        raise InputError("The workbook is empty.")
    options = {title: f"the sheet {quoted(title)}" for title in numbers}
    likely = max(numbers, key=numbers.__getitem__)
    situation = f"The workbook has {len(numbers)} sheets."
    return reading.choose("sheet", situation, options, likely, doubt=len(numbers) > 1)


def _rows(sheet: Any, formulas: Any, reading: Reading) -> Iterator[Row]:
    sheet.reset_dimensions()  # Programs declare them wrongly, and one styled cell inflates them.
    written: Iterator[Any] = repeat(())
    if formulas:
        formulas.reset_dimensions()
        written = formulas.iter_rows()
    spent = 0
    for number, (row, sources) in enumerate(zip(sheet.iter_rows(), written, strict=False), 1):
        spent += len(row)
        reading.limits.check_lines(max(number, spent // 8))
        for cell, source in zip(row, sources, strict=False):
            if source.data_type == "f" and cell.value is None and cell.data_type != "str":
                raise InputError(
                    f"The formula in cell {source.coordinate} has no saved value. "
                    "Open the workbook in a spreadsheet program, and save it again."
                )
        if row:
            yield Row(number, [_text(cell.value) for cell in row])


def _text(value: object) -> str:
    if isinstance(value, float):
        # Excel keeps 15 digits. A further 0 keeps 1.234 from passing for a thousand.
        text = f"{value:.15g}"
        return text + "0" if re.fullmatch(r"-?\d{1,3}\.\d{3}", text) else text
    return "" if value is None else str(value).strip()
