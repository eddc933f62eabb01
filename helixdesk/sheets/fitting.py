"""Fits a table to the page. Typst would do it too, but takes far longer and lets a wide one overflow."""

from typing import Any

from helixdesk.sheets import fonts
from helixdesk.sheets.blocks import Grid, Text, characters

_PAGE = 500.0  # points between the margins, on the narrower paper
_SIZE = 8.0
_PADDING = 0.6  # ems, on each side of a cell
_LEAST_SHARED = 6.0  # ems, for a column that wraps
_WIDER = {"plain": 1.0, "symbol": 1.02, "subscript": 0.75, "strong": 1.15}  # than the regular face
_SHORT_ROWS, _SHORT_TEXT = 8, 700


def fitted(grid: Grid) -> dict[str, Any]:
    """The size of its type, its columns' widths in ems, and how it may break."""
    widths = [0.0 if field.share else _column(grid, index) for index, field in enumerate(grid.fields)]
    needed = sum(width or _LEAST_SHARED for width in widths)
    text = "".join(characters(cell) for row in grid.rows for cell in row)
    return {
        "size": round(min(_SIZE, _PAGE / needed), 2),
        "widths": widths,
        "padding": _PADDING,
        "wraps": not all(widths),
        "whole": len(grid.rows) <= _SHORT_ROWS and len(text) < _SHORT_TEXT,
    }


def _column(grid: Grid, index: int) -> float:
    field = grid.fields[index]
    cells = [field.title, field.unit, *(row[index] for row in grid.rows)]
    if grid.total and index == len(grid.fields) - 1:
        cells.append(grid.total[1])
    return round(max(map(_ems, cells)) + 2 * _PADDING + 0.1, 2)


def _ems(text: Text) -> float:
    if isinstance(text, str):
        return fonts.width(text, 1)
    return sum(fonts.width(piece, _WIDER[kind]) for kind, piece in text)
