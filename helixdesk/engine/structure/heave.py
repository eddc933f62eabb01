"""What frost and swelling clay ask of a pile in uplift, once its permanent load has had its say."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.codes.registry import combinations_for
from helixdesk.engine.soil.moving import Grip, depth_of, frost_grip, heaving_top, swelling_grip
from helixdesk.engine.steps import Line, Step, force
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.permanent import Permanent, permanent_forces
from helixdesk.model.design import Design
from helixdesk.model.project import Group, Site


class Heave(NamedTuple):
    name: str
    key: str  # of its depth, in the site
    grip: Callable[[Site, Group], Grip]

    def reaches(self, site: Site, group: Group) -> bool:
        """A group without loads has no verdict, whatever its ground does."""
        return bool(group.loads) and depth_of(getattr(site, self.key)) > heaving_top(site, group)


FROST = Heave("Frost heave", "frost_depth", frost_grip)
SWELLING = Heave("Swelling clay", "swelling_depth", swelling_grip)


def heave_demands(
    site: Site, group: Group, design: Design, plan: Plan, axial: Sequence[Demand] = ()
) -> list[Demand]:
    """F = max(0, U + G) in kN, for each cause and set of factors. No code gives a factor on U, so it is 1."""
    grips = {each.name: each.grip(site, group) for each in (FROST, SWELLING) if each.reaches(site, group)}
    if not grips:
        return []
    found, cap, sets = [], Cap(plan), combinations_for(design, group.anchor)
    for held in permanent_forces(group, plan, sets, axial, Direction.UPLIFT):
        for name, grip in grips.items():
            net, load = max(0.0, grip.force + held.force), group.loads[held.case]
            demand = Demand(
                held.case, load, Direction.UPLIFT, held.factors, net, cap, np.full(cap.count, net)
            )
            found.append(demand._replace(cause=name, working=partial(_steps, grip, held, net)))
    return found


def _steps(grip: Grip, held: Permanent, net: float) -> list[Line]:
    title = "Net uplift on one anchor. Codes give no factor on U, so it takes 1"
    values = {"U": force(grip.force), "G": force(held.force)}
    last = Step("F", title, "max(0, [U] + [G])", values, force(net), sources.MOVING_GROUND)
    return [*grip.steps(), *held.steps(), last]
