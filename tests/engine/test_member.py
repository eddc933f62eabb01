"""Section classes, column curves and interaction, against hand calculations and the codes' own tables."""

import math

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.steel.member import bending_modulus, column_strength, effective_share, interaction
from helixdesk.engine.steel.strength import Missing
from helixdesk.model.anchor import Anchor
from tests.calculator import mistakes


def tube(mm, wall, shape="pipe", grade=355):
    steel = {"shape": shape, "shaft_yield": f"{grade} MPa"}
    sizes = {"shaft_diameter": f"{mm} mm", "shaft_wall": wall and f"{wall} mm"}
    return Anchor.build({"kind": "helical", "helices": ["2 m"], "depth": "6 m", "steel": steel, **sizes})


@pytest.mark.parametrize(
    ("shaft", "rules", "cm3"),
    [
        (tube(323.9, 8), "eurocode", 799),  # d/t 40.5 is within 46.3; W_pl of EN 10219's tables
        (tube(323.9, 6), "eurocode", 468),  # 54.0 is within 59.6; W_el, likewise
        (tube(323.9, 6), "aisc", 468 * (1 + 0.021 * 563.4 / 53.98)),
        (tube(100, 3, "square-tube"), "plain", 0.2357 * (1000 - 9.4**3)),  # 30.3 is within 30.9
        (tube(100, 3, "square-tube"), "aisc", 0.11785 * (1e4 - 9.4**4) / 10),  # past 26.6, within 33.2
        (tube(50, None, "round-bar"), "plain", 125 / 6),
        (tube(50, None, "round-bar"), "aisc", 1.6 * math.pi * 125 / 32),
    ],
)
def test_the_modulus_follows_the_class(shaft, rules, cm3):
    modulus = bending_modulus(shaft, 0, rules)
    assert modulus.value * 1e6 == approx(cm3, rel=2e-3)
    assert mistakes(modulus.steps(), "SI") == mistakes(modulus.steps(), "US") == []


def test_the_class_is_that_of_the_corroded_wall():
    assert not isinstance(bending_modulus(tube(323.9, 6), 0), Missing)
    assert "slenderness is 63.5, and the limit is 59.6" in bending_modulus(tube(323.9, 6), 50).what


def test_a_slender_tube_does_not_reach_yield():
    thin = tube(400, 4)
    assert effective_share(thin, 0, "aisc").value == approx(2 / 3 + 0.038 * 563.4 / 100, rel=1e-4)
    stub = column_strength(thin, 0, math.inf, "aisc")
    assert stub.force == approx(0.8808 * 355 * math.pi * 396 * 4 / 1000, rel=1e-3)
    assert mistakes(stub.steps(), "SI") == []
    assert isinstance(column_strength(thin, 0, 1e5, "eurocode"), Missing)
    assert isinstance(effective_share(tube(200, 4, "square-tube"), 0, "aisc"), Missing)


@pytest.mark.parametrize(
    ("rules", "reductions"),
    [("aisc", [0.9832, 0.658, 0.2193]), ("eurocode", [1, 0.5399, 0.1962])],  # by hand; curve c as tabled
)
def test_the_column_curves(rules, reductions):
    squash = 355 * math.pi * 81 * 8 / 1000
    critical = squash / np.array([0.2, 1, 2]) ** 2
    assert column_strength(tube(89, 8), 0, critical, rules).force / squash == approx(reductions, rel=1e-3)
    for load in critical:
        assert mistakes(column_strength(tube(89, 8), 0, float(load), rules).steps(), "US") == []


def test_the_interaction_passes_what_chapter_h_passes():
    for axial, bending in np.random.default_rng(1).uniform(0, 1.1, (300, 2)):
        by_the_code = axial + 8 / 9 * bending if axial >= 0.2 else axial / 2 + bending
        assert (interaction(axial, bending, "aisc").value <= 1) == (by_the_code <= 1)
    assert interaction(0.3, 0.4).value == approx(0.7)
    assert mistakes(interaction(0.3, 0.4, "aisc").steps(), "SI") == []
