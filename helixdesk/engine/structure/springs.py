"""How the ground holds a shaft sideways."""

from collections.abc import Iterator
from typing import NamedTuple

from helixdesk.engine.arrays import Numbers
from helixdesk.engine.soil.profile import SAME_DEPTH, Profile, Slice, Soil
from helixdesk.engine.structure.py_curves import sand_modulus, usual_strain_50
from helixdesk.engine.trig import tan
from helixdesk.model.project import Site
from helixdesk.model.soil import Layer
from helixdesk.units import Measure

_PCI = Measure.SUBGRADE.factor("US")
# What an SPT N of 4 correlates to.
_SOFT_SU, _LOOSE_PHI = 25.0, 28.5


def is_soft(soil: Soil) -> Numbers:
    return soil.phi <= _LOOSE_PHI if soil.is_sand else soil.cohesion <= _SOFT_SU


class Support(NamedTuple):
    band: Slice
    modulus: float  # kh
    soft: bool
    layer: int
    is_typed: bool = False  # its kh, so that its springs are linear and not p-y curves
    strain_50: float = 0.0  # of a clay
    submerged: bool = False
    phi: Numbers = 0.0  # of a sand, before any partial factor

    @property
    def sand_modulus(self) -> float:
        return sand_modulus(self.phi, self.submerged)

    def limit(self, depth: Numbers, width: float) -> Numbers:
        """Broms's limiting reaction on a unit length of shaft."""
        soil = self.band.stratum.soil
        if soil.is_sand:
            return 3 * tan(45 + soil.phi / 2) ** 2 * self.band.stress(depth) * width
        return 9 * soil.cohesion * width


def _modulus(layer: Layer, soil: Soil, submerged: bool) -> float:
    """The manuals list no sand but loose, nor clay above medium; stronger soil takes theirs unless typed."""
    if layer.subgrade_modulus:
        return layer.subgrade_modulus.value
    return _PCI * ((20 if submerged else 25) if soil.is_sand else 30 if is_soft(soil) else 100)


def supports(site: Site, profile: Profile, tip: float, unreduced: Profile | None = None) -> Iterator[Support]:
    """From where the soil's strength begins to the tip. Stiffness is judged from `unreduced` strengths."""
    for stratum, layer in zip((unreduced or profile).layers, site.layers, strict=True):
        for band in profile.between(max(stratum.top, profile.surface), min(stratum.bottom, tip)):
            if band.bottom - band.top > SAME_DEPTH:
                submerged = profile.water_depth is not None and band.top >= profile.water_depth - SAME_DEPTH
                modulus = _modulus(layer, stratum.soil, submerged)
                typed_soft = layer.subgrade_modulus is not None and modulus <= 30.01 * _PCI
                soil, is_typed = stratum.soil, layer.subgrade_modulus is not None
                strain = 0.0 if soil.is_sand else layer.strain_50 or usual_strain_50(soil.cohesion)
                soft = is_soft(soil) | typed_soft
                yield Support(band, modulus, soft, stratum.layer, is_typed, strain, submerged, soil.phi)
