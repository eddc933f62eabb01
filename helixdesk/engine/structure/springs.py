"""How the ground holds a shaft sideways."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from helixdesk.engine.arrays import Floats, Indices, Numbers, many
from helixdesk.engine.soil.profile import SAME_DEPTH, Profile, Slice
from helixdesk.engine.structure.py_curves import sand_modulus, usual_strain_50
from helixdesk.engine.trig import tan
from helixdesk.model.project import Site

# What an SPT N of 4 correlates to.
_SOFT_SU, _LOOSE_PHI = 25.0, 28.5


class Support(NamedTuple):
    band: Slice
    modulus: float  # a typed kh, whose springs are linear; 0 for p-y curves
    strain_50: float = 0.0  # of a clay
    submerged: bool = False
    phi: Numbers = 0.0  # of a sand, before any partial factor

    @property
    def is_typed(self) -> bool:
        return bool(self.modulus)

    @property
    def is_soft(self) -> bool:
        soil = self.band.stratum.soil
        return bool(self.phi <= _LOOSE_PHI if soil.is_sand else soil.cohesion <= _SOFT_SU)

    def with_friction(self, depths: Indices, pick: Callable[[Floats], float]) -> "Support":
        if not many(self.phi):
            return self
        phi, stratum = float(pick(self.phi[depths])), self.band.stratum
        stratum = replace(stratum, soil=stratum.soil._replace(phi=phi))
        return self._replace(band=self.band._replace(stratum=stratum), phi=phi)

    @property
    def sand_modulus(self) -> float:
        return sand_modulus(self.phi, self.submerged)

    def limit(self, depth: Numbers, width: float) -> Numbers:
        """Broms's limiting reaction on a unit length of shaft."""
        soil = self.band.stratum.soil
        if soil.is_sand:
            return 3 * tan(45 + soil.phi / 2) ** 2 * self.band.stress(depth) * width
        return 9 * soil.cohesion * width


def supports(site: Site, profile: Profile, tip: float, unreduced: Profile | None = None) -> Iterator[Support]:
    """From where the soil's strength begins to the tip. Stiffness is judged from `unreduced` strengths."""
    for stratum, layer in zip((unreduced or profile).layers, site.layers, strict=True):
        for band in profile.between(max(stratum.top, profile.surface), min(stratum.bottom, tip)):
            if band.bottom - band.top > SAME_DEPTH:
                submerged = profile.water_depth is not None and band.top >= profile.water_depth - SAME_DEPTH
                soil, modulus = stratum.soil, layer.subgrade_modulus.value if layer.subgrade_modulus else 0.0
                strain = 0.0 if soil.is_sand else layer.strain_50 or usual_strain_50(soil.cohesion)
                yield Support(band, modulus, strain, submerged, soil.phi)
