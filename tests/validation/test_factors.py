"""Every factor in the manual's tables, stated again here and found in the results.

The figures are those of EN 1997-1:2004 Annex A and IBC 1810.3.3.1.9 as summaries give them, and the
program's own choices as the manual marks them.
"""

import math
import re
from pathlib import Path

import pytest
from pytest import approx

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.codes.registry import CODES
from helixdesk.model.design import Design
from tests.builders import clay, group, project, sand, site
from tests.calculator import mistakes
from tests.engine.designs import checked, load, named, pipe
from tests.engine.samples import DOWN, UP

MANUAL = (Path(__file__).parents[2] / "docs" / "checks.md").read_text(encoding="utf-8")

# Permanent, variable, relieving; the soil in uplift and in compression, before ξ; steel, buckling.
TABLE = {
    "Global": (1, 1, 0.9, 2, 2, 2, 2),
    "IBC": (1, 1, 0.6, 2, 2, 2, 2),
    "DA1-1": (1.35, 1.5, 1, 1.25, 1, 1, 1.5),  # Tables A.3 and A.6
    "DA1-2": (1, 1.3, 1, 1.6, 1.3, 1, 1.5),
    "DA2": (1.35, 1.5, 1, 1.15, 1.1, 1, 1.5),
    "DA3": (1.35, 1.5, 1, 1.1, 1, 1, 1.5),
    "UPL": (1, 1.5, 0.9, 1.4, None, 1, None),  # Tables A.15 and A.16
}
ROWS = {
    "global": ["Global"],
    "ibc": ["IBC"],
    "ec7-da1": ["DA1-1", "DA1-2", "UPL"],
    "ec7-da2": ["DA2", "UPL"],
    "ec7-da3": ["DA3", "UPL"],
}
PROFILES = (1, 2, 3, 4, 5, 7, 10)  # Table A.10
XI_3, XI_4 = (1.40, 1.35, 1.33, 1.31, 1.29, 1.27, 1.25), (1.40, 1.27, 1.23, 1.20, 1.15, 1.12, 1.08)
XI_1, XI_2 = (1.4, 1.3, 1.2, 1.1, 1.0, 1.0), (1.4, 1.2, 1.05, 1.0, 1.0, 1.0)  # Table A.9, for 1 to 6 tests

SU = 20
PULL, PUSH = 9 * SU * math.pi * (0.3**2 - 0.089**2) / 4, 9 * SU * math.pi * 0.3**2 / 4
SQUASH = 350e3 * math.pi * (0.089**2 - 0.073**2) / 4
RUPTURE = 1.25  # γ_M2, the least factor on a maker's rating under the Eurocodes
LOADS = (
    load("Up", uplift=7, permanent_uplift=3, permanent_compression=1),
    load("Down", compression=7, permanent_compression=3, permanent_uplift=1),
)


def in_clay(*loads, **design):
    return checked([clay(20, 18, SU)], pipe(helix_rating="90 kN"), *loads, design={"design_life": 0} | design)


def allowed_in_buckling(result, steel, buckling):
    """The springs' critical and bowed loads are the sheet's; test_buckling.py checks those.

    The column curve is AISC 360 E3 under IBC, and otherwise curve c of EN 1993-1-1.
    """
    lines = named(result, "Buckling").lines()
    critical, bowed = (
        next(line.result.value for line in lines if getattr(line, "symbol", "") == symbol)
        for symbol in ("P_k", "P_g")
    )
    squared = SQUASH / critical  # of the slenderness
    if result.design.rules == "ibc":
        share = 0.658**squared if squared <= 2.25 else 0.877 / squared
    else:
        phi = (1 + 0.49 * (math.sqrt(squared) - 0.2) + squared) / 2
        share = 1 / (phi + math.sqrt(phi**2 - squared))
    return min(bowed / buckling, share * SQUASH / steel)


def printed_row(start):
    line = next(line for line in MANUAL.splitlines() if line.startswith(f"| {start}"))
    cells = (re.match(r"[\d.]+", cell.strip()) for cell in line.split("|")[2:-1])
    return tuple(found and float(found[0]) for found in cells)


def test_the_manual_prints_these_figures():
    assert {name: printed_row(name) for name in TABLE} == TABLE
    assert [printed_row(start) for start in ("Profiles", "ξ3", "ξ4")] == [PROFILES, XI_3, XI_4]


