"""The field piles and clay plates, the classes that they fall in, and the tests that a design is given."""

import math
import subprocess
import sys
from collections import Counter

import numpy as np
import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.site.data import Hole
from helixdesk.engine.site.propose import propose, with_water
from helixdesk.engine.validation.classes import Kind, LoadClass, Series, SoilData
from helixdesk.engine.validation.comparable import comparable
from helixdesk.engine.validation.fitting import FITTINGS
from helixdesk.engine.validation.movement import FIELD_FACTOR, band_of, field_ratios, scatter
from helixdesk.engine.validation.piles import cone_to, field_piles, site_with
from helixdesk.engine.validation.torque import torque_band, torque_bias
from helixdesk.engine.validation.trials import bias_of, clay_plates, load_classes, outcomes, trials_in
from helixdesk.figures.load_displacement import load_displacement
from tests.builders import anchor, clay, group, plate, project, sand, site

UP, DOWN = Direction.UPLIFT, Direction.COMPRESSION
LIKE_THE_PRINTED = anchor(0.384, 2.365, shaft=0.1143)


def run(layers, one, method=DEFAULT.id, **more):
    return analyse(project(site(*layers, groups=[group(one, method=method, **more)])), 0, 0)


def warnings(result):
    return " ".join(notice.message.text("SI") for notice in result.notices)


def printed(direction, data):
    return LoadClass(Series.PRINTED, Kind(direction, False, True, data))


def test_every_test_is_in_one_class_for_each_kind_of_soil_data():
    assert Counter(pile.series for pile in field_piles()) == {Series.PRINTED: 20, Series.DERIVED: 19}
    assert len(clay_plates()) == 70
    assert sum(len(trials_in(each)) for each in load_classes()) == 155 + 3 * 39 + 70
    assert all(each.kind.data is not SoilData.BLOWS for each in load_classes())


def test_a_pile_stands_in_the_layers_that_an_import_proposes():
    sounding = field_piles()[0].sounding
    proposal = with_water(propose(Hole("CPT08", cone=cone_to(sounding, 3))), None)
    assert site_with(sounding, SoilData.CONE).layers == proposal.layers


def test_a_derived_pile_by_hand():
    """Pile 39 bears 0.20 × 15,260 kPa on π × 0.3² m², and the import may round its qc down a little."""
    deep = LoadClass(Series.DERIVED, Kind(DOWN, True, True, SoilData.CONE))
    (found,) = (each for each in outcomes(DEFAULT, deep) if each.trial.test.name == "39")
    assert found.force == pytest.approx(0.2 * 15_260 * math.pi * 0.3**2, rel=0.02)


def test_a_deep_clay_plate_by_hand():
    """Ali's at H/B = 7.5 measured Nc = 9.2, and bearing takes 9."""
    deep = LoadClass(Series.CLAY, Kind(UP, True, False, SoilData.SU))
    (found,) = (each for each in outcomes(DEFAULT, deep) if each.trial.test.source == "Ali 1968")
    assert found.ratio == pytest.approx(9 / 9.2)


@pytest.mark.parametrize(
    ("method", "load_class", "tests", "bias"),
    [
        (DEFAULT, LoadClass(Series.CLAY, Kind(UP, False, False, SoilData.SU)), 23, 0.52),
        (DEFAULT, LoadClass(Series.CLAY, Kind(UP, True, False, SoilData.SU)), 10, 0.99),
        (FIRST_VERSION, printed(DOWN, SoilData.PHI), 12, 1.10),
    ],
)
def test_a_bias_is_that_of_the_separate_calculation_made_for_the_methods_design(
    method, load_class, tests, bias
):
    assert bias_of(outcomes(method, load_class))[:2] == (tests, pytest.approx(bias, abs=0.015))


def test_what_a_method_was_fitted_on_names_tests_that_ship():
    names = {*Series, *(trial.test.source for each in load_classes() for trial in trials_in(each))}
    assert set(FITTINGS) <= set(METHODS)
    assert {name for fitting in FITTINGS.values() for name in fitting.seen} <= names


def test_the_range_in_compression_comes_from_the_piles_with_the_same_soil_data():
    spans = []
    for data, more in [(SoilData.CONE, {"cone_resistance": "5 MPa"}), (SoilData.PHI, {})]:
        result = run([sand(9, 17, 38, **more)], LIKE_THE_PRINTED)
        evidence, single = result.evidence_in(DOWN), result.capacities[DOWN].single
        scaled = [single / each.ratio for each in outcomes(DEFAULT, printed(DOWN, data))]
        assert evidence.range == pytest.approx((*np.percentile(scaled, [5, 95]), 12))
        assert all(words in evidence.statement(1).text("SI") for words in (data, "one site", "fitted on"))
        spans.append(evidence.range.high / single)
    assert spans[0] > 1.3 > 1.1 > spans[1]


