"""Quantities as people type them. Expected values follow from the definitions of the foot and the pound."""

import math
import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from helixdesk.units import Dimension, UnitError, parse_number, parse_quantity

FT, IN = 0.3048, 0.0254  # m
LB = 4.4482216152605e-3  # kN
LENGTH, FORCE, STRESS, ANGLE = Dimension.LENGTH, Dimension.FORCE, Dimension.STRESS, Dimension.ANGLE
WEIGHT, TORQUE = Dimension.UNIT_WEIGHT, Dimension.TORQUE

SAME = [
    (LENGTH, 0.3, ["300mm", "300 MM", " 300  mm ", "30 cm", ".3 m", "0,3 m", "0,300 m", "+0.3 M", "3e2 mm"]),
    (LENGTH, 0.3, ["300\u00a0mm", "３００ｍｍ", "300㎜", "0.3 Metres", "\ufeff0.3 m"]),
    (LENGTH, 1.5, ["1.500 m", "1 500 mm", "1\u202f500 mm", "1,500.0 mm", "1.500,0 mm", "1,50 m", "1½ m"]),
    (LENGTH, -2, ["-2 m", "−2 m", "–2m", "- 2 m"]),
    (LENGTH, 12 * IN, ['12"', "12”", "12″", "12''", "12 in.", "12 INCHES", "1'", "1 ft", "1'-0\""]),
    (LENGTH, 2.875 * IN, ["2 7/8 in", '2-7/8"', "2⅞ in", "2-⅞ in", "2 7⁄8 in", "2.875 in"]),
    (LENGTH, 12.5 * FT, ["12'-6\"", "12' 6\"", "12'6", "12’ – 6”", "12 ft 6 in", "12FT6IN", "12 1/2'"]),
    (LENGTH, 12 * FT + 6.5 * IN, ["12'-6 1/2\"", "12'-6-1/2\"", "12' 6½\"", "12 feet 6.5 inches"]),
    (LENGTH, -(FT + 6 * IN), ["-1'-6\"", "-1.5 ft", "-1 1/2 ft", "-1,5 ft"]),
    (Dimension.AREA, 3 * FT**2, ["3 ft2", "3 ft²", "3 sq ft", "3 sf", "3 square feet"]),
    (WEIGHT, 18.5, ["18,5 kN/m³", "18.5 KN/M3", "18.5 kn/m^3", "18.5 kN m-3", "18500 N/m**3"]),
    (WEIGHT, 110 * LB / FT**3, ["110 pcf", "110PCF", "110 lb/ft³", "110 lbs/cu ft", "110 lb/cf", ".11 kcf"]),
    (STRESS, 3500 * LB / FT**2, ["3.5 ksf", "3,500 psf", "1.75 tsf", "3500 lb/sq. ft.", "3.5 kips/ft2"]),
    (STRESS, 40, ["40 kPa", "40 KPA", "40 kN / m²", "0.04 MPa", "0.04 mpa", "0.04 N/mm2", "40 kN/m2."]),
    (FORCE, 1_250_000 * LB, ["1,250,000 lb", "1,250 kips", "1250000#", "1250 klb"]),
    (FORCE, 1500, ["1500 kN", "1.5 MN", "1,500,000 N", "1.500.000 N", "1 500 kN"]),
    (TORQUE, 5500 * LB * FT, ["5,500 ft-lb", "5500 FT-LBS", "5500 ft.-lbs.", "5.5 kip·ft", "5500 lb ft"]),
    (TORQUE, 5, ["5 kNm", "5 kN-m", "5 kN.m", "5 kN*m", "5000 Nm"]),
    (ANGLE, 34, ["34°", "34 °", "34º", "34 deg", "34 Degrees", "34,0°"]),
    (ANGLE, math.degrees(0.6), ["0.6 rad"]),
]


@pytest.mark.parametrize(
    ("text", "dimension", "value"), [(text, kind, value) for kind, value, texts in SAME for text in texts]
)
def test_reads(text, dimension, value):
    assert parse_quantity(text, dimension).value == pytest.approx(value, rel=1e-12)


