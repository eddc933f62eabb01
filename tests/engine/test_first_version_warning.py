"""An old project keeps its method, and is told what the current one would give."""

import math

import pytest

from helixdesk.engine.analysis.second_version import switched, uses_first_version
from tests.builders import anchor, clay, group, project, sand, site
from tests.engine.designs import checked, load, pipe, with_fields
from tests.engine.samples import DOWN

DENSE = with_fields(sand(20, 16.5, 41, 11), relative_density=0.59)


def said(result, words):
    return [text for each in result.notices if words in (text := each.message.text("SI"))]


def test_it_gives_both_numbers_and_the_verdict_that_would_follow():
    """Case c of the check values: a field pile that held 134 kN."""
    result = checked([DENSE], pipe(0.384, 2.365, 0.114, helix_rating="400 kN"), load(compression=120))
    assert result.passed and result.capacities[DOWN].group == pytest.approx(250.0, rel=1e-3)
    (text,) = said(result, "least-mechanism-2")
    assert "113.1 kN in compression instead of 250 kN" in text and "FAIL (utilisation 2.12)" in text


def test_there_is_none_where_the_new_method_gives_no_less():
    assert not said(checked([clay(20, 18, 50)], anchor([0.2, 0.25, 0.35], 5)), "least-mechanism-2")


def test_switching_leaves_other_methods_alone():
    groups = [group(anchor(0.3, 1.5), method=each) for each in ("least-mechanism", "hanna-2007")]
    after = switched(before := project(site(DENSE, groups=groups)))
    assert [each.method for each in after.sites[0].groups] == ["least-mechanism-2", "hanna-2007"]
    assert uses_first_version(before) and not uses_first_version(after)


def test_phi_alone_names_the_reading_that_would_give_the_same():
    layer, more = sand(30, 19, 35), {"method": "least-mechanism-2"}
    result = checked([layer], anchor(0.3, 15), load(compression=50), **more)
    cone = result.capacities[DOWN].group / (math.pi * 0.3**2 / 4) / 0.2
    (text,) = said(result, "φ alone")
    assert f"{cone / 1000:.2f} MPa" in text and "more than any SPT" in text
    assert not said(
        checked([with_fields(layer, spt_n=20)], anchor(0.3, 15), load(compression=50), **more), "φ alone"
    )
    assert not said(checked([layer], anchor(0.3, 1), load(uplift=1), **more), "φ alone")  # a breakout


@pytest.mark.parametrize("method", ["individual-bearing", "cylindrical-shear", "giampa-2017"])
def test_phi_alone_is_said_under_every_method_that_bears_by_nq(method):
    (text,) = said(
        checked([sand(30, 19, 38)], anchor(0.3, 7), load(compression=50), method=method), "φ alone d"
    )
    assert "in compression" in text and text.endswith("and use least-mechanism-2.")


@pytest.mark.parametrize(
    ("reading", "loose"),
    [
        ({"spt_n": 5}, True),
        ({"spt_n": 12}, False),
        ({"cone_resistance": "2 MPa"}, True),
        ({"cone_resistance": "9 MPa"}, False),
    ],
)
def test_a_sand_can_be_loose_by_its_reading(reading, loose):
    """At 54 kPa, a relative density of 0.35 is a qc of 157 × 54^0.55 × e^0.84 = 3.3 MPa."""
    result = checked([sand(9, 18, 30, **reading)], anchor(0.3, 3), method="least-mechanism-2")
    assert bool(said(result, "is loose")) == loose
