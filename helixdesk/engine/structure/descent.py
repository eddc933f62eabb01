"""What resists the turning of an anchor at each depth on its way down."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from helixdesk.engine.arrays import Floats, Numbers, many
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix, helices_of
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.capacity.parts.cone_friction import cone_friction
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.soil.swept import SweptProfile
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
        )

    def at(self, tips: Numbers) -> Numbers:
        """With the lowest helix at each of `tips`."""
        buried: Numbers = sum(tips + helix.depth > _ROUNDING for helix in self.helices)
        if not many(tips):
            return self._force(buried, tips)
        forces = np.zeros((*np.shape(self.shaft), len(tips)))
        for count in set(buried.tolist()) - {0}:
            forces[..., buried == count] = self._force(count, tips[buried == count])
        return forces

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
        anchor = Embedded(profile, helices, shaft, self.inclination)
        return self.method.bearing(anchor, Direction.UPLIFT), cone_friction(anchor.with_cones())

    def down_to(self, tip: float) -> tuple[Floats, Floats]:
        """Depths of the lowest helix, ending at `tip`, and the force at each."""
        depths, forces = _on_grid(self, math.ceil(tip / _STAGE))
        passed = int(depths.searchsorted(tip - _ROUNDING))
        return np.append(depths[:passed], tip), np.append(forces[:passed], self.at(tip))

    def greatest_down_to(self, tips: Numbers) -> Numbers:
        depths, forces = _on_grid(self, math.ceil(np.max(tips) / _STAGE))
        before = np.maximum.accumulate(np.insert(forces, 0, 0.0, axis=-1), axis=-1)
        found = np.maximum(before[..., depths.searchsorted(tips - _ROUNDING)], self.at(tips))
        return found if many(tips) else float(found)


@lru_cache(maxsize=64)
def _on_grid(descent: Descent, stages: int) -> tuple[Floats, Floats]:
    """At fixed steps, and on both sides of each helix's crossing of the surface or of a boundary."""
    levels = np.cumsum([0.0, *(layer.thickness.value for layer in descent.site.layers[:-1])])
    crossings = np.subtract.outer(levels, [helix.depth for helix in descent.helices]).ravel()
    deepest = stages * _STAGE
    tips = np.concatenate([_STEP * np.arange(1, deepest / _STEP), crossings - _HAIR, crossings + _HAIR])
    tips = np.sort(tips[(tips > 0) & (tips < deepest)])
    return tips, descent.at(tips)
