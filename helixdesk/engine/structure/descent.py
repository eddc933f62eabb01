"""What resists the turning of an anchor at each depth on its way down."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats, Numbers, many
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix, helices_of
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.capacity.parts.cone_friction import cone_friction
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.soil.swept import SweptProfile
from helixdesk.engine.steps import Line, Remark, total_of, without_repeats
from helixdesk.engine.structure.acceptance import MEAN_OVER, final_means, final_trapezoids
from helixdesk.engine.trig import cos
from helixdesk.model.design import Design
from helixdesk.model.project import Group, Site

_STEP = 0.05  # m
_HAIR = 1e-3  # m to either side of a boundary
_STAGE = 4.0  # m: the grid is found this far at a time, so that a change of depth seldom finds it again
_ROUNDING = 1e-9  # m


@dataclass(frozen=True)
class Descent:
    """Its forces are Kt times the expected torque, in kN.

    They are one anchor's bearing mechanism in uplift, plus the shaft's friction in sands that have a cone
    resistance, whether or not the design counts friction. A published method has no such mechanism, and
    takes the design method's. Frost and scour have not come yet, and a helix above the ground adds nothing.
    """

    site: Site  # its ground alone
    helices: tuple[Helix, ...]  # from the top down, at depths measured from the lowest
    inclination: float
    shaft: float | tuple[float, ...]  # with several, forces have a row for each
    method: Method
    bearing_rule: str
    head: float = 0.0  # the depth of a buried one, where friction starts
    entry: float = 0.0  # the depth at which the helices enter the soil: a tieback's, at its wall

    @classmethod
    def of(cls, site: Site, group: Group, design: Design, shafts: tuple[float, ...] = ()) -> "Descent":
        anchor, method = group.anchor, METHODS[group.method]
        tip = anchor.depth.value
        return cls(
            Site.model_construct(name="", layers=site.layers, water_depth=site.water_depth, groups=()),
            tuple(each._replace(depth=round(each.depth - tip, 12)) for each in helices_of(anchor)),
            anchor.angle,
            shafts or anchor.round_shaft,
            method if method.bearing else DEFAULT,
            design.bearing_factor,
            group.conditions.below_ground,
            group.wall.head_depth or 0.0,
        )

    @property
    def largest(self) -> float:
        return max(helix.diameter for helix in self.helices)

    @property
    def final_advance(self) -> float:
        """The depth gained in the last three diameters along the shaft."""
        return MEAN_OVER * self.largest * cos(self.inclination)

    def at(self, tips: Numbers) -> Numbers:
        """With the lowest helix at each of `tips`."""
        if not many(tips):
            return _at_one(self, tips)
        buried = self._buried(tips)
        forces = np.zeros((*np.shape(self.shaft), len(tips)))
        for count in set(buried.tolist()) - {0}:
            forces[..., buried == count] = self._force(count, tips[buried == count])
        return forces

    def steps(self, tip: float, symbol: str) -> list[Line]:
        """The working of `at`, which ends in `symbol`."""
        bearing, friction = self._parts(self._buried(tip), tip)
        lines = [*bearing.steps(), *(line for part in friction for line in part.steps())]
        terms = {bearing.symbol: bearing.force} | {part.symbol: part.force for part in friction}
        basis = (
            f"Torque is expected from bearing in uplift by {self.method.title}, and from shaft friction in "
            "sands that have a cone resistance, before any frost or scour."
        )
        total = total_of(symbol, "Resistance to turning at the final depth", terms, sources.DESIGN_METHOD)
        return [Remark(basis), *without_repeats(lines, []), total]

    def _buried(self, tips: Numbers) -> Numbers:
        return sum(tips + helix.depth > self.entry + _ROUNDING for helix in self.helices)

    def _force(self, count: int, tips: Numbers) -> Numbers:
        bearing, friction = self._parts(count, tips)
        return bearing.force + sum(part.force for part in friction)

    def _parts(self, count: int, tips: Numbers) -> tuple[Mechanism, tuple[Resistance, ...]]:
        """With the lowest `count` helices in the ground."""
        profile = (SweptProfile if many(tips) else Profile).of(self.site, tips, self.bearing_rule)
        helices = tuple(
            Helix(number, profile.snap(tips + each.depth), each.diameter, each.net_area)
            for number, each in enumerate(self.helices[-count:], 1)
        )
        shaft = np.array(self.shaft)[:, None] if isinstance(self.shaft, tuple) else self.shaft
        assert self.method.bearing
        anchor = Embedded(profile, helices, shaft, self.inclination, grip_from=self.head)
        return self.method.bearing(anchor, Direction.UPLIFT), cone_friction(anchor.with_cones())

    def down_to(self, tip: float) -> tuple[Floats, Floats]:
        """Depths of the lowest helix, ending at `tip`, and the force at each."""
        return cut_off(*self.grid(tip), tip, self.at(tip))

    def grid(self, deepest: float) -> tuple[Floats, Floats]:
        """Depths of the lowest helix from the surface to `deepest` or beyond, and the force at each."""
        return _on_grid(self, math.ceil(deepest / _STAGE))

    def mean_at(self, tip: float) -> float:
        """Over the last three diameters, as a torque log is read."""
        return final_trapezoids(*self.down_to(tip), self.final_advance).mean

    def greatest_down_to(self, tips: Floats, last: Numbers) -> Numbers:
        """`last` is `at(tips)`."""
        depths, forces = self.grid(tips.max())
        before = np.maximum.accumulate(forces, axis=-1)
        return np.maximum(before[..., depths[1:].searchsorted(tips - _ROUNDING)], last)

    def means_at(self, tips: Floats, last: Floats) -> Floats:
        """`mean_at` each of `tips`. `last` is `at(tips)`."""
        return final_means(*self.grid(tips.max()), self.final_advance, tips, last)


def cut_off(depths: Floats, forces: Floats, tip: float, last: float) -> tuple[Floats, Floats]:
    """One shaft's grid, ending at `tip` with a force of `last`."""
    passed = int(depths.searchsorted(tip - _ROUNDING))
    return np.append(depths[:passed], tip), np.append(forces[:passed], last)


@lru_cache(maxsize=256)
def _at_one(descent: Descent, tip: float) -> float:
    count = descent._buried(tip)
    return float(descent._force(count, tip)) if count else 0.0


@lru_cache(maxsize=64)
def _on_grid(descent: Descent, stages: int) -> tuple[Floats, Floats]:
    """At fixed steps from the surface, and on both sides of each helix's crossing of it or of a boundary."""
    levels = np.cumsum([0.0, *(layer.thickness.value for layer in descent.site.layers[:-1])])
    levels = np.append(levels, descent.entry) if descent.entry else levels
    crossings = np.subtract.outer(levels, [helix.depth for helix in descent.helices]).ravel()
    deepest = stages * _STAGE
    steps = _STEP * np.arange(1, round(deepest / _STEP))
    steps = steps[np.abs(steps[:, None] - crossings).min(axis=1) > _HAIR]  # so that each jump is centred
    sides = np.concatenate([[0.0, deepest], steps, crossings - _HAIR, crossings + _HAIR])
    # Not np.unique, which on its first call imports numpy.ma and so slows the start.
    tips: Floats = np.array(sorted(set(sides.round(9).ravel().tolist())))
    tips = tips[(tips >= 0) & (tips <= deepest)]
    return tips, descent.at(tips)
