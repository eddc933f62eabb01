"""The soil at each integration point: its stiffness, its strength and its stress at rest."""

import numpy as np

from helixdesk.engine.numerical.davis import davis_share
from helixdesk.engine.numerical.plastic.mohr_coulomb import Elasticity, Strength
from helixdesk.engine.numerical.results import Floats
from helixdesk.engine.soil.profile import Profile, Soil
from helixdesk.engine.trig import sin
from helixdesk.model.project import Site
from helixdesk.model.soil import Layer

SAND_STIFFNESS = 30_000.0  # kPa, at a vertical stress of 100 kPa
LEAST_STRESS = 1.0  # kPa, so that the surface has some stiffness
CLAY_STIFFNESS = 300.0  # times su
SAND_POISSON, CLAY_POISSON = 0.3, 0.49
CRITICAL_SLIP = 0.005  # m, across a shear band, over which sand weakens


class Ground:
    def __init__(self, site: Site, profile: Profile, depths: Floats) -> None:
        rows = []
        for depth in depths:
            # The profile joins layers of one strength, which may still differ in stiffness.
            layer = next((each for each in profile.layers if depth < each.bottom), profile.layers[-1]).layer
            soil, stress = profile.below(depth).soil, profile.stress(depth)
            rows.append(
                (
                    stress,
                    soil.cohesion,
                    soil.phi,
                    soil.psi,
                    soil.phi_cv,
                    *_at_rest(site.layers[layer], soil, stress),
                )
            )
        vertical, self.cohesion, phi, psi, phi_cv, young, poisson, k0 = np.array(rows).T
        self.phi, self.psi, self.phi_cv = np.radians([phi, np.minimum(psi, phi), np.minimum(phi_cv, phi)])
        self.strata = np.searchsorted(profile.boundaries, depths)
        shear = young / (2 * (1 + poisson))
        self.elastic = Elasticity(shear, 2 * shear * poisson / (1 - 2 * poisson))

        s, _, c = self.strength(np.zeros_like(depths), softening=False)
        active, passive = (vertical * (1 - s) - c) / (1 + s), (vertical * (1 + s) + c) / (1 - s)
        horizontal = np.clip(k0 * vertical, active, passive)
        self.k0_is_limited = not np.allclose(horizontal, k0 * vertical)
        self.at_rest = -np.array([horizontal, vertical, horizontal, np.zeros_like(depths)])
        self.confinement = -(horizontal + vertical)

    def strength(self, slip: Floats, softening: bool) -> Strength:
        """With `softening`, sand goes linearly to φcv, with no dilation and no cohesion. Clay does not.

        A thin band of Mohr–Coulomb soil slides at Davis's strength. The averaging keeps such bands from
        forming, so their weakness is given to sand that has slipped.
        """
        slid = np.minimum(1, slip / CRITICAL_SLIP) * (self.phi > 0)
        left = 1 - softening * slid
        phi, psi = self.phi_cv + left * (self.phi - self.phi_cv), left * self.psi
        share = 1 - slid * (1 - davis_share(phi, psi))
        phi = np.arctan(share * np.tan(phi))
        return Strength(np.sin(phi), np.sin(psi), 2 * share * left * self.cohesion * np.cos(phi))


def _at_rest(layer: Layer, soil: Soil, stress: float) -> tuple[float, float, float]:
    """E, ν and K0."""
    if soil.is_sand:
        young = SAND_STIFFNESS * (max(stress, LEAST_STRESS) / 100) ** 0.5
        poisson, k0 = SAND_POISSON, 1 - sin(min(soil.phi, soil.phi_cv))
    else:
        young, poisson, k0 = CLAY_STIFFNESS * soil.cohesion, CLAY_POISSON, 1.0
    return (
        layer.stiffness.value if layer.stiffness else young,
        poisson if layer.poisson_ratio is None else layer.poisson_ratio,
        layer.k0 or k0,
    )
