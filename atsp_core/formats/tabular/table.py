"""Rows of cells, whether from text, a workbook or nested lists."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple


class Row(NamedTuple):
    number: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def extent(self) -> int:
        """The length without the empty cells at the end."""
        return next((k for k in range(len(self.cells), 0, -1) if self.cells[k - 1]), 0)

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def _column_number(unit: str, row: int, column: int) -> str:
    return f"{unit} {row}, column {column + 1}"


@dataclass(frozen=True)
class Table:
    """The rows that are not empty, their cells stripped. `unit` is what a row is called.

    `separator` is None where a program wrote the numbers, and so no comma or title is to be feared.
    """

    rows: Sequence[Row]
    unit: str = "line"
    separator: str | None = None
    address: Callable[[str, int, int], str] = _column_number
    original_columns: Sequence[int] = field(default=())

    @property
    def width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    def column(self, index: int, first_row: int = 0) -> list[str]:
        return [row.cell(index) for row in self.rows[first_row:]]

    def place(self, row: Row, column: int) -> str:
        known = column < len(self.original_columns)
        return self.address(
            self.unit, row.number, self.original_columns[column] if known else column
        )

    def line(self, row: Row) -> str:
        return f"{self.unit} {row.number}"

    def without_empty_columns(self) -> "Table":
        width, used = self.width, set[int]()
        for row in self.rows:
            used.update(k for k, cell in enumerate(row.cells) if cell)
            if len(used) == width:
                return self
        kept = sorted(used)
        rows = [Row(r.number, [r.cells[k] for k in kept if k < len(r.cells)]) for r in self.rows]
        return replace(self, rows=rows, original_columns=kept)
