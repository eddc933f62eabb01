"""Finds the tables in a grid: each header, what stands above it and the rows beneath."""

import re
from typing import NamedTuple

from helixdesk.files.site.cells import is_gap, is_numeric
from helixdesk.files.site.choices import Progress
from helixdesk.files.site.grid import STEP, Grid, Row, shown
from helixdesk.files.site.headings import Heading, known_unit, read_heading, tidy_unit
from helixdesk.files.site.preamble import is_label

_DEPTHS = {"depth", "top", "base", "thickness", "load"}
_SUMMARIES = {"total", "totals", "sum", "average", "mean", "totaal", "gemiddelde", "summe", "moyenne"}
_LABEL = re.compile(r"[^\W\d].{0,60}[:=]")


class Block(NamedTuple):
    grid: Grid
    above: list[Row]
    line: int  # of the header
    titles: list[str]  # empty where there is no header
    headings: list[Heading]
    rows: list[Row]


def find_blocks(grid: Grid, progress: Progress) -> list[Block]:
    """At least one, unless the grid is empty: where no header is known, the likeliest table."""
    rows = grid.rows
    starts: list[int] = []
    for index, row in enumerate(rows):
        if index % STEP == 0:
            progress(index, len(rows))
        if not _has_number(row):
            roles = {read_heading(shown(cell)).role for cell in row.cells} - {""}
            if len(roles) > 1 and roles & _DEPTHS:
                if starts and starts[-1] == index - 1:
                    starts.pop()  # the upper row of a header in two
                starts.append(index)
    if not starts:
        return [_likeliest(grid)] if rows else []
    blocks, above = [], rows[: starts[0]]
    for start, stop in zip(starts, [*starts[1:], len(rows)], strict=True):
        progress(start, len(rows))
        end = stop
        while stop < len(rows) and end > start + 1 and _is_title(rows[end - 1]):
            end -= 1
        blocks.append(_block(grid, above, rows[start], rows[start + 1 : end]))
        above = rows[end:stop]
    return blocks


def _has_number(row: Row) -> bool:
    return any(map(is_numeric, row.cells))


def _is_title(row: Row) -> bool:
    """A row with two numbers is data, whatever its words, so that none is lost between tables."""
    first = shown(next(cell for cell in row.cells if cell != ""))
    numbers = sum(map(is_numeric, row.cells))
    return not numbers or (numbers == 1 and (bool(_LABEL.fullmatch(first)) or is_label(first)))


def _likeliest(grid: Grid) -> Block:
    rows = grid.rows
    widths = [sum(cell != "" for cell in row.cells) for row in rows[:500]]
    usual = sorted(widths)[len(widths) // 2]
    first = next(
        (
            index
            for index, width in enumerate(widths)
            if width >= usual and _has_number(rows[index]) and not _is_title(rows[index])
        ),
        len(widths),
    )
    start = first - 1
    if start > 0 and _units(rows[start]):
        start -= 1
    if first == len(widths) or start < 0 or widths[start] < 2 or _has_number(rows[start]):
        first %= len(widths)
        return Block(grid, rows[:first], rows[first].line, [], [], rows[first:])
    return _block(grid, rows[:start], rows[start], rows[start + 1 :])


def _units(row: Row) -> list[str]:
    """The row's units, if it is a row of them."""
    units = [tidy_unit(shown(cell)[:60]) for cell in row.cells]
    return units if not _has_number(row) and any(map(known_unit, units)) else []


def _block(grid: Grid, above: list[Row], header: Row, rows: list[Row]) -> Block:
    titles = [shown(cell) for cell in header.cells]
    if above and not _has_number(above[-1]) and sum(cell != "" for cell in above[-1].cells) > 1:
        # A heading merged over two rows stands only in the upper one.
        for column, cell in enumerate(above[-1].cells):
            if header.at(column) == "" and read_heading(shown(cell)).role:
                titles += [""] * (column + 1 - len(titles))
                titles[column] = shown(cell)
        if titles != list(header.cells):
            above = above[:-1]
    rows = [row for row in rows if shown(row.cells[0]).lower().rstrip(":") not in _SUMMARIES]
    if rows and (units := _units(rows[0])):
        if grid.separator == " " and len(units) != len(titles):
            units = []  # they cannot be lined up
        for column, unit in enumerate(units[: len(titles)]):
            stated = read_heading(titles[column]).unit
            if stated != unit and (not is_gap(unit) or (unit == "-" and not stated)):
                titles[column] += f" [{unit}]"
        rows = rows[1:]
    return Block(grid, above, header.line, titles, [read_heading(title) for title in titles], rows)
