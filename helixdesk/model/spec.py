"""The one description of a field, from which files, forms and sheets all work."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from pydantic_core import core_schema

from helixdesk.model.problems import InputError
from helixdesk.units import (
    Amount,
    Measure,
    Message,
    Quantity,
    System,
    UnitError,
    parse_number,
    parse_quantity,
)

LONGEST_TEXT = 500
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Spec:
    label: str
    help: str
    form: Literal["quantity", "number", "count", "text", "choice"] = "quantity"
    measure: Measure = Measure.NUMBER
    limits: tuple[float, float] | None = None  # outside them a value is impossible
    usual: tuple[float, float] | None = None  # outside them it earns a warning
    choices: Mapping[str, str] | None = None  # value → label; None where the engine lists them
    short: str = ""  # for a narrow column
    absent: str = ""  # what leaving it out means; empty where it is required
    kinds: tuple[str, ...] = ()  # the record's kinds that it belongs to; empty for all
    is_level: bool = False  # an elevation that a form shows in the place of a stored depth
    starter: Any = None  # the value that a form fills in when the field becomes required
    words: tuple[str, ...] = ()  # what may stand in the place of a quantity

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        optional = type(None) in getattr(source, "__args__", ())
        return core_schema.no_info_plain_validator_function(
            lambda raw: None if raw is None and optional else self.read(raw)
        )

    def read(self, raw: object, system: System | None = None) -> Any:
        """Check a value from a file or, given the `system` on show, text from a form."""
        if self.form in ("text", "choice"):
            return self._read_words(raw)
        if isinstance(raw, str) and raw.strip().casefold() in self.words:
            return raw.strip().casefold()
        try:
            value = self._read_quantity(raw, system) if self.form == "quantity" else self._read_number(raw)
        except UnitError as error:
            raise InputError(str(error) + "".join(f"; or write '{w}'" for w in self.words)) from None
        number = value.value if isinstance(value, Quantity) else value
        if self.limits and not _within(number, self.limits):
            typed = value.text if isinstance(value, Quantity) else f"{value:g}"
            raise InputError(Message("'{}' is outside the allowed range, {}", typed, self.span(self.limits)))
        return value

    def span(self, bounds: tuple[float, float]) -> Message:
        return Message("{} to {}", Amount(bounds[0], self.measure), Amount(bounds[1], self.measure))

    def is_unusual(self, value: Quantity | float) -> bool:
        number = value.value if isinstance(value, Quantity) else value
        return self.usual is not None and not _within(number, self.usual)

    def _read_quantity(self, raw: object, system: System | None) -> Quantity:
        if isinstance(raw, Quantity):
            return raw
        if isinstance(raw, str):
            return parse_quantity(raw, self.measure.dimension, self.measure.unit(system) if system else None)
        if isinstance(raw, int | float) and not isinstance(raw, bool):
            example = f"{raw} {self.measure.unit('SI')}"
            raise InputError(f'{raw} has no unit; write it as text with its unit, such as "{example}"')
        raise InputError(
            f"{self.measure.dimension.noun} is needed, as text with its unit, not {kind_of(raw)}"
        )

    def _read_number(self, raw: object) -> float:
        number = parse_number(raw) if isinstance(raw, str) else raw
        if isinstance(number, bool) or not isinstance(number, int | float):
            raise InputError(f"a number is needed, not {kind_of(raw)}")
        if abs(number) > 1e15 or math.isnan(number):
            raise InputError("a finite number of ordinary size is needed")
        if self.form == "count" and number != int(number):
            raise InputError(f"a whole number is needed, not {number:g}")
        return int(number) if number == int(number) else number

    def _read_words(self, raw: object) -> str:
        if not isinstance(raw, str):
            raise InputError(f"text in quotes is needed, not {kind_of(raw)}")
        if len(raw) > LONGEST_TEXT:
            raise InputError(f"the text is longer than the limit of {LONGEST_TEXT} characters")
        if _CONTROL.search(raw):
            raise InputError("the text holds a control character or a broken character code")
        if self.form == "choice":
            return choose(raw, self.choices) if self.choices else raw.strip().lower()
        if not raw.strip() and not self.absent:
            raise InputError("it cannot be empty")
        return raw


def choose(raw: str, choices: Mapping[str, str]) -> str:
    """The choice that `raw` names, by its value or its label, in any letter case."""
    wanted = raw.strip().casefold()
    for value, label in choices.items():
        if wanted in (value.casefold(), label.casefold()):
            return value
    if len(choices) > 5:
        raise InputError(f"'{raw}' is not known; the nearest is '{nearest(raw, choices)}'")
    raise InputError(f"'{raw}' is not one of: {', '.join(choices)}")


def nearest(word: str, known: Iterable[str]) -> str:
    return difflib.get_close_matches(word.lower()[:100], list(known), n=1, cutoff=0)[0]


def kind_of(raw: object) -> str:
    if raw is None or isinstance(raw, bool):
        return {None: "null", True: "true", False: "false"}[raw]
    if isinstance(raw, str):
        return "text"
    return "an object" if isinstance(raw, dict) else "a list" if isinstance(raw, list) else "a number"


def _within(number: float, bounds: tuple[float, float]) -> bool:
    # A limit typed in the other system's units must not fail on the last bit.
    low, high = bounds
    return low - 1e-9 * abs(low) <= number <= high + 1e-9 * abs(high)
