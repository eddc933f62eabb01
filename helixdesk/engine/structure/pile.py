"""A shaft in its ground, as a beam on springs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.capacity.curve import shaft_flexibility
from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steel.section import (
    STEEL_MODULUS,
    corrosion,
    cross_section,
)
from helixdesk.engine.steps import Column, Table
from helixdesk.engine.structure.beam import Beam, Deflected
from helixdesk.engine.structure.cap import HeadLoad
from helixdesk.engine.structure.shaft_beam import ShaftBeam
from helixdesk.engine.structure.springs import Support
from helixdesk.engine.trig import cos
from helixdesk.model.project import Group
from helixdesk.units import Measure

_ELEMENTS = 60


@dataclass(frozen=True, eq=False)
class Pile:
    """One shaft, corroded, from its head to the lowest helix. The helices' own resistance is left out."""

    group: Group
    anchor: Embedded
    years: float
    ground: Sequence[Support]

    @property
    def above_ground(self) -> float:
        return self.group.conditions.free_length.value if self.group.conditions.free_length else 0.0

    @property
    def flexibility(self) -> float:
        """Its stretch under a unit load."""
        return float(
            shaft_flexibility(self.group.anchor, self.anchor.helices[-1].depth, self.group.conditions)
        )

    def shaft_beam(self, inclination: float) -> ShaftBeam:
        """On p-y springs, at this angle from vertical."""
        given, lean = self.group.anchor, cos(inclination)
        section = cross_section(given, corrosion(given, self.years))
        stiffness, surface = max(STEEL_MODULUS * section.second_moment, 1e-9), self.anchor.profile.surface
        return ShaftBeam.of(
            self.ground, stiffness, given.shaft, lean, surface, self.group.conditions.head_at(inclination)
        )

    @cached_property
    def beam(self) -> Beam:
        given, lean = self.group.anchor, cos(self.anchor.inclination)
        stiffness = max(
            STEEL_MODULUS * cross_section(given, corrosion(given, self.years)).second_moment, 1e-9
        )
        surface, tip = self.ground[0].band.top, self.ground[-1].band.bottom
        # Fine near the surface, where the shaft bends; a long one's depths hardly move.
        relative = (stiffness / (self.ground[0].modulus * given.shaft)) ** 0.25 * lean
        grading = np.log1p((tip - surface) / relative)
        depths = surface + relative * np.expm1(grading * np.linspace(0, 1, _ELEMENTS + 1))
        edges = np.concatenate([[surface], (depths[1:] + depths[:-1]) / 2, [tip]])
        springs, limits = np.zeros(len(depths)), np.zeros(len(depths))
        for support in self.ground:
            band = support.band
            held_from = band.top if band.stratum.soil.is_sand else max(band.top, surface + 1.5 * given.shaft)
            within = np.clip(edges, min(held_from, band.bottom), band.bottom)
            springs += support.modulus * given.shaft * np.diff(within) / lean
            top, bottom = (support.limit(depth, given.shaft) for depth in (band.top, band.bottom))
            limits += (
                np.interp((within[1:] + within[:-1]) / 2, [band.top, band.bottom], [top, bottom])
                * np.diff(within)
                / lean
            )
        positions = depths / lean + self.above_ground
        if positions[0] > 1e-3:
            positions, springs, limits = (
                np.append(0.0, positions),
                np.append(0.0, springs),
                np.append(0.0, limits),
            )
        return Beam(positions, stiffness, springs, limits, self.group.conditions.head == "fixed")

    @cached_property
    def released(self) -> "Pile":
        """The same with a free head."""
        if self.group.conditions.head == "free":
            return self
        conditions = self.group.conditions.model_copy(update={"head": "free"})
        return replace(self, group=self.group.model_copy(update={"conditions": conditions}))

    def under(self, head: HeadLoad) -> list["Pile"]:
        """The ways in which the head may act, the one that moves most last.

        A pinned head that is left to carry shear sways. A cap that leaves its moment to the shafts turns.
        """
        if self.group.conditions.head != "fixed":
            return [self.released]
        return [self, self.released] if head.moment else [self]

    @cached_property
    def _solved(self) -> dict[HeadLoad, Deflected | None]:
        return {}

    def deflect(self, head: HeadLoad) -> Deflected | None:
        if head not in self._solved:
            self._solved[head] = self.beam.deflect(*head[:2])
        return self._solved[head]

    def spring_table(self) -> Table:
        width = self.group.anchor.shaft
        columns = [Column("Layer", None), Column("z_top", Measure.LENGTH), Column("z_bottom", Measure.LENGTH)]
        columns += [
            Column("k_h", Measure.SUBGRADE),
            Column("p_top", Measure.FORCE_PER_LENGTH),
            Column("p_bottom", Measure.FORCE_PER_LENGTH),
        ]
        rows = [
            (
                tag(s.band.stratum),
                s.band.top,
                s.band.bottom,
                s.modulus,
                s.limit(s.band.top, width),
                s.limit(s.band.bottom, width),
            )
            for s in self.ground
        ]
        title = "Springs of kh·d, up to p = 3·Kp·σ′v·d in sand, and 9·su·d in clay below the top 1.5d"
        return Table(title, columns, rows, sources.BROMS)
