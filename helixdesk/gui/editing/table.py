"""A list in the project seen as a table, and what pasting into it does."""

import csv
import io
import math
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from helixdesk.engine.soil.density import bolton_constants, critical_state_angle
from helixdesk.gui.editing import entry, starters
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.layout import MOST_ANCHORS, Layout
from helixdesk.model.loads import Load
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project
from helixdesk.model.record import Record
from helixdesk.model.soil import Layer, TriaxialTest
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, Message, Quantity, System, UnitError, parse_quantity

_BLANKS = ("", "-", "–", "—", "n/a")
_GUARD = re.compile(r"^'(?=[-=+@])")  # put there on copying, so that a spreadsheet sees no formula
_HEADING = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)


class Field(NamedTuple):
    path: Place  # within a row
    spec: Spec
    heading: str
    also: tuple[str, ...] = ()  # other headings that a spreadsheet may give it


@dataclass(frozen=True)
class Listing:
    noun: str
    fields: tuple[Field, ...]
    record: type[Record] | None  # None where a row is a quantity, or a pair of them
    new_row: Callable[[Project, Place], Any]


def _fields(record: type[Record], **also: tuple[str, ...]) -> tuple[Field, ...]:
    specs = record.specs()
    return tuple(Field((key,), specs[key], specs[key].short or specs[key].label, also[key]) for key in also)


def _next_point(project: Project, place: Place) -> tuple[Quantity, Quantity]:
    group = edit.get(project, place[:-2])
    x, y = max(group.layout.points, key=lambda point: point[0].value)
    step = starters.rounded_up(
        3 * max(group.anchor.sides or group.anchor.diameters), Measure.LENGTH, project.units
    )
    return starters.quantity(x.value + step.value, Measure.LENGTH, project.units), y


def _next_triaxial_test(project: Project, place: Place) -> TriaxialTest:
    """One that lies on the curve in use, so that adding a row does not move φ before it is typed over."""
    layer = edit.get(project, place[:-1])
    q, r, _ = bolton_constants(layer)
    phi = min(60, max(5, critical_state_angle(layer) + 3 * (0.5 * (q - math.log(100)) - r)))
    angle = starters.quantity(phi, Measure.ANGLE, project.units)
    stress = starters.quantity(100, Measure.STRESS, project.units)
    return TriaxialTest.build({"relative_density": 0.5, "mean_stress": stress, "friction_angle": angle})


LAYERS = Listing(
    "layer",
    _fields(
        Layer,
        name=("layer", "description"),
        kind=("type", "soil", "soil type"),
        thickness=(),
        unit_weight=("gamma",),
        friction_angle=("phi", "ϕ"),
        dilation_angle=("psi",),
        undrained_strength=("cu", "undrained shear strength"),
    ),
    Layer,
    lambda project, place: starters.new_layer(edit.get(project, place), project.units),
)
LOADS = Listing(
    "load",
    _fields(Load, name=("load", "case", "load case"), uplift=("tension",), compression=()),
    Load,
    lambda project, place: starters.new_load(edit.get(project, place), project.units),
)
TRIAXIAL_TESTS = Listing(
    "test",
    _fields(TriaxialTest, relative_density=("dr",), mean_stress=("p",), friction_angle=("phi", "ϕ")),
    TriaxialTest,
    _next_triaxial_test,
)
HELICES = Listing(
    "helix",
    (Field((), Anchor.specs()["helices"], "Diameter", ("helix", "helices")),),
    None,
    lambda project, place: edit.get(project, place)[-1],
)
POINTS = Listing(
    "anchor",
    tuple(Field((index,), Layout.specs()["points"], name) for index, name in enumerate("xy")),
    None,
    _next_point,
)


def split_rows(text: str) -> list[list[str]]:
    """Cells as a spreadsheet puts them on the clipboard. A comma never splits: it may be a decimal mark.

    Blank rows are kept, except at the end.
    """
    delimiter = ";" if "\t" not in text and ";" in text else "\t"
    rows, filled = list[list[str]](), 0
    try:
        for row in csv.reader(io.StringIO(text.lstrip("\ufeff"), newline=None), delimiter=delimiter):
            if len(rows) <= MOST_ANCHORS + 1:
                rows.append([_GUARD.sub("", cell.strip()) for cell in row])
            filled = len(rows) if any(cell.strip() for cell in row) else filled
            if filled > MOST_ANCHORS + 1:
                raise InputError(f"there are more rows than the limit of {MOST_ANCHORS}")
    except csv.Error:
        raise InputError("the clipboard does not hold a table") from None
    if not filled:
        raise InputError("the clipboard holds no text")
    width = max(len(row) for row in rows[:filled])
    return [row + [""] * (width - len(row)) for row in rows[:filled]]


