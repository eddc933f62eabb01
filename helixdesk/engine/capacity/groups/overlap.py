"""Uplift of a group: the wedge integral over the union of the anchors' discs.

Equal discs share out their union by Voronoi cells, so the union is the discs less what each has
beyond the walls of its cell. That is exact, and gives each anchor's share as well.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats, Indices, Numbers, many
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.parts.rise import Frustum, Spread
from helixdesk.engine.capacity.parts.wedge import Wedge
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Step, Table, force
from helixdesk.units import Amount, Measure


class Rule(NamedTuple):
    title: str
    spread: Spread
    fitted: bool = False  # Mukherjee's power laws decide, and the zones are only drawn


RULES = {
    "overlap": Rule("Overlap of 2φ/3 zones", Spread.TWO_THIRDS_PHI),
    "overlap-dilation": Rule("Overlap of ψ wedges", Spread.DILATION),
    "mukherjee-2015": Rule("Mukherjee 2015", Spread.TWO_THIRDS_PHI, fitted=True),
}

_MOST_KINKS = 16  # with more, each is slight, and a spread of them does as well
_KINK_RATIO = 1.15
_MOST_AT_ONCE = 250_000
# Six-point Gauss on u², which smooths the square root with which discs begin to overlap.
_U = (
    1
    + np.array(
        [
            -0.932469514203152,
            -0.661209386466265,
            -0.238619186083197,
            0.238619186083197,
            0.661209386466265,
            0.932469514203152,
        ]
    )
) / 2
_NODES = _U**2
_WEIGHTS = _U * np.array(
    [
        0.171324492379170,
        0.360761573048139,
        0.467913934572691,
        0.467913934572691,
        0.360761573048139,
        0.171324492379170,
    ]
)


class _Samples(NamedTuple):
    scale: Indices
    frustum: Indices
    radius: Floats  # over the scale
    per_area: Floats  # the force that a unit of area at this sample stands for
    per_arc: Floats


def _columns(frusta: Sequence[Frustum]) -> Floats:
    """γ′, the height, both radii and both shears; by frustum, then by depth."""
    rows = [np.array((each.band.unit_weight, *each[1:])) for each in frusta]
    return np.concatenate(rows, axis=1)[:, :, 0] if rows[0].ndim > 1 else np.array(rows).T[:, :, None]


def _thinned(radii: Floats) -> Floats:
    """The radii at which the union changes form; of many, those that split the integral well."""
    kinks, repeats = np.unique(radii[np.isfinite(radii)].round(7), return_counts=True)
    if len(kinks) <= _MOST_KINKS:
        return kinks
    # Spread by size, not by rank, or a few far anchors would crowd out the kinks of the close ones.
    bands = np.floor(np.log(kinks / kinks[0]) / np.log(_KINK_RATIO))
    keep = (np.diff(bands, prepend=-1) > 0) | (repeats > max(4, repeats.sum() / _MOST_KINKS))
    thinned: Floats = kinks[keep]
    return thinned


class Overlap:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        walls = plan.walls
        shapes = np.column_stack([walls.distance, walls.start, walls.end]).round(9)
        # A regular layout has only a few different walls.
        index_of: dict[tuple[float, ...], int] = {}
        self._shape_of = np.array([index_of.setdefault(tuple(row), len(index_of)) for row in shapes.tolist()])
        self._distance, self._start, self._end = np.array(list(index_of)).T
        self._repeats = np.bincount(self._shape_of)
        radii = np.vstack([self._distance, np.hypot(self._distance, [self._start, self._end])])
        self._kinks = _thinned(radii[:, self._shape_of].ravel())

    def anchors_worth(self, wedges: Sequence[Wedge], scale: Numbers = 1.0) -> list[Numbers]:
        """For each wedge, the group's integral over one anchor's. Either depth or `scale` may be an array."""
        scales, parts = np.atleast_1d(scale), [_columns(wedge.frusta) for wedge in wedges]
        columns = np.concatenate(parts, axis=1)
        _, height, _, upper_radius, _, _ = columns
        frustum, depth = np.nonzero((height > 0) & (upper_radius > self._kinks[0] * scales.min()))
        weight, shear = self._losses(columns[:, frustum, depth], scales)
        lost = np.zeros((len(scales), *height.shape))
        lost[:, frustum, depth] = weight + shear
        totals = np.add.reduceat(lost, np.cumsum([0, *(part.shape[1] for part in parts[:-1])]), axis=1)
        each = totals.transpose(1, 0, 2).reshape(len(wedges), -1)
        losses = each if many(scale) or many(wedges[0].force) else each[:, 0].tolist()
        return [self.plan.count - loss / wedge.force for loss, wedge in zip(losses, wedges, strict=True)]

    def shares(self, wedge: Wedge) -> Floats:
        """Each anchor's part of the group's integral; they add up to 1."""
        samples, lost = (
            self._samples(_columns(wedge.frusta)[..., 0], np.ones(1)),
            np.zeros(len(self._repeats)),
        )
        for batch, area, arc in self._beyond_walls(samples.radius):
            lost += samples.per_area[batch] @ area + samples.per_arc[batch] @ arc
        by_anchor = np.bincount(self.plan.walls.owner, lost[self._shape_of], self.plan.count).astype(float)
        kept: Floats = wedge.force - by_anchor
        return kept / float(kept.sum())

    def steps(self, wedge: Wedge, symbol: str) -> list[Line]:
        """The working of `anchors_worth` for one wedge, under `symbol`."""
        count, (weight, shear) = self.plan.count, self._losses(_columns(wedge.frusta)[..., 0], np.ones(1))
        rows = []
        for frustum, lost_weight, lost_shear in zip(wedge.frusta, weight[0], shear[0], strict=True):
            height, gamma = frustum.height, frustum.band.unit_weight
            held, sheared = count * frustum.weight() - lost_weight, count * frustum.shear() - lost_shear
            rows.append(
                (
                    tag(frustum.band.stratum),
                    height,
                    gamma,
                    held / (gamma * height) if gamma else 0.0,
                    sheared / height,
                    held + sheared,
                )
            )
        columns = [
            Column("Layer", None),
            Column("h", Measure.LENGTH),
            Column("γ′", Measure.UNIT_WEIGHT),
            Column("A_mean", Measure.AREA),
            Column("tP_mean", Measure.FORCE_PER_LENGTH),
            Column("ΔQ", Measure.FORCE, "[h] × ([γ′] × [A_mean] + [tP_mean])"),
        ]
        union, total = f"Q_∪{wedge.helix.number}", force(sum(row[-1] for row in rows))
        title = (
            f"The same over the union of the {count} discs. The program integrates its area A, and its "
            "perimeter P times the shear t, to give their means over each slice"
        )
        return [
            *wedge.steps(),
            Table(title, columns, rows, sources.GROUP_RULES, (union, total)),
            Step(
                symbol,
                "How many anchors the group's wedges are worth",
                f"[{union}] / [{wedge.symbol}]",
                {union: total, wedge.symbol: force(wedge.force)},
                Amount(total.value / wedge.force),
                sources.GROUP_RULES,
            ),
        ]

    def _losses(self, frusta: Floats, scales: Floats) -> tuple[Floats, Floats]:
        """The weight and the shear lost to overlap, by scale and slice."""
        samples = self._samples(frusta, scales)
        areas, arcs = np.empty_like(samples.radius), np.empty_like(samples.radius)
        for batch, area, arc in self._beyond_walls(samples.radius):
            areas[batch], arcs[batch] = area @ self._repeats, arc @ self._repeats
        shape = len(scales), frusta.shape[1]
        cells = samples.scale * shape[1] + samples.frustum
        weight, shear = (
            np.bincount(cells, lost, shape[0] * shape[1]).astype(float).reshape(shape)
            for lost in (areas * samples.per_area, arcs * samples.per_arc)
        )
        return weight, shear

    def _samples(self, frusta: Floats, scales: Floats) -> _Samples:
        """Quadrature points where discs overlap, with each slice split where the union changes form."""
        gamma, height, r_low, r_high, t_low, t_high = frusta
        growth = r_high - r_low
        reach = scales[:, None, None] * self._kinks - r_low[:, None]
        cuts = np.ones((len(scales), len(growth), len(self._kinks) + 1))
        cuts[..., :-1] = np.clip(reach / np.maximum(growth, 1e-30)[:, None], 0, 1)
        scale, band, piece = np.nonzero(np.diff(cuts) > 0)
        start = cuts[scale, band, piece][:, None]
        extent = cuts[scale, band, piece + 1][:, None] - start
        up = start + extent * _NODES
        stretch, at = scales[scale][:, None], band[:, None]
        share = extent * _WEIGHTS * height[at] * stretch
        return _Samples(
            np.repeat(scale, len(_NODES)),
            np.repeat(band, len(_NODES)),
            ((r_low[at] + up * growth[at]) / stretch).ravel(),
            (share * stretch * gamma[at]).ravel(),
            (share * (t_low[at] + up * (t_high - t_low)[at])).ravel(),
        )

    def _beyond_walls(self, radii: Floats) -> Iterator[tuple[slice, Floats, Floats]]:
        """The area and arc of a disc beyond each different wall, a batch of radii at a time."""
        step = max(1, _MOST_AT_ONCE // len(self._distance))
        for first in range(0, len(radii), step):
            radius = radii[first : first + step, None]
            half_chord = np.sqrt(np.maximum(radius**2 - self._distance**2, 0))
            start, end = (
                np.clip(self._start, -half_chord, half_chord),
                np.clip(self._end, -half_chord, half_chord),
            )
            arc = radius * np.arctan2(self._distance * (end - start), self._distance**2 + start * end)
            yield slice(first, first + step), (radius * arc - self._distance * (end - start)) / 2, arc
