"""The second version of the design method on seeded random sites: the oracle, and what must always hold."""

import random

import pytest

from tests.builders import anchor, clay, sand
from tests.engine import oracle, oracle_2
from tests.engine.designs import with_fields
from tests.engine.samples import DOWN, UP, random_layer, random_result, run, with_readings

METHOD = "least-mechanism-2"


def singles(layers, one, water=None):
    result = run(layers, one, water=water, method=METHOD)
    return [result.capacities[way].single for way in (UP, DOWN)]


def again(result, layers):
    water = result.site.water_depth
    return singles(layers, result.group.anchor, water.value if water else None)


def test_single_anchors_against_the_oracle():
    for seed in range(200):
        result = random_result(seed, method=METHOD)
        one = oracle_2.Anchor(oracle_2.Ground(result.site), result.group.anchor)
        for way, capacity in result.capacities.items():
            assert capacity.single == pytest.approx(one.capacity(way is UP), rel=1e-6), seed


@pytest.mark.parametrize("layout", ["grid", "ring", "clusters"])
def test_groups_and_blocks_against_the_oracle(layout, monkeypatch):
    monkeypatch.setattr(oracle, "Anchor", oracle_2.Anchor)
    monkeypatch.setattr(oracle, "Ground", oracle_2.Ground)
    for seed in range(8):
        result = random_result(seed, layout, method=METHOD)
        site, group, ground = result.site, result.group, oracle_2.Ground(result.site)
        for way, capacity in result.capacities.items():
            rule, centres = oracle.group_rule(site, group, way is UP), oracle.centres_of(group)
            blocks = oracle.clustered(ground, group.anchor, centres, way is UP)
            assert capacity.group == pytest.approx(min(rule, blocks), rel=1e-3), seed
            whole = next(
                mode for mode in capacity.modes if mode.blocks and not mode.lone and len(mode.blocks) == 1
            )
            assert whole.force == pytest.approx(
                oracle.block(ground, group.anchor, centres, way is UP), rel=1e-3
            )


def test_splitting_a_layer_changes_nothing():
    for seed in range(80):
        result, rng = random_result(seed, method=METHOD), random.Random(seed)
        layers, at = list(result.site.layers), rng.randrange(len(result.site.layers))
        whole, share = layers[at].thickness.value, rng.uniform(0.2, 0.8)
        if whole > 0.01:
            layers[at : at + 1] = [
                with_fields(layers[at], thickness=f"{whole * x!r} m") for x in (share, 1 - share)
            ]
        assert again(result, layers) == pytest.approx([result.capacities[way].single for way in (UP, DOWN)])


def stronger(layer):
    for key in ("undrained_strength", "cone_resistance"):
        if value := getattr(layer, key):
            return with_fields(layer, **{key: f"{1.3 * value.value!r} kPa"})
    for key in ("spt_n", "relative_density"):
        if value := getattr(layer, key):
            return with_fields(layer, **{key: 1.2 * value})
    return layer


def test_a_greater_su_qc_n_or_density_never_lowers_a_capacity():
    for seed in range(80):
        result = random_result(seed, method=METHOD)
        layers = result.site.layers
        for at, layer in enumerate(layers):
            found = again(result, [*layers[:at], stronger(layer), *layers[at + 1 :]])
            for way, force in zip((UP, DOWN), found, strict=True):
                assert force >= result.capacities[way].single * (1 - 1e-9), (seed, at)


def random_lead(rng, depth):
    sizes = sorted(rng.choice([0.2, 0.25, 0.3, 0.35]) for _ in range(rng.randint(1, 3)))
    return anchor(sizes, depth, shaft=0.073)


def test_uplift_never_passes_compression_in_uniform_ground():
    for seed in range(150):
        rng = random.Random(seed)
        layer = with_readings(rng, random_layer(rng, 40))
        uplift, compression = singles(
            [layer], random_lead(rng, rng.uniform(3.2, 20)), rng.choice([None, 0, 2])
        )
        assert uplift <= compression * (1 + 1e-9), seed


def test_no_step_at_a_boundary_is_above_a_fifth_on_a_73_mm_shaft():
    for seed in range(150):
        rng = random.Random(seed)
        layers = [with_readings(rng, random_layer(rng, thickness)) for thickness in (8, 20)]
        one = random_lead(rng, 8)
        tip = 16 - rng.choice(one.depths)  # puts that helix on the boundary
        before, after = (
            singles(layers, with_fields(one, depth=f"{tip + step!r} m")) for step in (-1e-5, 1e-5)
        )
        for a, b in zip(before, after, strict=True):
            assert abs(a - b) <= 0.2 * max(a, b), seed


def test_the_first_version_jumps_where_the_second_does_not():
    layers = [clay(8, 16, 15), sand(20, 20, 38)]
    first = [run(layers, anchor(0.3, z)).capacities[DOWN].single for z in (7.999, 8.001)]
    second = [singles(layers, anchor(0.3, z))[1] for z in (7.999, 8.001)]
    assert first[1] > 10 * first[0] and second[1] < 1.15 * second[0]
