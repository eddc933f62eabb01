"""Bittar et al. (2024), against hand calculations."""

import numpy as np
import pytest

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.working import direction_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.model import edit
from helixdesk.model.problems import InputError
from tests.builders import anchor, clay, grid, group, project, sand, site
from tests.calculator import mistakes

UP, DOWN = Direction
DEPTHS = (np.arange(600) * 0.02 + 0.01).round(2).tolist()
PILE, SAND = anchor(0.4, 6, shaft=0.12), (sand(12, 19, 38),)


def run(pile=PILE, layers=SAND, depths=DEPTHS, layout=None):
    """qc is 10 MPa down to 6 m, and 20 MPa below."""
    piles = group(pile, layout, uplift=150, compression=300, method="bittar-2024", curve="bittar-2024")
    cone = {"depth_m": depths, "qc_kpa": [10_000 if z < 6 else 20_000 for z in depths]} if depths else None
    return analyse(project(edit.replace(site(*layers, groups=[piles]), ("readings",), {"cone": cone})), 0, 0)


def warnings(result):
    return " ".join(notice.message.text("SI") for notice in result.notices)


def test_capacity_torque_and_curve_by_hand():
    result = run()
    # A = 0.125664 m², and the shaft takes π × 0.12 × 6 × 10000/230 = 98.35 kN.
    assert result.capacities[UP].single == pytest.approx(188.50 + 98.35, abs=0.02)
    assert result.capacities[DOWN].single == pytest.approx(502.65 + 98.35, abs=0.02)
    assert result.capacities[UP].mechanisms[0].steps()[-1].result.value == pytest.approx(16.31, abs=0.01)
    # At Δ = 0.05D the helix takes 0.6 × 1256.64 × 0.16572 = 124.95 kN.
    curve = result.curve(UP)
    assert curve.displacement(223.3) - 223.3 * curve.flexibility == pytest.approx(0.02, rel=1e-3)
    assert curve.points()[1][-1] == pytest.approx(result.capacities[UP].group)
    assert "No load test checks" in warnings(result) and "it is for" not in warnings(result)


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("layout", [None, grid(2, 2, 1.2)])
def test_a_calculator_follows_the_steps(system, layout):
    result = run(anchor([0.3, 0.4], 7, shaft=0.12, inclination=10), (clay(2, 18, 40), *SAND), layout=layout)
    lines = [
        line for way in Direction for part in direction_sections(result, way, True) for line in part.lines
    ]
    assert mistakes(lines, system) == []


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ({"pile": anchor(0.4, 6, shaft=0.06)}, "d/D is 0.15"),
        ({"pile": anchor(0.4, 1.6, shaft=0.12)}, "H/D is 4"),
        ({"pile": anchor([0.4, 0.4], 6, shaft=0.12, spacing=0.6)}, "1.5 diameters apart"),
        ({"layers": (clay(2, 18, 40), *SAND)}, "2 m of the shaft"),
        ({"depths": DEPTHS[50:]}, "1.01 m of the shaft"),
    ],
)
def test_it_warns_beyond_its_range(case, words):
    assert words in warnings(run(**case))


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ({"depths": None}, "needs a cone"),
        ({"depths": [z for z in DEPTHS if not 5.7 < z < 5.8]}, "void"),
        ({"depths": DEPTHS[:310]}, "void"),
        ({"layers": (sand(6.2, 19, 38), clay(5, 18, 40))}, "clay"),
    ],
)
def test_it_gives_no_number(case, words):
    with pytest.raises(InputError, match=words):
        run(**case)


def test_the_depth_profile_follows_the_cone():
    result = run()
    found = depth_profile(result.site, result.group, result.design, 12)
    assert found.capacities[UP][found.depths == 6] == pytest.approx(result.capacities[UP].group)
    assert np.isnan(found.capacities[DOWN][-1])


def test_the_depth_profile_spends_its_depths_where_the_method_applies():
    result = run(layers=(clay(5, 18, 40), sand(3, 19, 38), clay(12, 18, 40)))
    profile = depth_profile(result.site, result.group, result.design)
    assert np.diff(profile.depths[np.isfinite(profile.capacities[UP])]).max() < 0.1
