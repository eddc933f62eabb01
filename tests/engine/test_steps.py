"""A reader with a pocket calculator can follow every printed step."""

import math
import random
from functools import cache

import pytest

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.analysis.working import common_sections, direction_sections
from helixdesk.engine.steps import SYMBOL, Step, Table, force, words
from tests.builders import anchor, clay, grid, points, sand
from tests.calculator import calculate, mistakes, sums
from tests.engine.designs import random_design, with_fields
from tests.engine.samples import LAYOUTS, UP, random_result, run, with_readings
from tests.validation.cases import CASES, run_case

LOADS = {"uplift": 5, "compression": 8}


REVISED = {"method": "least-mechanism-2", **LOADS}


def with_every_option(seed):
    """The second version, with shaft friction, scour and reduced strengths."""
    rng = random.Random(seed)
    given = random_design(rng, "ec7-da3" if seed % 2 else "global")
    layers = [with_readings(rng, layer) for layer in given.site.layers]
    held = with_fields(given.group, method="least-mechanism-2", conditions={"shaft_friction": "on"})
    return check_group(with_fields(given.site, layers=layers), held, given.design)


def unequal_blocks():
    positions = [
        (x + 0.8 * i, 0.8 * j) for x, n in ((0, 4), (20, 5), (40, 4)) for i in range(n) for j in range(n)
    ]
    return run_case("soft clay", points([*positions, (-30, 0)]), **LOADS)


@cache
def results():
    return [
        *(run_case(case, layout, **LOADS) for case in CASES for layout in (None, grid(4, 4, 0.8))),
        unequal_blocks(),
        *(random_result(seed, layout, **REVISED) for seed in range(12) for layout in (None, "grid")),
        *(with_every_option(seed) for seed in range(12)),
        *(  # a wide helix punches with the others inside its plug
            run([crust, clay(9, 16, 13)], anchor([0.2, 0.25, 0.35], depth, spacing=0.4), **REVISED)
            for crust in (clay(3, 20, 180), sand(3, 20, 38))
            for depth in (2.9, 3.02)
        ),
        run([sand(1, 18, 40, phi_cv=5), clay(9, 18, 20)], anchor(0.3, 0.9, shaft=0.07, wall=0.005), **LOADS),
        *(random_result(seed, **LOADS) for seed in range(15)),
        *(random_result(seed, layout, seed == 20, **LOADS) for layout in LAYOUTS for seed in range(20, 23)),
        *(
            random_result(seed, "grid", method=method, **LOADS)
            for method in ("individual-bearing", "cylindrical-shear")
            for seed in range(4)
        ),
    ]


def sections_of(result, every):
    ways = (direction_sections(result, way, every) for way in result.capacities)
    return [*common_sections(result), *(section for way in ways for section in way)]


def defined(line):
    if isinstance(line, Step):
        return [(line.symbol, line.result)]
    return [line.total] if isinstance(line, Table) and line.total else []


def used(line):
    if isinstance(line, Step):
        return [(symbol, line.values[symbol]) for symbol in SYMBOL.findall(line.formula)]
    return list(line.constants.items()) if isinstance(line, Table) else []


def test_the_calculator_works_in_degrees_and_catches_a_wrong_result():
    assert calculate("tan(45) + atan(1) − 2^3 × (-1)² + sqrt(π²)") == pytest.approx(38 + math.pi)
    step = Step("Q", "Sum", "[a] + [b]", {"a": force(1.2345), "b": force(2)}, force(3.2345), "")
    assert not mistakes([step], "SI")
    assert mistakes([step._replace(result=force(3.236))], "SI")


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("every", [False, True])
def test_printed_numbers_reach_the_printed_results(system, every):
    for result in results():
        lines = [line for section in sections_of(result, every) for line in section.lines]
        assert mistakes(lines, system) == []
        assert sum(1 for line in lines for _ in sums(line, system)) > 8
        assert all(
            words(line.title, system) and line.source for line in lines if isinstance(line, Step | Table)
        )


@pytest.mark.parametrize("every", [False, True])
def test_a_symbol_that_a_section_works_out_has_one_value_in_it(every):
    """Inputs such as φ or h belong to the one step that shows them."""
    for result in results():
        for section in sections_of(result, every):
            known = dict(pair for line in section.lines for pair in defined(line))
            for symbol, amount in (pair for line in section.lines for pair in defined(line) + used(line)):
                assert known.get(symbol, amount).value == pytest.approx(amount.value), (section.title, symbol)


@pytest.mark.parametrize("every", [False, True])
def test_every_force_is_worked_out_before_it_is_used_and_the_last_is_the_capacity(every):
    for result in results():
        for way, capacity in (result.reduced or result).capacities.items():
            known = {}
            for section in direction_sections(result, way, every):
                for line in section.lines:
                    for symbol, amount in used(line):
                        if symbol[0] in "QR":
                            assert known[symbol] == pytest.approx(amount.value), (section.title, symbol)
                    known |= {symbol: amount.value for symbol, amount in defined(line)}
            assert known["R"] == pytest.approx(capacity.group)


def test_the_example_of_unequal_blocks_has_two_shapes_and_a_lone_anchor():
    mode = unequal_blocks().capacities[UP].governing
    assert (sorted(block.cluster.anchors for block in mode.blocks), mode.lone) == ([16, 16, 25], 1)
