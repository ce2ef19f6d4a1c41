"""What MATLAB and Octave print for a matrix: a common factor, and blocks of columns."""

import re

from atsp_core.errors import InputError
from atsp_core.formats.cells import is_number
from atsp_core.formats.reading import Reading
from atsp_core.formats.tabular.table import Row, Table

_START = re.compile(r"\s*(>>.*\s*)?(\w+ =[ \t]*\n\s*(?![\s\[({])|(?=Columns 1 |1\.0+e[-+]\d+ \*))")
_FACTOR = re.compile(r"1\.0+e([-+]\d{1,3}) \*")
_BLOCK = re.compile(r"Columns? (\d{1,9})( (through|and) \d+)?:?")


def looks_like_printout(text: str) -> bool:
    return bool(_START.match(text))


def read_printout(text: str, reading: Reading) -> Table:
    reading.format = "MATLAB printout"
    reading.limits.check_lines(text.count("\n"))
    start = _START.match(text)
    offset = start.end() if start else 0
    rows: list[Row] = []
    exponent = index = 0
    for number, line in enumerate(text[offset:].split("\n"), text.count("\n", 0, offset) + 1):
        line = line.strip()
        if factor := _FACTOR.fullmatch(line):
            exponent = int(factor[1])
            reading.notes.append(f"Each cost was multiplied by the common factor 1e{exponent}.")
        elif block := _BLOCK.fullmatch(line):
            index = 0
            if int(block[1]) != (len(rows[0].cells) if rows else 0) + 1:
                raise InputError(f"The columns before those of line {number} are missing.")
        elif line and line != ">>":
            if index == len(rows):
                rows.append(Row(index + 1, []))
            cells = rows[index].cells
            words = line.split(maxsplit=reading.limits.cities + 1)
            cells.extend(_scaled(word, exponent) for word in words)
            reading.limits.check_cities(len(cells), or_more=True)
            index += 1
    return Table(rows, "row")


def _scaled(word: str, exponent: int) -> str:
    return f"{word}e{exponent}" if exponent and is_number(word) and "e" not in word else word
