"""The units that the program knows, and how people spell them.

A table stands in for pint, whose import and registry alone would spend the window's whole start-up
budget. The tests check every factor against pint.
"""

import math
import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple


class UnitError(ValueError):
    """Text that is not one certain quantity. The message gives the cause."""


class Dimension(Enum):
    """Powers of (force, length, angle)."""

    NUMBER = (0, 0, 0)
    LENGTH = (0, 1, 0)
    AREA = (0, 2, 0)
    VOLUME = (0, 3, 0)
    SECOND_MOMENT = (0, 4, 0)
    FORCE = (1, 0, 0)
    TORQUE = (1, 1, 0)
    BENDING_STIFFNESS = (1, 2, 0)
    FORCE_PER_LENGTH = (1, -1, 0)
    STRESS = (1, -2, 0)
    UNIT_WEIGHT = (1, -3, 0)
    PER_LENGTH = (0, -1, 0)
    ANGLE = (0, 0, 1)

    @property
    def noun(self) -> str:
        name = self.name.lower().replace("_", " ")
        return f"an {name}" if name[0] == "a" else f"a {name}"


class Unit(NamedTuple):
    factor: float  # to m, kN and degrees
    powers: tuple[int, ...]
    is_us: bool


_FOOT, _INCH = 0.3048, 0.0254
_KGF = 9.80665e-3
_LBF = 0.45359237 * _KGF

_NAMES: dict[str, Unit] = {
    name: Unit(factor, dimension.value, is_us)
    for dimension, is_us, factor, names in [
        (Dimension.LENGTH, False, 1.0, "m metre metres meter meters"),
        (Dimension.LENGTH, False, 1e-2, "cm centimetre centimetres centimeter centimeters"),
        (Dimension.LENGTH, False, 1e-3, "mm millimetre millimetres millimeter millimeters"),
        (Dimension.LENGTH, True, _FOOT, "ft foot feet '"),
        (Dimension.LENGTH, True, _INCH, 'in inch inches "'),
        (Dimension.LENGTH, True, 3 * _FOOT, "yd yard yards"),
        (Dimension.AREA, True, _FOOT**2, "sf"),
        (Dimension.VOLUME, True, _FOOT**3, "cf"),
        (Dimension.FORCE, False, 1e-3, "n newton newtons"),
        (Dimension.FORCE, False, 1e-2, "dan"),
        (Dimension.FORCE, False, 1.0, "kn kilonewton kilonewtons"),
        (Dimension.FORCE, False, 1e3, "mn"),
        (Dimension.FORCE, False, _KGF, "kgf"),
        (Dimension.FORCE, False, 1e3 * _KGF, "tf tonnef"),
        (Dimension.FORCE, True, _LBF, "lb lbs lbf pound pounds #"),
        (Dimension.FORCE, True, 1e3 * _LBF, "kip kips klb klbs klbf"),
        (Dimension.STRESS, False, 1e-3, "pa"),
        (Dimension.STRESS, False, 1.0, "kpa"),
        (Dimension.STRESS, False, 1e2, "bar"),
        (Dimension.STRESS, False, 1e3, "mpa"),
        (Dimension.STRESS, False, 1e6, "gpa"),
        (Dimension.STRESS, True, _LBF / _FOOT**2, "psf"),
        (Dimension.STRESS, True, 1e3 * _LBF / _FOOT**2, "ksf"),
        (Dimension.STRESS, True, 2e3 * _LBF / _FOOT**2, "tsf"),
        (Dimension.STRESS, True, _LBF / _INCH**2, "psi"),
        (Dimension.STRESS, True, 1e3 * _LBF / _INCH**2, "ksi"),
        (Dimension.UNIT_WEIGHT, True, _LBF / _FOOT**3, "pcf"),
        (Dimension.UNIT_WEIGHT, True, 1e3 * _LBF / _FOOT**3, "kcf"),
        (Dimension.UNIT_WEIGHT, True, _LBF / _INCH**3, "pci"),
        (Dimension.TORQUE, False, 1e-3, "nm"),
        (Dimension.TORQUE, False, 1.0, "knm"),
        (Dimension.TORQUE, True, _LBF * _FOOT, "ftlb ftlbs ftlbf lbft lbfft"),
        (Dimension.ANGLE, False, 1.0, "° deg degs degree degrees"),
        (Dimension.ANGLE, False, 57.29577951308232, "rad radian radians"),
        (Dimension.NUMBER, False, 1e-2, "%"),
    ]
    for name in names.split()
}

