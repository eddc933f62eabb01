"""A table's cells, before anything is known of what they mean."""

from collections.abc import Sequence
from typing import NamedTuple

Cell = str | float  # only a workbook has numbers; a blank is ""

MOST_BYTES = 100_000_000
MOST_ROWS = 1_000_000
MOST_CELLS = 10_000_000
MOST_COLUMNS = 1000
STEP = 2000  # rows between reports of progress


class Row(NamedTuple):
    line: int
    cells: Sequence[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


class Grid(NamedTuple):
    rows: list[Row]  # without the blank ones
    sheet: str = ""  # empty for text
    separator: str = ""  # empty for a workbook

    def place(self, line: int) -> str:
        return f"sheet '{self.sheet}', row {line}" if self.sheet else f"line {line}"


def shown(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def excess(rows: int, cells: int, columns: int) -> str:
    """Why a table of this size is refused, if it is."""
    for count, most, noun in (
        (rows, MOST_ROWS, "rows"),
        (cells, MOST_CELLS, "cells"),
        (columns, MOST_COLUMNS, "columns"),
    ):
        if count > most:
            return f"it has more than the limit of {most:,} {noun}"
    return ""
