"""What must hold of the bounds in any ground."""

import math
import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.numerical.bounds import adapt, program
from helixdesk.engine.numerical.bounds.bernstein import Space
from helixdesk.engine.numerical.bounds.edges import Across, edges_of
from helixdesk.engine.numerical.bounds.fans import Box, box_for, first_mesh
from helixdesk.engine.numerical.bounds.lower import lower_bound
from helixdesk.engine.numerical.bounds.problem import Problem
from helixdesk.engine.numerical.bounds.refine import refine
from helixdesk.engine.numerical.bounds.upper import upper_bound
from helixdesk.engine.numerical.cautions import about_bounds, about_pull
from helixdesk.engine.numerical.results import Stage
from helixdesk.engine.soil.profile import Profile, Soil, Stratum

UP, DOWN = Direction.UPLIFT, Direction.COMPRESSION
CLAY, SAND = Soil.clay(18, 40), Soil.sand(18, 34, 8)


def embedded(layers, helices=((0.6, 0.3),), **ground):
    """From (bottom, soil) and (depth, diameter)."""
    tops = [0, *(bottom for bottom, _ in layers[:-1])]
    strata = [Stratum("Soil", top, *layer) for top, layer in zip(tops, layers, strict=True)]
    return Embedded(Profile(strata, **ground), tuple(Helix(n, *each) for n, each in enumerate(helices, 1)))


def first(anchor, direction=UP, **options):
    return next(refine(anchor, direction, coarse=True, **options))[:2]


def seeded(seed):
    rng = random.Random(seed)

    def soil():
        if rng.random() < 0.5:
            return Soil.clay(rng.uniform(15, 20), rng.uniform(10, 120))
        return Soil.sand(rng.uniform(16, 21), rng.uniform(26, 40))._replace(cohesion=rng.choice([0, 8]))

    bottoms, top = [*sorted(rng.uniform(0.3, 3) for _ in range(2)), 20], rng.uniform(0.6, 1.8)
    helices = [(top + 0.8 * index, 0.35 - 0.05 * index) for index in range(rng.choice([1, 1, 2]))]
    layers = [(bottom, soil()) for bottom in bottoms]
    return embedded(layers, helices, water_depth=rng.uniform(0, 3), frost=rng.choice([0, 0.25]))


@pytest.mark.parametrize("seed", range(40))
def test_the_mesh_fills_its_box_and_follows_the_layers_and_plates(seed):
    problem = Problem.of(seeded(seed), [UP, DOWN][seed % 2])
    box, mesh = box_for(problem), first_mesh(problem, coarse=True)
    box = Box(box.widening * box.radius, box.widening * box.base)
    mesh = mesh.refined(np.arange(0, len(mesh), 5))
    assert mesh.areas.min() > 0
    assert mesh.areas.sum() == pytest.approx(-box.radius * box.base)
    heights = mesh.corners[:, :, 1]
    for z in problem.bands.top:
        assert not ((heights.min(axis=1) < z - 1e-8) & (heights.max(axis=1) > z + 1e-8)).any()
    edges, plates = edges_of(mesh, Space(mesh, 2), problem), sum(plate.radius for plate in problem.plates)
    lengths = {Across.AIR: box.radius, Across.WALL: -box.base, Across.ROUGH: plates, Across.PARTING: plates}
    assert {kind: edges.length[edges.on(kind)].sum() for kind in lengths} == pytest.approx(lengths)


@pytest.mark.parametrize(("seed", "degree"), [*product(range(8), [2]), *product(range(4), [3])])
def test_lower_is_below_upper_and_the_triangles_account_for_the_gap(seed, degree):
    """The second is virtual work, which ties the two formulations to each other."""
    problem = Problem.of(seeded(seed), [UP, DOWN][seed % 2])
    mesh = first_mesh(problem, coarse=True)
    space = Space(mesh, degree)
    edges = edges_of(mesh, space, problem)
    lower, upper = (bound(problem, mesh, space, edges) for bound in (lower_bound, upper_bound))
    assert 0 < lower.load <= upper.load
    parts = 2 * math.pi * adapt.disagreement(lower, upper, space, edges)
    assert parts.sum() == pytest.approx(upper.load - lower.load, abs=2e-3 * upper.load)
    assert parts.min() > -1e-4 * upper.load


def test_cubics_close_the_gap_on_the_same_mesh_at_once_or_in_turn(monkeypatch):
    problem = Problem.of(embedded([(20, SAND)]), DOWN)
    mesh = first_mesh(problem, coarse=True)
    quadratic, cubic = adapt.stages(problem, mesh, 0.02, len(mesh))
    assert quadratic.lower < cubic.lower < cubic.upper < quadratic.upper
    monkeypatch.setattr(adapt, "_MOST_AT_ONCE", 0)
    assert list(adapt.stages(problem, mesh, 0.02, len(mesh)))[-1][:2] == cubic[:2]


def test_splitting_a_layer_changes_nothing():
    whole = embedded([(0.4, SAND), (20, CLAY)])
    split = embedded([(0.15, SAND), (0.4, SAND), (0.7, CLAY), (20, CLAY)])
    assert first(split) == pytest.approx(first(whole))


def test_soil_under_water_weighs_its_effective_weight():
    wet, light = embedded([(20, SAND)], water_depth=0), embedded([(20, SAND._replace(unit_weight=18 - 9.81))])
    assert first(wet) == pytest.approx(first(light), rel=1e-3)


