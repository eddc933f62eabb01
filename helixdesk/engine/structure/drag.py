"""What settling ground adds to a pile's permanent compression. Forces are in kN."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, greater, lesser
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.codes.registry import code_of, combinations_for
from helixdesk.engine.soil.moving import Grip, Shaft, depth_of, drag_friction
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.steps import Line, Step, force
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.permanent import Permanent, permanent_forces
from helixdesk.model.design import Design
from helixdesk.model.project import Group, Site
from helixdesk.units import Amount

NAME = "Downdrag"


def settles(site: Site, group: Group) -> bool:
    return bool(group.loads) and depth_of(site.settling_depth) > group.conditions.below_ground


def neutral_plane_force(load: Numbers, drag: Numbers, resistance: Numbers) -> Numbers:
    """N = (Q + R)/2, from Q to Q + `drag`, where R is all of the shaft's and the toe's (Fellenius)."""
    return load + lesser(drag, greater(0.0, (resistance - load) / 2))


class Drag(NamedTuple):
    """On the piles of one group."""

    site: Site
    group: Group
    design: Design
    plan: Plan
    profile: Profile
    held: list[Permanent]

    @classmethod
    def of(
        cls, site: Site, group: Group, design: Design, plan: Plan, profile: Profile, axial: Sequence[Demand]
    ) -> "Drag":
        sets = combinations_for(design, group.anchor)
        held = permanent_forces(group, plan, sets, axial, Direction.COMPRESSION)
        return cls(site, group, design, plan, profile, held)

    def whole(self, tip: Numbers = None) -> Grip:
        """Over the settling depth, or down to a `tip` within it."""
        bottom = depth_of(self.site.settling_depth)
        bottom = bottom if tip is None else lesser(bottom, tip)
        title = "Drag on a length L of shaft in the settling ground"
        return drag_friction(self.site, self.group, self.profile, 0.0, bottom, "F_nf", title)

    def in_full(self, drag: Grip, least_factor: float = 0.0) -> Iterator[Demand]:
        """With no relief from the pile's own settlement. The drag is a permanent load."""
        for held in self.held:
            factor = max(held.factors.permanent, least_factor)
            total = greater(0.0, held.force + factor * drag.force)
            values = {"G": force(held.force), "γ_nf": Amount(factor), "F_nf": force(drag.force)}
            title, formula = "Permanent load and all the drag", "max(0, [G] + [γ_nf] × [F_nf])"
            yield self._demand(
                held, [drag], Step("F", title, formula, values, force(total), sources.FELLENIUS)
            )

    def on_the_soil(self, tip: Numbers) -> list[Demand]:
        """Only under rules that count drag as an action."""
        factor = code_of(self.design).drag_on_soil
        return [] if factor is None else list(self.in_full(self.whole(tip), factor))

    def at_neutral_plane(self, top_helix: Numbers, tip: Numbers, capacity: Numbers) -> Iterator[Demand]:
        """`capacity` is one anchor's in compression. Friction that it leaves out still holds the pile up."""
        drag, settling = self.whole(tip), depth_of(self.site.settling_depth)
        bottom = top_helix if self.group.conditions.shaft_friction == "off" else settling
        title = "Friction below the settling ground that the capacity leaves out"
        below = drag_friction(self.site, self.group, self.profile, settling, bottom, "R_s", title)
        for held in self.held:
            factor, resistance = held.factors.permanent, drag.force + below.force + capacity
            most = greater(0.0, neutral_plane_force(held.force, factor * drag.force, factor * resistance))
            values = {"G": force(held.force), "γ_nf": Amount(factor), "F_nf": force(drag.force)}
            values |= {"R_s": force(below.force), "R_1": force(capacity)}
            formula = (
                "max(0, [G] + min([γ_nf] × [F_nf], max(0, ([γ_nf] × ([F_nf] + [R_s] + [R_1]) − [G]) / 2)))"
            )
            title = "Force at the neutral plane, where one anchor holds R₁ in compression"
            last = Step("F", title, formula, values, force(most), sources.FELLENIUS)
            yield self._demand(held, [drag, below], last)

    def _demand(self, held: Permanent, grips: list[Grip], last: Step) -> Demand:
        load, cap, way = self.group.loads[held.case], Cap(self.plan), Direction.COMPRESSION
        forces = np.full(cap.count, np.max(last.result.value))
        demand = Demand(held.case, load, way, held.factors, last.result.value, cap, forces)
        return demand._replace(cause=NAME, working=partial(self._steps, held, grips, last))

    def _steps(self, held: Permanent, grips: list[Grip], last: Step) -> list[Line]:
        friction = [line for grip in grips for line in grip.steps()]
        return [Shaft.of(self.group).perimeter_step(), *friction, *held.steps(), last]
