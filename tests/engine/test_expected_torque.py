"""The design's expected torque, and what the site makes of a log of it. Kt is 25 per m where it is typed."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.practice import about_reaching_torque
from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.field.torque_log import assess_log, design_length
from helixdesk.engine.structure.acceptance import least_logged_mean
from helixdesk.engine.trig import cos
from helixdesk.model.records import AnchorRecord
from tests.builders import clay, sand
from tests.engine.designs import FOOT, POUND, checked, load, pipe, random_design, with_fields

AREA = math.pi * (0.3**2 - 0.089**2) / 4
SOFT, STIFF = 9 * 20 * AREA / 25, 9 * 200 * AREA / 25  # kN·m in clays of 20 and 200 kPa


def rated(kNm=50, depth=8, **more):
    return pipe(0.3, depth, torque_rating=f"{kNm} kNm", torque_factor="25 1/m", **more)


def warned(result, words):
    return " ".join(text for each in result.notices if words in (text := each.message.text("SI")))


def expected_log(result, interval, end=None, from_the_tip=False, us=False):
    """Read to four figures, from the formula at each depth rather than from the design's own grid."""
    end = end or design_length(result)
    steps = interval * np.arange(math.ceil(end / interval - 0.02))
    along = np.append(0.0, end - steps[::-1]) if from_the_tip else np.append(steps, end)
    torques = result.descent.at(along * cos(result.group.anchor.angle)) / result.torque.kt
    rows = [
        {"depth": f"{s / FOOT!r} ft", "torque": f"{t / POUND / FOOT:.4g} ft-lb"}
        if us
        else {"depth": f"{s!r} m", "torque": f"{t:.4g} kNm"}
        for s, t in zip(along.tolist(), torques.tolist(), strict=True)
    ]
    return assess_log(result, AnchorRecord.build({"number": 1, "torque_log": rows}))


@pytest.mark.parametrize("friction", ["on", "off"])
def test_it_is_bearing_in_uplift_and_the_cone_s_friction_whatever_the_design_counts(friction):
    ground = [with_fields(sand(20, 18, 38), cone_resistance="10 MPa")]
    result = checked(
        ground, rated(), load(compression=10), method="least-mechanism-2", shaft_friction=friction
    )
    by_hand = (0.15 * 10_000 * AREA + math.pi * 0.089 * 7.7 * 10_000 / 230) / 25
    profile = depth_profile(result.site, result.group, result.design)
    assert result.torque.predicted == approx(by_hand)
    assert np.interp(8, profile.depths, profile.torque) == approx(by_hand)


def test_the_first_version_adds_the_same_friction_to_its_own_bearing():
    ground = [with_fields(sand(20, 18, 38, nq=20), cone_resistance="10 MPa")]
    result = checked(ground, rated(), load(uplift=10), method="least-mechanism", shaft_friction="on")
    assert result.torque.predicted == approx((20 * 18 * 8 * AREA + math.pi * 0.089 * 7.7 * 10_000 / 230) / 25)


def into_stiff_clay(depth, minimum, layers=None, **more):
    """The factor of safety is 2, so the minimum torque is 2 × load / 25."""
    layers = layers or [clay(6, 18, 20), clay(10, 18, 200)]
    return checked(layers, rated(depth=depth, **more), load(compression=minimum * 25 / 2))


def test_the_mean_is_what_must_reach_the_minimum_and_the_warning_gives_the_depth():
    minimum = SOFT + (STIFF - SOFT) * 0.69 / 0.9  # reached 0.69 m into the stiff clay
    result = into_stiff_clay(6.45, minimum)
    assert result.passed and result.torque.predicted > result.torque.least == approx(minimum)
    assert result.descent.mean_at(6.45) / 25 == approx((SOFT + STIFF) / 2)
    assert "should be reached at a depth of 6.7 m" in warned(result, "go deeper")
    assert [expected_log(result, 0.01, end).status for end in (6.45, 6.65, 6.71)] == [
        "short",
        "short",
        "accepted",
    ]


def test_an_inclined_anchor_takes_the_mean_along_its_shaft():
    result = into_stiff_clay(6.15, 1, inclination=60)
    assert result.descent.mean_at(6.15) / 25 == approx((2 * SOFT + STIFF) / 3)


def test_it_says_when_the_layers_end_or_the_shaft_refuses_first():
    assert "not reached within the layers, down to 16 m" in warned(
        into_stiff_clay(8, 1.1 * STIFF), "go deeper"
    )
    hard = [clay(10, 18, 20), clay(10, 18, 900)]
    refused = warned(into_stiff_clay(8, 3, hard, kNm=4), "go deeper")
    assert "before refusal, which is expected at a depth of 9.999 m" in refused


