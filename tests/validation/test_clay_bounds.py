"""The design value against the program's own bounds, for the piles of the clay study that come closest."""

import math

import numpy as np
import pytest

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.least_mechanism import SECOND_VERSION
from helixdesk.engine.capacity.mechanism import least_force
from helixdesk.engine.structure.loaded_group import embed
from tests.benchmarks.clay_bounds import Case
from tests.benchmarks.clay_profiles import Pile
from tests.builders import anchor, clay, group, sand, site
from tests.engine.samples import run

TAPERED = Pile("crust", ((1.19, 20.5, 187), (20, 15.9, 13)), 3.1, (0.2, 0.25), 0.38, 1.08)
SHALLOW = Pile("soft seam", ((0.5, 18, 75), (0.4, 16, 15), (20, 19, 110)), 1.0, (0.3,), None, 1.0)


@pytest.mark.parametrize(
    ("pile", "direction"), [(TAPERED, Direction.COMPRESSION), (SHALLOW, Direction.UPLIFT)]
)
def test_the_design_value_is_under_the_lower_bound(pile, direction):
    case = Case(0, direction, lambda seed: pile)
    case.solve(effort=1)
    assert 0.5 * case.bounds.lower < case.second.force <= case.bounds.lower


def test_a_wide_helix_punches_with_the_narrow_one_inside_its_plug():
    """By hand: the 250 mm helix is at 0.70 m, and its plug ends on soft clay at 1.19 m."""
    found = Case(0, Direction.COMPRESSION, lambda seed: TAPERED).second
    assert found.force == pytest.approx(math.pi * 0.25 * 0.49 * 187 + math.pi / 4 * 0.25**2 * 9 * 13)
    assert found.name.text("SI") == "Punching of helix 1 at 1.19 m"


def test_the_wide_plug_goes_on_to_the_tip_once_that_is_in_the_soft_clay():
    """By hand: 0.37 m of the plug is in the crust, and 0.01 m beneath it."""
    layers, one = [clay(1.19, 20.5, 187), clay(20, 15.9, 13)], anchor([0.2, 0.25], 1.2, spacing=0.38)
    found = run(layers, one, method="least-mechanism-2").capacities[Direction.COMPRESSION].mechanisms[0]
    expected = math.pi * 0.25 * (0.37 * 187 + 0.01 * 13) + math.pi / 4 * 0.25**2 * 9 * 13
    assert found.force == pytest.approx(expected) and found.symbol == "Q_p1,tip"


@pytest.mark.parametrize("upper", [clay(3, 20, 180), sand(3, 20, 38)], ids=["clay", "sand"])
def test_the_wide_plug_over_many_depths_is_as_at_each_and_has_no_step(upper):
    ground, tips = site(upper, clay(20, 16, 13)), np.array([1.5, 2.5, 2.9, 2.9999, 3, 3.0001, 3.2, 3.6, 5])

    def at(depth, many=None):
        pile = embed(ground, group(anchor([0.2, 0.25, 0.35], depth, spacing=0.4)), tips=many)
        return least_force(SECOND_VERSION.mechanisms(pile, Direction.COMPRESSION))

    each = [at(tip) for tip in tips]
    assert np.ravel(at(3, tips)) == pytest.approx(each)
    assert each[3:6] == pytest.approx([each[4]] * 3, rel=1e-3)
