"""Tables as an Excel workbook, one to a worksheet."""

import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from helixdesk.files.csv_text import Cell

_WIDEST = 70  # characters; longer text wraps
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_BOLD, _WRAPPED = Font(bold=True), Alignment(wrap_text=True)


def workbook(tables: Mapping[str, Sequence[Sequence[Cell]]]) -> bytes:
    """The first row of each table holds its headings."""
    book = Workbook(write_only=True)
    book.properties.creator = "HelixDesk"
    for title, rows in tables.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for number, cells in enumerate(zip(*rows, strict=True), 1):
            longest = max(len(cell) if isinstance(cell, str) else 9 for cell in cells)
            sheet.column_dimensions[get_column_letter(number)].width = min(longest + 3, _WIDEST)
        for index, row in enumerate(rows):
            sheet.append([_cell(sheet, value, heading=index == 0) for value in row])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def _cell(sheet: Any, value: Cell, heading: bool) -> Any:
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", value) if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type = "s"  # openpyxl would take '=…' for a formula, and '#N/A' for an error
        if value.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # so that it is still text after it has been edited
        if len(value) > _WIDEST:
            cell.alignment = _WRAPPED
    elif isinstance(value, float) and abs(value) >= 0.1:
        cell.number_format = "0.000"
    if heading:
        cell.font = _BOLD
    return cell