def paste(
    project: Project, place: Place, listing: Listing, text: str, start: tuple[int, int], whole: bool = False
) -> tuple[Project, int]:
    """Paste at `start` (row, column), or as the `whole` table: all of it or nothing.

    Also gives the number of rows pasted.
    A first row of headings decides the columns, and the units of their bare numbers.
    """
    rows = split_rows(text)
    width = max(index for row in rows for index, cell in enumerate(row, 1) if cell)
    first = next(index for index, row in enumerate(rows) if any(row))
    columns = _headed_columns(rows[first][:width], listing)
    if columns:
        rows = rows[first + 1 :]
    elif start[1] + width > len(listing.fields):
        headings = ", ".join(field.heading for field in listing.fields[start[1] :])
        raise InputError(f"{width} columns were copied, but from this cell on there are only: {headings}")
    else:
        columns = [(field, "") for field in listing.fields[start[1] :][: len(rows[0])]]
    # Between whole rows a blank one is a gap. In part of a table it holds the later values in their rows.
    if _is_whole_row(listing, [field.path for field, _ in columns]):
        rows = [row for row in rows if any(row)]
    if not rows:
        raise InputError("there is nothing under the headings")
    items = [] if whole else list(edit.get(project, place))
    for number, row in enumerate(rows, 1):
        index = start[0] + number - 1
        try:
            values = {
                field.path: _read(cell, field, unit, project.units)
                for cell, (field, unit) in zip(row, columns, strict=False)
            }
            items[index : index + 1] = [_merge(listing, items[index] if index < len(items) else None, values)]
        except InputError as error:
            label = next(
                (f.spec.label for f in listing.fields if error.place and f.path == error.place[-1:]), ""
            )
            raise InputError(
                Message("pasted row {}{}: {}", number, f", {label}" if label else "", error.cause)
            ) from None
    return edit.replace(project, place, tuple(items)), len(rows)


def _headed_columns(row: Sequence[str], listing: Listing) -> list[tuple[Field, str]]:
    def plain(name: str) -> str:
        return re.sub(r"[\s_'′.]", "", name).casefold()

    known = {
        plain(name): field
        for field in listing.fields
        for name in (
            field.heading,
            *field.also,
            *([field.spec.label, str(field.path[0])] if listing.record else []),
        )
    }
    headings = [match.groups("") for cell in row if (match := _HEADING.fullmatch(cell))]
    found = [known.get(plain(name)) for name, _ in headings]
    # A name such as "Load" is no heading by itself: one over a column of numbers must be there too.
    if not any(field and field.spec.form != "text" for field in found) or any(
        cell[:1].isdigit() for cell in row
    ):
        return []
    columns = []
    for field, (name, unit) in zip(found, headings, strict=True):
        if field is None or found.count(field) > 1:
            labels = ", ".join(
                field.spec.label if listing.record else field.heading for field in listing.fields
            )
            raise InputError(f"the heading '{name}' is repeated or is not one of: {labels}")
        columns.append((field, unit if field.spec.form == "quantity" else ""))
    return columns


def _read(cell: str, field: Field, unit: str, system: System) -> Any:
    spec = field.spec
    if (
        cell.casefold() in _BLANKS
        and (spec.absent or spec.kinds)
        and field.path
        and isinstance(field.path[0], str)
    ):
        return None
    try:
        if unit:
            return spec.read(parse_quantity(cell, spec.measure.dimension, unit))
        return entry.read(" ".join(cell.split()), spec, field.path[0] if field.path else "", system)
    except UnitError as error:
        raise InputError(str(error), field.path) from None
    except InputError as error:
        raise error.under(*field.path) from None


def _is_whole_row(listing: Listing, paths: Collection[Place]) -> bool:
    if listing.record is None:
        return len(paths) == len(listing.fields)
    required = {(key,) for key, field in listing.record.model_fields.items() if field.is_required()}
    return required < set(paths)


def _merge(listing: Listing, old: Any, values: dict[Place, Any]) -> Any:
    if () in values:
        return values[()]
    if listing.record is None:
        if old is None and len(values) < 2:
            raise InputError("a new position needs both x and y")
        return tuple(values[(index,)] if (index,) in values else old[index] for index in (0, 1))
    given = {str(path[0]): value for path, value in values.items()}
    # A whole pasted row is a new record: nothing of the one that it replaces may linger unseen.
    if old is None or _is_whole_row(listing, values):
        return listing.record.build(given)
    if "kind" in given and given["kind"] != old.kind:
        given = {key: None for key, spec in old.specs().items() if spec.kinds} | given
    return listing.record.build(old.__dict__ | given)
