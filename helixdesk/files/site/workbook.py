"""Reads an XLSX workbook's sheets into cells, having first checked that it is safe to unpack."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path

from helixdesk.files.errors import FileError
from helixdesk.files.site.choices import Progress
from helixdesk.files.site.grid import Cell, Grid, Row, excess

MOST_UNPACKED = 200_000_000
MOST_EXPANSION = 100  # real sheets reach about 20
MOST_SHEETS = 200
_ALWAYS_SAFE = 5_000_000
_MOST_PARTS = 5000
_CHUNK = 1 << 20
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


def read_workbook(content: bytes, path: Path, progress: Progress) -> tuple[list[Grid], list[str]]:
    grids: list[Grid] = []
    notes: list[str] = []
    steps = _read(content, path)
    # Progress is reported from out here, so that cancelling is never taken for damage.
    while True:
        try:
            with warnings.catch_warnings(action="ignore"):
                step = next(steps, None)
        except FileError:
            raise
        except Exception:  # zipfile and openpyxl raise errors of every kind
            raise FileError(path, "it is not an XLSX workbook, or it is damaged") from None
        if step is None:
            return grids, notes
        if isinstance(step, Grid):
            grids.append(step)
        elif isinstance(step, str):
            notes.append(step)
        else:
            progress(int(step * 1000), 1000)


def _read(content: bytes, path: Path) -> Iterator[Grid | str | float]:
    """Sheets, warnings, and the share of the work that is done."""
    expected, uncalculated = 1, False
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_size(archive, len(content), path)
        for part in archive.infolist():
            with archive.open(part) as stream:
                tail = b""
                while chunk := stream.read(_CHUNK):
                    if b"<!ENTITY" in (tail + chunk).replace(b"\0", b""):
                        raise FileError(path, "it declares XML entities, which can expand without limit")
                    tail = chunk[-40:]
                    expected += chunk.count(b"<row ")
                    uncalculated = uncalculated or bool(_UNCALCULATED.search(chunk))
                    yield 0.0
    if cause := excess(expected - 1, 0, 0):
        raise FileError(path, cause)
    if uncalculated:
        yield "Formulas with no saved value were read as gaps. To calculate them, save it from a spreadsheet."

    import openpyxl  # slow to import

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    if len(book.worksheets) > MOST_SHEETS:
        raise FileError(path, f"it has more than the limit of {MOST_SHEETS} sheets")
    count = cells = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # often wrong, and rows beyond them would be lost
        rows = []
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            count, cells = count + bool(values), cells + len(values) + 1
            row = [_cell(value) for value in values]
            while row and row[-1] == "":
                row.pop()
            if cause := excess(count, cells, len(row)):
                raise FileError(path, cause, f"sheet '{sheet.title}'")
            if row:
                rows.append(Row(line, row))
            if line % 200 == 0:
                yield min(1.0, count / expected)
        yield Grid(rows, sheet.title)
    book.close()


def _check_size(archive: zipfile.ZipFile, packed: int, path: Path) -> None:
    parts = archive.infolist()
    # zipfile never gives more of a part than its stated size.
    unpacked = sum(part.file_size for part in parts)
    if unpacked > min(MOST_UNPACKED, max(_ALWAYS_SAFE, MOST_EXPANSION * packed)):
        raise FileError(
            path,
            f"it expands to {unpacked // 1_000_000} MB; the limit is {MOST_UNPACKED // 1_000_000} MB, "
            f"and {MOST_EXPANSION} times its own size. Save the table as CSV",
        )
    if len(parts) > _MOST_PARTS:
        raise FileError(path, f"it has more than the limit of {_MOST_PARTS} parts")
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise FileError(path, "it is not packed as an XLSX workbook is")


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()
