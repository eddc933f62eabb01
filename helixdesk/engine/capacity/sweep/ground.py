"""The ground as arrays by slice and by depth, since a derived friction angle changes with the depth."""

from functools import cached_property

import numpy as np

from helixdesk.engine.arrays import Floats, Indices
from helixdesk.engine.capacity.parts.rise import Spread
from helixdesk.engine.soil.profile import SAME_DEPTH, Profile, Reduction
from helixdesk.engine.structure.springs import Support, supports
from helixdesk.model.design import Design
from helixdesk.model.project import Site

_FAR = 1e4  # m: the last slice's bottom, finite so that it can be multiplied by zero


class Integral:
    """Down from the ground, of `constant` plus `per_stress` times σ′v; `rate` is that at each slice's top."""

    def __init__(self, ground: "Ground", constant: Floats, per_stress: Floats | float = 0.0) -> None:
        self._ground, height = ground, ground.bottoms - ground.tops
        self.rate, self._slope = constant + per_stress * ground.top_stress, per_stress * ground.weight / 2
        self._slope = np.broadcast_to(self._slope, self.rate.shape)
        whole = height * (self.rate + self._slope * height)
        self.at_tops: Floats = np.vstack([np.zeros_like(whole[:1]), np.cumsum(whole[:-1], axis=0)])

    def to(self, depths: Floats) -> Floats:
        index = self._ground.below(depths)
        at, height = (index, self._ground.columns), depths - self._ground.tops[index, 0]
        total: Floats = self.at_tops[at] + height * (self.rate[at] + self._slope[at] * height)
        return total


class Ground:
    def __init__(self, site: Site, design: Design, tips: Floats, reduction: Reduction | None = None) -> None:
        self.site, self.tips, self.columns = site, tips, np.arange(len(tips))
        varies = any(layer.derives_friction for layer in site.layers)
        own = [
            Profile.of(site, tip, design.bearing_factor, reduction)
            for tip in tips[: None if varies else 1].tolist()
        ]
        self.profiles = own if varies else own * len(tips)
        self.surface, self.scour = own[0].surface, own[0].scour
        # Layers that merge at one depth may not at another, so the slices are those of every depth.
        tops = sorted({band.top for profile in own for band in profile.slices})
        bands = [[profile.slices[profile.slice_index(top)] for profile in own] for top in tops]
        self.tops: Floats = np.array(tops)[:, None]
        self.bottoms: Floats = np.array([*tops[1:], _FAR])[:, None]
        self.weight: Floats = np.array([[row[0].unit_weight] for row in bands])
        self.top_stress: Floats = np.array(
            [[row[0].stress(top)] for row, top in zip(bands, tops, strict=True)]
        )

        shape = len(tops), len(tips)
        soils = np.array([[band.stratum.soil for band in row] for row in bands], dtype=float)
        sand, _, phi, psi, su, _, nq, nc = (np.broadcast_to(each, shape) for each in np.moveaxis(soils, 2, 0))
        self.sand, self.su, self.phi, self._psi = sand > 0, su, np.radians(phi), np.radians(psi)
        tangent = np.tan(self.phi)
        # Unit bearing is nq times σ′v, plus the sand's part from cohesion, plus the clay's when deep.
        self.nq = np.where(self.sand, nq, 0.0)
        self.cohesive = np.where(self.sand, su * np.maximum(0, nq - 1) / np.where(self.sand, tangent, 1), 0.0)
        self.deep_clay = np.where(self.sand, 0.0, nc * su)
        self.shear = Integral(self, su, 0.09 * np.exp(0.08 * phi) * tangent)

        starts = np.array([[b.stratum.top == top for b in row] for row, top in zip(bands, tops, strict=True)])
        self._edges = np.append(self.tops[1:, 0][starts[1:].any(axis=1)], _FAR)
        starts &= self.tops > self.surface
        self.boundaries: Indices = np.flatnonzero(starts.any(axis=1))  # the slices under them
        self.is_boundary = starts[self.boundaries]
        self._spreads: dict[Spread, tuple[Integral, Floats]] = {}

    def snap(self, depths: Floats) -> Floats:
        edge = self._edges[self._edges.searchsorted(depths - SAME_DEPTH)]
        return np.where(edge <= depths + SAME_DEPTH, edge, depths)

    def above(self, depths: Floats) -> Indices:
        return np.maximum(self.tops[:, 0].searchsorted(depths, "left") - 1, 0)

    def below(self, depths: Floats) -> Indices:
        return np.maximum(self.tops[:, 0].searchsorted(depths, "right") - 1, 0)

    def stress(self, depths: Floats) -> Floats:
        index = self.below(depths)
        return self.top_stress[index, 0] + self.weight[index, 0] * (depths - self.tops[index, 0])

    def spread(self, spread: Spread) -> tuple[Integral, Floats]:
        """How a wedge's radius grows, and its shear over σ′v."""
        if spread not in self._spreads:
            angle = self._psi if spread is Spread.DILATION else 2 * self.phi / 3
            friction = np.cos(self.phi - angle) * (np.tan(self.phi) - np.tan(angle))
            self._spreads[spread] = Integral(self, np.tan(angle)), friction
        return self._spreads[spread]

    @cached_property
    def sand_above(self) -> tuple[Integral, Integral]:
        """Its thickness, and that times φ."""
        return Integral(self, self.sand.astype(float)), Integral(self, np.where(self.sand, self.phi, 0.0))

    @cached_property
    def supports(self) -> list[list[Support]]:
        return [
            list(supports(self.site, profile, tip))
            for profile, tip in zip(self.profiles, self.snap(self.tips).tolist(), strict=True)
        ]
