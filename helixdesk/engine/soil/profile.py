"""The ground as the engine sees it: strata, and effective stress with depth."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, Self, TypeVar

from helixdesk.engine.arrays import Numbers, anywhere, everywhere, greater, lesser, where
from helixdesk.engine.soil.cone import ConeRoute, cone_resistance, cone_route
from helixdesk.engine.soil.correlations import CRITICAL_STATE_ANGLE, bearing_factor, dilation_from_friction
from helixdesk.engine.soil.density import critical_state_angle
from helixdesk.engine.soil.reported import (
    Placed,
    friction_angle,
    placed_layers,
    undrained_strength,
    vertical_stress,
)
from helixdesk.engine.trig import atan, tan
from helixdesk.model.project import Site
from helixdesk.model.soil import WATER_UNIT_WEIGHT

SAME_DEPTH = 1e-7  # m


class Soil(NamedTuple):
    """Everything about a layer that a capacity depends on. A derived value may be an array, by depth."""

    is_sand: bool
    unit_weight: float
    phi: float = 0.0
    psi: float = 0.0
    cohesion: float = 0.0  # su in clay, and the drained c′ in sand
    phi_cv: float = CRITICAL_STATE_ANGLE
    nq: float = 0.0
    nc: float = 9.0
    # Only the second version of the design method reads the rest.
    cone_route: int = ConeRoute.NONE
    cone_reading: float = 0.0
    cone_share: float = 1.0  # what a partial factor on strength leaves of qc
    nq_is_typed: bool = False

    @classmethod
    def sand(
        cls, unit_weight: float, phi: float, psi: float | None = None, phi_cv: float = CRITICAL_STATE_ANGLE
    ) -> "Soil":
        psi = dilation_from_friction(phi, phi_cv) if psi is None else psi
        return cls(True, unit_weight, phi, psi, 0.0, phi_cv, bearing_factor(phi))

    @classmethod
    def clay(cls, unit_weight: float, su: float) -> "Soil":
        return cls(False, unit_weight, cohesion=su)


_FIRST_VERSION_FIELDS = Soil._fields.index("cone_route")


class Reduction(NamedTuple):
    """Partial factors on strength."""

    friction: float
    cohesion: float
    undrained: float


@dataclass(frozen=True, slots=True)
class Stratum:
    name: str
    top: float
    bottom: float
    soil: Soil
    layer: int = 0  # its index in the site


class Slice(NamedTuple):
    """A band of one soil and one effective unit weight, over which stress is linear."""

    top: float
    bottom: float
    stratum: Stratum
    unit_weight: float
    top_stress: float

    def stress(self, depth: float) -> float:
        return self.top_stress + self.unit_weight * (depth - self.top)

    @property
    def mid_stress(self) -> float:
        return self.top_stress + self.unit_weight * (self.bottom - self.top) / 2


Integrand = Callable[[Slice], Numbers]  # a quantity's mean over a slice
_T = TypeVar("_T")


class Profile:
    """Neighbouring layers of one soil act as one stratum, and the last stratum goes on for ever."""

    def __init__(
        self,
        layers: Sequence[Stratum],
        water_depth: float | None = None,
        frost: float = 0.0,
        scour: float = 0.0,
        bearing_rule: str = "default",
        reads_cones: bool = False,
        swelling: float = 0.0,
    ) -> None:
        """Unless it `reads_cones`, layers that differ only in their qc are of one soil."""
        self.layers = tuple(layers)
        self.frost, self.swelling, self.reads_cones = frost, swelling, reads_cones
        self.bearing_rule = bearing_rule
        self.water_depth = water_depth
        self.scour = scour
        self.known_depth = layers[-1].bottom
        weakened = _without_top(layers, frost, scour, swelling) if frost or scour or swelling else layers
        self.strata = _merged(weakened, reads_cones)
        # Nothing above it has any strength.
        self.surface = next(
            stratum.top for stratum in self.strata if stratum.soil.is_sand or stratum.soil.cohesion
        )
        self.boundaries = [stratum.top for stratum in self.strata[1:]]
        self.slices = list(_sliced(self.strata, math.inf if water_depth is None else water_depth))
        self._tops = [band.top for band in self.slices]
        self._remembered: dict[Hashable, Any] = {}

    @classmethod
    def of(
        cls,
        site: Site,
        helix_depth: Numbers,
        bearing_rule: str = "default",
        reduction: Reduction | None = None,
    ) -> Self:
        """A friction angle that depends on stress takes that at `helix_depth`: see `friction_angle`."""
        layers = []
        stress = (
            vertical_stress(site, helix_depth) if any(each.derives_friction for each in site.layers) else 0.0
        )
        for index, placed in enumerate(placed_layers(site)):
            layer, top, soil = placed.layer, placed.top, _soil(placed, stress, bearing_rule, reduction)
            layers.append(Stratum(layer.name, top, top + layer.thickness.value, soil, index))
        frost, scour = (depth.value if depth else 0.0 for depth in (site.frost_depth, site.scour_depth))
        water, swelling = site.water_depth.value if site.water_depth else None, site.swelling_depth
        return cls(layers, water, frost, scour, bearing_rule, swelling=swelling.value if swelling else 0.0)

    @cached_property
    def with_cones(self) -> Self:
        """The same ground, with a boundary also between layers that differ only in their qc."""
        pairs = [(a.soil, b.soil) for a, b in pairwise(self.layers)]
        if self.reads_cones or not any(anywhere(alike(*two, False) != alike(*two, True)) for two in pairs):
            return self
        return type(self)(
            self.layers, self.water_depth, self.frost, self.scour, self.bearing_rule, True, self.swelling
        )

    @cached_property
    def stress_scoured(self) -> float:
        """The effective stress that scour takes off the ground below it."""
        return Profile(self.layers, self.water_depth).stress(self.scour) if self.scour else 0.0

    def cone_resistance(self, soil: Soil, effective_stress: Numbers) -> Numbers:
        """qc in kPa, after scour and any partial factor; 0 for a soil that has none."""
        found = cone_resistance(soil.cone_route, soil.cone_reading, effective_stress, self.stress_scoured)
        return soil.cone_share * found

    def remembered(self, key: Hashable, find: Callable[[], _T]) -> _T:
        """For what the mechanisms, blocks and spacings in this ground share."""
        if key not in self._remembered:
            self._remembered[key] = find()
        found: _T = self._remembered[key]
        return found

    def snap(self, depth: float) -> float:
        """`depth`, or the boundary that only rounding keeps it from."""
        index = bisect_left(self.boundaries, depth - SAME_DEPTH)
        near = index < len(self.boundaries) and self.boundaries[index] <= depth + SAME_DEPTH
        return self.boundaries[index] if near else depth

    def above(self, depth: float) -> Stratum:
        return self.strata[bisect_left(self.boundaries, depth)]

    def below(self, depth: float) -> Stratum:
        return self.strata[bisect_right(self.boundaries, depth)]

    def boundaries_between(self, top: Numbers, bottom: Numbers) -> list[Numbers]:
        """Those between soils that have strength."""
        return self.every_boundary_between(greater(top, self.surface), bottom)

    def every_boundary_between(self, top: Numbers, bottom: Numbers) -> list[Numbers]:
        return self.boundaries[bisect_right(self.boundaries, top) : bisect_left(self.boundaries, bottom)]

    def slice_index(self, depth: float) -> int:
        return max(0, bisect_right(self._tops, depth) - 1)

    def stress(self, depth: float) -> float:
        """The vertical effective stress."""
        return self.slices[self.slice_index(depth)].stress(depth)

    def between(self, top: float, bottom: float) -> Iterator[Slice]:
        """The slices from `top` down to `bottom`, cut to fit."""
        for band in self.slices[self.slice_index(top) : bisect_left(self._tops, bottom)]:
            start, end = max(top, band.top), min(bottom, band.bottom)
            if end > start:
                yield Slice(start, end, band.stratum, band.unit_weight, band.stress(start))

    def upward(self, top: float, bottom: float) -> list[Slice]:
        """The same slices, from the bottom up."""
        return self.remembered((top, bottom), lambda: list(self.between(top, bottom))[::-1])

    def integral(self, mean: Integrand, top: float, bottom: float) -> Numbers:
        """Over depth, from `top` down to `bottom`."""
        return self.remembered(
            (mean, top, bottom),
            lambda: sum([(band.bottom - band.top) * mean(band) for band in self.between(top, bottom)]),
        )

    def mean_sand_phi(self, depth: Numbers) -> Numbers | None:
        """The thickness-weighted φ of the sand above `depth`, if there is any."""
        thickness = self.integral(_sand, 0.0, depth)
        if not anywhere(thickness):
            return None
        return self.integral(_sand_phi, 0.0, depth) / where(thickness > 0, thickness, math.nan)


def _sand(band: Slice) -> Numbers:
    return band.stratum.soil.is_sand * 1.0


def _sand_phi(band: Slice) -> Numbers:
    return band.stratum.soil.is_sand * band.stratum.soil.phi


def _soil(placed: Placed, helix_stress: Numbers, rule: str, reduction: Reduction | None) -> Soil:
    layer = placed.layer
    if layer.kind == "clay":
        su = undrained_strength(placed) / (reduction.undrained if reduction else 1)
        return Soil(False, placed.unit_weight, cohesion=su, nc=layer.nc or 9.0)
    phi = friction_angle(placed, helix_stress)
    psi = lesser(phi, layer.dilation_angle.value) if layer.dilation_angle else None
    cohesion, nq = layer.cohesion.value if layer.cohesion else 0.0, layer.nq or bearing_factor(phi, rule)
    share = 1.0
    if reduction:
        reduced = reduced_angle(phi, reduction.friction)
        share = bearing_factor(reduced, rule) / bearing_factor(phi, rule)  # a typed Nq and qc fall as Nq does
        psi = None if psi is None else reduced_angle(psi, reduction.friction)
        phi, cohesion = reduced, cohesion / reduction.cohesion
    phi_cv = critical_state_angle(layer)
    psi = dilation_from_friction(phi, phi_cv) if psi is None else psi
    route, reading = cone_route(layer)
    sand = Soil(True, placed.unit_weight, phi, psi, cohesion, phi_cv, nq * share)
    return sand._replace(
        cone_route=route, cone_reading=reading, cone_share=share if route else 1.0, nq_is_typed=bool(layer.nq)
    )


def reduced_angle(degrees: Numbers, factor: float) -> Numbers:
    """The angle whose tangent is `factor` times less (EN 1997-1, Table A.4)."""
    return atan(tan(degrees) / factor)


def _without_top(layers: Sequence[Stratum], frost: float, scour: float, swelling: float) -> list[Stratum]:
    """Frost and swelling leave a soil its weight alone, and scour leaves nothing."""
    cut, lost, heave = [], max(frost, scour, swelling), "swelling" if swelling > frost else "frost"
    for layer in layers:
        inside = {
            depth for depth in (scour, lost) if layer.top + SAME_DEPTH < depth < layer.bottom - SAME_DEPTH
        }
        for top, bottom in pairwise([layer.top, *sorted(inside), layer.bottom]):
            piece, middle = replace(layer, top=top, bottom=bottom), (top + bottom) / 2
            if middle < lost:
                weight, cause = (0.0, "scour") if middle < scour else (layer.soil.unit_weight, heave)
                piece = replace(piece, name=f"{layer.name} ({cause})", soil=Soil.clay(weight, 0.0))
            cut.append(piece)
    return cut


def alike(one: Soil, other: Soil, reads_cones: bool) -> Numbers:
    same = True
    for a, b in zip(one if reads_cones else one[:_FIRST_VERSION_FIELDS], other, strict=False):
        if not anywhere(same := same & (abs(a - b) <= 1e-9 * abs(a))):
            break
    return same


def _merged(layers: Sequence[Stratum], reads_cones: bool) -> tuple[Stratum, ...]:
    strata = [layers[0]]
    for layer in layers[1:]:
        if everywhere(alike(layer.soil, strata[-1].soil, reads_cones)):
            strata[-1] = replace(strata[-1], bottom=layer.bottom)
        else:
            strata.append(layer)
    strata[-1] = replace(strata[-1], bottom=math.inf)
    return tuple(strata)


def _sliced(strata: Sequence[Stratum], water: float) -> Iterator[Slice]:
    stress = 0.0
    for stratum in strata:
        cut = stratum.top + SAME_DEPTH < water < stratum.bottom - SAME_DEPTH
        edges = (stratum.top, water, stratum.bottom) if cut else (stratum.top, stratum.bottom)
        for top, bottom in pairwise(edges):
            buoyancy = WATER_UNIT_WEIGHT if top >= water - SAME_DEPTH else 0.0
            band = Slice(top, bottom, stratum, max(0.0, stratum.soil.unit_weight - buoyancy), stress)
            yield band
            stress = band.stress(bottom)
