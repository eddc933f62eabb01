"""Turning an anchor into the ground: the torque that it must reach, and the torque that it will meet."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.sweep.anchors import METHODS, Anchors
from helixdesk.engine.capacity.sweep.ground import Ground
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.steps import Line, Step, force, torque
from helixdesk.model.anchor import Anchor
from helixdesk.model.conditions import Conditions
from helixdesk.model.design import Design
from helixdesk.model.project import Group, Site
from helixdesk.units import Amount

_STEP = 0.05  # m
_HAIR = 1e-3  # m to either side of a boundary


class Torque(NamedTuple):
    """The torques of a design, in kN·m, by the makers' rule: ultimate capacity = Kt × torque."""

    factor: Step
    expected: float  # the greater of its capacities
    rating: float | None
    # Of the soil's check that needs most of one anchor:
    direction: Direction
    utilisation: float
    single: float
    combination: str = ""

    @property
    def needed(self) -> float:
        """The capacity that one anchor, alone, must prove."""
        return self.utilisation * self.single

    @property
    def kt(self) -> float:
        return self.factor.result.value

    @property
    def least(self) -> float:
        """The minimum installation torque, as the mean over the last three diameters of advance."""
        return self.needed / self.kt

    @property
    def predicted(self) -> float:
        """The torque that corresponds to the greater of the two ultimate capacities at the final depth."""
        return self.expected / self.kt

    def steps(self) -> list[Line]:
        values = {"R_req": force(self.needed), "R_max": force(self.expected), "K_t": self.factor.result}
        return [
            self.factor,
            Step(
                "T_pred",
                "Expected torque at the final depth, from the greater ultimate capacity",
                "[R_max] / [K_t]",
                values,
                torque(self.predicted),
                sources.TRADE,
            ),
            Step(
                "R_req",
                "Required ultimate capacity of one anchor: "
                f"the soil's utilisation in {self.direction.value} times its own capacity",
                "[u_soil] × [R_1]",
                {"u_soil": Amount(self.utilisation), "R_1": force(self.single)},
                force(self.needed),
                sources.TRADE,
            ),
            Step(
                "T",
                "Minimum installation torque, as the mean over the last three diameters",
                "[R_req] / [K_t]",
                values,
                torque(self.least),
                sources.TRADE,
            ),
        ]


def capacity_on_the_way_down(
    site: Site, group: Group, design: Design, deepest: float
) -> tuple[Floats, Floats]:
    """Depths of the lowest helix down to `deepest` (m), and Kt times the expected torque at each (kN).

    The force is one anchor's bearing mechanism in uplift, by the design method where the group's method is
    a published one. Frost and scour have not come yet, and a helix above the ground adds nothing.
    The arrays are cached, so they are read-only.
    """
    intact = site.model_copy(update={"groups": (), "frost_depth": None, "scour_depth": None})
    method = group.method if group.method in METHODS else DEFAULT.id
    friction = group.conditions if group.conditions.shaft_friction == "on" else None
    return _way_down(intact, group.anchor, friction, method, design, deepest)


@lru_cache(maxsize=64)
def _way_down(
    site: Site, anchor: Anchor, friction: Conditions | None, method: str, design: Design, deepest: float
) -> tuple[Floats, Floats]:
    rises = anchor.depth.value - np.array(anchor.depths)  # of each helix above the lowest
    tips = _tip_depths(site, rises, deepest)
    ground, forces = Ground(site, design, tips), np.zeros(len(tips))
    areas = [area.value if area else None for area in anchor.helix_areas]
    for count, rise in enumerate(rises.tolist(), 1):
        depths = np.maximum(ground.snap(tips - rises[:count][::-1, None]), 1e-9)
        diameters, net = anchor.diameters[:count][::-1], areas[:count][::-1]
        buried = Anchors(ground, depths, diameters, anchor.angle, [anchor.round_shaft], net, friction)
        forces = np.where(tips > rise + 1e-9, buried.ways(method, Direction.UPLIFT)[0].force[0], forces)
    tips.flags.writeable = forces.flags.writeable = False
    return tips, forces


def _tip_depths(site: Site, rises: Floats, deepest: float) -> Floats:
    """A fixed grid, both sides of each helix's crossing of the surface or a boundary, and the end."""
    levels = np.cumsum([0.0, *(layer.thickness.value for layer in site.layers[:-1])])
    crossings = np.add.outer(levels, rises).ravel()
    tips = np.concatenate([_STEP * np.arange(1, deepest / _STEP), crossings - _HAIR, crossings + _HAIR])
    return np.append(np.unique(tips[(tips > 0) & (tips < deepest - 1e-9)]), deepest)


def depth_of_refusal(tips: Floats, torques: Floats, rating: float) -> float | None:
    """Where the expected torque first passes the rating, interpolated linearly; None if it never does."""
    above = np.flatnonzero(torques > rating)
    if not len(above):
        return None
    span = slice(max(0, above[0] - 1), above[0] + 1)
    return float(np.interp(rating, torques[span], tips[span]))
