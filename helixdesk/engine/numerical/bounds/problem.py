"""The anchor and its ground without dimensions: z is up from the top of the soil that has strength."""

import math
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.numerical.davis import davis_share
from helixdesk.engine.numerical.results import Floats
from helixdesk.engine.soil.profile import SAME_DEPTH


class Face(Enum):
    ROUGH = "rough"  # as strong as the soil
    SMOOTH = "smooth"  # takes tension, but no shear
    PARTING = "parting"  # takes neither


class Plate(NamedTuple):
    radius: float
    z: float


class Bands(NamedTuple):
    """Of one soil and one effective unit weight, from the top down. The last goes on for ever."""

    top: Floats
    cohesion: Floats
    phi: Floats  # radians
    weight: Floats
    stress: Floats  # the overburden at the top

    def at(self, z: Floats) -> "Bands":
        index = np.maximum(np.searchsorted(-self.top, -z, side="right") - 1, 0)
        return Bands(*(values[index] for values in self))

    def overburden(self, z: Floats) -> Floats:
        """For bands that were picked by `at`."""
        return self.stress + self.weight * (self.top - z)

    def strength(self, z: Floats) -> Floats:
        """Likewise, and only a rough measure."""
        return self.cohesion + 2 * np.sin(self.phi) * self.overburden(z)


@dataclass(frozen=True)
class Problem:
    plates: tuple[Plate, ...]  # from the top down
    bands: Bands
    velocity: float  # of the plates: 1 or -1
    length: float  # m: the unit of length
    stress: float  # kPa: the unit of stress
    surface: float  # m: the depth of z = 0
    leading: Face = Face.ROUGH
    trailing: Face = Face.PARTING

    @property
    def force(self) -> float:
        """kN: the unit of force."""
        return self.stress * self.length**2

    @property
    def surcharge(self) -> float:
        """Frozen ground has weight and no strength, so it is a pressure on what lies below."""
        return float(self.bands.stress[0])

    @classmethod
    def of(cls, anchor: Embedded, direction: Direction, davis: bool = False) -> "Problem":
        if anchor.inclination:
            raise NotApplicable("the analysis is axisymmetric, so the anchor must be vertical")
        profile, length, uplift = anchor.profile, anchor.largest, direction is Direction.UPLIFT
        surface = profile.surface
        helices = [helix for helix in anchor.helices if helix.depth >= surface - SAME_DEPTH]
        if not helices or (uplift and helices[-1].depth <= surface + SAME_DEPTH):
            raise NotApplicable(f"no {anchor.noun} is in soil that has strength")

        slices = list(profile.between(surface, math.inf))
        soils = [band.stratum.soil for band in slices]
        phi, psi = np.radians([(soil.phi, soil.psi) for soil in soils]).T
        share = davis_share(phi, psi) if davis else np.ones_like(phi)
        bands = Bands(
            np.array([(surface - band.top) / length for band in slices]),
            share * [soil.cohesion for soil in soils],
            np.arctan(share * np.tan(phi)),
            np.array([band.unit_weight * length for band in slices]),
            np.array([band.top_stress for band in slices]),
        )
        plates = tuple(
            Plate(helix.diameter / 2 / length, (surface - profile.snap(helix.depth)) / length)
            for helix in helices
        )
        velocity = 1.0 if uplift else -1.0
        ahead = np.array([min(0.0, plate.z + velocity * reach) for plate in plates for reach in (0, 0.5)])
        stress = float(bands.at(ahead).strength(ahead).max())
        if stress <= 0:
            raise NotApplicable(f"the soil at the {anchor.noun} has neither cohesion nor effective stress")
        scaled = Bands(
            bands.top, bands.cohesion / stress, bands.phi, bands.weight / stress, bands.stress / stress
        )
        return cls(plates, scaled, velocity, length, stress, surface)
