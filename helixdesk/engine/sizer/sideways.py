"""A lower bound on a shaft's lateral utilisation that holds at every depth and for any helices."""

import numpy as np

from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.sizer.loading import Loading
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.steel.member import interaction
from helixdesk.engine.steel.section import corrosion, cross_section
from helixdesk.engine.structure.cap import HeadLoad
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.springs import supports
from helixdesk.model.project import Group, Site

_MESH = 0.9  # a shorter pile has other nodes, so the bounds are eased
_SLIGHT = 1e-3  # kN: a shear under which the springs stay elastic


class LongPile:
    """To the deepest depth, in the ground at its strongest, which is at the least stress."""

    def __init__(self, site: Site, group: Group, profile: Profile, deepest: float, years: float) -> None:
        held = list(supports(site, profile, deepest))
        self._pile, self._group = Pile(group, Embedded.of(group.anchor, profile), years, held), group
        self._section = cross_section(group.anchor, corrosion(group.anchor, years))
        self._pile = self._pile.under(HeadLoad(_SLIGHT, 0.0))[0]
        beam = self._pile.beam
        self._relief = beam.positions * np.cumsum(beam.limits) - np.cumsum(beam.limits * beam.positions)
        bent = self._pile.deflect(HeadLoad(_SLIGHT, 0.0)) if group.conditions.deflection_limit else None
        self._flexibility = abs(float(bent.deflections[0])) / _SLIGHT if bent else 0.0

    def least_use(self, loading: Loading) -> float:
        grade, limit = self._group.anchor.steel.shaft_yield, self._group.conditions.deflection_limit
        assert grade
        uses = [0.0]
        for case in loading.sideways:
            own = (
                each.force
                for each in loading.axial
                if each.case == case.case and each.factors is case.factors
            )
            axial = max(own, default=0.0) / max(self._section.area, 1e-12)
            bent = _MESH * self._least_moment(case.head) / max(self._section.plastic_modulus, 1e-15)
            # AISC's is the least of the interactions.
            uses.append(interaction(axial, bent, "aisc").value * case.factors.steel / grade.value)
        if limit:
            # Shortening a pile, or letting its springs yield, only makes it softer.
            uses += [
                _MESH * self._flexibility * case.head.shear / limit.value for case in loading.working_sideways
            ]
        return max(uses)

    def _least_moment(self, head: HeadLoad) -> float:
        """By statics, with all the ground above at its limit. A fixed head can at best halve it."""
        beam = self._pile.beam
        peak = float((head.shear * beam.positions - self._relief).max())
        return head.moment + (peak / 2 if beam.fixed_head else peak)
