"""Layers that are given by N60 or qc alone. Expected values are hand calculations."""

import random

import numpy as np
import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.soil.swept import SweptProfile
from helixdesk.engine.soil.working import ground_section
from helixdesk.model.problems import InputError
from helixdesk.model.soil import Layer
from tests.builders import anchor, clay, group, project, sand, site
from tests.calculator import mistakes


def reported(kind, thickness, n=None, qc=None, **more):
    cone = None if qc is None else f"{qc!r} kPa"
    fields = {"name": kind.title(), "kind": kind, "thickness": f"{thickness!r} m"}
    return Layer.build({**fields, "spt_n": n, "cone_resistance": cone, **more})


def soils(ground, depth):
    return [stratum.soil for stratum in Profile.of(ground, depth).layers]


def random_site(rng):
    layers = []
    for _ in range(rng.randint(1, 4)):
        by = {"n": 10 ** rng.uniform(-0.3, 2)} if rng.random() < 0.5 else {"qc": 10 ** rng.uniform(1, 5.3)}
        layers.append(reported(rng.choice(["sand", "clay"]), rng.uniform(0.2, 12), **by))
    return site(*layers, water=rng.choice([None, -3, 0, rng.uniform(0, 10)]))


def test_a_blow_count_gives_weight_and_strength():
    ground = site(reported("clay", 4, n=6), reported("sand", 10, n=25), water=2)
    upper, lower = soils(ground, 12)
    assert (upper.unit_weight, upper.cohesion) == pytest.approx((14.452, 36), abs=1e-3)  # 92 pcf
    assert lower.unit_weight == pytest.approx(18.065, abs=1e-3)  # 115 pcf
    # σ′v = 57.81 + 144.52 − 98.1 = 104.23 at the helix, so (N1)60 = 24.488.
    assert lower.phi == pytest.approx(34.122, abs=1e-3)
    # Above the layer's middle, the middle's 79.46 kPa is used: (N1)60 = 28.045.
    assert soils(ground, 5)[1].phi == pytest.approx(35.089, abs=1e-3)


def test_a_cone_resistance_gives_weight_and_strength():
    # γ = 19.1295 × (σ′v/100 × 0.6)^0.06 with σ′v = 5γ has the root 18.462.
    [dense] = soils(site(reported("sand", 10, qc=10_000)), 8)
    assert dense.unit_weight == pytest.approx(18.462, abs=2e-3)
    assert dense.phi == pytest.approx(38.668, abs=2e-3)  # at 147.70 kPa
    ground = site(clay(2, 18, 30), reported("clay", 4, qc=770, unit_weight="17 kN/m3"), water=0)
    assert soils(ground, 3)[1].cohesion == pytest.approx(50)  # (770 − 36 − 34)/14, with the total stress


def test_typed_values_come_first_then_density_then_qc_then_n():
    def soil(**given):
        return soils(site(reported("sand", 10, **{"unit_weight": "18 kN/m3"} | given)), 6)[0]

    assert soil(n=9, qc=9000, relative_density=0.8, friction_angle="31 deg").phi == 31
    assert soil(n=9, qc=9000, relative_density=0.8).phi == soil(relative_density=0.8).phi
    assert soil(n=9, qc=9000).phi == soil(qc=9000).phi != soil(n=9).phi
    assert soil(n=9).unit_weight == 18
    origins = [{"parameter": "relative_density", "proposed": "0.8", "basis": "From the cone."}]
    assert soil(qc=9000, relative_density=0.8, origins=origins).phi == soil(qc=9000).phi


def test_no_more_than_50_blows_count():
    for kind in ("sand", "clay"):
        assert soils(site(reported(kind, 30, n=90)), 25) == soils(site(reported(kind, 30, n=50)), 25)


@pytest.mark.parametrize(
    ("kind", "given", "key"),
    [
        ("sand", {"friction_angle": "30 deg"}, "unit_weight"),
        ("sand", {"relative_density": 0.5}, "unit_weight"),
        ("sand", {"unit_weight": "18 kN/m3"}, "friction_angle"),
        ("clay", {"unit_weight": "18 kN/m3"}, "undrained_strength"),
    ],
)
def test_a_value_that_nothing_gives_is_refused(kind, given, key):
    with pytest.raises(InputError, match="an N60 or a qc") as caught:
        reported(kind, 3, **given)
    assert caught.value.place == (key,)


