"""What must hold of every design's checks."""

import math
import random
from functools import cache

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.analysis.working import check_sections, common_sections, direction_sections
from helixdesk.engine.codes.registry import TITLES
from helixdesk.engine.steps import Step, Table, words
from helixdesk.engine.structure.cap import HeadLoad
from helixdesk.model.factors import Factors
from tests.builders import clay, grid, points, sand
from tests.calculator import mistakes
from tests.engine.designs import LIMITS, PARTS, checked, load, pipe, random_design, with_fields
from tests.engine.samples import accepted
from tests.engine.test_steps import defined, used


@cache
def designs(rules):
    return [random_design(random.Random(f"{rules} {seed}"), rules) for seed in range(12)]


def sections_of(result):
    ways = (section for way in result.capacities for section in direction_sections(result, way))
    return [*common_sections(result), *ways, *check_sections(result)]


@pytest.mark.parametrize("rules", TITLES)
def test_every_step_reaches_its_result_and_no_symbol_has_two_values(rules):
    for result in designs(rules):
        for section in sections_of(result):
            for system in ("SI", "US"):
                assert mistakes(section.lines, system) == [], section.title
                titled = [line for line in section.lines if isinstance(line, Step | Table)]
                assert all(words(line.title, system) and line.source for line in titled)
            # In the capacities, an input such as φ belongs to the one step that shows it.
            is_check = section.title.removeprefix("Check of ") in {check.name for check in result.checks}
            pairs = [pair for line in section.lines for pair in defined(line) + used(line)]
            known = dict(pairs if is_check else (pair for line in section.lines for pair in defined(line)))
            for symbol, amount in pairs:
                assert known.get(symbol, amount).value == approx(amount.value), (section.title, symbol)


@pytest.mark.parametrize("rules", TITLES)
def test_splitting_layers_changes_no_check(rules):
    for result in designs(rules):
        halves = [
            with_fields(layer, thickness=f"{layer.thickness.value * part} m")
            for layer in result.site.layers
            for part in (0.4, 0.6)
        ]
        split = check_group(with_fields(result.site, layers=halves), result.group, result.design)
        before, after = ([check.utilisation for check in each.checks] for each in (result, split))
        assert after == approx(before, rel=1e-4)  # the beam is solved by iteration


@pytest.mark.parametrize("rules", TITLES)
def test_the_beam_balances_its_loads_up_to_near_collapse(rules):
    for result in designs(rules)[:5]:
        beam = result.pile.under(HeadLoad(1, 0))[0].beam
        for shear, moment in [(1, 0), (1, 0 if beam.fixed_head else 2)] * bool(beam.limits.any()):
            most, moved = beam.collapse(shear, moment).multiple, 0
            for part in (0.01, 0.5, 0.9, 0.995):
                (bent,) = beam.deflect([HeadLoad(part * most * shear, part * most * moment)])
                if bent is None:  # which fails a design, and is right once the head has moved so far
                    assert part >= 0.9 and moved > beam.positions[-1]
                    continue
                assert bent.reactions.sum() == approx(part * most * shear, rel=1e-3)
                if not beam.fixed_head:
                    assert bent.moments[0] == approx(part * most * moment, abs=1e-3 * bent.moments.max())
                assert (np.abs(bent.reactions) <= beam.limits).all() and bent.deflections[0] > moved
                moved = bent.deflections[0]
            assert beam.deflect([HeadLoad(1.01 * most * shear, 1.01 * most * moment)]) == [None]


def extreme(rng):
    """From the ends of what the model allows."""
    pick = rng.choice
    helix, shape = pick([0.01, 0.3, 20]), pick(["pipe", "round-bar", "square-bar", "square-tube"])
    shaft, depth = pick([1e-6, 0.002, 0.05, 0.6 * helix, 0.999 * helix]), pick([0.01, 0.1, 3, 300])
    one = pipe(
        [helix] * pick([1, 1, 3]),
        depth,
        shaft,
        pick([0.0005, shaft / 2]) if shape in ("pipe", "square-tube") else None,
        pick([None, None, 89]),
        shape=shape,
        shaft_yield=pick(["50 MPa", "2000 MPa"]),
        helix_thickness=pick(["1 mm", "300 mm"]),
    )
    layers = [
        with_fields(
            pick([clay(h, pick([1, 10, 35]), pick([0.1, 5000])), sand(h, pick([1, 10, 35]), pick([5, 60]))]),
            subgrade_modulus=pick([None, "10 kN/m3", "1e7 kN/m3"]),
        )
        for h in (pick([0.001, 1]), 1000)
    ]
    ground = {
        key: f"{depth * pick([1e-9, 0.5, 0.9999])} m"
        for key in ("frost_depth", "scour_depth", "water_depth")
        if rng.random() < 0.25
    }
    parts = [prefix + part for prefix in ("", "permanent_") for part in PARTS]
    case = load(**{part: pick([0, 1e-12, 1e-3, 5, 1e8]) for part in rng.sample(parts, pick([1, 3, 6]))})
    factors = {key: pick(spec.limits) for key, spec in Factors.specs().items() if rng.random() < 0.2}
    return checked(
        layers,
        one,
        case,
        layout=pick([None, None, grid(2, 2, helix), points([(0, 0), (900, 0), (1800, 1e-3)])]),
        design={"rules": pick(list(TITLES)), "design_life": pick([0, 500]), "factors": factors},
        ground=ground,
        head=pick(["free", "pinned", "fixed"]),
        free_length=pick(["0 m", "0.0011 m", "30 m"]),
        shaft_friction=pick(["on", "off"]),
        **LIMITS,
    )


@pytest.mark.parametrize("seed", range(240))
def test_extreme_input_gives_finite_numbers(seed):
    rng = random.Random(seed)
    result = accepted(lambda: extreme(rng))
    assert all(0 <= check.utilisation < math.inf for check in result.checks)
    steps = [line for section in sections_of(result) for line in section.lines if isinstance(line, Step)]
    assert all(math.isfinite(step.result.value) and step.with_numbers("US") is not None for step in steps)
    if any("gives way" in each.reason for each in result.not_done):
        assert not result.passed
