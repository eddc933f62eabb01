"""The nodes of a shaft's beam-column: close where it bends, and nowhere so far apart that it buckles between.

They do not depend on the soil or on the shaft's length, so that shafts of every length share them.
"""

import math

import numpy as np

from helixdesk.engine.arrays import Floats, Indices

_FIRST, _LONGEST = 1 / 6, 3.0  # elements, in shaft diameters
_GROWTH = 1.08
_GRADED = _FIRST * _GROWTH ** np.arange(math.ceil(math.log(_LONGEST / _FIRST, _GROWTH)))
_THINNEST = 0.025  # m: a thinner shaft has this one's nodes
_MOST_UNSUPPORTED = 8  # elements
_MOST_EVEN = 700  # elements: 2,100 diameters, far longer than any real shaft. Beyond them, elements grow


def node_depths(head: float, surface: float, tip: float, diameter: float, lean: float) -> Floats:
    """From the head to past the tip. `lean` is the cosine of the inclination."""
    top, unit = max(head, surface), max(diameter, _THINNEST) * lean
    rest = max(0, math.ceil(((tip - top) / unit - _GRADED.sum()) / _LONGEST)) + 2
    even = min(rest, _MOST_EVEN)
    far = math.ceil(math.log1p((rest - even) * (_GROWTH - 1)) / math.log(_GROWTH))
    lengths: list[Floats] = [
        np.zeros(1),
        _GRADED,
        np.full(even, _LONGEST),
        _LONGEST * _GROWTH ** np.arange(1, far + 1 + bool(far)),
    ]
    depths = top + unit * np.cumsum(np.concatenate(lengths))
    if top - head < _FIRST * unit / 4:  # an element so short would swamp the others in rounding
        return np.append(head, depths[1:])
    count = min(_MOST_UNSUPPORTED, math.ceil((top - head) / unit))
    return np.append(np.linspace(head, top, count + 1)[:-1], depths)


def nodes_above(depths: Floats, tips: Floats | float) -> Indices:
    """How many of the nodes a shaft keeps: those at least half an element above its tip."""
    return np.maximum(((depths[1:] + depths[:-1]) / 2).searchsorted(tips), 1)
