"""Whether an anchor that meets its expected torque would be accepted on site at its design depth."""

from typing import Literal, NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.structure import acceptance
from helixdesk.engine.structure.descent import Descent
from helixdesk.engine.structure.installation import Torque, depth_of_refusal
from helixdesk.engine.trig import cos

READING_INTERVAL = 0.5  # m along the shaft: the widest that is usual
_ROUNDED_READINGS = 0.998
_DEEPEST = 300.0  # m, as the model allows
_NEARBY = 8.0  # m: searched first, since it is quicker and usually enough


class Shortfall(NamedTuple):
    """Why the site may have to go deeper, and the torque in kN·m that it would find wanting."""

    cause: Literal["mean", "too short", "falling", "coarse log"]
    torque: float


class Deeper(NamedTuple):
    """What comes first below the design depth."""

    event: Literal["reached", "refusal", "end of layers"]
    depth: float


def shortfall(descent: Descent, tip: float, found: Torque) -> Shortfall | None:
    """By the rules of the torque log, in its order."""
    if not found.needed:
        return None
    tips, forces = descent.down_to(tip)
    torques, lean, least = forces / found.kt, cos(descent.inclination), found.least
    advance, interval = descent.final_advance, READING_INTERVAL * lean
    if torques[tips >= tip - advance - interval].min() * _ROUNDED_READINGS >= least:
        return None
    if (mean := descent.mean_at(tip) / found.kt) < least:
        return Shortfall("mean", mean)
    if tip < advance:
        return Shortfall("too short", mean)
    if _has_fallen(descent, tips, torques, least):
        return Shortfall("falling", float(torques[-1]))
    logged = least_logged(descent, tips, torques)
    return Shortfall("coarse log", logged) if logged * _ROUNDED_READINGS < least else None


def least_logged(descent: Descent, tips: Floats, torques: Floats) -> float:
    """The least mean that readings of this curve could show, at the usual intervals."""
    interval = READING_INTERVAL * cos(descent.inclination)
    return acceptance.least_logged_mean(tips, torques, descent.final_advance, interval)


def _has_fallen(descent: Descent, tips: Floats, torques: Floats, least: float) -> bool:
    peak = acceptance.final_peak(tips / cos(descent.inclination), torques, descent.largest)
    return bool(torques[-1] < min(least, acceptance.FALLING * peak))


def going_deeper(descent: Descent, tip: float, found: Torque, known_depth: float) -> Deeper:
    """The minimum torque stays that of the design, as it does on site."""
    bottom = max(tip, min(known_depth, _DEEPEST))
    nearby = _first_event(descent, tip, found, min(bottom, tip + _NEARBY))
    return _first_event(descent, tip, found, bottom) if nearby.event == "end of layers" else nearby


def _first_event(descent: Descent, tip: float, found: Torque, bottom: float) -> Deeper:
    tips, forces = descent.down_to(bottom)
    torques, advance = forces / found.kt, descent.final_advance
    # A band above the design depth that refuses is the concern of the check of installability.
    below = tips >= tip - 1e-9
    refusal = depth_of_refusal(tips[below], torques[below], found.rating) if found.rating else None
    means = acceptance.final_means(tips, torques, advance, tips, torques)
    for index in np.flatnonzero((means >= found.least) & (tips > tip) & (tips >= advance)).tolist():
        if refusal is not None and tips[index] > refusal:
            break
        if not _has_fallen(descent, tips[: index + 1], torques[: index + 1], found.least):
            return Deeper("reached", float(tips[index]))
    return Deeper("end of layers", bottom) if refusal is None else Deeper("refusal", refusal)
