"""Every factor in the table against pint, which shares no code or constants with it."""

import pint
import pytest

from helixdesk.units import Measure
from helixdesk.units.table import _NAMES, parse_unit

IN_PINT = {
    name: meaning
    for meaning, names in {
        "meter": "m metre metres meter meters",
        "centimeter": "cm centimetre centimetres centimeter centimeters",
        "millimeter": "mm millimetre millimetres millimeter millimeters",
        "foot": "ft foot feet '",
        "inch": 'in inch inches "',
        "yard": "yd yard yards",
        "foot**2": "sf",
        "foot**3": "cf",
        "newton": "n newton newtons",
        "decanewton": "dan",
        "kilonewton": "kn kilonewton kilonewtons",
        "meganewton": "mn",
        "force_kilogram": "kgf",
        "force_metric_ton": "tf tonnef",
        "force_pound": "lb lbs lbf pound pounds #",
        "kip": "kip kips klb klbs klbf",
        "pascal": "pa",
        "kilopascal": "kpa",
        "bar": "bar",
        "megapascal": "mpa",
        "gigapascal": "gpa",
        "force_pound / foot**2": "psf",
        "kip / foot**2": "ksf",
        "force_short_ton / foot**2": "tsf",
        "psi": "psi",
        "ksi": "ksi",
        "force_pound / foot**3": "pcf",
        "kip / foot**3": "kcf",
        "force_pound / inch**3": "pci",
        "newton * meter": "nm",
        "kilonewton * meter": "knm",
        "foot * force_pound": "ftlb ftlbs ftlbf lbft lbfft",
        "degree": "° deg degs degree degrees",
        "radian": "rad radian radians",
        "percent": "%",
    }.items()
    for name in names.split()
}
PRODUCTS = {
    "kN/m³": "kilonewton / meter**3",
    "kN·m⁻²": "kilonewton / meter**2",
    "N/mm^2": "newton / millimeter**2",
    "kgf/cm2": "force_kilogram / centimeter**2",
    "lb/cu.ft.": "force_pound / foot**3",
    "pounds per square foot": "force_pound / foot**2",
    "in-kips": "inch * kip",
    "kip/ft": "kip / foot",
    "in4": "inch**4",
    "kN m2": "kilonewton * meter**2",
}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def test_every_name_is_compared():
    assert IN_PINT.keys() == _NAMES.keys()


@pytest.mark.parametrize(("name", "meaning"), [*IN_PINT.items(), *PRODUCTS.items()])
def test_factor_and_dimension_agree_with_pint(registry, name, meaning):
    unit = parse_unit(name.upper() if name in IN_PINT else name)
    force, length, angle = unit.powers
    own_units = registry.kilonewton**force * registry.meter**length * registry.degree**angle
    assert unit.factor == pytest.approx(registry.Quantity(1, meaning).m_as(own_units), rel=1e-12)
    assert unit.is_us == any(word in meaning for word in ("foot", "inch", "yard", "pound", "kip", "si"))
    assert angle == (meaning in ("degree", "radian"))  # pint gives an angle no dimension


@pytest.mark.parametrize("measure", [measure for measure in Measure if measure is not Measure.NUMBER])
def test_shown_units_have_their_measure_s_dimension(measure):
    for system in ("SI", "US"):
        for unit in filter(None, (measure.unit(system), measure.coherent_unit(system))):
            assert parse_unit(unit).powers == measure.dimension.value
