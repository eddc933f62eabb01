"""Settles a table's columns, units and decimal mark, or asks, and reads its numbers."""

import math
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.files.errors import FileError
from helixdesk.files.site.blocks import Block
from helixdesk.files.site.cells import decimal_marks, is_gap, is_numeric, number, reads_two_ways
from helixdesk.files.site.choices import ROLES, Choices, Progress, Question, Unclear
from helixdesk.files.site.grid import STEP, Cell, Row, shown
from helixdesk.files.site.headings import Heading, known_unit, tidy_unit
from helixdesk.units import Measure

_PREVIEW = 12


class Columns:
    def __init__(
        self, block: Block, path: Path, choices: Choices, sheets: Sequence[str], progress: Progress
    ) -> None:
        self.block, self.path, self.choices = block, path, choices
        self.sheets, self.progress = sheets, progress
        self.rows = block.rows
        self.notes: list[str] = []
        self.width = len(block.titles) or max((len(row.cells) for row in block.rows), default=0)
        self.index: dict[str, int] = {}  # by role, counted from 0
        self.rivals: dict[str, list[int]] = {}
        self._marks: set[str] | None = None
        taken = {column - 1 for column in choices.columns.values()}
        for column, heading in sorted(enumerate(block.headings), key=lambda item: item[1].rank):
            if heading.role and heading.role not in choices.columns and column not in taken:
                first = self.index.setdefault(heading.role, column)
                if first != column and block.headings[first].rank == heading.rank:
                    self.rivals.setdefault(heading.role, [first]).append(column)
        self.index |= {role: column - 1 for role, column in choices.columns.items() if column > 0}

    def ask(self, cause: str, line: int | None = None) -> Unclear:
        block = self.block
        preview = [[shown(cell)[:80] for cell in row.cells] for row in block.rows[:_PREVIEW]]
        preview = [block.titles, *preview] if block.titles else preview
        width = max(map(len, preview), default=0)
        told = {role: at for role, at in self.index.items() if role in ROLES and role not in self.rivals}
        known = self.choices._replace(
            columns={role: column + 1 for role, column in told.items() if column < self.width},
            units={role: self.unit(role) for role in told if known_unit(self.unit(role))},
            sheet=block.grid.sheet or None,
        )
        question = Question([row + [""] * (width - len(row)) for row in preview], known, self.sheets)
        return Unclear(self.path, cause, block.grid.place(line or block.line), question)

    def note(self, lines: Sequence[int], text: str) -> None:
        """One warning for a fault, however many rows have it."""
        if lines:
            more = f" and {len(lines) - 1} more" if len(lines) > 1 else ""
            self.notes.append(f"At {self.block.grid.place(lines[0])}{more}, {text}.")

    def heading(self, role: str) -> Heading:
        column = self.index[role]
        return self.block.headings[column] if column < len(self.block.headings) else Heading()

    def title(self, role: str) -> str:
        column, titles = self.index[role], self.block.titles
        return f"column {column + 1}" + (f" ('{titles[column][:60]}')" if column < len(titles) else "")

    def unit(self, role: str) -> str:
        return tidy_unit(self.choices.units.get(role, "")) or self.heading(role).unit

    def factor(self, role: str, measure: Measure) -> float | None:
        """None unless the column has a unit of the right kind."""
        unit = known_unit(self.unit(role))
        if unit is None and measure is Measure.ANGLE and not self.unit(role):
            return 1.0  # radians would fall outside the possible range
        if unit is None or unit.powers != measure.dimension.value:
            return None
        if known_unit(self.heading(role).unit) not in (None, unit):
            self.note([self.block.line], f"{self.title(role)} was read in {self.unit(role)}, as chosen")
        return unit.factor

    def cells(self, role: str) -> list[Cell]:
        column = self.index.get(role)
        return [""] * len(self.rows) if column is None else [row.at(column) for row in self.rows]

    def line_up(self) -> None:
        """Refuses rows whose cells may have slipped into other columns."""
        separator, width = self.block.grid.separator, self.width
        if not separator:
            return
        last_is_text = self.index.get("description") == width - 1
        rows, short = [], []
        for row in self.rows:
            extra = [cell for cell in row.cells[width:] if cell != ""]
            if extra and last_is_text and not is_numeric(row.cells[width - 1]):
                words = (separator.strip() + " ").join(map(shown, [row.cells[width - 1], *extra]))
                row = Row(row.line, [*row.cells[: width - 1], words])
            elif len(row.cells) != width and any(map(is_numeric, row.cells)):
                slips = "description" in self.index or any(map(is_numeric, extra))
                if separator == " " or (extra and slips):
                    cause = (
                        f"it has {len(row.cells)} cells under {width} headings. Give every column a heading, "
                        "and put quotes round any cell that holds the separator"
                    )
                    raise FileError(self.path, cause, self.block.grid.place(row.line))
                if len(row.cells) <= max(self.index.values()):
                    short.append(row.line)
            rows.append(row)
        self.note(short, "the row is short; its last columns were read as gaps")
        self.rows = rows

    def numbers(self, role: str, mark: str | None = None, words: bool = False) -> Floats:
        """As written, with NaN for gaps. Other text earns a warning, unless `words` are expected."""
        cells, chosen = self.cells(role), mark or self.choices.decimal
        marks = {chosen} if chosen else self._own_marks(cells)
        usual = "," if marks == {","} else "."
        values, unread, grouped = [], [], []
        for index, cell in enumerate(cells):
            if index % STEP == 0:
                self.progress(index, len(cells))
            value = number(cell, usual)
            if (len(marks) != 1 or ("," if usual == "." else ".") in shown(cell)) and reads_two_ways(cell):
                if len(marks) != 1:
                    raise self.ask(
                        f"'{cell}' can be read two ways; give --decimal . or --decimal ,",
                        self.rows[index].line,
                    )
                grouped.append(index)
            if math.isnan(value) and not is_gap(cell):
                value = number(cell, "," if usual == "." else ".")
                if chosen and value > -999:
                    cause = f"'{cell}' does not have '{chosen}' as its decimal mark; give the other --decimal"
                    raise self.ask(cause, self.rows[index].line)
                if math.isnan(value) and not words:
                    unread.append(index)
            values.append(value)
        if unread:
            text = f"'{shown(cells[unread[0]])[:40]}' in {self.title(role)} is not a number, and was left out"
            self.note(self.lines(unread), text)
        if grouped and not chosen:
            self.note(self.lines(grouped), f"'{cells[grouped[0]]}' was read as {values[grouped[0]]:g}")
        return np.array(values, dtype=np.float64)

    def lines(self, indices: Iterable[int]) -> list[int]:
        return [self.rows[index].line for index in indices]

    def _own_marks(self, cells: list[Cell]) -> set[str]:
        """The column's decimal mark or, where it proves none, the table's."""
        if own := decimal_marks(cells):
            return own
        if self._marks is None:
            self._marks = decimal_marks(cell for row in self.rows[:STEP] for cell in row.cells)
        if not self._marks and self.block.grid.separator == ",":
            return set() if any("," in shown(cell) and is_numeric(cell) for cell in cells) else {"."}
        return self._marks
