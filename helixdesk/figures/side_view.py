"""A group's piles as a section shows them: projected on the vertical plane in which they lean most."""

from collections import defaultdict
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.groups.plan import Plan, plan_of
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.figures.figure import Path, path
from helixdesk.model.project import Group


class Column(NamedTuple):
    """The piles that stand one behind another."""

    tip: float  # along the section
    slope: float  # how far the shaft runs along the section as it rises by 1
    inclination: float = 0.0
    piles: tuple[int, ...] = ()

    def place(self, polygon: Path, mechanism: Mechanism) -> Path:
        """Moved on to this shaft, from one that leans in the plane of the section. A wedge stays upright."""
        anchor, lead = mechanism.lead.anchor, mechanism.lead
        upright_above = lead.helix.depth if mechanism.kind == "breakout" else -np.inf
        rise = anchor.helices[-1].depth - np.maximum(polygon[:, 1], upright_above)
        across = (polygon[:, 0] - rise * tan(anchor.inclination)) * (-1 if self.slope < 0 else 1)
        return path(self.tip + self.slope * rise + across, polygon[:, 1])

    def shaft(self, group: Group) -> Path:
        """From the head to the tip."""
        depth, head = group.anchor.depth.value, group.conditions.head_at(self.inclination)
        return path([self.tip + self.slope * (depth - head), self.tip], [head, depth])

    def helices(self, group: Group) -> list[Path]:
        anchor, square = group.anchor, np.array([1, self.slope]) / np.hypot(1, self.slope)
        rises = [along * cos(self.inclination) for along in (0.0, *accumulate(anchor.spacings))]
        return [
            np.outer([-0.5, 0.5], size * square)
            + path(self.tip + self.slope * rise, anchor.depth.value - rise)
            for rise, size in zip(rises, anchor.diameters, strict=True)
        ][::-1]


class SideView:
    def __init__(self, result: Result) -> None:
        group = result.group
        self._origin, self._is_parallel = plan_of(group.layout).origin, group.is_parallel
        if self._is_parallel:
            lean, azimuth = group.rakes()[0] if group.anchor.angle else (0.0, 180.0)
            self.bearing = (azimuth - 180) % 360  # of the section's own x, from the plan's
            tips = self._turned(result.arrangement.plan)[:, 0].tolist()
            seen = [(tip, tan(lean), lean) for tip in tips]
        else:
            shafts = group.shafts()
            slopes = shafts.rising[:, :2] / -shafts.rising[:, 2:]
            along_x, along_y = np.ptp(slopes, axis=0)
            at = int(along_y > along_x + 1e-9)
            self.bearing = 90.0 * at
            tips = (shafts.tips[:, at] - self._origin[at]).tolist()
            seen = list(zip(tips, slopes[:, at].tolist(), (lean for lean, _ in group.rakes()), strict=True))
        piles = defaultdict(list)
        for pile, (tip, slope, lean) in enumerate(seen):
            piles[round(tip, 3), round(slope, 9), lean].append(pile)
        self.columns = [Column(*key, tuple(piles[key])) for key in sorted(piles)]

    @property
    def title(self) -> str:
        if self.bearing:
            return "Distance along y" if self.bearing == 90 else f"Distance at {self.bearing:.4g}° to x"
        return "Distance" if self._is_parallel else "Distance along x"

    def _turned(self, plan: Plan) -> Path:
        c, s = cos(self.bearing), sin(self.bearing)
        turned: Path = (plan.points + plan.origin - self._origin) @ np.array([[c, -s], [s, c]])
        return turned

    def seen(self, capacity: Capacity) -> Capacity:
        """The same, with the blocks' extents measured along the section."""
        if not self.bearing or capacity.anchors == 1:
            return capacity
        plan = Plan([(x, y) for x, y in self._turned(capacity.arrangement.plan).tolist()])
        arrangement = replace(capacity.arrangement, plan=plan, other_plans=())
        return arrangement.capacity(capacity.mechanisms, capacity.direction)

    def block(self, capacity: Capacity, extent: tuple[float, ...]) -> Column:
        """Where a block of a `seen` capacity stands. One of piles that lean different ways is upright."""
        turned = self.bearing and capacity.anchors > 1
        middle = sum(extent) / 2 + capacity.arrangement.plan.origin[0] - (0 if turned else self._origin[0])
        return Column(float(middle), self.columns[0].slope if self._is_parallel else 0.0)
