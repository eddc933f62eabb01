"""What a user can tell the readers where a file does not, and how they ask."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from helixdesk.files.errors import FileError
from helixdesk.units import Measure

# Called often, with the work done and the work in all. It cancels the reading by raising.
Progress = Callable[[int, int], None]


class Role(NamedTuple):
    label: str
    measure: Measure | None = None  # None for words and counts


# What a column of a table can hold.
ROLES = {
    "hole": Role("Hole"),
    "depth": Role("Depth", Measure.LENGTH),
    "top": Role("Top", Measure.LENGTH),
    "base": Role("Base", Measure.LENGTH),
    "thickness": Role("Thickness", Measure.LENGTH),
    "description": Role("Description"),
    "unit_weight": Role("Unit weight", Measure.UNIT_WEIGHT),
    "friction_angle": Role("Friction angle", Measure.ANGLE),
    "undrained_strength": Role("Undrained strength", Measure.STRESS),
    "n": Role("SPT N"),
    "qc": Role("Cone resistance qc", Measure.STRESS),
    "qt": Role("Corrected resistance qt", Measure.STRESS),
    "fs": Role("Sleeve friction fs", Measure.STRESS),
    "u2": Role("Pore pressure u2", Measure.STRESS),
}


class Choices(NamedTuple):
    columns: Mapping[str, int] = {}  # by role, counted from 1; 0 for none
    units: Mapping[str, str] = {}  # by role
    sheet: str | None = None
    decimal: str | None = None  # "." or ","
    encoding: str | None = None


class Question(NamedTuple):
    preview: Sequence[Sequence[str]]  # the headings, if any, and the first rows
    known: Choices  # what could be told
    sheets: Sequence[str] = ()


class Unclear(FileError):
    """The columns or units cannot be told. The cause names the option that settles it."""

    def __init__(self, path: Path | str, cause: str, place: str, question: Question) -> None:
        super().__init__(path, cause, place)
        self.question = question