def test_a_torque_that_falls_at_the_tip_is_warned_of_though_its_mean_is_enough():
    result = into_stiff_clay(6.1, 2, [clay(6, 18, 200), clay(2, 18, 20), clay(9, 18, 200)])
    assert "falls to" in warned(result, "go deeper") and "depth of 8.35 m" in warned(result, "go deeper")
    assert expected_log(result, 0.1).status == "short"


def test_a_margin_that_a_coarse_log_could_lose_is_warned_of():
    minimum = SOFT + (STIFF - SOFT) * 0.7 / 0.9
    close, clear = into_stiff_clay(6.75, minimum), into_stiff_clay(7.2, minimum)
    assert "only just" in warned(close, "go deeper") and not warned(clear, "go deeper")
    assert expected_log(close, 0.5).status == "short"


def test_the_least_logged_mean_of_a_straight_line_is_its_mean():
    depths = np.linspace(0, 5, 101)
    assert least_logged_mean(depths, 2 * depths, 0.87, 0.5) == approx(2 * (5 - 0.87 / 2))


@pytest.mark.parametrize(("share", "warns"), [(0.74, False), (0.76, True), (0.99, True), (1.01, False)])
def test_refusal_is_warned_of_from_three_quarters_of_the_rating_until_it_fails(share, warns):
    result = into_stiff_clay(8, 1, kNm=STIFF / share)
    assert ("from a depth of 6" in warned(result, "Refusal is possible")) == warns
    assert result.passed == (share < 1)


@pytest.mark.parametrize(
    ("minimum", "rating", "system", "text"),
    [
        (5712 * POUND * FOOT, 50, "US", "5800 ft·lb"),
        (6.11, 50, "SI", "6.2 kN·m"),
        (6.1, 50, "SI", "6.1 kN·m"),
        (0.412, 50, "SI", "0.42 kN·m"),
        (6.11, 6.15, "SI", "6.15 kN·m"),
    ],
)
def test_the_minimum_is_specified_rounded_up_but_within_the_rating(minimum, rating, system, text):
    assert into_stiff_clay(8, minimum, kNm=rating).torque.specified(system).text(system) == text


@pytest.mark.parametrize("seed", range(10))
def test_the_means_of_many_depths_are_those_of_each(seed):
    descent, tips = random_design(random.Random(f"means {seed}")).descent, np.linspace(0.4, 8, 11)
    assert descent.means_at(tips, descent.at(tips)) == approx([descent.mean_at(t) for t in tips.tolist()])


def needing(result, minimum):
    """The same design, under loads scaled to need this torque."""
    scale = minimum / result.torque.least
    return replace(result, axial=[each._replace(force=each.force * scale) for each in result.axial])


@pytest.mark.parametrize("seed", range(12))
def test_a_log_of_the_expected_torque_is_accepted_unless_the_design_warned(seed):
    rng, accepted = random.Random(f"as expected {seed}"), 0
    for _ in range(5):
        base = random_design(rng)
        one = with_fields(
            base.group.anchor, steel=with_fields(base.group.anchor.steel, torque_rating="9000 kNm")
        )
        method = rng.choice(["least-mechanism", "least-mechanism-2"])
        layers = [
            with_fields(each, cone_resistance=f"{rng.uniform(2, 25):.1f} MPa")
            if each.kind == "sand" and rng.random() < 0.6
            else each
            for each in base.site.layers
        ]
        # Sleeved, so that the loads and not frost heave set the minimum torque.
        sleeve = {"adfreeze": "0 kPa"} if base.site.frost_depth else {}
        site = with_fields(
            base.site, **sleeve, layers=layers, groups=[with_fields(base.group, anchor=one, method=method)]
        )
        base = check_group(site, site.groups[0], base.design)
        for share in (0.5, 0.9, 0.97, 0.995, 1.01) if base.torque and base.torque.needed else ():
            result = needing(base, share * base.descent.mean_at(base.depth) / base.torque.kt)
            if list(about_reaching_torque(result)):
                continue
            assert share < 1
            for interval in (0.1, 0.25, 0.3, FOOT, 0.5):
                log = expected_log(result, interval, from_the_tip=rng.random() < 0.5, us=interval == FOOT)
                assert log.status == "accepted", log.advice.text("SI")
            accepted += 1
    assert accepted >= 3
