"""Reads one cell as a number or a gap, and tells the decimal mark from many."""

import math
import re
from collections.abc import Iterable

from helixdesk.files.site.grid import Cell

_SIGNS = str.maketrans({**dict.fromkeys("−–—", "-"), **dict.fromkeys("\xa0\u202f\u2009", " "), "’": "'"})
_NUMERIC = re.compile(r"'?[-+−–]?[.,]?\d[\d.,'’ \xa0\u202f\u2009]{0,40}(?:[eE][-+]?\d{1,3})?")
_TWO_WAYS = re.compile(r"'?[-+−–]?[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][-+]?\d+)?"
    )
    for mark, group in (".,", ",.")
}
_GAP = re.compile(
    r"[-–—*?./_]*|#?n[./]?[adrv]\.?|nan|null|none|nil|void|missing|no data|n\.?v\.?t\.?|k\.?a\.?",
    re.IGNORECASE,
)


# The full-width forms that East Asian keyboards type.
NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def is_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_NUMERIC.fullmatch(cell))


def is_gap(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_GAP.fullmatch(cell))


def reads_two_ways(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TWO_WAYS.fullmatch(cell))


def number(cell: Cell, mark: str) -> float:
    """NaN for anything but a finite number with this decimal mark."""
    if isinstance(cell, str):
        text = (cell if cell.isascii() else cell.translate(_SIGNS).translate(NARROW)).removeprefix("'")
        if len(text) > 50 or not _NUMBER[mark].fullmatch(text):
            return math.nan
        text = text.replace("," if mark == "." else ".", "").replace(" ", "").replace("'", "")
        cell = float(text.replace(",", "."))
    return cell if math.isfinite(cell) else math.nan


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that some cell proves, because it cannot be read with the other."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, str):
            for mark, other in (".,", ",."):
                if mark not in marks and mark in cell:
                    value = number(cell, mark)
                    # A void such as -999.25 is often written by other software than the data.
                    if value > -999 and math.isnan(number(cell, other)):
                        marks.add(mark)
    return marks
