"""Reads quantities as people type them, and refuses any that can be read two ways."""

import math
import re
from dataclasses import dataclass
from unicodedata import normalize

from helixdesk.units.table import Dimension, UnitError, parse_unit

__all__ = ["Quantity", "UnitError", "parse_number", "parse_quantity"]

_LONGEST = 100


@dataclass(frozen=True, slots=True)
class Quantity:
    """What the user typed, kept as it is, and its value in m, kN, kPa or degrees."""

    text: str
    value: float


_LOOK_ALIKES = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑", "-"),
        **dict.fromkeys("’‘′´`", "'"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("\u200b\ufeff", ""),
        "⁄": "/",
        **{sign: f" {normalize('NFKC', sign).replace('⁄', '/')} " for sign in "½⅓⅔¼¾⅛⅜⅝⅞"},
        # The full-width forms that East Asian keyboards type.
        **{sign: normalize("NFKC", sign) for sign in [*map(chr, range(0xFF01, 0xFF5F)), *"㎜㎝㎡㎥㎪㎫"]},
    }
)
_FRACTION = r"(?:[0-9]+(?:\s+|-\s?))?[0-9]+\s*/\s*[0-9]+"
_DECIMAL = r"(?:[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])[0-9.,]*|[.,]?[0-9][0-9.,]*)(?:[eE][+-]?[0-9]{1,3})?"
_NUMBER = f"(?:{_FRACTION}|{_DECIMAL})"
_NUMBER_AND_UNIT = re.compile(rf"([+-]?)\s*({_NUMBER})\s*(.*)")
_FEET_AND_INCHES = re.compile(
    rf"""([+-]?)\s*([0-9]+)\s*(?:'|ft\.?|feet|foot)\s*-?\s*({_NUMBER})\s*(?:"|in\.?|inch|inches)?""",
    re.IGNORECASE,
)
# Square and cubic feet, and the Swiss way to write 1000.
_NOT_FEET_AND_INCHES = re.compile(r".*(?:ft[234]|'[0-9]{3}[.,0-9]*)", re.IGNORECASE)


def parse_quantity(text: str, dimension: Dimension, bare_unit: str | None = None) -> Quantity:
    """Read `text` as a quantity of `dimension`. A bare number takes `bare_unit`, if there is one."""
    typed = " ".join(text.split())
    plain = _plain(typed)
    match = _FEET_AND_INCHES.fullmatch(plain)
    if match and not _NOT_FEET_AND_INCHES.fullmatch(plain):
        _require(Dimension.LENGTH.value, dimension, typed)
        inches = _read_digits(match[3], us_unit=True)
        if inches >= 12:
            raise UnitError(f"'{typed}' has 12 or more inches after its feet")
        value = (int(match[2]) * 12 + inches) * parse_unit("in").factor
        return Quantity(typed, -value if match[1] == "-" and value else value)

    match = _NUMBER_AND_UNIT.fullmatch(re.sub(r" 1/(?=[a-zA-Z])", " /", plain))  # as in '9 1/ft'
    if not match or match[3][:1].isdigit():
        raise UnitError(f"'{typed}' is not a number with a unit")
    unit_text = match[3]
    if not unit_text:
        if bare_unit is None:
            raise UnitError(f"'{typed}' has no unit; {dimension.noun} needs one")
        # Read as it will be saved, so that whatever a form accepts also opens from the file.
        return parse_quantity(typed + ("" if bare_unit == "°" else " ") + bare_unit, dimension)
    unit = parse_unit(unit_text)
    _require(unit.powers, dimension, typed)
    value = _read_digits(match[2], unit.is_us) * unit.factor
    if not math.isfinite(value):
        raise UnitError(f"'{typed}' is too large")
    return Quantity(typed, -value if match[1] == "-" and value else value)


def parse_number(text: str) -> float:
    """Read a number without a dimension; '35%' is 0.35."""
    match = _NUMBER_AND_UNIT.fullmatch(_plain(" ".join(text.split())))
    if not match or match[3] not in ("", "%"):
        raise UnitError(f"'{text.strip()}' is not a plain number")
    value = _read_digits(match[2], us_unit=False) / (100 if match[3] else 1)
    return -value if match[1] == "-" and value else value


def _plain(typed: str) -> str:
    if not typed:
        raise UnitError("there is no value")
    if len(typed) > _LONGEST:
        raise UnitError(f"the text is too long for a quantity (over {_LONGEST} characters)")
    return typed.translate(_LOOK_ALIKES).replace("''", '"').strip()


def _require(powers: tuple[int, ...], wanted: Dimension, typed: str) -> None:
    if powers != wanted.value:
        found = next((known.noun for known in Dimension if known.value == powers), "of another dimension")
        raise UnitError(f"'{typed}' is {found}, but {wanted.noun} is needed")


def _read_digits(digits: str, us_unit: bool) -> float:
    if "/" in digits:
        return _read_fraction(digits)
    mantissa, _, exponent = digits.lower().replace(" ", "").partition("e")
    try:
        value = float(f"{_with_decimal_point(mantissa, us_unit, ' ' in digits)}e{exponent or 0}")
    except UnitError:
        raise
    except ValueError:
        raise UnitError(f"'{digits}' is not a number") from None
    if not math.isfinite(value):
        raise UnitError(f"'{digits}' is too large")
    return value


def _read_fraction(digits: str) -> float:
    *whole, top, bottom = (int(part) for part in re.findall("[0-9]+", digits))
    if bottom == 0:
        raise UnitError(f"'{digits}' divides by zero")
    if top >= bottom:
        # '27/8' is far more often 2 7/8 with its space lost than 3.375.
        raise UnitError(f"'{digits}' is not a proper fraction; write the whole part apart, as in 2 7/8")
    return sum(whole) + top / bottom


def _with_decimal_point(digits: str, us_unit: bool, spaced: bool) -> str:
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits) and not spaced:
        if not us_unit:
            raise UnitError(
                f"'{digits}' can be read two ways; write {digits.replace(',', '.')} "
                f"or {digits.replace(',', '')}"
            )
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3}){2,}", digits):
        return digits.replace(".", "").replace(",", ".")
    if us_unit and re.fullmatch(r"[1-9][0-9]*,[0-9]{3,}", digits):
        # '5,5000 lb' is as likely a slip for 55,000 as it is 5.5.
        raise UnitError(
            f"'{digits}' can be read two ways; with a US unit, a comma groups thousands in threes"
        )
    return digits.replace(",", ".")
