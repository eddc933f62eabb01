"""What moving ground asks of one shaft in one plan, for the sizer's bounds. Helices are below that ground."""

from typing import NamedTuple

from helixdesk.engine.arrays import Numbers, greatest
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.drag import Drag, neutral_plane_force, settles
from helixdesk.engine.structure.heave import heave_demands
from helixdesk.model.design import Design
from helixdesk.model.project import Group, Site


def moves(site: Site) -> bool:
    return bool(site.frost_depth or site.swelling_depth or site.settling_depth)


class MovingGround(NamedTuple):
    heave: list[Demand]
    drag_on_soil: list[Demand]
    buckling: float  # times its factor
    drag: Drag | None
    whole_drag: float

    @classmethod
    def of(cls, site: Site, group: Group, design: Design, plan: Plan, profile: Profile) -> "MovingGround":
        heave = heave_demands(site, group, design, plan)
        if not settles(site, group):
            return cls(heave, [], 0.0, None, 0.0)
        drag = Drag.of(site, group, design, plan, profile, ())
        whole = drag.whole()
        buckling = max(each.force * each.factors.buckling for each in drag.in_full(whole))
        return cls(heave, drag.on_the_soil(None), buckling, drag, whole.force)

    def on_the_steel(self, capacity: Numbers) -> Numbers:
        """The force at the neutral plane times the steel's factor, with no friction but the drag's."""
        found: list[Numbers] = [0.0]
        for held in self.drag.held if self.drag else ():
            drag, resistance = (held.factors.permanent * each for each in (self.whole_drag, capacity))
            found.append(held.factors.steel * neutral_plane_force(held.force, drag, drag + resistance))
        return greatest(found)
