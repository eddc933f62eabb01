"""What a run of readings gives: a cautious value, and the kind of soil. Stresses are in kPa."""

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.soil.in_situ import MOST_STRESS_FACTOR, PA

CLAY_LIKE = 2.6  # Ic


def cautious(values: Floats) -> float:
    """The mean less half a standard deviation, but not below the least."""
    return float(max(values.min(), values.mean() - values.std(ddof=1) / 2) if len(values) > 1 else values[0])


def behaviour_index(qt: Floats, fs: Floats, total: Floats, effective: Floats) -> Floats:
    """Ic, which is NaN where fs is void or either reading is too small to have a logarithm."""
    net = np.where((qt > total) & (fs > 0), qt - total, np.nan)
    friction = (np.log10(100 * fs / net) + 1.22) ** 2
    resistance, stress = np.log10(net / PA), np.log10(PA / effective)
    index, offset = np.full(len(qt), CLAY_LIKE), 0.05 * effective / PA - 0.15
    for _ in range(8):
        exponent = np.minimum(1.0, 0.381 * index + offset)
        log_qtn = resistance + np.minimum(np.log10(MOST_STRESS_FACTOR), exponent * stress)
        index = np.sqrt((3.47 - log_qtn) ** 2 + friction)
    return index
