"""Tells a workbook from text by its content, and gives the cells of either."""

from pathlib import Path

from helixdesk.files.errors import FileError
from helixdesk.files.site.choices import Progress
from helixdesk.files.site.csv_grid import read_text
from helixdesk.files.site.grid import MOST_BYTES, Grid
from helixdesk.files.site.workbook import read_workbook
from helixdesk.files.text import decode


def read_grids(
    content: bytes, path: Path, encoding: str | None, progress: Progress
) -> tuple[list[Grid], list[str]]:
    """One grid for text, or one for each sheet, and any warnings."""
    if len(content) > MOST_BYTES:
        raise FileError(path, f"it is larger than the limit of {MOST_BYTES // 1_000_000} MB")
    if content.startswith(b"PK\x03\x04"):
        return read_workbook(content, path, progress)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError(path, "it is an old or password-protected workbook; save it as plain XLSX or CSV")
    if encoding is None:
        text, warning = decode(content, path)
    else:
        try:
            text, warning = content.decode(encoding).lstrip("\ufeff"), ""
        except (LookupError, ValueError):
            cause = f"it cannot be read as '{encoding}'; give another --encoding, such as cp1252"
            raise FileError(path, cause) from None
    return [read_text(text, path, progress)], [warning] if warning else []
