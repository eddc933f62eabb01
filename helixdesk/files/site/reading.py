"""One reading of one file: its warnings, its progress, and its numbers and units."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.files.errors import FileError
from helixdesk.files.site.bounds import MOST_HOLES, MOST_ROWS, MOST_WARNINGS
from helixdesk.files.site.choices import ROLES, Choices, Progress
from helixdesk.units import Dimension, Measure, UnitError
from helixdesk.units.table import parse_unit

BATCH = 4096  # rows between two reports of progress

_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eEdD][+-]?[0-9]+)?")
_NOTHING = {"", "-", "--", "null", "nil", "nan", "n/a", "na", "none", "nr", "dry"}
_NO_UNIT = {"", "-"}
_SPELLINGS = {"mpa": "MPa", "mn/m2": "MPa", "kg/cm2": "kgf/cm2"}  # no cone reads in millipascals


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:39] + "…")


def number(text: str) -> float:
    """NaN for anything but a plain number, with either decimal mark."""
    text = text.strip()
    return _number(text) if 0 < len(text) <= 40 else math.nan


@lru_cache(maxsize=2048)  # blow counts and penetrations repeat
def _number(text: str) -> float:
    text = text.replace("−", "-")
    if not _NUMBER.fullmatch(text):
        return math.nan
    value = float(text.lower().replace(",", ".").replace("d", "e"))
    return value if abs(value) < 1e100 else math.copysign(1e100, value)  # so that no unit overflows it


def known(value: float) -> float | None:
    return None if math.isnan(value) else value


class Reading:
    def __init__(self, path: Path, choices: Choices, progress: Progress | None) -> None:
        self.path, self.choices, self._progress = path, choices, progress
        self.warnings: list[str] = []
        self._said: set[str] = set()
        self._unused_units = set(choices.units)
        self._done, self._total = 0, 1

    def warn(self, text: str) -> None:
        if len(self.warnings) <= MOST_WARNINGS:  # one more than is shown, to tell that there were more
            self.warnings.append(text)

    def warn_once(self, text: str, place: str = "") -> None:
        if text not in self._said:
            self._said.add(text)
            self.warn(f"{place}: {text}" if place else text)

    def error(self, cause: str, line: int = 0) -> FileError:
        return FileError(self.path, cause, f"line {line}" if line else "")

    def expect(self, work: int) -> None:
        self._total = max(work, 1)
        self.advance(0)

    def advance(self, work: int) -> None:
        self._done = min(self._done + work, self._total)
        if self._progress:
            self._progress(self._done, self._total)

    def finish(self) -> None:
        if self.choices.columns or self.choices.sheet:
            self.warn("The file names its own columns, so the choice of columns or sheet was not used.")
        for role in sorted(self._unused_units):
            self.warn(f"The unit chosen for {role} was not used: it does not apply to this file.")
        self.advance(self._total)

    def limit_rows(self, count: int) -> None:
        if count > MOST_ROWS:
            raise self.error(f"it has more rows than the limit of {MOST_ROWS:,}")

    def limit_holes(self, count: int) -> None:
        if count > MOST_HOLES:
            raise self.error(f"it has more holes than the limit of {MOST_HOLES:,}")

    def numbers(self, cells: Sequence[str], name: str, lines: Sequence[int]) -> Floats:
        """NaN for a blank, and with a warning for what is not a number."""
        try:
            filled = cells if all(cells) else [cell or "nan" for cell in cells]
            values = np.fromiter(map(float, filled), np.float64, len(cells))
            if not (np.abs(values) > 1e100).any() and "_" not in "".join(cells):
                return values
        except ValueError:
            pass
        return np.array([self.number(cell, name, line) for cell, line in zip(cells, lines, strict=True)])

    def number(self, cell: str, name: str, line: int) -> float:
        value = number(cell)
        if math.isnan(value):
            if cell.strip().lower() not in _NOTHING:
                self.warn(f"Line {line}: {name} is {quoted(cell)}, which is not a number, so it is a gap.")
        elif "," in cell and self.choices.decimal != ",":
            if self.choices.decimal == ".":
                self.warn(f"Line {line}: {name} is {quoted(cell)}, with a comma, so it is a gap.")
                return math.nan
            self.warn_once(f"the comma in {name} was read as a decimal mark.", f"Line {line}")
        return value

    def factor(self, role: str, written: str, name: str, line: int, standard: str, rule: str) -> float:
        """To m or kPa. `standard` is the unit that the format's `rule` sets where none is written."""
        unit = self.choices.units.get(role) or written.partition("(")[0].strip()
        self._unused_units.discard(role)
        if role in self.choices.units and written.strip() not in (unit, *_NO_UNIT):
            self.warn_once(
                f"The file gives {name} in {quoted(written)}, but it was read in {unit}, as chosen."
            )
        if unit in _NO_UNIT and not written.strip("- "):
            unit = standard
            what = "Some depths have" if standard == "m" else f"{name} has"
            self.warn_once(f"{what} no unit, so {standard} was taken, as {rule} sets.")
        wanted = Dimension.LENGTH if ROLES[role].measure is Measure.LENGTH else Dimension.STRESS
        try:
            parsed = parse_unit(_SPELLINGS.get(unit.lower().replace("²", "2"), unit[:40]))
            if parsed.powers == wanted.value:
                return parsed.factor
        except UnitError:
            pass
        raise self.error(
            f"the unit of {name}, {quoted(unit or written)}, is not known as {wanted.noun}; "
            f"give it with --unit {role}=UNIT",
            line,
        )
