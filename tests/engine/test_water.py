"""A missing water table is not silently dry."""

import pytest

from helixdesk.engine.analysis.result import analyse
from tests.builders import clay, group, project, sand, site
from tests.engine.designs import load, pipe, with_fields
from tests.engine.samples import UP

WATER = ("sites", 0, "water_depth")


def on(*layers, loads=(), method="least-mechanism", **water):
    held = group(pipe(0.3, 5, helix_thickness="20 mm"), loads=loads, method=method)
    return analyse(project(with_fields(site(*layers, groups=[held]), **{"groundwater": None} | water)), 0, 0)


def warning(result, system="SI"):
    return " ".join(notice.message.text(system) for notice in result.notices if notice.place == WATER)


def test_it_gives_the_capacity_with_water_at_the_ground_and_says_that_the_design_would_fail():
    # Bearing goes with effective weight: 134.8 kN × (19 − 9.81)/19 = 65.2 kN, against 2 × 50 kN.
    result = on(sand(15, 19, 34), loads=[load(uplift=50)])
    assert result.passed
    assert result.capacities[UP].group == pytest.approx(135, abs=0.5)
    assert warning(result) == (
        "No water table is given, so the ground is taken as dry. With water at the surface, the ultimate "
        "capacity is 65.21 kN in uplift instead of 134.8 kN, and the design fails (utilisation 1.53). "
        "Enter the water depth, or declare the site dry."
    )
    assert "kN" not in warning(result, "US")


@pytest.mark.parametrize(("uplift", "words"), [(20, "no check fails"), (90, "still fails")])
def test_it_says_when_water_would_not_change_the_verdict(uplift, words):
    assert words in warning(on(sand(15, 19, 34), loads=[load(uplift=uplift)]))


def test_it_is_given_without_loads_and_in_clay():
    assert "unchanged in uplift and unchanged in compression. Enter" in warning(on(clay(15, 18, 30)))


@pytest.mark.parametrize("water", [{"water_depth": "0 m"}, {"water_depth": "40 m"}, {"groundwater": "none"}])
def test_a_depth_or_a_declaration_ends_it(water):
    assert not warning(on(sand(15, 19, 34), **water))


@pytest.mark.parametrize("method", ["least-mechanism", "meyerhof-adams"])
@pytest.mark.parametrize("below", [(), (sand(15, 19, 34),)])
def test_layers_lighter_than_water_are_taken_as_weightless(below, method):
    light = with_fields(sand(3 if below else 15, 8, 34), friction_angle=None, relative_density=0.5)
    text = warning(on(light, *below, loads=[load(uplift=20, shear=1)], method=method))
    assert "lighter than water taken as weightless" in text
    assert "fails" in text


def test_a_site_declared_dry_with_a_water_depth_uses_the_depth_and_says_so():
    both = on(sand(15, 19, 34), water_depth="0 m", groundwater="none")
    assert both.capacities[UP].group == pytest.approx(65.2, abs=0.1)
    assert ("sites", 0, "groundwater") in [notice.place for notice in both.notices]


def test_it_does_not_say_that_no_check_fails_beside_a_refusal_in_dry_ground():
    # 134.8 kN dry and 65.2 kN flooded, over a Kt of 25, lie either side of the rating.
    anchor = pipe(0.3, 5, helix_thickness="20 mm", torque_rating="4 kNm", torque_factor="25 1/m")
    ground = site(sand(15, 19, 34), groups=[group(anchor, loads=[load(uplift=20)])])
    result = analyse(project(with_fields(ground, groundwater=None)), 0, 0)
    assert not result.passed
    assert "the failure found in dry ground does not occur" in warning(result)
