"""What must hold for every design, tried on seeded random ones."""

import math
import random

import numpy as np
import pytest

from helixdesk.engine.analysis.comparison import opinions
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.working import common_sections, direction_sections
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.spacing import influence, shares, spacing_curve
from helixdesk.engine.methods.curves.registry import CURVES
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.steps import Step, Table
from helixdesk.model.anchor import Anchor
from helixdesk.model.layout import Layout
from helixdesk.model.project import Site
from helixdesk.model.record import Record
from helixdesk.model.soil import Layer
from helixdesk.units import Quantity
from tests.builders import anchor, clay, grid, plate, points, project, ring, sand
from tests.engine.samples import LAYOUTS, UP, accepted, random_result, run

GROUPS = [(seed, layout) for layout in LAYOUTS for seed in range(100, 115)]


def forces(result):
    return [force for capacity in result.capacities.values() for force in (capacity.single, capacity.group)]


def changed(record, **fields):
    return type(record).build({**dict(record), **fields})


def with_layers(result, layers):
    return analyse(project(changed(result.site, layers=tuple(layers))), 0, 0)


def test_a_stronger_layer_never_lowers_a_single_anchors_capacity():
    for seed in range(400):
        result, rng = random_result(seed), random.Random(-seed)
        layers = list(result.site.layers)
        index = rng.randrange(len(layers))
        key, unit = (
            ("friction_angle", "deg") if layers[index].kind == "sand" else ("undrained_strength", "kPa")
        )
        stronger = getattr(layers[index], key).value * rng.choice([1.001, 1.05, 1.25])
        layers[index] = changed(layers[index], **{key: f"{stronger} {unit}"})
        for before, after in zip(forces(result), forces(with_layers(result, layers)), strict=True):
            assert after >= before * (1 - 1e-12), seed


@pytest.mark.parametrize("layout", [None, "grid", "free"])
def test_splitting_layers_changes_nothing(layout):
    for seed in range(40):
        result, cut = random_result(seed, layout), random.Random(-seed).uniform(0.3, 0.7)
        halves = [
            changed(layer, thickness=f"{layer.thickness.value * part} m")
            for layer in result.site.layers
            for part in (cut, 1 - cut)
        ]
        assert forces(with_layers(result, halves)) == pytest.approx(forces(result), rel=1e-9), seed


_POUND, _FOOT = 4.4482216152605e-3, 0.3048
_US = {"m": ("in", 0.0254), "kPa": ("psf", _POUND / _FOOT**2), "kN/m3": ("pcf", _POUND / _FOOT**3)}


def in_us_units(value):
    if isinstance(value, Record):
        return {key: in_us_units(held) for key, held in value if held is not None}
    if isinstance(value, tuple):
        return [in_us_units(held) for held in value]
    if isinstance(value, Quantity):
        unit, factor = _US.get(value.text.split()[1], ("deg", 1))
        return f"{value.value / factor!r} {unit}"
    return value


@pytest.mark.parametrize("layout", [None, *LAYOUTS])
def test_the_same_design_typed_in_us_units_gives_the_same_result(layout):
    for seed in range(20):
        result = random_result(seed, layout)
        again = analyse(project(Site.build(in_us_units(result.site)), units="US"), 0, 0)
        assert forces(again) == pytest.approx(forces(result), rel=1e-6), seed
        assert [notice.place for notice in again.notices] == [notice.place for notice in result.notices]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("method", [*list(METHODS)[:3], "murray-geddes-upper"])
def test_a_group_is_never_stronger_than_its_anchors_apart(method, rule):
    for seed, layout in GROUPS:
        for capacity in random_result(seed, layout, method=method, group_rule=rule).capacities.values():
            assert 0 < capacity.group <= capacity.anchors * capacity.single * (1 + 1e-12), (seed, layout)


def test_moving_turning_and_renumbering_a_layout_changes_nothing():
    for seed, layout in GROUPS[::3]:
        result, rng = random_result(seed, layout, many=seed % 2), random.Random(-seed)
        if result.group.anchor.sides:
            continue  # rectangles do not turn with the layout
        turn = np.exp(1j * rng.uniform(0, 6))
        moved = [complex(*point) * turn + complex(4e5, 3e6) for point in result.group.layout.positions()]
        rng.shuffle(moved)
        group = changed(result.group, layout=points((z.real, z.imag) for z in moved))
        again = analyse(project(changed(result.site, groups=(group,))), 0, 0)
        assert forces(again) == pytest.approx(forces(result), rel=2e-4), (seed, layout)


def test_shares_are_positive_and_add_up_to_one():
    for seed, layout in GROUPS:
        result = random_result(seed, layout, many=seed % 5 == 0)
        found = shares(result.arrangement, influence(result.arrangement, result.capacities[UP]))
        assert len(found) == result.capacities[UP].anchors
        assert found.min() > 0
        assert found.sum() == pytest.approx(1)