def test_shaft_friction_is_counted_in_the_tests_when_it_is_in_the_design():
    layers, on = [sand(9, 17, 38, cone_resistance="5 MPa")], {"shaft_friction": "on"}
    without, counted = (run(layers, LIKE_THE_PRINTED, **more) for more in ({}, {"conditions": on}))
    assert counted.evidence_in(DOWN).sample.bias.bias > 1.1 * without.evidence_in(DOWN).sample.bias.bias


@pytest.mark.parametrize(
    ("layers", "one", "direction", "words"),
    [
        ([sand(9, 17, 38, cone_resistance="5 MPa")], LIKE_THE_PRINTED, UP, "too few tests, 8"),
        ([sand(20, 19, 40, cone_resistance="12 MPa")], anchor(0.5, 5), DOWN, "back-figured"),
        ([sand(9, 17, 38, spt_n=20)], LIKE_THE_PRINTED, DOWN, "SPT N"),
        ([sand(9, 17, 38, nq=30)], LIKE_THE_PRINTED, DOWN, "your own bearing"),
        ([sand(3, 17, 38), clay(9, 18, 40)], LIKE_THE_PRINTED, DOWN, "sand and clay"),
        ([sand(9, 17, 38)], anchor(0.1, 1), DOWN, "has none"),
        ([sand(9, 17, 38)], plate(0.3, 1.5, 1), UP, "so long a plate"),
        ([clay(20, 18, 40)], anchor(0.3, 6), UP, "none in clay at full size"),
        ([clay(20, 18, 40)], anchor(0.05, 0.3), DOWN, "none in clay"),
    ],
)
def test_a_class_without_enough_tests_of_its_own_gives_no_range(layers, one, direction, words):
    evidence = run(layers, one).evidence_in(direction)
    assert evidence.range is None
    assert words in evidence.statement(1).text("SI")


def test_a_model_plate_in_clay_has_the_range_of_its_own_shape_and_depth():
    shapes = plate(0.05, None, 0.1), plate(0.05, None, 0.35), plate(0.05, 0.25, 0.35)
    assert [run([clay(2, 18, 10)], each).evidence.range.tests for each in shapes] == [23, 10, 15]


def test_no_method_has_a_bias_beside_a_deep_anchor_in_clay():
    result = run([clay(20, 18, 40)], anchor(0.3, 6), "individual-bearing")
    assert not any(comparable(result.arrangement.anchor, None, each).bias for each in METHODS.values())
    assert "overpredicts" not in warnings(result) and "No load test checks" in warnings(result)


def test_the_default_warns_where_it_overpredicts_in_a_loaded_direction():
    layers, one = [sand(20, 19, 40)], anchor(0.5, 5)
    deep = bias_of(outcomes(DEFAULT, LoadClass(Series.DERIVED, Kind(DOWN, True, True, SoilData.PHI))))
    words = f"{deep.bias:.2f} times the compression measured in 12 tests"
    assert words in warnings(run(layers, one, compression=100))
    assert words not in warnings(run(layers, one, uplift=100))


def test_one_design_sets_up_only_its_own_classes():
    script = """
from tests.validation.test_classes import *
run([sand(9, 17, 40)], anchor(0.25, 0.75)).evidence
print(outcomes.cache_info().currsize)
"""
    assert int(subprocess.check_output([sys.executable, "-c", script])) <= 2


def test_expected_torque_is_near_the_figure_for_all_43_piles():
    """0.76 / 0.21, from a separate calculation; 33 of those piles ship."""
    assert torque_bias() == pytest.approx((33, 0.76, 0.21), abs=0.03)


def test_torque_has_a_band_only_in_sand_with_data_like_the_piles():
    def band(layer):
        return torque_band(run([layer], anchor(0.3, 6)).arrangement.anchor, DEFAULT)

    tests, bias, sigma = torque_bias()
    reach = math.exp(1.645 * sigma)
    assert band(sand(9, 17, 38, cone_resistance="9 MPa")) == pytest.approx(
        (1 / reach / bias, reach / bias, tests)
    )
    assert band(clay(9, 18, 40)) is band(sand(9, 17, 38, spt_n=20)) is None


def test_the_five_curves_that_ship_lie_within_the_factor_that_is_drawn():
    ratios = [ratio for each in field_ratios().values() for ratio in each]
    assert len(ratios) == 5
    assert all(1 / FIELD_FACTOR < ratio < FIELD_FACTOR for ratio in ratios)


def test_the_band_of_the_curve_is_that_of_the_designs_class():
    shallow, deep = (run([sand(20, 17, 38)], anchor(0.3, depth)) for depth in (1, 9))
    assert band_of(shallow.curve(UP))[:2] == scatter()
    assert band_of(deep.curve(UP))[:2] == band_of(shallow.curve(DOWN))[:2] == (1 / 3, 3)
    areas = [mark for mark in load_displacement(deep, "SI").marks if mark.kind == "area"]
    assert [mark.paths[0][:, 0].max() for mark in areas] == pytest.approx([90, 90])  # 3 × 0.1B, in mm
    in_clay = load_displacement(run([clay(20, 18, 40)], anchor(0.3, 6)), "SI")
    assert "No tests in clay" in in_clay.note and all(mark.kind != "area" for mark in in_clay.marks)
