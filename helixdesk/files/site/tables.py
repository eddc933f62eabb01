"""Reads CSV and XLSX tables of layers, SPT results or cone readings."""

from collections import Counter
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

import numpy as np

from helixdesk.engine.site.data import Cone, Hole, SiteData
from helixdesk.files.errors import FileError
from helixdesk.files.site.blocks import Block, find_blocks
from helixdesk.files.site.choices import ROLES, Choices, Progress
from helixdesk.files.site.columns import Columns
from helixdesk.files.site.grid import Grid
from helixdesk.files.site.grids import read_grids
from helixdesk.files.site.preamble import Stated, read_preamble
from helixdesk.files.site.table_parts import MOST_HOLES, Part, kind_of, read_parts

_SMALL_SHEET = 40  # rows; such a sheet may describe the hole


class _Found(NamedTuple):
    name: str
    sheet: str
    kind: str
    part: Part
    stated: Stated


class _Stages:
    """One count that only rises, from stages that each count for themselves."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress, self._done = progress, 0

    def between(self, start: int, stop: int) -> Progress:
        def report(done: int, total: int) -> None:
            self._done = max(self._done, start + (stop - start) * done // max(total, done, 1))
            if self._progress:
                self._progress(self._done, 1000)

        return report


def read_table(content: bytes, path: Path, choices: Choices, progress: Progress | None = None) -> SiteData:
    _check(choices, path)
    stages = _Stages(progress)
    grids, notes = read_grids(content, path, choices.encoding, stages.between(0, 600))
    sheets = [grid.sheet for grid in grids if grid.sheet and grid.rows]
    wanted = _wanted(grids, choices, path)
    blocks = [block for grid in wanted for block in find_blocks(grid, stages.between(600, 700)) if block.rows]
    if not blocks:
        raise FileError(path, "it holds no rows of data")
    if len(blocks) > MOST_HOLES:
        raise FileError(path, f"it has more than the limit of {MOST_HOLES} tables")
    tables = _tables(blocks, path, choices, sheets, stages.between(700, 990))
    found: list[_Found] = []
    for table in tables:
        grid = table.block.grid
        stated = read_preamble(grid, table.block.above, notes)
        if found and found[-1].sheet == grid.sheet:  # the header again, as on a new page
            stated.name = stated.name or found[-1].stated.name
            stated.void = found[-1].stated.void if stated.void is None else stated.void
        kind = kind_of(table.index)
        parts = read_parts(table, stated.void)
        if not parts:
            table.note([table.block.line], "no row of the table could be read")
        found += [_Found(name or stated.name, grid.sheet, kind, part, stated) for name, part in parts.items()]
        notes += table.notes
    if not found:
        raise tables[0].ask("no row has plain numbers; keep units out of the cells, or give --column ROLE=N")
    holes = _group(found, path)
    read = {table.block.grid.sheet for table in tables}
    unread = [grid for grid in grids if grid.rows and grid.sheet not in read]
    general = [
        read_preamble(grid, grid.rows, notes)
        for grid in unread
        if len(holes) == 1 and len(grid.rows) <= _SMALL_SHEET and choices.sheet is None
    ]
    if unread:
        names = ", ".join(f"'{grid.sheet}'" for grid in unread)
        notes.append(f"No layers or readings were taken from these sheets: {names}.")
    result = [_hole(name, items, general, notes) for name, items in holes.items()]
    stages.between(990, 1000)(1, 1)
    return SiteData("XLSX" if sheets else "CSV", result, notes)


def _check(choices: Choices, path: Path) -> None:
    for role in (*choices.columns, *choices.units):
        if role not in ROLES:
            raise FileError(path, f"'{role}' is not one of the roles: {', '.join(ROLES)}")
    if choices.decimal not in (None, ".", ","):
        raise FileError(path, "--decimal is either . or ,")


def _wanted(grids: list[Grid], choices: Choices, path: Path) -> list[Grid]:
    if choices.sheet is None or not any(grid.sheet for grid in grids):
        return grids
    wanted = [grid for grid in grids if grid.sheet.strip().casefold() == choices.sheet.strip().casefold()]
    if not wanted:
        names = ", ".join(f"'{grid.sheet}'" for grid in grids)
        raise FileError(path, f"it has no sheet '{choices.sheet}'; give --sheet with one of {names}")
    return wanted


def _tables(
    blocks: list[Block], path: Path, choices: Choices, sheets: list[str], progress: Progress
) -> list[Columns]:
    """Those that hold site data, and the largest in any case, so that it is asked about and not skipped."""
    largest = max(blocks, key=lambda block: len(block.rows))
    tables = []
    for block in blocks:
        # Column numbers mean something only in the table that they were given for.
        own = choices if block.titles == largest.titles else choices._replace(columns={})
        table = Columns(block, path, own, sheets, progress)
        tables.append(table)
    known = [table for table in tables if kind_of(table.index)]
    used = {table.block.grid.sheet for table in known}
    return [
        table
        for table in tables
        if kind_of(table.index)
        or (table.block is largest and (not known or len(table.index) > 1))
        or (table.block.grid.sheet in used and len(table.rows) > 2)
    ]


def _group(found: list[_Found], path: Path) -> dict[str, list[_Found]]:
    """A table without a name joins the only hole, unless two sheets of one kind show that there are more."""
    names = {item.name for item in found} - {""}
    sheets = Counter(kind for kind, _ in {(item.kind, item.sheet) for item in found})
    holes: dict[str, list[_Found]] = {}
    for item in found:
        alone = len(names) <= 1 and max(sheets.values()) == 1
        name = item.name or (next(iter(names), path.stem) if alone else item.sheet or path.stem)
        holes.setdefault(name, []).append(item)
    return holes


def _hole(name: str, items: list[_Found], general: list[Stated], notes: list[str]) -> Hole:
    stated = Stated()
    for source in (*general, *(item.stated for item in items)):
        for key in fields(Stated):
            if getattr(source, key.name) is not None:
                setattr(stated, key.name, getattr(source, key.name))
    waters = [stated.water_depth, *(item.part.water_depth for item in items)]
    water = min((depth for depth in waters if depth is not None), default=None)
    strata = sorted((one for item in items for one in item.part.strata), key=lambda one: one[:2])
    spt = sorted((one for item in items for one in item.part.spt), key=lambda one: one.depth)
    depths = [0.0, *(stratum.base for stratum in strata)]
    if len({test.depth for test in spt}) < len(spt):
        notes.append(f"{name}: SPT depths repeat. If these are several holes, give --column hole=N.")
    cone = None
    if pieces := [piece for item in items for piece in item.part.cone]:
        rows = np.concatenate(pieces)
        steps = np.diff(rows[:, 0])
        repeats = len(np.unique(rows[:, 0])) < 0.95 * len(rows)
        if repeats or ((steps > 0).any() and (steps < -np.ptp(rows[:, 0]) / 2).any()):
            notes.append(
                f"{name}: cone depths repeat or start again, and were sorted. "
                "If these are several tests, give --column hole=N."
            )
        depth, qc, fs, u2, qt = rows[np.argsort(rows[:, 0], kind="stable")].T.copy()
        cone = Cone(depth, qc, fs, u2, qt, stated.area_ratio, stated.predrilled or 0.0)
        depths.append(float(depth[-1]))
    deepest = max(depths) or max((test.depth for test in spt), default=0.0)
    return Hole(name, strata, spt, cone, water, stated.final_depth, deepest)
