"""Layers that are given by N60 or qc alone. Expected values are hand calculations."""

import random

import numpy as np
import pytest

from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.soil.swept import SweptProfile
from helixdesk.engine.soil.working import ground_section
from helixdesk.model.problems import InputError
from helixdesk.model.soil import Layer
from tests.builders import clay, site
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
