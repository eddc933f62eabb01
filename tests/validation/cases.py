"""The design method's reference cases, in m, kN and kPa."""

from typing import NamedTuple

import pytest

from tests.builders import anchor, clay, sand
from tests.engine.samples import run


class Case(NamedTuple):
    layers: list
    anchor: object
    water: float | None = None


_CLAY_OVER_SAND = [clay(8, 16, 15), sand(20, 20, 38, 7.5)]

CASES = {
    "a": Case([sand(20, 17, 38, 7.5)], anchor(0.3, 1.5)),
    "b": Case([sand(1, 17, 34, 2.5), sand(20, 19, 40, 10)], anchor(0.4, 2.4), 1.5),
    **{f"c at {depth}": Case([clay(20, 18, 50)], anchor(0.3, depth)) for depth in (0.3, 1.2, 1.8)},
    "d": Case([clay(2, 18, 40), sand(20, 19, 34, 2.5)], anchor([0.2, 0.25, 0.3], 6, shaft=0.073), 3),
    "e": Case([sand(6, 20, 38, 7.5), clay(20, 16, 15)], anchor(0.3, 5.4), 1),
    "f": Case(_CLAY_OVER_SAND, anchor(0.3, 8.6), 1),
    "g": Case(_CLAY_OVER_SAND, anchor([0.3, 0.3], 8.05, spacing=3), 1),
    "soft clay": Case([clay(20, 16, 30)], anchor(0.4, 2), 0),
}


def run_case(name, layout=None, **more):
    case = CASES[name]
    return run(case.layers, case.anchor, layout, case.water, **more)


def close(expected):
    """The reference values have three to five figures, and some were integrated numerically."""
    return pytest.approx(expected, rel=0.002)
