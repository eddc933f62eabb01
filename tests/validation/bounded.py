"""Cases with known collapse loads, as N = Q / A for a plate 1 m across. The benchmark shares them."""

import math
from dataclasses import replace
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.numerical.bounds.adapt import stages
from helixdesk.engine.numerical.bounds.fans import first_mesh
from helixdesk.engine.numerical.bounds.problem import Face, Problem
from helixdesk.engine.soil.profile import Profile, Soil, Stratum

AREA = math.pi / 4


class Case(NamedTuple):
    name: str
    problem: Problem
    lower: float  # this and the next are from a separate program, for one plate in one soil
    upper: float
    exact: float | None = None

    def solve(self, gap, most_elements, coarse=False, cone=True):
        *_, last = stages(self.problem, first_mesh(self.problem, coarse, cone), gap, most_elements)
        return last.lower / AREA, last.upper / AREA


def plate(soil, depth):
    return Embedded(Profile([Stratum("Soil", 0, 100, soil)]), (Helix(1, depth, 1.0),))


def in_clay(depth, direction=Direction.UPLIFT, **faces):
    return replace(Problem.of(plate(Soil.clay(0, 1), depth), direction), **faces)


def cone(phi, depth):
    spread = depth * math.tan(math.radians(phi))
    return 1 + 2 * spread + 4 / 3 * spread**2


def in_sand(phi, depth, lower, upper=None):
    problem = Problem.of(plate(Soil.sand(1 / depth, phi), depth), Direction.UPLIFT)
    return Case(f"Sand, φ = {phi}°, H/B = {depth}", problem, lower, upper or cone(phi, depth))


def _footing(face, *values):
    return Case(f"Footing on clay, {face.value}", in_clay(0, Direction.COMPRESSION, leading=face), *values)


def _bonded(face, *values):
    return Case(f"Deep bonded plate, {face.value}", in_clay(2, leading=face, trailing=face), *values)


PUBLISHED = [
    _footing(Face.SMOOTH, 5.676, 5.723, 5.69),
    _footing(Face.ROUGH, 6.028, 6.076, 6.05),
    _bonded(Face.SMOOTH, 12.387, 12.463, 12.42),
    _bonded(Face.ROUGH, 13.060, 13.148, 13.11),
]
CLAY = [
    Case(f"Weightless clay, H/B = {depth}", in_clay(depth), lower, upper)
    for depth, lower, upper in ((1, 3.930, 3.945), (2, 7.155, 7.195), (4, 10.488, 10.544))
]
SAND = [
    in_sand(30, 2, 5.050),
    in_sand(30, 5, 17.765),
    in_sand(40, 2, 8.052),
    in_sand(40, 5, 32.649),
    in_sand(40, 8, 73.679),
    in_sand(20, 12, 25.0, 26.6),
]
