"""Shows values in SI or US units. Nothing here changes a stored value."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple

from helixdesk.units.table import Dimension, parse_unit

System = Literal["SI", "US"]


class Measure(Enum):
    """A kind of value, by the SI and US units that engineers show it in."""

    NUMBER = ("", "")
    PERCENT = ("%", "%")
    LENGTH = ("m", "ft")
    SIZE = ("mm", "in")
    AREA = ("m²", "ft²")
    VOLUME = ("m³", "ft³")
    FORCE = ("kN", "kip")
    FORCE_PER_LENGTH = ("kN/m", "kip/ft")
    TORQUE = ("kN·m", "ft·lb")
    STRESS = ("kPa", "psf")
    UNIT_WEIGHT = ("kN/m³", "pcf")
    ANGLE = ("°", "°")
    MOMENT = ("kN·m", "kip·ft")
    PER_LENGTH = ("m⁻¹", "ft⁻¹")
    STEEL_STRESS = ("MPa", "ksi")
    STEEL_AREA = ("mm²", "in²")
    SECTION_MODULUS = ("mm³", "in³")
    SECOND_MOMENT = ("mm⁴", "in⁴")
    BENDING_STIFFNESS = ("kN·m²", "kip·ft²")
    HYDRAULIC = ("bar", "psi")
    CONE = ("MPa", "tsf")
    SUBGRADE = ("MN/m³", "pci")

    def unit(self, system: System) -> str:
        return self.value[system == "US"]

    def factor(self, system: System) -> float:
        """The size of one shown unit in the program's own units."""
        unit = self.unit(system)
        return parse_unit(unit).factor if unit else 1.0

    @property
    def dimension(self) -> Dimension:
        return Dimension(parse_unit(self.value[0]).powers) if self.value[0] else Dimension.NUMBER

    def coherent_unit(self, system: System) -> str:
        """The unit in which formulas hold without conversion factors: m and kN, or ft and kip."""
        return _COHERENT.get(self.dimension, ("", ""))[system == "US"]


_COHERENT = {
    Dimension.LENGTH: ("m", "ft"),
    Dimension.AREA: ("m²", "ft²"),
    Dimension.VOLUME: ("m³", "ft³"),
    Dimension.FORCE: ("kN", "kip"),
    Dimension.FORCE_PER_LENGTH: ("kN/m", "kip/ft"),
    Dimension.TORQUE: ("kN·m", "kip·ft"),
    Dimension.STRESS: ("kPa", "ksf"),
    Dimension.UNIT_WEIGHT: ("kN/m³", "kcf"),
    Dimension.PER_LENGTH: ("m⁻¹", "ft⁻¹"),
    Dimension.SECOND_MOMENT: ("m⁴", "ft⁴"),
    Dimension.BENDING_STIFFNESS: ("kN·m²", "kip·ft²"),
    Dimension.ANGLE: ("°", "°"),
}


def format_number(value: float, digits: int = 4) -> str:
    """`digits` significant figures, with every whole digit kept, no grouping and no trailing zeros."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "-∞" if value < 0 else "?"
    if abs(value) < 1e-12:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def _with_unit(number: str, unit: str) -> str:
    return f"{number}{unit}" if unit in ("", "°", "%") else f"{number} {unit}"


class Amount(NamedTuple):
    """A value in the program's own units, with the way to show it."""

    value: float
    measure: Measure = Measure.NUMBER

    def number(self, system: System, digits: int = 4) -> str:
        return format_number(self.value / self.measure.factor(system), digits)

    def text(self, system: System, digits: int = 4) -> str:
        return _with_unit(self.number(system, digits), self.measure.unit(system))

    def coherent_number(self, system: System, digits: int) -> str:
        unit = self.measure.coherent_unit(system)
        return format_number(self.value / parse_unit(unit).factor if unit else self.value, digits)

    def coherent_text(self, system: System, digits: int) -> str:
        return _with_unit(self.coherent_number(system, digits), self.measure.coherent_unit(system))


@dataclass(frozen=True, slots=True, init=False)
class Message:
    """Words with `{}` where values go, so that they can be shown in either system.

    Users' text goes in as a value, never as part of the template.
    """

    template: str
    values: tuple["Amount | Message | str | int", ...]

    def __init__(self, template: str, *values: "Amount | Message | str | int") -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", values)

    def text(self, system: System) -> str:
        return self.template.format(
            *(value.text(system) if isinstance(value, Amount | Message) else value for value in self.values)
        )
