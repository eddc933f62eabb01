"""How a result shows its work. The window and the sheet print these, and compute nothing again.

A formula is text that a pocket calculator can follow, with its symbols in square brackets:
"[N_q] × [σ′_v]". What follows "_" in a symbol is a subscript. Trigonometry is in degrees.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from helixdesk.units import Amount, Measure, Message, System

DIGITS = 5  # of every printed number: enough to reach each result from the numbers put in
SYMBOL = re.compile(r"\[([^\]]+)\]")


class Step(NamedTuple):
    symbol: str
    title: Message | str
    formula: str  # empty for a value that is given, not calculated
    values: Mapping[str, Amount]
    result: Amount
    source: str

    def with_numbers(self, system: System) -> str:
        """The formula with the numbers put in, in m and kN or in ft and kip."""
        return SYMBOL.sub(lambda match: operand(self.values[match[1]], system), self.formula)


class Column(NamedTuple):
    symbol: str
    measure: Measure | None  # None for words
    formula: str = ""  # from the row's other columns and the table's constants


class Table(NamedTuple):
    """Rows of working. With a `total`, the last column adds up to it: an integral in slices."""

    title: Message | str
    columns: Sequence[Column]
    rows: Sequence[Sequence[float | Message | str]]
    source: str
    total: tuple[str, Amount] | None = None
    constants: Mapping[str, Amount] = {}


class Remark(NamedTuple):
    text: Message | str


Line = Step | Table | Remark


class Section(NamedTuple):
    title: str
    lines: Sequence[Line]


def words(text: Message | str, system: System) -> str:
    return text if isinstance(text, str) else text.text(system)


def operand(amount: Amount, system: System) -> str:
    number = amount.coherent_number(system, DIGITS)
    return f"({number})" if amount.value < 0 else number


def cell(value: float | Message | str, column: Column, system: System) -> str:
    if isinstance(value, Message | str):
        return words(value, system)
    return Amount(value, column.measure or Measure.NUMBER).coherent_number(system, DIGITS)


def total_of(symbol: str, title: Message | str, terms: Mapping[str, float], source: str) -> Step:
    """A step that adds forces."""
    formula = " + ".join(f"[{name}]" for name in terms)
    return Step(symbol, title, formula, _forces(terms), force(sum(terms.values())), source)


def least_of(symbol: str, title: Message | str, terms: Mapping[str, float], source: str) -> Step:
    """A step that takes the least of some forces."""
    names = ", ".join(f"[{name}]" for name in terms)
    formula = f"min({names})" if len(terms) > 1 else names
    return Step(symbol, title, formula, _forces(terms), force(min(terms.values())), source)


def without_repeats(lines: Iterable[Line], seen: list[Line]) -> list[Line]:
    """The lines not yet in `seen`, which they are added to: mechanisms share their parts."""
    start = len(seen)
    for line in lines:
        if line not in seen:
            seen.append(line)
    return seen[start:]


def _forces(terms: Mapping[str, float]) -> dict[str, Amount]:
    return {name: force(value) for name, value in terms.items()}


def length(value: float) -> Amount:
    return Amount(value, Measure.LENGTH)


def size(value: float) -> Amount:
    return Amount(value, Measure.SIZE)


def area(value: float) -> Amount:
    return Amount(value, Measure.AREA)


def force(value: float) -> Amount:
    return Amount(value, Measure.FORCE)


def stress(value: float) -> Amount:
    return Amount(value, Measure.STRESS)


def weight(value: float) -> Amount:
    return Amount(value, Measure.UNIT_WEIGHT)


def angle(value: float) -> Amount:
    return Amount(value, Measure.ANGLE)


def steel_stress(value: float) -> Amount:
    return Amount(value, Measure.STEEL_STRESS)


def torque(value: float) -> Amount:
    return Amount(value, Measure.TORQUE)
