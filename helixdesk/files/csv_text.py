"""Tables as CSV for a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Sequence

Cell = str | float | None


def csv_text(rows: Iterable[Sequence[Cell]], delimiter: str = ",") -> str:
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows([_written(cell) for cell in row] for row in rows)
    return stream.getvalue()


def _written(cell: Cell) -> str:
    if isinstance(cell, str):
        # A spreadsheet would run these as formulas.
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return "" if cell is None else f"{cell:.8g}"
