"""Piles that lean different ways: where their shafts and helices truly are, and whether they clash."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from helixdesk.model.anchor import OUTWARD, Anchor
from helixdesk.model.conditions import Conditions
from helixdesk.model.layout import Layout
from helixdesk.model.problems import InputError
from helixdesk.units import Amount, Measure, Message, Quantity

MOST_SPLAYED = 1_000  # every pair of them is tried
MOST_INCLINATIONS = 50  # the capacity is found for each

_Floats = NDArray[np.float64]
_AT_THE_CENTROID = 1e-3  # m
_THINNEST = 0.01  # m, for a shaft whose size is not given
_TOWARDS_MINUS_X = 180.0


def rakes_of(anchor: Anchor, layout: Layout) -> list[tuple[float, float]]:
    """For each anchor, in degrees: its angle from vertical, and the direction of its tip from +x."""
    positions = layout.positions()
    if anchor.azimuth is None and not layout.has_own_rakes:
        return [(anchor.angle, _TOWARDS_MINUS_X)] * len(positions)
    x0, y0 = (math.fsum(each) / len(positions) for each in zip(*positions, strict=True))
    found = []
    for index, (x, y) in enumerate(positions):
        inclination, azimuth = layout.points[index][2:] if layout.points else (None, None)
        angle, azimuth = inclination.value if inclination else anchor.angle, azimuth or anchor.azimuth
        if azimuth != OUTWARD:
            found.append((angle, azimuth.value % 360 if isinstance(azimuth, Quantity) else _TOWARDS_MINUS_X))
        elif math.hypot(x - x0, y - y0) < _AT_THE_CENTROID:
            found.append((0.0, _TOWARDS_MINUS_X))
        else:
            found.append((angle, math.degrees(math.atan2(y - y0, x - x0)) % 360))
    return found


def are_parallel(rakes: Sequence[tuple[float, float]]) -> bool:
    angle, azimuth = rakes[0]
    return all(abs(a - angle) < 1e-9 and (not a or abs(b - azimuth) < 1e-9) for a, b in set(rakes))


class Shafts(NamedTuple):
    """Straight lines in x, y and depth. Every tip is at the anchor's depth."""

    tips: _Floats
    rising: _Floats  # unit vectors from the tips towards the heads
    lengths: _Floats

    @classmethod
    def of(
        cls,
        heads: Sequence[tuple[float, float]],
        rakes: Sequence[tuple[float, float]],
        depth: float,
        conditions: Conditions,
    ) -> "Shafts":
        angle, azimuth = np.radians(np.array(rakes)).T
        down = np.column_stack(
            [np.sin(angle) * np.cos(azimuth), np.sin(angle) * np.sin(azimuth), np.cos(angle)]
        )
        lengths = np.array([conditions.shaft_length(depth, each) for each, _ in rakes])
        tips = np.column_stack([np.array(heads) + down[:, :2] * lengths[:, None], np.full(len(down), depth)])
        return cls(tips, -down, lengths)

    def at(self, along: float | _Floats) -> _Floats:
        """The points at this distance up the shafts from their tips."""
        points: _Floats = self.tips + np.reshape(along, (-1, 1)) * self.rising
        return points

    def closest_in_plan(self, reach: float) -> tuple[int, int, float, float]:
        """Within `reach` of the tips: the closest two, how far up the shafts that is, and their distance."""
        first, second = np.triu_indices(len(self.tips), 1)
        apart, closing = ((each[second] - each[first])[:, :2] for each in (self.tips, self.rising))
        along = np.clip(-_dot(apart, closing) / np.maximum(_dot(closing, closing), 1e-30), 0, reach)
        distances = np.hypot(*(apart + along[:, None] * closing).T)
        at = int(distances.round(9).argmin())
        return int(first[at]), int(second[at]), float(along[at]), float(distances[at])

    def closest(self, reach: float | _Floats) -> tuple[int, int, float]:
        """The pile whose lowest `reach` comes closest to another's shaft, that other, and how close."""
        first, second = np.nonzero(~np.eye(len(self.tips), dtype=bool))
        u, v, apart = self.rising[first], self.rising[second], self.tips[first] - self.tips[second]
        own, other = np.broadcast_to(reach, self.lengths.shape)[first], self.lengths[second]
        cosine, on_u, on_v = _dot(u, v), _dot(apart, u), _dot(apart, v)
        # The closest points of the two lines, each then held to its segment in turn.
        s = np.clip((cosine * on_v - on_u) / np.maximum(1 - cosine**2, 1e-12), 0, own)
        t = np.clip(on_v + s * cosine, 0, other)
        s = np.clip(t * cosine - on_u, 0, own)
        distances = np.linalg.norm(apart + s[:, None] * u - t[:, None] * v, axis=1)
        at = int(distances.round(9).argmin())
        return int(first[at]), int(second[at]), float(distances[at])


def _dot(first: _Floats, second: _Floats) -> _Floats:
    found: _Floats = np.einsum("ij,ij->i", first, second)
    return found


def check_clearance(shafts: Shafts, anchor: Anchor, layout: Layout) -> None:
    """Refuse shafts that meet, helices that overlap, and a helix that another's shaft passes through."""

    def refuse(template: str, first: int, second: int, distance: float, size: float) -> None:
        if distance < size * (1 - 1e-9):
            amounts = Amount(round(distance, 6), Measure.LENGTH), Amount(size, Measure.LENGTH)
            place = ("points", max(first, second)) if layout.points else (layout.spacing_key,)
            raise InputError(Message(template, first + 1, second + 1, *amounts), place)

    if len(shafts.tips) > MOST_SPLAYED:
        cause = f"there are more anchors than the limit of {MOST_SPLAYED} in a group that is not parallel"
        raise InputError(cause, ("kind",))
    widest, reach = math.hypot(*anchor.sides) if anchor.sides else max(anchor.diameters), sum(anchor.spacings)
    refuse(
        "the shafts of anchors {} and {} cross: their axes pass {} apart, and need {}",
        *shafts.closest(shafts.lengths),
        max(anchor.round_shaft, _THINNEST),
    )
    first, second, _, distance = shafts.closest_in_plan(reach)
    template = "as raked, anchors {} and {} come {} apart at their helices or plates, which are {} across"
    refuse(template + " and so overlap", first, second, distance, widest)
    refuse(
        "as raked, the helices of anchor {} meet the shaft of anchor {}: the axes pass {} apart, and need {}",
        *shafts.closest(reach),
        (widest + anchor.round_shaft) / 2,
    )
