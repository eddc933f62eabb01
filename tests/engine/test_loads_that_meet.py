"""Kinds of load together with the allowable load, tiebacks and moving ground."""

import pytest

from helixdesk.engine.analysis.allowable import allowable
from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.analysis.working import check_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.model import edit
from helixdesk.model.design import Design
from helixdesk.reports.check_rows import allowable_words, check_rows
from tests.builders import anchor, clay, grid, group, sand, site
from tests.calculator import mistakes

SAND = site(sand(12, 19, 35), water=3)
STEEL = {"shape": "pipe", "shaft_yield": "420 MPa", "coupling_rating": "700 kN"}
STEEL |= {"helix_rating": "500 kN", "helix_thickness": "12 mm"}


def piles(*loads, depth=7, inclination=None, **more):
    shaft = anchor([0.3, 0.35], depth, shaft=0.089, wall=0.0095, inclination=inclination)
    cases = [{"name": f"Case {at}", **each} for at, each in enumerate(loads)]
    return group(edit.update(shaft, ("steel",), STEEL), method="least-mechanism-2", loads=cases, **more)


def checked(each, rules="global", ground=SAND):
    return check_group(ground, each, Design.build({"rules": rules}))


def tieback(spacing, head_height=2):
    wall = {"height": "3 m", "head_height": f"{head_height} m", "spacing": f"{spacing} m"}
    return piles(depth=3.6, inclination=70, wall=wall | {"earth_load": f"{15 / spacing} kN/m"})


@pytest.mark.parametrize("direction", Direction)
@pytest.mark.parametrize(("rules", "shear"), [("global", 15), ("nbcc-2020", 15), ("ec7-da1", 15)])
def test_an_allowable_load_can_be_added_to_the_wind_that_is_there(direction, rules, shear):
    wind = {"kind": "wind", "fx": f"{shear} kN"}
    limit = allowable(checked(piles(wind), rules), direction)
    applied = checked(piles(wind | {direction.value: f"{limit.load * 0.999} kN"}), rules)
    assert limit.load > 0 and applied.passed


@pytest.mark.parametrize("part", ["uplift", "compression", "shear"])
def test_a_service_load_above_every_factored_one_cannot_pass(part):
    service, slight = {"kind": "service", part: "5 kN"}, {"kind": "wind", "uplift": "1 kN"}
    result = checked(piles(service, slight), "nbcc-2020")
    assert result.verdict is Verdict.INCOMPLETE
    assert any(f"{part} is greater in service" in each.reason for each in result.not_done)
    factored = {"kind": "factored", part: "7 kN"}
    assert checked(piles(service, slight, factored), "nbcc-2020").verdict is Verdict.PASS


def test_tiebacks_weaken_one_another_in_the_long_term_too():
    drains = edit.update(clay(14, 18, 120), (), {"drained_friction_angle": "26 deg"})
    close, apart = (checked(tieback(each), ground=site(drains, water=3)) for each in (0.6, 20))
    (row,), (alone,) = ([c for c in each.checks if c.id == "long-term"] for each in (close, apart))
    assert row.load == pytest.approx(15 * alone.load) and row.name.endswith("15 tiebacks")
    assert row.utilisation > 1.5 * alone.utilisation
    assert not mistakes([line for section in check_sections(close) for line in section.lines], "SI")


def test_earth_pressure_keeps_its_own_factor_beside_frost():
    frozen = edit.update(SAND, (), {"frost_depth": "1 m"})
    result = checked(tieback(1.5, head_height=2.2), "nbcc-2020", frozen)
    # U = π × 0.089 × (0.2 / sin 20°) × 150 = 24.525 kN, and 1.5H = 1.5 × 15 / cos 20° = 23.944 kN.
    assert max(each.force for each in result.heave) == pytest.approx(24.525 + 23.944, abs=0.01)


def test_dead_shear_in_the_worst_direction_takes_relief_from_heave_as_a_signed_one_does():
    frozen = edit.update(SAND, (), {"frost_depth": "1.8 m"})

    def net(**shear):
        dead = {"kind": "dead", "compression": "240 kN", **shear}
        each = piles(dead, layout=grid(2, 2, 0.9), conditions={"head": "fixed"})
        return max(demand.force for demand in checked(each, ground=frozen).heave)

    diagonal = net(fx=f"{20 / 2**0.5} kN", fy=f"{20 / 2**0.5} kN")
    assert net(shear="20 kN") == pytest.approx(diagonal, rel=1e-3)
    assert diagonal > net() + 5


def test_each_row_names_its_combination_once_and_only_for_loads_with_a_kind():
    dead, wind = {"kind": "dead", "compression": "20 kN"}, {"kind": "wind", "uplift": "90 kN"}
    rows = {row.name: row.under for row in check_rows(checked(piles(dead, wind), "nbcc-2020"), "SI")}
    assert rows["Shaft in tension"] == "0.9D + 1.4W" and rows["Shaft in compression"] == "1.4D"
    assert rows["Uplift (0.9D + 1.4W)"] == ""
    assert not any(row.under for row in check_rows(checked(piles({"uplift": "90 kN"}), "nbcc-2020"), "SI"))


@pytest.mark.parametrize(
    ("rules", "on_moment", "on_weight"), [("ec7-da2", 1.35, 1), ("asce7-22-asd", 1, 0.6)]
)
def test_a_dead_case_that_only_overturns_is_not_reduced_with_the_weight(rules, on_moment, on_weight):
    weight, earth = {"kind": "dead", "fz": "-400 kN"}, {"kind": "dead", "my": "200 kNm"}
    result = checked(piles(weight, earth, layout=grid(2, 2, 1)), rules)
    lifted = max(each.force for each in result.axial if each.direction is Direction.UPLIFT)
    # By statics, M/(2 piles × 1 m) less a quarter of the weight; the piles' curves move a little of it.
    assert lifted == pytest.approx(100 * on_moment - 100 * on_weight, rel=0.01)


def test_such_a_case_is_still_reduced_where_it_holds_against_the_wind():
    weight, earth = {"kind": "dead", "fz": "-40 kN"}, {"kind": "dead", "fx": "5 kN"}
    result = checked(piles(weight, earth, {"kind": "wind", "fx": "-25 kN"}), "asce7-22-asd")
    assert max(each.head.shear for each in result.lateral) == pytest.approx(0.6 * 25 - 0.6 * 5)


def test_the_allowable_load_is_of_one_pile_where_the_cap_shares_unevenly():
    wind = {"kind": "wind", "uplift": "40 kN"}
    even, uneven = (checked(piles(each, layout=grid(2, 2, 1))) for each in (wind, wind | {"my": "10 kNm"}))
    whole = allowable(even, Direction.UPLIFT).load
    assert f"{whole:.4g} kN," in allowable_words(even, "SI")[Direction.UPLIFT]
    assert f"{whole / 4:.4g} kN a pile," in allowable_words(uneven, "SI")[Direction.UPLIFT]
