"""Ground levels, and heads above and below the ground. Expected values are hand calculations."""

import math

import numpy as np
import pytest

from helixdesk.engine.analysis.depth_profile import at_depth, depth_profile
from helixdesk.engine.analysis.result import analyse, check_group
from helixdesk.engine.analysis.working import direction_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.field.installed import installed
from helixdesk.engine.sizer.search import size
from helixdesk.model import edit
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError
from helixdesk.reports.check import _group_data
from tests.builders import anchor, clay, group, project, sand, site
from tests.calculator import mistakes

UP = Direction.UPLIFT
CLAY, CONE = clay(20, 18, 40), sand(20, 19, 34, cone_resistance="9.2 MPa")


def pile(head=None, method="least-mechanism-2", inclination=None, records=(), **conditions):
    conditions = {"shaft_friction": "on", "head_depth": f"{head} m" if head else None, **conditions}
    shaft = anchor(0.3, 8, shaft=0.1, wall=0.008, inclination=inclination)
    shaft = edit.update(shaft, ("steel",), {"shape": "pipe", "torque_factor": "25 1/m"})
    return group(shaft, uplift=20, method=method, conditions=conditions, records=records)


def pulled(ground, each):
    return check_group(ground, each, Design()).capacities[UP].single


@pytest.mark.parametrize(
    ("layer", "method", "friction"),
    [
        (CLAY, "least-mechanism", 0.5 * 40),
        (CLAY, "least-mechanism-2", 0.5 * 40),
        (CONE, "least-mechanism-2", 9200 / 230),
    ],
)
def test_a_buried_head_loses_the_friction_above_it_and_no_overburden(layer, method, friction):
    ground = site(layer)
    lost = pulled(ground, pile(None, method)) - pulled(ground, pile(1.5, method))
    assert lost == pytest.approx(math.pi * 0.1 * 1.5 * friction)
    bare = [pulled(ground, pile(head, method, shaft_friction="off")) for head in (None, 1.5)]
    assert bare[0] == bare[1]


@pytest.mark.parametrize("layers", [[CLAY], [CONE], [clay(2, 18, 30), sand(20, 19, 32)]])
@pytest.mark.parametrize("head", [0.5, 3])
def test_many_depths_agree_with_one_and_the_working_adds_up(layers, head):
    ground, buried = site(*layers, water=1), pile(head, inclination=20)
    profile = depth_profile(ground, buried, Design(), 12)
    assert profile.depths[0] > head
    singly = [pulled(ground, at_depth(buried, depth)) for depth in profile.depths.tolist()]
    assert profile.capacities[UP] == pytest.approx(singly)
    sections = direction_sections(check_group(ground, buried, Design()), UP, every_mechanism=True)
    assert not mistakes([line for each in sections for line in each.lines], "US")


def test_capacity_falls_without_a_jump_as_the_head_goes_down():
    ground = site(clay(2, 18, 30), CONE)
    steps = np.diff([pulled(ground, pile(head)) for head in np.arange(0, 7.95, 0.05).round(2).tolist()])
    assert steps.max() <= 1e-9
    assert steps.min() >= -math.pi * 0.1 * 0.05 * 40 * 1.001


def test_the_shaft_stretches_from_head_to_tip():
    per_metre = 1 / (200e6 * math.pi * 0.008 * 0.092)
    for each, long in ((pile(2, inclination=60), 12), (pile(free_length="1 m", inclination=60), 17)):
        assert check_group(site(CLAY), each, Design()).curve(UP).flexibility == pytest.approx(
            long * per_metre
        )


def test_a_log_and_a_load_test_are_measured_from_the_head():
    test = [{"load": f"{10 * n} kN", "displacement": f"{n} mm"} for n in (1, 2, 3)]
    log = [{"depth": f"{depth} m", "torque": "4 kN·m"} for depth in (4.5, 5, 5.5, 6)]
    records = [{"number": 1, "torque_log": log, "load_test": test}]
    found = installed(check_group(site(CLAY), pile(2, records=records), Design()), 1)
    assert found.log.status == "accepted"
    assert found.alone.depth == pytest.approx(8)
    assert any("from the head" in each.text("SI") for each in found.warnings)
    standing = installed(check_group(site(CLAY), pile(free_length="3 m", records=records), Design()), 1)
    assert standing.log.status == "short"
    assert standing.test.flexibility == pytest.approx(found.test.flexibility * 9 / 6)


def test_the_sizer_keeps_its_helices_below_the_head():
    ground = site(CLAY, groups=[pile(5)])
    options = size(project(ground), ground, ground.groups[0], count=3).options
    assert options
    assert all(each.group.anchor.depths[-1] > 5 for each in options)


def test_impossible_heads_are_refused():
    with pytest.raises(InputError, match="above the ground or below it"):
        pile(1, free_length="1 m")
    with pytest.raises(InputError, match="must be below its head"):
        pile(8)


def test_shifting_all_levels_together_changes_nothing():
    job = project(site(clay(2, 18, 30), CONE, water=1, groups=[pile(1)]))
    shifted = [
        edit.update(job, ("sites", 0), {"ground_level": level, "levels": "elevations"})
        for level in ("-12 m", "612.5 ft")
    ]
    found = [_group_data(analyse(each, 0, 0), "SI") for each in (job, *shifted)]
    levels = [each.pop("levels") for each in found]
    assert found[0] == found[1] == found[2]
    assert levels[0] == {"ground_m": None, "head_depth_m": 1, "tip_depth_m": 8, "shaft_length_m": 7}
    assert levels[1]["ground_m"] == -12
