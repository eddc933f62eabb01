"""Load cases from the table of a structural program, in its own axes and then in ours."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from helixdesk.files.load_headings import Heading, heading, unit_of
from helixdesk.model.loads import KINDS, PLAIN, SIGNED, Load
from helixdesk.model.problems import InputError
from helixdesk.model.spec import choose
from helixdesk.units import Message, Quantity, System, UnitError, parse_quantity

Up = Literal["z", "y", "-z"]

# For each of the program's axes: ours, and the sense. Each is a rotation, so moments turn as forces do.
_AXES: dict[Up, dict[str, tuple[str, int]]] = {
    "z": {"x": ("x", 1), "y": ("y", 1), "z": ("z", 1)},
    "y": {"x": ("x", 1), "y": ("z", 1), "z": ("y", -1)},
    "-z": {"x": ("x", 1), "y": ("y", -1), "z": ("z", -1)},
}
_MOST_TITLE_ROWS = 3
_BLANKS = ("", "-", "–", "—", "n/a", "nc", "locked")
_SUMMARIES = ("totals:", "cog (")


class TableCase(NamedTuple):
    name: str
    kind: str | None  # where the table gives it
    parts: dict[str, Quantity]  # by the keys of `Load`, but in the program's axes

    def load(self, kind: str, up: Up, is_reaction: bool) -> Load:
        """A reaction is what the support does to the structure: the opposite of the load on the cap."""
        parts = {key: part for key, part in self.parts.items() if key in PLAIN}
        for key in self.parts.keys() & SIGNED:
            axis, sense = _AXES[up][key[1]]
            parts[key[0] + axis] = (
                _opposite(self.parts[key]) if (sense < 0) != is_reaction else self.parts[key]
            )
        return Load.build({"name": self.name, "kind": kind, **parts})


class LoadTable(NamedTuple):
    cases: list[TableCase]
    without_units: list[str]  # the headings whose bare numbers were read in the units on show


def read_load_table(rows: Sequence[Sequence[str]], system: System) -> LoadTable | None:
    """None unless a row of headings names a signed force. Raises `InputError` for what cannot be read."""
    rows = [row for row in rows if any(row)]
    at = next((at for at, row in enumerate(rows[: _MOST_TITLE_ROWS + 1]) if _heads_forces(row)), None)
    if at is None:
        return None
    headings, body = [heading(cell) for cell in rows[at]], rows[at + 1 :]
    if body and _holds_units(headings, body[0]):
        headings = [
            each._replace(unit=unit_of(cell) or each.unit)
            for each, cell in zip(headings, body[0], strict=True)
        ]
        body = body[1:]
    body = [row for row in body if not any(cell.casefold().startswith(_SUMMARIES) for cell in row)]
    _check(headings, body)
    cases = [_case(headings, row, number, system) for number, row in enumerate(body, 1)]
    return LoadTable(cases, [each.text for each in headings if each.role in SIGNED and not each.unit])


def _heads_forces(row: Sequence[str]) -> bool:
    """A case may be named X, so there must be a second heading and no number."""
    roles = [heading(cell).role for cell in row if cell]
    numbered = any(cell.lstrip("+-−")[:1].isdigit() for cell in row)
    return not numbered and bool({"fx", "fy", "fz", "mz"} & set(roles)) and len(roles) > 1


def _holds_units(headings: list[Heading], row: Sequence[str]) -> bool:
    cells = [cell for each, cell in zip(headings, row, strict=True) if each.role in SIGNED]
    return all(cell.lstrip("([")[:1].isalpha() and cell.casefold() not in _BLANKS for cell in cells)


def _check(headings: list[Heading], body: Sequence[Sequence[str]]) -> None:
    roles = [each.role for each in headings]
    if not body:
        raise InputError("there is nothing under the headings")
    if not {"name", "joint/case"} & set(roles):
        raise InputError("a column must name each load case, under a heading such as 'Load case'")
    for at, each in enumerate(headings):
        cells = [row[at] for row in body if row[at]]
        if cells and not each.role:
            raise InputError(f"the heading '{each.text[:60]}' is not known, so its column would be ignored")
        if each.role in Load.specs() and roles.count(each.role) > 1:
            raise InputError(f"the heading '{each.text[:60]}' repeats another")
        if each.role in ("joint", "joint/case"):
            joints = {cell.partition("/")[0].strip() if each.role == "joint/case" else cell for cell in cells}
            if len(joints) > 1:
                raise InputError(f"the rows are of {len(joints)} supports; copy those of one")


def _case(headings: list[Heading], row: Sequence[str], number: int, system: System) -> TableCase:
    names, kind, parts = list[str](), None, {}
    for each, cell in zip(headings, row, strict=True):
        try:
            if each.role in ("name", "step"):
                names.append(cell)
            elif each.role == "joint/case":
                names.append(cell.partition("/")[2])
            elif each.role == "kind" and cell:
                kind = choose(cell, KINDS)
            elif each.role in (*SIGNED, *PLAIN) and cell.casefold() not in _BLANKS:
                spec = Load.specs()[each.role]
                unit = each.unit or spec.measure.unit(system)
                parts[each.role] = spec.read(parse_quantity(cell, spec.measure.dimension, unit))
        except (UnitError, InputError) as error:
            cause = error.cause if isinstance(error, InputError) else str(error)
            raise InputError(Message("pasted row {}, {}: {}", number, each.text, cause)) from None
    if not (name := " ".join(" ".join(names).split())) or not parts:
        raise InputError(f"pasted row {number} has no {'load' if name else 'name'}")
    return TableCase(Load.specs()["name"].read(name), kind, parts)


def _opposite(part: Quantity) -> Quantity:
    if not part.value:
        return part
    digits = part.text.lstrip("+-−–—‐‑－＋ ")
    return Quantity(f"-{digits}" if part.value > 0 else digits, -part.value)