def test_the_spacing_curve_passes_through_the_design():
    for seed, layout in GROUPS:
        result = random_result(seed, layout)
        curve = spacing_curve(result.arrangement, result.capacities)
        for way, capacity in result.capacities.items():
            found = np.interp(result.arrangement.plan.spacing, curve.spacings, curve.efficiencies[way])
            assert found == pytest.approx(capacity.efficiency, rel=1e-9), (seed, layout)


@pytest.mark.parametrize("layers", [[clay(1, 18, 30), sand(20, 19, 36)], [clay(20, 16, 30)]])
def test_every_point_of_the_spacing_curve_is_the_design_at_that_spacing(layers):
    one = anchor([0.3, 0.4], 3)
    result = run(layers, one, grid(3, 4, 1.1), water=0)
    curve = spacing_curve(result.arrangement, result.capacities)
    for index, spacing in enumerate(curve.spacings):
        for way, capacity in run(layers, one, grid(3, 4, spacing), water=0).capacities.items():
            assert curve.efficiencies[way][index] == pytest.approx(capacity.efficiency, rel=1e-6)


def extreme_result(seed):
    """Each value is at one of its field's limits, or an ordinary one."""
    rng = random.Random(seed)

    def pick(record, key, *ordinary):
        return rng.choice([*record.specs()[key].limits, *ordinary])

    def layer():
        thickness, gamma = pick(Layer, "thickness", 1, 300), pick(Layer, "unit_weight", 9.8100001, 18)
        if rng.random() < 0.4:
            return clay(thickness, gamma, pick(Layer, "undrained_strength", 40))
        phi = pick(Layer, "friction_angle", 34)
        return sand(
            thickness, gamma, phi, rng.choice([None, 0, phi]), phi_cv=pick(Layer, "critical_state_angle")
        )

    def body():
        depth, lean = pick(Anchor, "depth", 1, 1.001, 6), pick(Anchor, "inclination", 0, 45)
        more = {"shaft": pick(Anchor, "shaft_diameter", None, 0.00999999), "inclination": lean}
        if rng.random() < 0.2:
            return plate(pick(Anchor, "width", 1), pick(Anchor, "length", None), depth, **more)
        sizes = [pick(Anchor, "helices", 0.3) for _ in range(rng.choice([1, 2, 3, 12]))]
        spacing, wall = pick(Anchor, "helix_spacing", None, 1), pick(Anchor, "shaft_wall", None, None)
        return anchor(sizes, depth, spacing=spacing, wall=wall, **more)

    def make():
        one, layers = accepted(body), [layer() for _ in range(rng.randint(1, 4))]
        gap, rows = (pick(Layout, key, max(one.diameters)) for key in ("spacing", "row_spacing"))
        layout = rng.choice(
            [
                lambda: None,
                lambda: grid(rng.choice([1, 2, 7]), rng.choice([1, 2, 7]), gap, rows),
                lambda: ring(rng.choice([1, 2, 3, 50]), gap),
                lambda: points([(1e7, -1e7), (1e7 - gap, -1e7), (1e7 - 19_000, -1e7 + rows)]),
            ]
        )()
        more = {
            "method": rng.choice(list(METHODS)),
            "group_rule": rng.choice(list(RULES)),
            "curve": rng.choice(list(CURVES)),
        }
        water = pick(Site, "water_depth", None, 0, 1)
        return run(layers, one, layout, water, uplift=rng.choice([0, 1e8]), compression=1e-6, **more)

    return accepted(make)


def numbers_in(result):
    arrangement, sections = result.arrangement, common_sections(result)
    yield from shares(arrangement, influence(arrangement, result.capacities[UP]))
    yield from (check.utilisation for check in result.checks)
    yield from (opinion.mechanism.force for opinion in opinions(arrangement.anchor) if opinion.mechanism)
    for way, efficiencies in spacing_curve(arrangement, result.capacities).efficiencies.items():
        yield from efficiencies
        yield from np.ravel(result.curve(way).points())
        sections += direction_sections(result, way)
        for polygon in result.capacities[way].governing.mechanism.surface():
            yield from np.abs(polygon).ravel()
    # Working may be negative, as Vesić's shear and Hanna's exponent are, but never infinite.
    for line in (line for section in sections for line in section.lines):
        if isinstance(line, Step):
            yield abs(line.result.value)
        elif isinstance(line, Table):
            yield from (abs(value) for row in line.rows for value in row if isinstance(value, float))


def check_extreme(seed):
    result = extreme_result(seed)
    for capacity in result.capacities.values():
        assert 0 < capacity.efficiency <= 1 + 1e-9, seed
        assert all(0 < mode.force < math.inf for mode in capacity.modes), seed
    assert all(-1e-9 < number < math.inf for number in numbers_in(result)), seed
    assert all(notice.message.text("US") for notice in result.notices), seed


def test_every_accepted_design_has_finite_positive_numbers():
    for seed in range(250):
        check_extreme(seed)
