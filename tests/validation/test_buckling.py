"""Buckling on springs against Euler and Hetényi, and against the beam-column that it stands for."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.analysis.allowable import allowable
from helixdesk.engine.analysis.depth_profile import at_depth
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.buckling import resistance_of
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.structure.cap import HeadLoad
from helixdesk.engine.structure.lateral_springs import Springs
from helixdesk.engine.structure.loaded_group import load_group
from helixdesk.engine.structure.shaft_beam import ShaftBeam
from helixdesk.engine.structure.stability import Stability
from tests.builders import clay, grid, sand
from tests.calculator import mistakes
from tests.engine.designs import FOOT, INCH, checked, load, named, pipe, random_design, with_fields
from tests.engine.test_many_depths import with_densities

IBC, NEW = {"rules": "ibc"}, {"design_life": 0}
BAR = pipe(depth=12, shaft=1.5 * INCH, wall=None, shape="square-bar", shaft_yield="70 ksi")


def critical(head, long, spring, elements=400):
    """Of a shaft with EI = 300 kN·m² on linear springs."""
    positions, nothing = np.linspace(0, long, elements + 1), np.zeros(elements + 1)
    springs = spring * np.gradient(positions) * np.r_[0.5, np.ones(elements)]
    held = Springs(nothing, nothing + 1, nothing, nothing, springs * 1e3, springs)
    return Stability(ShaftBeam(positions, 300.0, held), long, head, 0.1).usual


@pytest.mark.parametrize(("head", "effective"), [("pinned", 1), ("fixed", 2)])
def test_euler(head, effective):
    assert critical(head, 4, 0) == approx(math.pi**2 * 300 / (effective * 4) ** 2, rel=1e-4)


@pytest.mark.parametrize(("head", "factor"), [("free", 1), ("pinned", 2), ("fixed", 2)])
def test_hetenyi(head, factor):
    assert critical(head, 40, 1000) == approx(factor * math.sqrt(1000 * 300), rel=0.01)


def test_a_short_shaft_tips_over_about_its_helix():
    assert critical("free", 0.5, 100, 40) == approx(100 * 0.5**2 / 3, rel=1e-3)


def test_the_program_s_own_nodes_find_a_soft_layer_far_down():
    layers = [clay(6, 18, 200), with_fields(clay(30, 18, 200), subgrade_modulus="5000 kN/m3")]
    pile = checked(layers, with_fields(BAR, depth="30 m"), head="pinned").pile
    assert pile.stability.usual == approx(2 * math.sqrt(5000 * 1.5 * INCH * pile.stiffness), rel=0.02)


@pytest.mark.parametrize("layer", [clay(20, 17, 10), clay(20, 18, 80), sand(20, 18, 30)])
@pytest.mark.parametrize("free", [0, 2])
def test_the_resistance_is_no_more_than_the_bowed_beam_column_carries(layer, free):
    pile = checked([layer], pipe(), free_length=f"{free} m").pile
    resistance = pile.stability.resistance(lambda load: load).resistance
    found = pile.compress_all([(HeadLoad(1e-3, 0), share * resistance) for share in (1, 2.5)], 1.0)
    assert [each is not None for each in found] == [True, False]


def use(layers, one, name="Buckling", case=None, **more):
    return named(checked(layers, one, case or load(compression=100), **more), name).utilisation


def test_soft_clay_has_no_threshold():
    soft, firmer = (use([clay(20, 17, su)], BAR, design=IBC, head="pinned") for su in (25, 26))
    assert soft > firmer > 0.95 * soft


def test_a_centimetre_of_frost_changes_little():
    bare, frozen = (
        use([sand(20, 20, 36)], BAR, design=IBC, head="pinned", ground=ground)
        for ground in ({}, {"frost_depth": "0.01 m"})
    )
    assert frozen == approx(bare, rel=0.02)


@pytest.mark.parametrize(("su", "feet"), [(20, 10), (150, 5)])
def test_ibc_supports_an_unbraced_shaft_some_way_into_the_ground(su, feet):
    one, second = pipe(shaft=0.073, wall=0.007), math.pi * (0.073**4 - 0.059**4) / 64
    result = checked(
        [clay(20, 17, su)], one, load(compression=110), design=IBC | NEW, head="fixed", free_length="4 ft"
    )
    euler = math.pi**2 * 200e6 * second / ((4 + feet) * FOOT) ** 2
    assert named(result, "Buckling").capacity == approx(0.877 * euler)
    assert result.verdict is Verdict.FAIL


def test_ibc_s_mislocation_is_a_warning_until_it_is_given_to_the_shaft_or_the_structure():
    def under(**conditions):
        one = pipe(shaft=2.875 * INCH, wall=0.257 * INCH, shaft_yield="60 ksi")
        result = checked(
            [clay(15, 20, 120)], one, load(compression=111.2), design=IBC, head="pinned", **conditions
        )
        return result, any("mislocation" in each.message.text("SI") for each in result.notices)

    assert under()[1] and not under(eccentricity_taken_by="structure")[1]
    result, warned = under(eccentricity="3 in")
    # By hand: N/P_y = 111.2/490 and N·e/M_p = 8.47/10.2, with AISC's interaction and a factor of 2.
    assert named(result, "Shaft in bending").utilisation == approx(
        2 * (111.2 / 490 + 8 / 9 * 8.47 / 10.2), rel=0.05
    )
    assert not warned


def test_a_vertical_force_on_a_raked_pile_fails_in_bending():
    case = {"name": "Weight", "kind": "dead", "fz": "-52 kN"}
    result = checked([clay(15, 18, 60)], pipe(inclination=30), case)
    assert not named(result, "Shaft in bending").passed and result.verdict is Verdict.FAIL


def test_a_shaft_with_no_equilibrium_fails_and_limits_the_allowable_load():
    def under(compression):
        return checked(
            [clay(20, 18, 150)],
            pipe(helices=0.6),
            load(compression=compression, shear=0.2),
            free_length="3 m",
        )

    assert any(each.fails and "no equilibrium" in each.reason for each in under(100).not_done)
    most = allowable(under(100), Direction.COMPRESSION).load
    assert max(named(under(most), name).utilisation for name in ("Buckling", "Shaft in bending")) == approx(
        1, abs=1e-4
    )


def test_a_large_magnification_in_a_cap_is_a_warning():
    def warned(compression):
        case = load(compression=compression, shear=4)
        result = checked(
            [clay(20, 18, 60)], pipe(), case, layout=grid(2, 2, 2.0), head="fixed", free_length="2 m"
        )
        return any("solved unmoved" in each.message.text("SI") for each in result.notices)

    assert warned(300) and not warned(20)


@pytest.mark.parametrize("head", ["free", "pinned", "fixed"])
@pytest.mark.parametrize("rules", ["ibc", "ec7-da1"])
@pytest.mark.parametrize("shear", [0, 1])
def test_the_working_can_be_followed_and_balances(head, rules, shear):
    layers = [clay(1, 17, 40), sand(2, 18, 32), with_fields(clay(20, 18, 90), subgrade_modulus="9000 kN/m3")]
    case = load(compression=15, **({"shear": 1} if shear else {}))
    more = {"head": head, "free_length": "0.4 m", "eccentricity": "20 mm", "deflection_limit": "25 mm"}
    result = checked(layers, pipe(), case, design={"rules": rules}, **more)
    lines = [line for check in result.checks if check.topic != "soil" for line in check.lines()]
    assert not list(mistakes(lines, "SI")) and not list(mistakes(lines, "US"))
    buckling, bending = (
        {
            line.symbol: line.result.value
            for line in named(result, name).lines()[::-1]
            if hasattr(line, "symbol")
        }
        for name in ("Buckling", "Shaft in bending")
    )
    assert buckling["P_w"] == approx(buckling["P_k"], rel=1e-4)
    assert buckling["P_est"] == approx(buckling["P_k"], rel=0.6)
    if head == "free":
        assert bending["M_s"] == approx(bending["M_2"], rel=1e-5)


SWEEPS = {
    "strength": lambda x: {"layers": [clay(20, 17, 22 + 8 * x)]},
    "depth": lambda x: {"one": pipe(depth=2.5 + x)},
    "frost": lambda x: {"ground": {"frost_depth": f"{0.2 * x} m"}},
    "free length": lambda x: {"free_length": f"{0.2 * x} m"},
    "unbraced": lambda x: {"free_length": f"{0.01 * x} m", "design": IBC, "head": "pinned"},
    "load": lambda x: {"case": load(compression=20 + 10 * x, shear=1 + x)},
    "eccentricity": lambda x: {"eccentricity": f"{20 * x} mm"},
}


@pytest.mark.parametrize("name", SWEEPS)
def test_no_utilisation_jumps(name):
    found = []
    for x in np.linspace(0, 1, 21):
        given = {"layers": [clay(20, 17, 30)], "one": pipe(), "case": load(compression=20, shear=1)} | SWEEPS[
            name
        ](x)
        result = checked(given.pop("layers"), given.pop("one"), given.pop("case"), **given)
        found.append(
            [
                named(result, each).utilisation
                for each in ("Buckling", "Shaft in bending", "Lateral resistance")
            ]
        )
    assert np.abs(np.diff(np.log(found), axis=0)).max() < 0.05


@pytest.mark.parametrize("seed", range(12))
def test_many_depths_at_once_agree_with_each_alone(seed):
    rng = random.Random(seed)
    result = random_design(rng)
    site, design = with_densities(rng, result.site), result.design
    group = result.group.model_copy(update={"loads": (), "method": "least-mechanism-2"})
    tips = group.anchor.depth.value + np.array([0, 0.01, 0.4, 1, 2.5, 6])

    def resistance(loaded):
        return resistance_of(loaded.piles()[0], site, design, combinations(design)[0])

    together = resistance(load_group(site, group, design, tips))
    alone = np.array(
        [resistance(load_group(site, at_depth(group, tip), design)).force for tip in tips.tolist()]
    )
    for trial in (alone[0] * 0.9999, alone[0] * 1.0001, alone[-1] * 0.9999, alone[3] * 1.0001):
        assert together.carries(trial, tips).tolist() == (alone >= trial).tolist()
    assert (together.at_most(tips) >= alone * (1 - 1e-6)).all()
