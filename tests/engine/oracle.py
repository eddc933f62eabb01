"""The design method again, slowly and plainly: quadrature for integrals, shapely for plan geometry.

It was written from the method's description before the engine's code was read, and imports none of it.
"""

import math
from itertools import pairwise

import numpy as np
import shapely
from scipy.optimize import brentq

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)
_NEAR = 1e-7  # m; a helix this close to a boundary is on it
_ARC = 32  # sides in a quarter circle


def tan(degrees):
    return math.tan(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def integrate(function, top, bottom, breaks):
    edges = sorted({top, bottom, *(z for z in breaks if top < z < bottom)})
    return sum(
        weight * (b - a) / 2 * function((a + b) / 2 + node * (b - a) / 2)
        for a, b in pairwise(edges)
        for node, weight in zip(_NODES, _WEIGHTS, strict=True)
    )


class Soil:
    def __init__(self, layer, top):
        self.top, self.bottom = top, top + layer.thickness.value
        self.gamma = layer.unit_weight.value
        self.su = self.phi = self.psi = 0.0
        if layer.kind == "clay":
            self.su = layer.undrained_strength.value
            return
        self.phi = layer.friction_angle.value
        phi_cv = layer.critical_state_angle.value if layer.critical_state_angle else 32
        self.psi = layer.dilation_angle.value if layer.dilation_angle else max(0, (self.phi - phi_cv) / 0.8)

    def overlap(self, top, bottom):
        return max(0.0, min(bottom, self.bottom) - max(top, self.top))


class Ground:
    def __init__(self, site):
        self.soils = []
        for layer in site.layers:
            self.soils.append(Soil(layer, self.soils[-1].bottom if self.soils else 0.0))
        self.soils[-1].bottom = math.inf
        self.water = max(0.0, site.water_depth.value) if site.water_depth else math.inf
        self.boundaries = [soil.top for soil in self.soils[1:]]
        self.breaks = [*self.boundaries, self.water]

    def at(self, z):
        return next(soil for soil in self.soils if z < soil.bottom)

    def between(self, top, bottom):
        return [z for z in self.boundaries if top + _NEAR < z < bottom - _NEAR]

    def stress(self, z):
        return sum(soil.gamma * soil.overlap(0, z) for soil in self.soils) - 9.81 * max(0.0, z - self.water)

    def unit_bearing(self, z, side, diameter, up):
        """In the layer just above `z` (side -1) or just below it (side 1)."""
        soil = self.at(z + side * _NEAR)
        if soil.su:
            return soil.su * (9 if up else min(9, 6 + 1.2 * z / diameter))
        return 0.5 * (12 * soil.phi) ** (soil.phi / 54) * self.stress(z)

    def side_shear(self, top, bottom):
        def shear(z):
            soil = self.at(z)
            return soil.su or 0.09 * math.exp(0.08 * soil.phi) * self.stress(z) * tan(soil.phi)

        return integrate(shear, top, bottom, self.breaks)


def disc(radius):
    return math.pi * radius**2, 2 * math.pi * radius


def discs(centres, radius):
    """Polygons of the same area as the circles."""
    step = math.pi / 2 / _ARC
    return shapely.buffer(shapely.points(centres), radius * math.sqrt(step / math.sin(step)), quad_segs=_ARC)


def union_of(centres):
    def shape(radius):
        union = shapely.union_all(discs(centres, radius))
        return union.area, union.length

    return shape


def hull_of(centres):
    def shape(radius):
        outline = shapely.MultiPoint(centres).convex_hull.buffer(radius, quad_segs=256)
        return outline.area, outline.length

    return shape


class Anchor:
    """One anchor, or with `outline` the imaginary anchor of a block. Helices are (depth, diameter)."""

    def __init__(self, ground, anchor, outline=None):
        self.ground, self.theta, self.is_block = ground, anchor.angle, outline is not None
        self.shape = outline or disc
        sizes = [helix.value for helix in anchor.helices]
        if anchor.width:
            sizes = [math.sqrt(4 / math.pi * anchor.width.value * (anchor.length or anchor.width).value)]
        self.helices, z = [], anchor.depth.value
        for size in sizes:
            self.helices.insert(0, (z, max(sizes) if outline else size))
            z -= (anchor.helix_spacing.value if anchor.helix_spacing else 3 * size) * cos(self.theta)
        shaft = anchor.shaft_diameter.value if anchor.shaft_diameter and not outline else 0.0
        self.shaft_area = disc(shaft / 2)[0]

    def bearing(self, index, up):
        z, size = self.helices[index]
        area = self.shape(size / 2)[0]
        unit = self.ground.unit_bearing(z, -1 if up else 1, math.sqrt(4 * area / math.pi), up)
        return unit * (area if not up and index == len(self.helices) - 1 else area - self.shaft_area)

    def radius(self, index, z, angle):
        """Of the wedge from a helix: the widest of the cones from it and from those that it has passed."""
        return max(
            size / 2 + sum(tan(angle(soil)) * soil.overlap(z, depth) for soil in self.ground.soils)
            for depth, size in self.helices[: index + 1]
            if depth >= z
        )

    def wedge(self, index, top, angle=lambda soil: soil.psi, shape=None, panels=1, touching=()):
        ground, bottom = self.ground, self.helices[index][0]

        def load(z):
            soil = ground.at(z)
            area, perimeter = (shape or self.shape)(self.radius(index, z, angle))
            shear = cos(soil.phi - angle(soil)) * (tan(soil.phi) - tan(angle(soil))) * ground.stress(z)
            return (soil.gamma - 9.81 * (z > ground.water)) * area + (shear + soil.su / 2) * perimeter

        breaks = [*ground.breaks, *(z for z, _ in self.helices), *np.linspace(top, bottom, panels + 1)]
        for radius in touching:
            if self.radius(index, bottom, angle) < radius < self.radius(index, top, angle):
                breaks.append(brentq(lambda z, r: self.radius(index, z, angle) - r, top, bottom, (radius,)))
        return integrate(load, top, bottom, breaks)

    def breakout(self, index):
        sands = [
            (soil.phi, soil.overlap(0, self.helices[index][0])) for soil in self.ground.soils if soil.phi
        ]
        thickness, x = sum(t for _, t in sands), min(self.theta, 45) / 90
        if thickness < _NEAR:
            return self.wedge(index, 0)
        phi = sum(phi * t for phi, t in sands) / thickness
        return self.wedge(index, 0) * min(1, 1 - 0.33 * x + 1.27 * tan(phi) * x**2)

    def punching(self, index, boundary, up):
        z, size = self.helices[index]
        if up:
            area = self.shape(self.radius(index, boundary, lambda soil: soil.psi))[0]
            unit = min(self.ground.unit_bearing(boundary, side, size, up) for side in (-1, 1))
            return self.wedge(index, boundary) + area * unit
        area, perimeter = self.shape(size / 2)
        unit = self.ground.unit_bearing(boundary, 1, math.sqrt(4 * area / math.pi), up)
        return perimeter * self.ground.side_shear(z, boundary) / cos(self.theta) + area * unit

    def cylinder(self, index):
        (top, upper), (bottom, lower) = self.helices[index : index + 2]
        return self.shape((upper + lower) / 4)[1] * self.ground.side_shear(top, bottom) / cos(self.theta)

    def gap(self, index, up):
        if self.is_block:
            return self.cylinder(index)
        pusher = index + 1 if up else index
        inside = self.ground.between(self.helices[index][0], self.helices[index + 1][0])
        punchings = (self.punching(pusher, z, up) for z in inside)
        return min(self.cylinder(index), self.bearing(pusher, up), *punchings)

    def capacity(self, up, count=1, wedge_factor=lambda index: 1):
        last = len(self.helices) - 1
        gaps = [self.gap(index, up) for index in range(last)]
        end, span = (0, (0, self.helices[0][0])) if up else (last, (self.helices[last][0], math.inf))
        ends = [self.bearing(end, up), *(self.punching(end, z, up) for z in self.ground.between(*span))]
        ways = [count * (min(ends) + sum(gaps))]
        if up:
            ways += [wedge_factor(i) * self.breakout(i) + count * sum(gaps[i:]) for i in range(last + 1)]
        return min(ways)

    def individual_bearing(self, up):
        return sum(self.bearing(index, up) for index in range(len(self.helices)))

    def cylindrical_shear(self, up):
        last = len(self.helices) - 1
        return self.bearing(0 if up else last, up) + sum(self.cylinder(index) for index in range(last))


def distances(centres):
    return np.linalg.norm(centres[:, None] - centres[None], axis=2)


def overlap(single, centres, dilation=False, panels=12):
    def angle(soil):
        return soil.psi if dilation else 2 * soil.phi / 3

    def factor(index):
        touching = np.unique(distances(centres).round(6))[1:9] / 2
        together = single.wedge(index, 0, angle, union_of(centres), panels, touching)
        return together / single.wedge(index, 0, angle)

    return single.capacity(True, len(centres), factor)


def converse_labarre(centres, size):
    def loss(s):
        if s <= 2.5 * size:
            return math.degrees(math.atan(size / s)) / 180
        return loss(2.5 * size) * max(0.0, (3 * size - s) / (0.5 * size))

    total = sum(loss(s) for s in distances(centres).ravel() if s > 0)
    return max(1 - total / len(centres), 1 / len(centres))


def block(ground, anchor, centres, up):
    return Anchor(ground, anchor, hull_of(centres)).capacity(up)


def clustered(ground, anchor, centres, up):
    """Single linkage from the top down: cut a cluster at the longest link that it needs."""
    single = Anchor(ground, anchor).capacity(up)

    def strength(cluster):
        if len(cluster) == 1:
            return single
        link = distances(cluster)  # becomes the least, over all paths, of the longest step
        for via in range(len(cluster)):
            link = np.minimum(link, np.maximum(link[:, [via]], link[[via]]))
        parts = np.unique(link < link.max() - 1e-6, axis=0)
        return min(block(ground, anchor, cluster, up), sum(strength(cluster[part]) for part in parts))

    return strength(centres)


def centres_of(group):
    centres = np.array(group.layout.positions())
    return centres - centres[0]


def group_rule(site, group, up, panels=12):
    single, centres = Anchor(Ground(site), group.anchor), centres_of(group)
    if up:
        return overlap(single, centres, group.group_rule == "overlap-dilation", panels)
    size = max(size for _, size in single.helices)
    return converse_labarre(centres, size) * len(centres) * single.capacity(False)
