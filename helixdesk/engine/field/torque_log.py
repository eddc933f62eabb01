"""A torque log against the design: whether to stop or go deeper."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steps import Column, Line, Step, Table, force, length, torque
from helixdesk.engine.structure.acceptance import FALLING, MEAN_OVER, final_peak, final_trapezoids
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.trig import cos
from helixdesk.model.records import AnchorRecord, CalibrationPoint
from helixdesk.units import Measure, Message

# "unjudged" where the design gives no torque to reach, or the record does not tell.
Status = Literal["accepted", "short", "unjudged", "not installed"]

NEAR_RATING = 0.9
_SAME_DEPTH = 0.005  # m
_STRAY = Message("The layout has no anchor of this number, so there is no design to judge it by.")


class TorqueLog(NamedTuple):
    depths: Floats  # along the shaft
    torques: Floats
    status: Status
    advice: Message
    warnings: list[Message]
    mean: float | None = None  # over the last three diameters
    capacity: float | None = None  # by torque
    working: tuple[Line, ...] = ()
    barred: bool = False  # by what no load test makes good: too little depth, or too much torque

    @property
    def reached(self) -> float | None:
        return float(self.depths[-1]) if len(self.depths) else None


def design_length(loaded: LoadedGroup) -> float:
    """Of shaft in the ground, as a log measures it: to the lowest helix from the ground or a buried head."""
    anchor, conditions = loaded.group.anchor, loaded.group.conditions
    return float(conditions.shaft_length(anchor.depth.value, anchor.angle)) - conditions.above_ground


def torque_from_pressure(pressure: float, calibration: tuple[CalibrationPoint, ...]) -> float:
    """Interpolated linearly from zero; extrapolated beyond the last point."""
    known = {0.0: 0.0} | {point.pressure.value: point.torque.value for point in calibration}
    pressures, torques = list(known), list(known.values())
    slope = (torques[-1] - torques[-2]) / (pressures[-1] - pressures[-2])
    return float(np.interp(pressure, pressures, torques)) + slope * max(0.0, pressure - pressures[-1])


def _readings(
    record: AnchorRecord, calibration: tuple[CalibrationPoint, ...]
) -> tuple[Floats, Floats, list[Message]]:
    rows, pressures = [], [reading.pressure.value for reading in record.torque_log if reading.pressure]
    for reading in record.torque_log:
        if reading.torque:
            rows.append((reading.depth.value, reading.torque.value))
        elif reading.pressure and calibration:
            rows.append((reading.depth.value, torque_from_pressure(reading.pressure.value, calibration)))
    warnings = []
    if pressures and not calibration:
        warnings.append(
            Message(
                "{} pressure readings are left out until the drive's calibration is given.", len(pressures)
            )
        )
    elif pressures and max(pressures) > calibration[-1].pressure.value * (1 + 1e-9):
        warnings.append(
            Message("A pressure is above the calibration's last point, so its torque is extrapolated.")
        )
    depths, torques = np.array(rows, dtype=float).reshape(-1, 2).T
    return depths, torques, warnings


def _final_mean(depths: Floats, torques: Floats, advance: float) -> tuple[float, list[Line]] | None:
    """By trapezoids. None unless readings span the last `advance`, no further apart than it or 1 m."""
    start = float(depths[-1]) - advance
    first = int(np.searchsorted(depths, start + _SAME_DEPTH, side="right")) - 1
    if (
        first < 0
        or first == len(depths) - 1
        or np.diff(depths[first:]).max() > max(advance, 1.0) + _SAME_DEPTH
    ):
        return None
    parts = final_trapezoids(depths, torques, advance, _SAME_DEPTH)
    columns = [
        Column("s_from", Measure.LENGTH),
        Column("h", Measure.LENGTH),
        Column("T_from", Measure.TORQUE),
        Column("T_to", Measure.TORQUE),
    ]
    columns.append(Column("ΔT", Measure.TORQUE, "([T_from] + [T_to]) / 2 × [h] / [L]"))
    rows = np.column_stack(parts).tolist()
    total = "T_mean", torque(parts.mean)
    title = "Mean torque over the last three diameters of advance, L"
    return total[1].value, [Table(title, columns, rows, sources.TRADE, total, {"L": length(advance)})]


def assess_log(loaded: LoadedGroup, record: AnchorRecord | None) -> TorqueLog:
    record = record or AnchorRecord(number=1)
    depths, torques, warnings = _readings(record, loaded.site.calibration)
    stray = record.number > loaded.cap.count
    if not len(depths):
        if stray:
            return TorqueLog(depths, torques, "unjudged", _STRAY, warnings, barred=True)
        if any(reading.pressure for reading in record.torque_log):
            advice = Message("The pressures need the drive's calibration.")
            return TorqueLog(depths, torques, "unjudged", advice, warnings)
        return TorqueLog(depths, torques, "not installed", Message("No torque has been logged."), warnings)
    specified, diameter = loaded.torque, loaded.arrangement.anchor.largest
    mean, working = _final_mean(depths, torques, MEAN_OVER * diameter) or (None, [])
    capacity = None
    if specified and mean is not None:
        factor = specified.factor_in(specified.direction)
        capacity, values = mean * factor.result.value, {factor.symbol: factor.result, "T_mean": torque(mean)}
        way = f" in {specified.direction.value}" if specified.compression_factor else ""
        working += [
            factor,
            Step(
                "Q_T",
                f"Ultimate capacity by torque{way}",
                f"[{factor.symbol}] × [T_mean]",
                values,
                force(capacity),
                sources.TRADE,
            ),
        ]

    last, peak = float(torques[-1]), final_peak(depths, torques, diameter)
    falling = last < FALLING * peak
    if falling:
        template = "The torque is falling, from {} to {}: the tip may be entering weaker soil."
        warnings.append(Message(template, torque(peak), torque(last)))
    rating = specified.rating if specified else None
    if rating and torques.max() >= NEAR_RATING * rating:
        words = "above" if torques.max() > rating else "near"
        warnings.append(
            Message(
                "A torque of {} is {} the shaft's rating, {}.",
                torque(float(torques.max())),
                words,
                torque(rating),
            )
        )
    reached, most = float(depths[-1]), float(torques.max())
    warnings += _about_design(loaded, reached)
    status, advice = _decide(loaded, reached, last, most, mean, falling)
    end = record.torque_log[-1].depth.value
    gaps = {reading.depth.value for reading in record.torque_log} - set(depths.tolist())
    if any(reached - MEAN_OVER * diameter < depth < reached for depth in gaps) and mean is not None:
        warnings.append(Message("A reading is missing in the last three diameters; the mean spans the gap."))
    if stray:
        status, advice = "unjudged", _STRAY
    elif status == "accepted" and end > reached + _SAME_DEPTH:
        template = "It could have stopped at {}, but the log goes on to {} with no torque."
        status, advice = "unjudged", Message(template, length(reached), length(end))
    barred = stray or reached < design_length(loaded) - _SAME_DEPTH or bool(rating and most > rating)
    return TorqueLog(depths, torques, status, advice, warnings, mean, capacity, tuple(working), barred)


def _about_design(loaded: LoadedGroup, reached: float) -> Iterator[Message]:
    """Why reaching the torque may not be enough."""
    anchor = loaded.group.anchor
    past = reached - design_length(loaded)
    if past > 3 * max(anchor.diameters):
        yield Message("It is well past its design depth: check the design at the depth reached.")
    if buried := loaded.group.conditions.below_ground:
        yield Message("The log's depths are taken from the head, {} below the ground.", length(buried))
    if loaded.torque is None or not loaded.torque.needed:
        return
    if loaded.torque.rating is None:
        yield Message("The shaft's torque rating is not known, so the torque is not checked against it.")
    cover = anchor.depths[-1] + past * cos(anchor.angle) - loaded.arrangement.anchor.profile.surface
    if loaded.needed(Direction.UPLIFT) and past >= -_SAME_DEPTH and cover < 12 * anchor.diameters[-1] * 0.999:
        yield Message("The top helix has under 12 diameters of cover, so torque does not prove its uplift.")
    if loaded.site.scour_depth and loaded.site.scour_depth.value:
        yield Message("The torque was measured before any scour, so it may overstate the capacity after it.")


def _decide(
    loaded: LoadedGroup, reached: float, last: float, most: float, mean: float | None, falling: bool
) -> tuple[Status, Message]:
    specified, left = loaded.torque, design_length(loaded) - reached
    if specified and specified.rating and most > specified.rating:
        return "short", Message("STOP and ask the engineer: the shaft has been turned past its rating.")
    if specified is None or not specified.needed:
        if left > _SAME_DEPTH:
            return "short", Message("GO DEEPER: it is {} short of its design depth.", length(left))
        return "unjudged", Message(
            "There is no torque to reach: the design needs a helical anchor, its shaft and a load."
        )
    if left > _SAME_DEPTH:
        lack = Message("it is {} short of its design depth", length(left))
    elif mean is None:
        lack = Message("the readings do not cover the last three diameters")
    elif mean < specified.least:
        lack = Message("the mean torque is {}, and {} is needed", torque(mean), torque(specified.least))
    elif falling and last < specified.least:
        lack = Message("the torque has fallen below the {} needed", torque(specified.least))
    else:
        return "accepted", Message(
            "STOP: it has its depth, and {} against the {} needed.", torque(mean), torque(specified.least)
        )
    if specified.rating and last >= NEAR_RATING * specified.rating:
        return "short", Message(
            "STOP and ask the engineer: the torque is near the shaft's rating, but {}.", lack
        )
    return "short", Message("GO DEEPER: {}.", lack)