@pytest.mark.parametrize("rules", ROWS)
def test_each_row_is_found_in_the_checks(rules):
    result, xi = in_clay(*LOADS, rules=rules), 1.4 if "ec7" in rules else 1
    soil, pulled, pushed, rated, buckled = {}, [], [], [], []
    for row in ROWS[rules]:
        permanent, variable, relieving, uplift, compression, steel, buckling = TABLE[row]
        force, m2 = 7 * variable + 3 * permanent - relieving, 1.4 if row == "DA3" else 1
        label = f" ({row})" * ("ec7" in rules)
        soil[f"Up: uplift{label}"] = force * uplift * xi * m2 / PULL
        pulled.append(force * steel)
        rated.append(force * max(steel, RUPTURE))
        if compression:
            soil[f"Down: compression{label}"] = force * compression * xi * m2 / PUSH
            pushed.append(force * steel)
            buckled.append(force / allowed_in_buckling(result, steel, buckling))
    assert {c.name: c.utilisation for c in result.checks if c.topic == "soil"} == approx(soil)
    for name, expected in {
        "Shaft in tension": max(pulled) / SQUASH,
        "Shaft in compression": max(pushed) / SQUASH,
        "Couplings": max(rated) / 300,
        "Helix plates": max(rated) / 90,
        "Buckling": max(buckled),
    }.items():
        assert named(result, name).utilisation == approx(expected), name


@pytest.mark.parametrize("rules", ["ec7-da1", "ec7-da2", "ec7-da3"])
def test_upl_has_its_own_factor_on_permanent_uplift_and_the_steel_s(rules):
    # Set A1 is typed down to 1, so that UPL governs the steel, and γ_M above the factor on rupture.
    factors = {"a1_permanent": 1, "upl_permanent": 1.1, "ec7_steel": 1.3}
    result = in_clay(load(permanent_uplift=10), rules=rules, factors=factors)
    assert named(result, "Couplings").utilisation == approx(11 * 1.3 / 300)


@pytest.mark.parametrize("profiles", [*range(1, 12), 100])
def test_xi_by_the_number_of_profiles(profiles):
    column = sum(count <= profiles for count in PROFILES) - 1
    for ratio, xi in [(1, XI_3[column]), (5, XI_4[column])]:  # the mean governs, and then the least
        result = in_clay(load(compression=10), rules="ec7-da2", profiles=profiles, mean_over_least=ratio)
        assert result.soil_check(DOWN).utilisation == approx(15 * 1.1 * xi / PUSH)


@pytest.mark.parametrize(("typed", "xi"), [({"xi_mean": 1.7}, 1.7 / 1.1), ({"xi_least": 1.6}, 1.6)])
def test_xi_can_be_typed_over(typed, xi):
    result = in_clay(load(compression=10), rules="ec7-da2", profiles=3, mean_over_least=1.1, factors=typed)
    assert result.soil_check(DOWN).utilisation == approx(15 * 1.1 * xi / PUSH)


@pytest.mark.parametrize("key", ["xi_mean", "xi_least"])
def test_either_xi_for_one_profile_holds_when_the_other_is_typed_lower(key):
    result = in_clay(load(compression=10), rules="ec7-da2", factors={key: 1})
    assert result.soil_check(DOWN).utilisation == approx(15 * 1.1 * 1.4 / PUSH)


def test_the_defaults_on_show_are_xi_for_the_number_of_profiles():
    shown = CODES["ec7-da2"].defaults(Design(profiles=4))
    assert (shown["xi_mean"], shown["xi_least"]) == (1.31, 1.20)


def test_one_profile_has_no_mean_to_gain_from():
    factors = {"xi_mean": 1.8}
    result = in_clay(load(compression=10), rules="ec7-da2", mean_over_least=2, factors=factors)
    assert result.soil_check(DOWN).utilisation == approx(15 * 1.1 * 1.8 / PUSH)


@pytest.mark.parametrize("tests", range(1, 7))
def test_xi_by_the_number_of_load_tests(tests):
    for mean, least, xi in [(0.9, 0.9, XI_1[tests - 1]), (2, 0.9, XI_2[tests - 1])]:
        proof = {"tests": tests, "mean": mean, "least": least, "method": "least-mechanism"}
        held = group(pipe(), compression=10, compression_proof=proof)
        result = analyse(project(site(clay(20, 18, SU), groups=[held]), design={"rules": "ec7-da2"}), 0, 0)
        assert result.soil_check(DOWN).utilisation == approx(15 * 1.1 * xi / (0.9 * PUSH))
        shown = result.soil_check(DOWN).working()[-1].values
        assert (shown["ξ_1"].value, shown["ξ_2"].value) == (XI_1[tests - 1], XI_2[tests - 1])