def test_scour_lowers_the_surface_and_frost_leaves_its_weight():
    bare = first(embedded([(20, CLAY)]))
    assert first(embedded([(20, CLAY)], [(1.1, 0.3)], scour=0.5)) == pytest.approx(bare, rel=1e-3)
    lifted = 18 * 0.5 * math.pi * 0.15**2
    frozen = first(embedded([(20, CLAY)], [(1.1, 0.3)], frost=0.5))
    assert frozen == pytest.approx([bound + lifted for bound in bare], rel=2e-3)


def test_cohesion_with_friction_gives_the_cone():
    """Its weight, and c cot φ on the ring of ground that it lifts beyond the plate."""
    slope = math.tan(math.radians(30))
    a, b = 0.15, 0.15 + 0.6 * slope
    cone = 18 * math.pi * 0.6 * (a * a + a * b + b * b) / 3 + (10 / slope) * math.pi * (b * b - a * a)
    *_, last = refine(embedded([(20, Soil.sand(18, 30)._replace(cohesion=10))]), UP, coarse=True)
    assert 0.9 * cone < last.lower < last.upper < 1.001 * cone


def test_davis_is_the_same_as_a_sand_of_his_angle():
    phi, psi = math.radians(34), math.radians(8)
    slope = math.sin(phi) * math.cos(psi) / (1 - math.sin(phi) * math.sin(psi))
    reduced = embedded([(20, Soil.sand(18, math.degrees(math.atan(slope))))])
    assert first(embedded([(20, SAND)]), davis=True) == pytest.approx(first(reduced), rel=1e-3)


def test_a_box_that_is_too_small_cannot_raise_the_lower_bound():
    problem = Problem.of(embedded([(20, Soil.clay(0, 1))], [(2, 1)]), UP)
    (stage,) = adapt.stages(problem, first_mesh(problem, True, box=Box(0.8, -2.3)), 0.02, 0)
    assert stage.lower < 7.155 * math.pi / 4 < stage.upper


def test_shells_add_room_under_a_crust_and_cannot_worsen_the_upper_bound():
    """The fans' own mechanism is still open to it."""
    problem = Problem.of(embedded([(0.4, CLAY), (20, SAND)], [(0.6, 0.3), (1.4, 0.25)]), UP)
    box = box_for(problem)
    wide, narrow = (
        next(adapt.stages(problem, first_mesh(problem, True, box=each), 0.02, 0))
        for each in (box, box._replace(widening=1))
    )
    assert box.widening >= 5
    assert 0 < wide.lower < wide.upper < 1.001 * narrow.upper


def test_a_solve_that_fails_is_tried_again_at_another_scale(monkeypatch):
    anchor, attempt = embedded([(20, CLAY)]), program.Program._attempt
    usual = first(anchor)
    monkeypatch.setattr(
        program.Program, "_attempt", lambda *args: None if args[-1] == program._SCALES[0] else attempt(*args)
    )
    assert first(anchor) == pytest.approx(usual, rel=1e-3)


def test_the_bounds_only_close_and_the_field_moves_with_the_anchor():
    found = list(refine(embedded([(20, CLAY)]), UP, coarse=True))
    lowers, uppers, field = [each.lower for each in found], [each.upper for each in found], found[-1].field
    assert len(found) > 1
    assert lowers == sorted(lowers)
    assert uppers == sorted(uppers, reverse=True)
    r, depth = field.corners.mean(axis=1).T
    assert field.movement[(r < 0.08) & (depth > 0.55) & (depth < 0.6), 1] == pytest.approx(-1, abs=0.05)


@pytest.mark.parametrize(
    "loose", [{"max_iter": 3}, {"tol_feas": 0.1, "tol_gap_abs": 1e3, "tol_ktratio": 1e3}]
)
def test_a_solve_that_stops_short_gives_no_bound(monkeypatch, loose):
    settings = program._settings()
    for name, value in loose.items():
        setattr(settings, name, value)
    monkeypatch.setattr(program, "_settings", lambda: settings)
    assert first(embedded([(20, CLAY)])) == (None, None)


@pytest.mark.parametrize(
    ("anchor", "reason"),
    [
        (replace(embedded([(20, CLAY)]), inclination=20), "vertical"),
        (embedded([(20, CLAY)], frost=1), "strength"),
        (embedded([(20, Soil.sand(0, 30))]), "effective stress"),
    ],
)
def test_what_cannot_be_bounded_is_refused_with_a_reason(anchor, reason):
    with pytest.raises(NotApplicable) as refusal:
        refine(anchor, UP)
    assert reason in refusal.value.reason.text("SI")


@pytest.mark.parametrize(
    ("soil", "lower", "upper", "design", "words"),
    [
        (CLAY, 100, 101, 90, None),
        (SAND, 100, 101, 90, "not a design capacity"),
        (CLAY, 100, 110, 90, "9.5% apart"),
        (CLAY, None, 101, 90, "no lower bound"),
        (CLAY, 100, None, 900, "no upper bound"),
        (CLAY, 100, 101, 102, "above the upper bound"),
    ],
)
def test_warnings(soil, lower, upper, design, words):
    found = about_bounds(embedded([(20, soil)]), Stage(lower, upper, None), design)
    assert [words in message.text("SI") for message in found] == ([True] if words else [])


@pytest.mark.parametrize(("capacity", "words"), [(None, None), (120, None), (96, None), (57, "only 57% of")])
def test_a_curve_that_falls_short_of_the_design_value_is_a_warning(capacity, words):
    found = about_pull(embedded([(20, SAND)]), capacity, 100)
    assert [words in message.text("SI") for message in found] == ([True] if words else [])
