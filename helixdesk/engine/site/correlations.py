"""Soil parameters from SPT and cone readings, in kPa, kN/m³ and degrees."""

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.model.soil import WATER_UNIT_WEIGHT
from helixdesk.units import Measure

PA = 100.0
NKT = 14
CLAY_LIKE = 2.6  # Ic

_PCF = Measure.UNIT_WEIGHT.factor("US")
_MOST_STRESS_FACTOR = 1.7


def cautious(values: Floats) -> float:
    """The mean less half a standard deviation, but not below the least."""
    return float(max(values.min(), values.mean() - values.std(ddof=1) / 2) if len(values) > 1 else values[0])


def normalised_blows(n60: Floats, effective: Floats) -> Floats:
    return n60 * np.minimum(_MOST_STRESS_FACTOR, np.sqrt(PA / np.maximum(effective, 1.0)))


def spt_friction_angle(n1_60: float) -> float:
    return 27.1 + 0.3 * n1_60 - 0.00054 * n1_60**2


def spt_undrained_strength(n: float) -> float:
    return 6 * n


def spt_unit_weight(n: float, is_sand: bool) -> float:
    if not is_sand:
        return _PCF * min(120, 80 + 2 * n)
    return _PCF * (min(130, 90 + n) if n >= 11 else 100 if n >= 8 else 90)


def behaviour_index(qt: Floats, fs: Floats, total: Floats, effective: Floats) -> Floats:
    """Ic, which is NaN where fs is void or either reading is too small to have a logarithm."""
    net = np.where((qt > total) & (fs > 0), qt - total, np.nan)
    friction = (np.log10(100 * fs / net) + 1.22) ** 2
    resistance, stress = np.log10(net / PA), np.log10(PA / effective)
    index, offset = np.full(len(qt), CLAY_LIKE), 0.05 * effective / PA - 0.15
    for _ in range(8):
        exponent = np.minimum(1.0, 0.381 * index + offset)
        log_qtn = resistance + np.minimum(np.log10(_MOST_STRESS_FACTOR), exponent * stress)
        index = np.sqrt((3.47 - log_qtn) ** 2 + friction)
    return index


def cone_friction_angle(qt: Floats, effective: Floats) -> Floats:
    angle: Floats = 17.6 + 11 * np.log10(qt / PA / np.sqrt(effective / PA))
    return angle


def cone_relative_density(qc: Floats, effective: Floats) -> Floats:
    return np.log(qc / (157 * effective**0.55)) / 2.41


def cone_undrained_strength(qt: Floats, total: Floats) -> Floats:
    return (qt - total) / NKT


def cone_unit_weight(fs: Floats, effective: Floats) -> Floats:
    return 1.95 * WATER_UNIT_WEIGHT * (effective / PA * fs / PA) ** 0.06
