"""p-multipliers: a shaft in the lee of others gets less from the soil."""

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.groups.plan import Plan

_SPACINGS = [0, 3, 5, 8]  # in shaft diameters
_BY_ROW = [[0, 0.8, 1, 1], [0, 0.4, 0.85, 1], [0, 0.3, 0.7, 1]]
NO_SHADOW = _SPACINGS[-1]
_MOST_PAIRED = 1_500


def p_multipliers(points: Floats, diameter: float, towards: Floats) -> Floats:
    """For each shaft, when the cap moves along the unit vector `towards` (FHWA GEC-9, not checked).

    Rows 1, 2 and 3 or more have 0.8, 0.4 and 0.3 at 3d; 1, 0.85 and 0.7 at 5d; and 1 from 8d. The rest is
    the program's own, so that any layout and direction has a value that changes smoothly: a shaft's spacing
    is to its nearest neighbour, and each shaft ahead counts towards its row, less as it stands to one side.
    """
    if len(points) > _MOST_PAIRED:
        return np.full(
            len(points), np.interp(Plan(points.tolist()).spacing / diameter, _SPACINGS, _BY_ROW[-1])
        )
    offsets = (points[None] - points[:, None]) / diameter
    ahead, aside = offsets @ towards, np.abs(offsets @ np.array([-towards[1], towards[0]]))
    apart = np.hypot(ahead, aside) + np.diag(np.full(len(points), np.inf))
    nearest = apart.min(axis=1)
    weights = (ahead > 0) * np.clip(1 - aside / nearest[:, None], 0, 1) * np.clip(3 - apart / NO_SHADOW, 0, 1)
    behind = np.minimum(weights.sum(axis=1), 2)
    first, second, third = (np.interp(nearest, _SPACINGS, row) for row in _BY_ROW)
    return np.where(behind < 1, first + behind * (second - first), second + (behind - 1) * (third - second))
