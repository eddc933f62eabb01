"""What pasting from a spreadsheet does to a table."""

import csv
import io
import re
from collections.abc import Collection, Sequence
from typing import Any

from helixdesk.gui.editing import entry
from helixdesk.gui.editing.imported import READINGS, following_readings, origins_for_kind, still_imported
from helixdesk.gui.editing.named_rows import among, namesake
from helixdesk.gui.editing.products import before_helices_change
from helixdesk.gui.editing.table import LOAD_CASES, LOADS, Field, Listing
from helixdesk.model import edit
from helixdesk.model.layout import MOST_ANCHORS
from helixdesk.model.loads import Load
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project
from helixdesk.model.soil import Layer
from helixdesk.units import Message, System, UnitError, parse_quantity

_BLANKS = ("", "-", "–", "—", "n/a")
_GUARD = re.compile(r"^'(?=[-=+@])")  # put there on copying, so that a spreadsheet sees no formula
_HEADING = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)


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
    Load cases that come with their names go to the rows of those names.
    """
    rows = split_rows(text)
    width = max(index for row in rows for index, cell in enumerate(row, 1) if cell)
    first = next(index for index, row in enumerate(rows) if any(row))
    if listing is LOADS and "kind" in map(str.casefold, rows[first][1:]):
        listing = LOAD_CASES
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
    before = edit.get(project, place)
    items = [] if whole else list(before)
    paths = [field.path for field, _ in columns]
    by_name, cases = listing.record is Load and _is_whole_row(listing, paths), []
    for number, row in enumerate(rows, 1):
        index = start[0] + number - 1
        try:
            values = {
                field.path: _read(cell, field, unit, project.units)
                for cell, (field, unit) in zip(row, columns, strict=False)
            }
            if by_name:
                cases.append(_load_case(listing, namesake(before, values["name",]), values, whole))
            else:
                items[index : index + 1] = [
                    _merge(listing, items[index] if index < len(items) else None, values)
                ]
        except InputError as error:
            label = next(
                (f.spec.label for f in listing.fields if error.place and f.path == error.place[-1:]), ""
            )
            raise InputError(
                Message("pasted row {}{}: {}", number, f", {label}" if label else "", error.cause)
            ) from None
    if by_name:
        items = list(among(before, cases, whole))
    if listing.record is Layer:
        items = still_imported(before, items)
    return edit.replace(before_helices_change(project, place), place, tuple(items)), len(rows)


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
        and field.path
        and (spec.absent or (spec.kinds and isinstance(field.path[0], str)))
    ):
        return None
    try:
        if unit and cell.casefold() not in spec.words:
            return spec.read(parse_quantity(cell, spec.measure.dimension, unit))
        return entry.read(" ".join(cell.split()), spec, field.path[0] if field.path else "", system)
    except UnitError as error:
        raise InputError(str(error), field.path) from None
    except InputError as error:
        raise error.under(*field.path) from None


def _is_whole_row(listing: Listing, paths: Collection[Place]) -> bool:
    if listing.record is None:
        needed = [field for field in listing.fields if not field.spec.absent] or listing.fields
        return all(field.path in paths for field in needed)
    required = {(key,) for key, field in listing.record.model_fields.items() if field.is_required()}
    if listing.record is Layer and not any((key,) in paths for key in READINGS):
        required.add(("unit_weight",))
    return required < set(paths)


def _load_case(listing: Listing, old: Load | None, values: dict[Place, Any], whole: bool) -> Load:
    """It keeps its kind and what another table shows, and its other columns unless all is replaced."""
    dropped = {field.path[0] for field in listing.fields if whole} - {"kind"}
    kept = {key: value for key, value in old or () if key not in dropped}
    return Load.build(kept | {str(path[0]): value for path, value in values.items()})


def _merge(listing: Listing, old: Any, values: dict[Place, Any]) -> Any:
    if () in values:
        return values[()]
    if listing.record is None:
        if old is None and not _is_whole_row(listing, values):
            raise InputError("a new position needs both x and y")
        return tuple(
            values.get(field.path, old[index] if old else None) for index, field in enumerate(listing.fields)
        )
    given = {str(path[0]): value for path, value in values.items()}
    # A whole pasted row is a new record: nothing of the one that it replaces may linger unseen.
    if old is None or _is_whole_row(listing, values):
        return listing.record.build(given)
    if "kind" in given and given["kind"] != old.kind:
        given = {key: None for key, spec in old.specs().items() if spec.kinds} | given
        if isinstance(old, Layer):
            given["origins"] = origins_for_kind(old, {})
    merged = listing.record.build(old.__dict__ | given)
    if isinstance(merged, Layer) and any(getattr(merged, key) != getattr(old, key) for key in READINGS):
        return following_readings(merged, but=given)
    return merged
