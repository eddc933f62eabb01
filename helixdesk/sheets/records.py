"""Tables of what the user gave, made from the fields' own descriptions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from helixdesk.engine.steps import DIGITS
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.sheets.blocks import Field, Grid, Text
from helixdesk.units import Amount, Quantity, System

DEFAULT, DERIVED = "Default", "Derived"
_SIGNS = {DEFAULT: "*", DERIVED: "‡"}


class Filled(NamedTuple):
    """What the engine uses for a field that was left empty."""

    value: float | str
    origin: str = DERIVED


Row = tuple[str, str, str]  # label, value, origin


def _is_nested(value: Any) -> bool:
    """Records within a record need a table of their own."""
    return any(isinstance(each, Record) for each in (value if isinstance(value, tuple) else (value,)))


def _shown(value: Any, spec: Spec, system: System, unit: bool = True) -> str:
    if value is None:
        return spec.absent
    if isinstance(value, tuple):
        return ", ".join(_shown(each, spec, system, unit) for each in value)
    if isinstance(value, str):
        return (spec.choices or {}).get(value, value)
    amount = Amount(value.value if isinstance(value, Quantity) else value, spec.measure)
    return amount.text(system, DIGITS) if unit else amount.number(system, DIGITS)


def record_rows(
    record: Record,
    system: System,
    keys: Iterable[str] | None = None,
    choices: Mapping[str, Mapping[str, str]] = {},
) -> Iterator[Row]:
    """A row for each field that applies, or each of `keys`. `choices` labels those that no `Spec` lists."""
    specs = record.specs()
    for key in specs if keys is None else keys:
        spec, value = specs[key], getattr(record, key)
        if not record.applies(key) or value == () or _is_nested(value):
            continue
        if value is None:
            yield spec.label, spec.absent, DEFAULT
            continue
        text = choices[key][value] if key in choices else _shown(value, spec, system)
        is_default = value == type(record).model_fields[key].default
        yield spec.label, text, DEFAULT if is_default else _as_typed(value, spec, system)


def _as_typed(value: Any, spec: Spec, system: System) -> str:
    """A value that was converted or rounded is also given in the user's own words."""
    quantities = [q for q in (value if isinstance(value, tuple) else (value,)) if isinstance(q, Quantity)]

    def bare(text: str) -> str:
        return text.replace(" ", "").replace("deg", "°").replace("³", "3")

    if all(bare(each.text) == bare(_shown(each, spec, system)) for each in quantities):
        return "Given"
    return f"Given as {', '.join(each.text for each in quantities)}"


def rows_grid(title: str, rows: Iterable[Row]) -> Grid:
    return Grid([Field("Input", share=3), Field("Value", share=4), Field("Origin", share=4)], [*rows], title)


def records_grid(
    title: str,
    records: Sequence[Record],
    keys: Sequence[str],
    system: System,
    filled: Mapping[tuple[int, str], Filled] = {},
) -> Grid:
    """A row for each record, and a column for each of `keys` that any of them has a value for."""
    specs = records[0].specs()
    keys = [
        key
        for key in keys
        if any(
            getattr(record, key) not in (None, ()) or (i, key) in filled for i, record in enumerate(records)
        )
        and not any(_is_nested(getattr(record, key)) for record in records)
    ]

    def entry(index: int, key: str) -> Text:
        value = getattr(records[index], key)
        if value is not None:
            return _shown(value, specs[key], system, unit=False)
        if found := filled.get((index, key)):
            return f"{_shown(found.value, specs[key], system, unit=False)}{_SIGNS[found.origin]}"
        return "–"

    rows = [[entry(index, key) for key in keys] for index in range(len(records))]
    names = [
        f"{specs[key].short}: {_in_a_sentence(specs[key].label)}" for key in keys if _is_symbol(specs[key])
    ]
    origins = {found.origin for found in filled.values()}
    signs = [f"{sign} {origin}." for origin, sign in _SIGNS.items() if origin in origins]
    note = " ".join([f"{'; '.join(names)}."] * bool(names) + signs)
    return Grid([spec_field(specs[key], system) for key in keys], rows, title, note=note)


def _in_a_sentence(label: str) -> str:
    return label if label[:2].isupper() else label.lower()


def spec_field(spec: Spec, system: System) -> Field:
    if spec.form in ("text", "choice"):
        return Field(spec.label, share=float(spec.form == "text"))
    return Field(spec.short if _is_symbol(spec) else spec.label, spec.measure.unit(system), number=True)


def _is_symbol(spec: Spec) -> bool:
    return bool(spec.short) and not spec.short.endswith(".")