REFUSED = [
    (LENGTH, "write 1.500 or 1500", ["1,500 m", "1,500mm"]),
    (FORCE, "two ways", ["12,000 kN", "5,5000 lb", "1250,000 lb"]),
    (LENGTH, "is a force, but a length is needed", ["3 kN"]),
    (LENGTH, "is an area", ["3 ft2", "3 m²"]),
    (LENGTH, "is a volume", ["3 ft3"]),
    (STRESS, "is a length, but a stress is needed", ["12'-6\""]),
    (WEIGHT, "is a stress", ["18 kN/m2", "110 psf"]),
    (LENGTH, "has no unit", ["3", "2 7/8"]),
    (LENGTH, "no value", ["", "  "]),
    (LENGTH, "not a proper fraction", ["27/8 in", "11/2 in"]),
    (LENGTH, "divides by zero", ["1/0 in"]),
    (LENGTH, "12 or more inches", ["5'-12\""]),
    (LENGTH, "not a number", ["m", "nan m", "inf m", "1.2.3 m", "1 2 m", "--3 m", "0 500 m", "1½5 in"]),
    (LENGTH, "not a unit", ["2-3 m", "3 m 20 cm", "1m50", "3 % m", "3 *", "3 furlongs", "1'000"]),
    (LENGTH, "not a number", ["3² m"]),
    (LENGTH, "too large", ["1e999 m"]),
    (FORCE, "too large", ["1e308 MN"]),
    (LENGTH, "too long", ["1" * 200 + " m"]),
    (FORCE, "short, long or metric", ["10 t", "10 tons"]),
    (FORCE, "kip or kN", ["10k"]),
    (FORCE, "milli or mega", ["1 mN", "1 mn"]),
    (STRESS, "milli or mega", ["1 mPa"]),
    (STRESS, "mixes SI and US", ["1 tf/ft2", "1,500 lb/m2"]),
    (STRESS, "write it with '/'", ["40 kNm-2"]),
    (WEIGHT, "is a mass", ["1800 kg/m3", "1.8 g/cm3", "1.8 Mg/m3"]),
    (ANGLE, "not a unit", ["34°30'", "34°C", "34 % deg"]),
]


@pytest.mark.parametrize(
    ("text", "dimension", "cause"), [(text, kind, cause) for kind, cause, texts in REFUSED for text in texts]
)
def test_refuses_with_the_cause(text, dimension, cause):
    with pytest.raises(UnitError, match=re.escape(cause)):
        parse_quantity(text, dimension)


def test_a_bare_number_takes_the_unit_shown_and_keeps_it():
    assert parse_quantity("2 7/8", LENGTH, "in") == parse_quantity("2 7/8 in", LENGTH)
    assert parse_quantity("34", ANGLE, "°").text == "34°"
    assert parse_quantity("300 mm", LENGTH, "in").value == pytest.approx(0.3)


def test_a_bare_comma_follows_the_unit_shown():
    assert parse_quantity("1,500", STRESS, "psf").value == pytest.approx(1500 * LB / FT**2)
    with pytest.raises(UnitError, match="two ways"):
        parse_quantity("1,500", STRESS, "kPa")


@pytest.mark.parametrize(("text", "value"), [("2", 2), ("2,5", 2.5), ("65%", 0.65), ("1 1/2", 1.5)])
def test_plain_numbers(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["2 m", "1,500", "two", "nan", "", "1:2"])
def test_not_plain_numbers(text):
    with pytest.raises(UnitError):
        parse_number(text)


PIECES = [*"0123456789", *" .,-+/'\"°%e^*½²·", "000", " m", "mm", " ft", "in", "kN", "lb", " per ", "sq "]
NEARLY_QUANTITIES = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)


@settings(max_examples=1000, deadline=None)
@given(NEARLY_QUANTITIES | st.text(), st.sampled_from([None, "m", "in"]))
@example("0." + "1" * 98, "m")
def test_any_text_is_refused_or_reads_the_same_from_a_file(text, bare_unit):
    try:
        quantity = parse_quantity(text, LENGTH, bare_unit)
    except UnitError:
        return
    assert math.isfinite(quantity.value)
    assert parse_quantity(quantity.text, LENGTH) == quantity


@settings(max_examples=400, deadline=None)
@given(
    st.integers(0, 10**9),
    st.integers(0, 4),
    st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), (" ", ".")]),
)
def test_a_number_in_any_national_style_is_read_rightly_or_refused(digits, decimals, marks):
    value = digits / 10**decimals
    text = f"{value:,.{decimals}f}".translate(str.maketrans({",": marks[0], ".": marks[1]}))
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        with pytest.raises(UnitError, match="two ways"):
            parse_quantity(f"{text} m", LENGTH)
    else:
        # A single point is always a decimal point.
        expected = float(text) if re.fullmatch(r"\d+\.\d+", text) else value
        assert parse_quantity(f"{text} m", LENGTH).value == pytest.approx(expected)
