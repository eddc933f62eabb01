"""Reads chosen columns from the rows of numbers that cone files hold."""

from collections.abc import Mapping, Sequence

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.files.site.reading import BATCH, Reading


def read_columns(
    reading: Reading,
    rows: list[str],
    lines: Sequence[int],
    separator: str | None,
    width: int,
    wanted: Mapping[str, int],
    remarks: bool = False,
) -> dict[str, Floats]:
    """`wanted` counts from 0. With `remarks`, words may follow the `width` numbers of a row."""
    blocks = [np.empty((0, len(wanted)))]
    for start in range(0, len(rows), BATCH):
        batch = rows[start : start + BATCH]
        block = _regular(batch, separator, width, list(wanted.values()))
        if block is None:
            block = _irregular(
                reading, batch, lines[start : start + BATCH], separator, width, wanted, remarks
            )
        blocks.append(block)
        reading.advance(len(batch))
    return dict(zip(wanted, np.concatenate(blocks).T.copy(), strict=True))


def _regular(rows: list[str], separator: str | None, width: int, columns: list[int]) -> Floats | None:
    """None unless every row is plain and whole, as nearly all are."""
    first = rows[0].rstrip()
    if not first or len(first.rstrip(separator).split(separator, width)) != width:
        return None
    try:
        if separator is None:
            block = np.loadtxt(rows, comments=None, ndmin=2)[:, columns]
        else:
            # Only some columns are parsed, so a row that has lost or gained a field must be found first.
            if {row.count(separator) for row in rows} != {first.count(separator)}:
                return None
            if first.endswith(separator) and not all(row.rstrip()[-1] == separator for row in rows):
                return None
            block = np.loadtxt(rows, delimiter=separator, comments=None, usecols=columns, ndmin=2)
    except (ValueError, TypeError):
        return None
    return None if (np.abs(block) > 1e100).any() else block


def _irregular(
    reading: Reading,
    rows: list[str],
    lines: Sequence[int],
    separator: str | None,
    width: int,
    wanted: Mapping[str, int],
    remarks: bool,
) -> Floats:
    kept, places = [], []
    # Where most rows close with a separator, an empty last cell means that a row has lost a value.
    closed = separator and 2 * sum(row.count(separator) >= width for row in rows) >= len(rows)
    for row, line in zip(rows, lines, strict=True):
        if not row.strip(f" \t{separator or ''}"):
            continue
        cells = row.split(separator, width)
        rest = cells[width].strip(f" \t{separator or ''}") if len(cells) > width else ""
        short = len(cells) < width or (closed and len(cells) == width and not cells[-1].strip())
        if short or (rest and not (remarks and rest[0] not in "0123456789+-.")):
            reading.warn(f"Line {line}: a row does not have {width} values, and was left out.")
        else:
            kept.append(cells)
            places.append(line)
    columns = [reading.numbers([row[at] for row in kept], role, places) for role, at in wanted.items()]
    return np.column_stack(columns)
