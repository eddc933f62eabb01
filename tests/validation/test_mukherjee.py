"""Mukherjee (2015): one anchor, his group rule and curves, and every group rule on his tests.

Misprints: Eq. 4.32 drops L and has 0.5 for the sine; Eq. 4.4 lost its exponent; Table 4.7 was worked with
0.95, not 0.94; Table 4.11 labels H/B = 4 to 10 as 2 to 8; the last C2 of Table 4.5 is 0.00009; the second
compression example divides wrongly. Table 4.13 needs δ and h0 from charts that are not available.
"""

import itertools
import math

import numpy as np
import pytest

from helixdesk.engine.analysis.working import direction_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.mukherjee import group_capacity
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.curves.mukherjee_constants import CONSTANTS, FIRST_RATIO
from helixdesk.engine.methods.mukherjee import METHOD
from helixdesk.engine.validation.bias import Bias
from helixdesk.engine.validation.database import group_tests
from helixdesk.engine.validation.groups import efficiency_ratios
from tests.builders import anchor, clay, grid, sand
from tests.engine.samples import DOWN, UP, run
from tests.validation.one_plate import lead, results, told, wrong_steps

SAND = [sand(30, 15.7, 38)]
DEEP = {"mukherjee_delta": "30 deg", "mukherjee_h0": "0.2 m"}
RULE, CURVE = {"group_rule": "mukherjee-2015"}, {"curve": "mukherjee-2015"}


def his(r, **constants):
    return lead(METHOD, r, 38, 0.05, 15.7, **constants)


def notices(result, key):
    return " ".join(notice.message.text("SI") for notice in result.notices if notice.place[-1] == key)


@pytest.mark.parametrize(("r", "worked", "printed"), [(4, 102.7, 102), (6, 291.7, 294)])
def test_shallow(r, worked, printed):
    assert 1000 * his(r).force == pytest.approx(worked, abs=0.05)  # worked separately, to one decimal
    assert 1000 * his(r).force == pytest.approx(printed, rel=0.01)  # he read δ from a chart
    assert not told(his(r))


def test_a_bulb_that_reaches_the_ground_is_the_shallow_cone():
    assert his(7, mukherjee_delta="13.3 deg", mukherjee_h0="0.35 m").force == pytest.approx(his(7).force)


def test_deep():
    """ρ = 0.11968, L = 0.22128, Kp = 4.2037: the cone is 59.0 N, the overburden 141.3 N, the side 319.9 N."""
    part = his(8, **DEEP)
    assert 1000 * part.force == pytest.approx(59.0 + 141.3 + 319.9, abs=0.15)
    assert min(depth for _, depth in part.surface()[0]) == pytest.approx(0.2)
    assert "could not be checked" in told(part)


@pytest.mark.parametrize("constants", [{}, {"mukherjee_h0": "0.2 m"}, DEEP | {"mukherjee_h0": "0.5 m"}])
def test_deep_needs_both_constants_and_a_bulb_under_the_ground(constants):
    with pytest.raises(NotApplicable):
        his(8, **constants)


def test_warnings():
    assert "taken as shallow" in told(his(7))
    assert "taken as deep" in told(his(7, **DEEP))
    assert "from 4 to 10" in told(his(2))
    assert "small models" in told(lead(METHOD, 5, 38))


def test_apparent_friction():
    """Eq. 4.34 with L = z = H. Table 4.18 is higher: it takes shorter lengths, which are not stated."""
    assert results(his(4).steps())["f*"] == pytest.approx(his(4).force / (math.pi * 0.05 * 0.2 * 15.7 * 0.2))


@pytest.mark.parametrize(
    ("r", "phi", "constants"), [(1.3, 27, {}), (5.5, 44, DEEP), (7, 38, {}), (11, 33, DEEP)]
)
def test_steps(r, phi, constants):
    assert not wrong_steps(lead(METHOD, r, phi, **constants).steps())


def test_extreme_input_gives_a_number_or_a_reason():
    for B, H, phi, delta, h0 in itertools.product((0.01, 20), (0.01, 300), (5, 60), (0, 60), (0.001, 300)):
        try:
            part = lead(METHOD, H / B, phi, B, mukherjee_delta=f"{delta} deg", mukherjee_h0=f"{h0} m")
        except NotApplicable:
            continue
        assert np.isfinite([*results(part.steps()).values(), *np.ravel(part.surface())]).all()


@pytest.mark.parametrize(
    ("way", "single", "anchors", "printed"),
    [(UP, 93, 3, 212.565), (UP, 2256, 4, 5678.04), (DOWN, 736, 2, 1248.08), (DOWN, 5150, 4, 13563.2)],
)
def test_group_formula(way, single, anchors, printed):
    # Tables 4.9, 4.10 and 4.1, in newtons; he rounded the power to five figures.
    assert 1000 * group_capacity(single / 1000, anchors, way) == pytest.approx(printed, rel=1e-4)


def test_the_fit_halves_an_anchor_of_100_kn():
    assert group_capacity(100, 4, UP) / 400 == pytest.approx(0.5, abs=0.005)


@pytest.mark.parametrize("way", Direction)
def test_group_rule_in_a_design(way):
    result = run(SAND, anchor([0.25, 0.3], 2.4), grid(2, 2, 3), **RULE)
    capacity = result.capacities[way]
    assert capacity.group == pytest.approx(group_capacity(capacity.single, 4, way))
    found = result.arrangement.efficiencies(capacity.mechanisms, way, np.array([1.0, 5.0]))
    assert found == pytest.approx([capacity.efficiency] * 2)
    assert not wrong_steps([line for section in direction_sections(result, way) for line in section.lines])
    assert "blade size, spacing" in notices(result, "group_rule")


