"""A cone test, interpreted reading by reading."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats
from helixdesk.engine.site import correlations
from helixdesk.engine.site.data import Cone
from helixdesk.engine.soil.in_situ import LEAST_STRESS, cone_unit_weight
from helixdesk.model.soil import WATER_UNIT_WEIGHT

_UNMEASURED_WEIGHT = 18.0  # kN/m³, for the overburden only
LONGEST_STEP = 0.25  # m; a mechanical cone reads every 0.2 m, and anything longer is a gap


@dataclass(frozen=True, eq=False)
class Trace:
    depth: Floats
    qc: Floats
    qt: Floats
    organic: NDArray[np.bool_]  # where it may be peat
    index: Floats  # Ic; this and the unit weight are NaN where fs is void
    unit_weight: Floats
    total: Floats
    effective: Floats

    def rows(self, top: float, base: float) -> slice:
        start, stop = np.searchsorted(self.depth, (top, base))
        return slice(int(start), len(self.depth) if base >= self.depth[-1] > top else int(stop))


def pore_pressure(depth: Floats, water: float | None) -> Floats:
    """Standing water adds as much to the total stress, so it is left out of both."""
    return depth * 0.0 if water is None else WATER_UNIT_WEIGHT * np.maximum(0.0, depth - max(0.0, water))


def interpret(cone: Cone, water: float | None) -> Trace:
    depth, qc = cone.depth, np.maximum(cone.qc, 1.0)
    ratio = cone.area_ratio if cone.area_ratio and 0.3 <= cone.area_ratio <= 1 else 1.0
    qt = np.maximum(np.where(cone.qt > 0, cone.qt, qc + np.nan_to_num(cone.u2) * (1 - ratio)), 1.0)
    fs, pore = np.where(cone.fs > 0, cone.fs, np.nan), pore_pressure(depth, water)
    steps, total = np.diff(np.maximum(depth, 0.0), prepend=0.0), _UNMEASURED_WEIGHT * depth
    for _ in range(3):
        weight = cone_unit_weight(fs, total - pore)
        total = np.cumsum(
            steps * np.where(np.isnan(weight) | (steps > LONGEST_STEP), _UNMEASURED_WEIGHT, weight)
        )
    effective = np.maximum(total - pore, LEAST_STRESS)
    index = correlations.behaviour_index(qt, fs, total, effective)
    organic = (index > 3.6) | ((index > correlations.CLAY_LIKE) & (fs > 0.05 * qc) & (qc < 1500))
    return Trace(depth, qc, qt, organic, index, weight, total, effective)