def test_many_depths_give_what_each_gives_alone():
    rng, depths = random.Random(1), np.array([0.3, 2.0, 7.5, 20.0])
    for _ in range(30):
        ground = random_site(rng)
        swept = SweptProfile.of(ground, depths).layers
        for index, depth in enumerate(depths):
            for many, one in zip(swept, soils(ground, float(depth)), strict=True):
                assert [np.broadcast_to(value, 4)[index] for value in many.soil] == pytest.approx(list(one))


@pytest.mark.parametrize("system", ["SI", "US"])
def test_a_calculator_follows_every_derived_value(system):
    rng = random.Random(2)
    for _ in range(60):
        ground, depth = random_site(rng), rng.uniform(0.2, 12)
        profile = Profile.of(ground, depth)
        lines = ground_section(ground, profile, depth).lines
        assert mistakes(lines, system) == []
        printed = {line.symbol: line.result.value for line in lines[:-1]}
        assert len(printed) == len(lines) - 1
        for number, stratum in enumerate(profile.layers, 1):
            soil = stratum.soil
            assert printed[f"γ_L{number}"] == soil.unit_weight
            assert printed[f"φ_L{number}" if soil.is_sand else f"s_u,L{number}"] == (
                soil.phi or soil.cohesion
            )


def result(*layers, depth=6, water=2, method="least-mechanism-2", one=None):
    held = group(one or anchor([0.25, 0.3], depth, shaft=0.073), uplift=10, method=method)
    return analyse(project(site(*layers, water=water, groups=[held])), 0, 0)


def warned(*layers, **more):
    return " ".join(notice.message.text("SI") for notice in result(*layers, **more).notices)


@pytest.mark.parametrize(
    ("layer", "words"),
    [
        (reported("clay", 10, n=25), "su = 6N gives 150 kPa. Above N60 = 20"),
        (reported("clay", 10, n=1), "cannot measure a clay this soft"),
        (reported("clay", 10, qc=50), "no more than the overburden"),
        (reported("clay", 30, qc=500), "Split the layer"),
        (reported("clay", 10, qc=6000), "very high for a clay"),
        (reported("sand", 10, n=2), "very loose"),
        (reported("sand", 10, n=70), "N60 is taken as 50"),
        (reported("sand", 10, qc=800), "very low for a sand"),
    ],
)
def test_a_reading_outside_its_correlation_warns_only_within_the_anchors_reach(layer, words):
    assert words in warned(layer)
    assert words not in warned(reported("sand", 12, n=20), layer)


def test_ordinary_readings_earn_no_warning_on_their_layers():
    notices = result(reported("clay", 2, n=6), reported("clay", 2, qc=900), reported("sand", 8, n=20)).notices
    assert [notice for notice in notices if "layers" in notice.place] == []


@pytest.mark.parametrize("kind", ["sand", "clay"])
@pytest.mark.parametrize(("depth", "water"), [(1.5, 0), (1.5, None), (9, 0)])
def test_a_greater_reading_never_lowers_a_capacity(kind, depth, water):
    """The counts straddle the steps in the rule for a sand's unit weight."""
    for key, values in (("n", [1, 7.99, 8, 10.99, 11, 30, 50, 70]), ("qc", [100, 400, 2000, 9000, 60_000])):
        found = [result(reported(kind, 12, **{key: v}), depth=depth, water=water).capacities for v in values]
        for direction in found[0]:
            forces = [each[direction].group for each in found]
            assert forces == sorted(forces)


def test_a_density_beside_a_typed_angle_is_unused_only_where_nothing_reads_it():
    dense = sand(12, 19, 34, relative_density=0.6)
    assert "Relative density" not in warned(dense)
    assert "Relative density" not in warned(dense, method="least-mechanism")  # it gives the expected torque
    assert "Relative density" in warned(sand(12, 19, 34, relative_density=0.6, spt_n=20))
    plate = anchor(0.3, 9, kind="plate")
    assert "Relative density" in warned(dense, method="least-mechanism", one=plate)
    assert "Relative density" not in warned(dense, one=plate)


@pytest.mark.parametrize(("key", "value"), [("relative_density", "0.7"), ("cone_resistance", "12 MPa")])
def test_an_imported_reading_does_not_silently_outrank_a_lowered_angle(key, value):
    proposed = {key: value, "friction_angle": "38 deg"}
    origins = [{"parameter": k, "proposed": v, "basis": "From the cone."} for k, v in proposed.items()]
    kept, lowered = (sand(12, 19, phi, origins=origins, **{key: value}) for phi in (38, 30))
    assert "bearing still follows from" in warned(lowered)
    assert "bearing still follows from" not in warned(kept) + warned(lowered, method="least-mechanism")
