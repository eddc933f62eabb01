"""The first mesh: a fan of rays and rings about each plate's rim, cut along the layers."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.bounds.mesh import TOUCHING, Mesh
from helixdesk.engine.numerical.bounds.problem import Plate, Problem

Point = tuple[float, float]

_UNDER_CRUST = (5, 20)  # the least and the most that the box is widened by
_SHELL = 2.3  # the most that one shell widens the mesh by
_FIRST_RING = 0.22  # diameters from the rim


class Box(NamedTuple):
    radius: float
    base: float
    widening: float = 1  # of the whole mesh, beyond the fans


def box_for(problem: Problem) -> Box:
    """Room for the mechanism. Too little would widen the gap, but both bounds would still hold."""
    tip = problem.plates[-1].z
    z = tip * (np.arange(50) + 0.5) / 50
    cover = problem.bands.at(z)
    frictional = cover.cohesion < 0.25 * cover.overburden(z) * np.tan(cover.phi)
    spread = -1.25 * tip * float(np.where(frictional, np.tan(cover.phi), 1.0).mean())
    if problem.velocity > 0 and frictional.all():
        radius, below = 1 + max(spread, -tip), 1 - 0.5 * tip
    elif problem.velocity > 0:
        radius, below = 1.5 + spread, 1 - 0.75 * tip
    else:
        phi = float(problem.bands.at(tip - np.linspace(0, 2, 9)).phi.max())
        spiral = math.exp(math.pi * math.tan(phi))
        radius, below = 2 * spiral - 1.25 * tip, 1.5 * spiral - 0.75 * tip
        deeper = (problem.bands.top < tip) & (problem.bands.top > tip - below)
        if phi and (problem.bands.phi[deeper] == 0).any():  # the stresses in clay under sand die away slowly
            radius, below = 3 * radius, 3 * below

    # A crust on weak soil bends as a slab, far beyond the anchor.
    tops = problem.bands.top[1:][problem.bands.top[1:] > tip - below]
    above, under = (problem.bands.at(tops + side).strength(tops) for side in (TOUCHING, -TOUCHING))
    contrast = float((above / (under + TOUCHING)).max(initial=0))
    widening = float(np.clip(3 * math.sqrt(contrast), *_UNDER_CRUST)) if contrast > 1.2 else 1
    if len(problem.plates) > 1:  # a wider fan between two plates would be all slivers
        return Box(radius, tip - below, widening)
    return Box(widening * radius, tip - widening * below)


def first_mesh(problem: Problem, coarse: bool = False, cone: bool = True, box: Box | None = None) -> Mesh:
    """`cone` puts a ray where a cone at φ would break out."""
    box, plates = box or box_for(problem), problem.plates
    step = math.pi / (7 if coarse else 12)
    rings = [_FIRST_RING * (2.3 if coarse else 1.8) ** index for index in range(20)]
    levels = [z for z in problem.bands.top[1:].tolist() if z > box.widening * box.base + TOUCHING]

    # Each plate's fan fills the box between two floors, whose points it shares with its neighbours.
    floors = [_floor(0.0, plates[0], box, step, _cone(problem) if cone else [])]
    for above, below in pairwise(plates):
        middle, room = (above.z + below.z) / 2, (above.z - below.z) / 4
        z = min((z for z in levels if abs(z - middle) < room), key=lambda z: abs(z - middle), default=middle)
        floors.append(_floor(z, Plate((above.radius + below.radius) / 2, above.z), box, step, []))
    floors.append(_floor(box.base, plates[-1], box, step, []))

    numbers: dict[Point, int] = {}

    def number(point: Point) -> int:
        return numbers.setdefault((round(point[0], 12), round(point[1], 12)), len(numbers))

    triangles: list[tuple[int, ...]] = []
    for plate, pair in zip(plates, pairwise(floors), strict=True):
        for floor in pair:
            if abs(floor[0][1] - plate.z) > TOUCHING:
                ends = _ends(plate, floor, step, levels)
                rays = [_ray(plate, end, rings, levels) for end in ends]
                turn = -1 if floor[0][1] > plate.z else 1
                triangles += [tuple(map(number, corners[::turn])) for corners in _fan(plate, rays)]
    hubs = frozenset(number(plate) for plate in plates)
    mesh = Mesh(np.array(list(numbers)), np.array(triangles), hubs)
    shells = math.ceil(math.log(box.widening, _SHELL))
    for _ in range(shells):
        mesh = mesh.widened(box.widening ** (1 / shells))
    for z in levels:
        mesh = mesh.cut(z)
    return mesh


def _cone(problem: Problem) -> list[float]:
    """The radius at which it meets the surface."""
    top = problem.plates[0]
    slope = float(np.tan(problem.bands.at(top.z * (np.arange(50) + 0.5) / 50).phi).mean())
    return [top.radius - top.z * slope] if problem.velocity > 0 and slope > 0.1 else []


def _between(start: float, end: float, step: float) -> list[float]:
    """Evenly spaced angles, without the two ends."""
    return np.linspace(start, end, max(1, round(abs(end - start) / step)) + 1)[1:-1].tolist()


def _floor(z: float, hub: Plate, box: Box, step: float, through: list[float]) -> list[Point]:
    height = abs(z - hub.z)
    radii = [0.0, hub.radius, *(r for r in through if r < box.radius), box.radius]
    for start, end in pairwise([math.atan2(r - hub.radius, height) for r in radii]):
        radii += [hub.radius + height * math.tan(angle) for angle in _between(start, end, step)]
    return [(r, z) for r in sorted(radii)]


def _ends(hub: Plate, floor: list[Point], step: float, levels: list[float]) -> list[Point]:
    """Of the rays on one side of a plate: along the axis, the floor and the wall."""

    def upright(r: float, z: float) -> list[Point]:
        reach = abs(r - hub.radius)
        angles = _between(0, math.atan2(z - hub.z, reach), step)
        heights = [hub.z, *(hub.z + reach * math.tan(angle) for angle in angles), z]
        return [(r, height) for height in _snapped(heights, levels)[:-1]]

    return [*upright(*floor[0]), *floor, *upright(*floor[-1])[::-1]]


def _ray(hub: Plate, end: Point, rings: list[float], levels: list[float]) -> list[Point]:
    run, rise = end[0] - hub.radius, end[1] - hub.z
    crossings = [(z - hub.z) / rise for z in levels] if abs(rise) > TOUCHING else []
    reach = math.hypot(run, rise)
    inside = [ring / reach for ring in rings if ring < 0.8 * reach] or [0.5]
    shares = _snapped([0.0, *inside, 1.0], crossings)[1:-1]
    return [*((hub.radius + share * run, hub.z + share * rise) for share in shares), end]


def _snapped(values: Sequence[float], targets: Sequence[float]) -> list[float]:
    """Inner values move onto a target that is near, so that cutting there leaves no sliver."""
    moved = list(values)
    for index in range(1, len(values) - 1):
        before, here, after = values[index - 1 : index + 2]
        low, high = sorted((here + 0.4 * (before - here), here + 0.4 * (after - here)))
        near = [(abs(target - here), target) for target in targets if low < target < high]
        moved[index] = min(near)[1] if near else here
    return moved


def _fan(hub: Point, rays: list[list[Point]]) -> Iterator[tuple[Point, Point, Point]]:
    """Each pair of rays is laced together, by the shorter diagonal each time."""
    for one, other in pairwise(rays):
        yield hub, one[0], other[0]
        while len(one) > 1 or len(other) > 1:
            if len(other) == 1 or (
                len(one) > 1 and math.dist(one[1], other[0]) <= math.dist(one[0], other[1]) + TOUCHING
            ):
                yield one[0], one[1], other[0]
                one = one[1:]
            else:
                yield one[0], other[1], other[0]
                other = other[1:]