def test_m2_divides_tan_phi_and_cohesion_by_1_25():
    """Table A.4. The capacity is that of a sand whose strengths are typed already reduced."""
    phi = math.degrees(math.atan(math.tan(math.radians(35)) / 1.25))
    under_m2 = checked([sand(20, 18, 35, cohesion="10 kPa")], pipe(), LOADS[1], design={"rules": "ec7-da3"})
    by_hand = checked([sand(20, 18, phi, cohesion="8 kPa")], pipe())
    assert named(under_m2, "Down: compression (DA3)").capacity == approx(by_hand.capacities[DOWN].group)


@pytest.mark.parametrize(
    ("design", "uplift", "compression", "steel"),
    [
        ({"factor_of_safety": 2}, 2, 2, 2),
        ({"factor_of_safety": 3}, 3, 3, 2),
        ({"uplift_factor_of_safety": 3}, 3, 2, 2),
        ({"factor_of_safety": 3, "uplift_factor_of_safety": 2.5}, 2.5, 3, 2),
        ({"factor_of_safety": 1.5, "uplift_factor_of_safety": 1.8}, 2, 2, 2),
        ({"factor_of_safety": 2.5, "uplift_factor_of_safety": 4, "factors": {"ibc": 3}}, 4, 3, 3),
        ({"factors": {"ibc": 1.6}}, 2, 2, 1.6),
    ],
)
def test_under_ibc_the_soil_takes_the_greater_of_the_code_s_factor_and_the_typed(
    design, uplift, compression, steel
):
    result = in_clay(load(uplift=10, compression=10), rules="ibc", **design)
    assert result.soil_check(UP).utilisation == approx(10 * uplift / PULL)
    assert result.soil_check(DOWN).utilisation == approx(10 * compression / PUSH)
    assert named(result, "Shaft in tension").utilisation == approx(10 * steel / SQUASH)
    assert named(result, "Couplings").utilisation == approx(10 * max(steel, 2) / 300)  # Ω on rupture
    assert named(result, "Buckling").utilisation == approx(10 / allowed_in_buckling(result, steel, steel))
    lines = result.soil_check(UP).lines()
    assert mistakes(lines, "SI") == []
    assert any("FS_IBC" in getattr(line, "formula", "") for line in lines) == (
        design != {"factor_of_safety": 2}
    )


def test_under_the_global_factor_the_steel_has_its_own():
    result = in_clay(load(uplift=10, compression=10), factor_of_safety=3, factors={"steel": 1.7})
    assert [result.soil_check(way).factor_of_safety for way in (UP, DOWN)] == [3, 3]
    assert named(result, "Shaft in tension").utilisation == approx(17 / SQUASH)
    assert named(result, "Couplings").utilisation == approx(20 / 300)  # no less than Ω on rupture
    assert named(result, "Buckling").utilisation == approx(10 / allowed_in_buckling(result, 1.7, 1.7))


def test_a_typed_factor_of_3_fails_a_pile_that_ibc_s_2_would_pass():
    # Two helices in su = 100 kPa hold 96.6 kN, against 45 kN.
    arguments = [clay(15, 20, 100)], pipe([0.25, 0.3], 5, helix_rating="500 kN"), load(permanent_uplift=45)
    result = checked(*arguments, design={"rules": "ibc", "uplift_factor_of_safety": 3})
    assert not result.passed
    assert result.governing_check.utilisation == approx(1.40, abs=0.005)
    assert checked(*arguments, design={"rules": "ibc"}).passed


@pytest.mark.parametrize(
    ("design", "places"),
    [
        ({"rules": "ibc"}, []),
        ({"rules": "ibc", "factor_of_safety": 3, "uplift_factor_of_safety": 2}, []),
        ({"rules": "ibc", "factors": {"ibc": 3}}, []),
        ({"rules": "ibc", "uplift_factor_of_safety": 1.8}, [("uplift_factor_of_safety",)]),
        ({"rules": "ibc", "factors": {"ibc": 1.8}}, [("factors", "ibc")]),
        ({"rules": "ibc", "factors": {"ibc": 2}, "uplift_factor_of_safety": 3}, []),
        ({"rules": "ec7-da2"}, []),
        ({"rules": "ec7-da2", "profiles": 2, "mean_over_least": 1.2}, []),
        ({"rules": "ec7-da2", "mean_over_least": 1.2}, [("mean_over_least",)]),
    ],
)
def test_a_code_warns_of_its_own_inputs_only_where_one_is_overridden(design, places):
    assert [notice.place[1:] for notice in in_clay(**design).notices if notice.place[0] == "design"] == places