def test_group_rule_is_capped_by_single_anchors_and_by_the_block():
    tiny = run(SAND, anchor(0.05, 0.1), grid(1, 2, 1), **RULE).capacities[DOWN]
    assert group_capacity(tiny.single, 2, DOWN) > tiny.group == pytest.approx(2 * tiny.single)
    close = run([clay(40, 16, 30)], anchor(0.4, 2), grid(12, 12, 0.45), 0, **RULE).capacities[UP]
    assert close.governing.kind == "block"
    assert close.group < close.by_rule.force


def test_group_rule_warns_where_it_is_above_the_default():
    assert "default rule only" in notices(run(SAND, anchor(0.3, 2.4), grid(5, 5, 0.75), **RULE), "group_rule")
    assert "differs" not in notices(run(SAND, anchor(0.05, 0.2), grid(2, 2, 0.125), **RULE), "group_rule")
    alone = notices(run(SAND, anchor(0.3, 2.4), **RULE), "group_rule")
    assert alone == "Not used for one anchor: Group rule."


def test_group_rules_on_his_tests():
    ratios = efficiency_ratios()
    found = {key: Bias.of(values) for key, values in ratios.items()}
    assert [each.tests for each in found.values()] == [36] * 5
    # Worked separately, to two decimals.
    assert found["overlap", "uplift"][1:] == pytest.approx((0.99, 0.14), abs=0.005)
    assert np.mean(np.abs(np.array(ratios["overlap", "uplift"]) - 1)) == pytest.approx(0.10, abs=0.005)
    assert found["converse-labarre", "compression"][1:] == pytest.approx((1.04, 0.10), abs=0.005)
    assert 1.3 < found["overlap-dilation", "uplift"].bias < 1.4
    for way in Direction:  # he claims 10%
        assert np.mean(np.abs(np.array(ratios["mukherjee-2015", way.value]) - 1)) < 0.1


def curve(way, B, r, blades, anchors):
    one = anchor([B] * blades, r * B, spacing=B / 2 if blades > 1 else None)
    return run(SAND, one, grid(1, anchors, 2.5 * B), **CURVE).curve(way)


@pytest.mark.parametrize(
    ("way", "B", "r", "blades", "anchors", "load", "area", "millimetres"),
    [
        (DOWN, 0.2, 4, 2, 2, 200, 0.0314, 1.936),
        (DOWN, 0.2, 2, 3, 4, 200, 0.0314, 1.08),  # printed 0.25
        (UP, 0.3, 8, 1, 2, 100, 0.07, 7.29),
        (UP, 0.2, 8, 1, 4, 100, 0.0314, 5.28),
    ],
)
def test_design_examples(way, B, r, blades, anchors, load, area, millimetres):
    """He rounds the blade's area, so the load is scaled to his pressure. The results have three figures.

    His loads are above the design method's capacity, so the formula is read beyond where it is drawn.
    """
    found, load = curve(way, B, r, blades, anchors), load * math.pi * B**2 / 4 / area
    assert 1000 * found.compliance * load / (1 - load / found.limit) == pytest.approx(millimetres, abs=0.005)


def test_the_corrected_tables_level_off_near_the_measured_loads():
    """C2 has as little as one figure. Only the doubtful entries, which are warned of, are far off."""
    for test in group_tests():
        way, r = Direction(test.direction), round(test.depth / 0.05)
        c2 = CONSTANTS[way][test.blades - 1][(r - FIRST_RATIO[way]) // 2][test.anchors - 1][1]
        limit = 15.7 * math.pi * 0.05**2 / 4 * (test.depth if way is UP else 0.05) / c2
        doubtful = way is UP and test.blades == 2 and test.anchors in (2, 4) and r > 4
        assert 0.9 < limit / test.load < (3 if doubtful else 2)
    assert "2.9 times" in told(curve(UP, 0.05, 8, 2, 2))


@pytest.mark.parametrize("way", Direction)
def test_curve_between_rows_and_its_steps(way):
    result = run(SAND, anchor(0.3, 1.6, shaft=0.073), grid(1, 3, 1), water=1, **CURVE)
    found = result.curve(way)
    moved, loads = found.points()
    assert [found.displacement(load) for load in loads[:-1]] == pytest.approx(moved[:-1])
    assert found.displacement(1.01 * found.capacity.group) is None
    assert "Δ" in results(found.steps(loads[10]))
    assert not wrong_steps(found.steps(loads[10]))
    assert "fitted on vertical models" in notices(result, "curve")


def test_a_curve_that_levels_off_below_the_capacity_says_so():
    result = run([sand(30, 17, 45)], anchor(0.3, 1.2), method="hanna-2007", **CURVE)
    found = result.curve(UP)
    assert found.displacement(0.99 * found.capacity.group) is None
    assert "levels off" in notices(result, "curve")


@pytest.mark.parametrize(
    ("r", "anchors", "why"), [(3, 1, "4 to 10"), (11, 1, "4 to 10"), (6, 5, "4 anchors")]
)
def test_the_default_curve_stands_in_outside_the_tables(r, anchors, why):
    found = curve(UP, 0.3, r, 1, anchors)
    assert found.is_default
    assert why in told(found)