_WHICH_TON = "may be a short, long or metric ton; write it in kN, kip, lb or tf (tonne-force)"
_IS_MASS = "is a mass; write the weight or force, in kN, kgf or tf (1000 kg/m³ weighs 9.81 kN/m³)"
_REFUSED = {
    **dict.fromkeys(["t", "ton", "tons"], _WHICH_TON),
    **dict.fromkeys(["kg", "g", "mg", "tonne", "tonnes"], _IS_MASS),
    "k": "may mean kip or kN; write the unit in full",
}
# The only places where letter case changes the meaning.
_MILLI_OR_MEGA = {"mN": "MN", "mn": "MN", "Mn": "MN", "mPa": "MPa"}

_FACTOR = re.compile(r"""([a-zA-Z]+|[°%#'"])\.?(?:\^?(-?[1-4])\.?)?""")
_WORDS = [
    (re.compile(r"\s*\bper\s+", re.IGNORECASE), "/"),
    (re.compile(r"\b(?:square|sq\.?)\s*([a-zA-Z]+)\.?", re.IGNORECASE), r"\g<1>2"),
    (re.compile(r"\b(?:cubic|cu\.?)\s*([a-zA-Z]+)\.?", re.IGNORECASE), r"\g<1>3"),
]


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """Read a product of known units with at most one '/', such as 'kN/m3' or 'ft-lb'."""
    spelled = text.translate(str.maketrans("²³⁴¹⁻", "2341-")).replace("**", "^")
    for pattern, replacement in _WORDS:
        spelled = pattern.sub(replacement, spelled)
    above, slash, below = (side.strip() for side in spelled.partition("/"))
    if "/" in below or not (below if slash else above):
        raise UnitError(f"'{text}' is not a unit that is known here")
    parts: list[tuple[Unit, int]] = []
    for side, sign in ((above, 1), (below, -1)):
        for word in filter(None, re.split(r"[\s*·⋅]+|[-.](?=[a-zA-Z])", side)):
            unit, power = _read_factor(word, text)
            parts.append((unit, sign * power))
    # An angle or a percentage stands alone: '3 % m' is a slip, not 0.03 m.
    alone = any(unit.powers in (Dimension.NUMBER.value, Dimension.ANGLE.value) for unit, _ in parts)
    if not 1 <= len(parts) <= (1 if alone else 3):
        raise UnitError(f"'{text}' is not a unit that is known here")
    if len({unit.is_us for unit, _ in parts}) > 1:
        # The ton of 'tf/ft2' is hardly the metric one, and a comma's meaning depends on the system.
        raise UnitError(f"'{text}' mixes SI and US units")
    return Unit(
        math.prod(unit.factor**power for unit, power in parts),
        tuple(sum(unit.powers[axis] * power for unit, power in parts) for axis in range(3)),
        parts[0][0].is_us,
    )


def _read_factor(word: str, whole: str) -> tuple[Unit, int]:
    match = _FACTOR.fullmatch(word)
    name = match[1] if match else ""
    if name in _MILLI_OR_MEGA:
        raise UnitError(f"'{name}' may be read as milli or mega; write {_MILLI_OR_MEGA[name]} for mega")
    if name.lower() in _REFUSED:
        raise UnitError(f"'{name}' {_REFUSED[name.lower()]}")
    if not match or name.lower() not in _NAMES:
        raise UnitError(f"'{whole}' is not a unit that is known here")
    unit, power = _NAMES[name.lower()], int(match[2] or 1)
    if power != 1 and unit.powers != Dimension.LENGTH.value:
        # 'kNm-2' and the like: the power belongs to the metre alone.
        raise UnitError(f"'{whole}' is not a unit that is known here; write it with '/', as in kN/m2")
    return unit, power
