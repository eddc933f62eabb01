"""The rules by which a torque is accepted, which the design and the site share."""

from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats, Numbers

MEAN_OVER = 3  # diameters of the largest helix, along the shaft
FALLING_OVER = 6
FALLING = 0.85  # of the greatest reading in that stretch


class Trapezoids(NamedTuple):
    starts: Floats
    lengths: Floats
    first: Floats  # the torque at each one's start
    last: Floats
    shares: Floats  # of the mean

    @property
    def mean(self) -> float:
        return float(self.shares.sum())


def final_trapezoids(depths: Floats, torques: Floats, advance: float, slack: float = 0.0) -> Trapezoids:
    """Of the last `advance`. A reading within `slack` of its start makes no trapezoid of its own."""
    start = float(depths[-1]) - advance
    at = np.append(start, depths[depths > start + slack])
    values, lengths = np.interp(at, depths, torques), np.diff(at)
    shares = (values[:-1] + values[1:]) / 2 * lengths / advance
    return Trapezoids(at[:-1], lengths, values[:-1], values[1:], shares)


def final_means(depths: Floats, torques: Floats, advance: float, ends: Floats, last: Numbers) -> Floats:
    """The same mean, of a log cut off at each of `ends` with a reading of `last`. Depth is the last axis."""
    areas = (torques[..., :-1] + torques[..., 1:]) / 2 * np.diff(depths)
    totals = np.insert(areas.cumsum(axis=-1), 0, 0.0, axis=-1)

    def before(at: Floats) -> Numbers:
        return np.clip(depths.searchsorted(at) - 1, 0, len(depths) - 2)

    def total_to(at: Floats, value: Numbers) -> Numbers:
        index = before(at)
        return totals[..., index] + (torques[..., index] + value) / 2 * (at - depths[index])

    starts = np.maximum(ends - advance, depths[0])
    index = before(starts)
    share = (starts - depths[index]) / np.diff(depths)[index]
    first = torques[..., index] * (1 - share) + torques[..., index + 1] * share
    means: Floats = (total_to(ends, last) - total_to(starts, first)) / advance
    return means


def least_logged_mean(depths: Floats, torques: Floats, advance: float, interval: float) -> float:
    """The least mean of any log that takes the last of these readings, and others at most `interval` apart.

    It is the shortest path through the readings, each step costing its trapezoid within the last `advance`.
    """
    start = max(float(depths[-1]) - advance, float(depths[0]))
    near = depths >= start - interval
    at, values = depths[near], torques[near]
    totals = np.where(at <= start, 0.0, np.inf)
    for end in np.flatnonzero(at > start).tolist():
        earlier = slice(min(int(at.searchsorted(at[end] - interval)), end - 1), end)
        inside = at[end] - np.maximum(at[earlier], start)
        slopes = (values[end] - values[earlier]) / (at[end] - at[earlier])
        totals[end] = (totals[earlier] + (values[end] - slopes * inside / 2) * inside).min()
    return float(totals[-1]) / advance


def final_peak(depths: Floats, torques: Floats, diameter: float) -> float:
    """What the last reading is set against, to tell whether the torque is falling."""
    return float(torques[depths >= depths[-1] - FALLING_OVER * diameter].max())
