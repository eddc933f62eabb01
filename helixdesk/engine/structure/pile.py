"""A shaft in its ground, as a beam on springs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from helixdesk.engine.arrays import Floats, Indices, Numbers
from helixdesk.engine.capacity.curve import shaft_flexibility
from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.steel.section import (
    STEEL_MODULUS,
    corrosion,
    cross_section,
)
from helixdesk.engine.structure.beam import Beam, Deflected
from helixdesk.engine.structure.cap import HeadLoad
from helixdesk.engine.structure.lateral_springs import Springs
from helixdesk.engine.structure.shaft_beam import ShaftBeam
from helixdesk.engine.structure.shaft_mesh import node_depths, nodes_above
from helixdesk.engine.structure.springs import Support
from helixdesk.engine.structure.stability import Buckled, Stability
from helixdesk.engine.trig import cos
from helixdesk.model.project import Group


@dataclass(frozen=True, eq=False)
class Pile:
    """One shaft, corroded, from its head to the lowest helix. The helices' own resistance is left out."""

    group: Group
    anchor: Embedded
    years: float
    ground: Sequence[Support]

    @property
    def flexibility(self) -> float:
        """Its stretch under a unit load."""
        return float(
            shaft_flexibility(self.group.anchor, self.anchor.helices[-1].depth, self.group.conditions)
        )

    @property
    def lean(self) -> float:
        return float(cos(self.anchor.inclination))

    @property
    def head_depth(self) -> float:
        """Negative above the ground."""
        return self.group.conditions.head_at(self.anchor.inclination)

    @property
    def unsupported(self) -> float:
        """Along the shaft: above the ground, and through frost or scour."""
        return max(0.0, self.anchor.profile.surface - self.head_depth) / self.lean

    def held_lengths(self, positions: Floats) -> Floats:
        """The length of shaft in the ground that each node stands for."""
        edges = np.concatenate([positions[:1], (positions[1:] + positions[:-1]) / 2, positions[-1:]])
        return np.diff(np.maximum(edges, self.unsupported))

    @cached_property
    def stiffness(self) -> float:
        """EI in kN·m²."""
        given = self.group.anchor
        return max(STEEL_MODULUS * cross_section(given, corrosion(given, self.years)).second_moment, 1e-9)

    @property
    def loosening(self) -> float:
        """The typed p-multiplier."""
        return self.group.conditions.p_multiplier or 1.0

    def shaft_beam(self, inclination: float) -> ShaftBeam:
        """For the cap, at this angle from vertical, with as many nodes as at any other."""
        pile, surface = self.raked(inclination), self.anchor.profile.surface
        beam = ShaftBeam.of(
            self.ground, self.stiffness, self.group.anchor.shaft, pile.lean, surface, pile.head_depth
        )
        return beam._replace(springs=beam.springs.times(self.loosening))

    @cached_property
    def nodes(self) -> Floats:
        """Their depths, to past the tip."""
        surface = self.anchor.profile.surface
        return node_depths(self.head_depth, surface, self.tip, self.group.anchor.shaft, self.lean)

    @property
    def tip(self) -> float:
        """The deepest, where it was embedded at many depths."""
        return self.ground[-1].band.bottom

    def nodes_kept(self, tips: Numbers) -> Indices:
        return nodes_above(self.nodes, tips)

    def with_friction(self, depths: Indices, pick: Callable[[Floats], float]) -> "Pile":
        """Where it was embedded at many depths: with one φ for each sand, picked from those at `depths`."""
        return replace(self, ground=[each.with_friction(depths, pick) for each in self.ground])

    def on_springs(self, depths: Floats) -> ShaftBeam:
        springs = Springs.along(
            self.ground, depths, self.group.anchor.shaft, self.lean, self.anchor.profile.surface
        )
        return ShaftBeam((depths - depths[0]) / self.lean, self.stiffness, springs.times(self.loosening))

    @cached_property
    def beam(self) -> Beam:
        depths = np.append(self.nodes[: int(self.nodes_kept(self.tip))], self.tip)
        return Beam(self.on_springs(depths), self.group.conditions.head)

    @cached_property
    def stability(self) -> Stability:
        shaft = self.on_springs(self.nodes[: int(self.nodes_kept(self.tip)) + 1])
        length = (self.tip - self.head_depth) / self.lean
        return Stability(shaft, length, self.group.conditions.head, self.group.anchor.shaft)

    @cached_property
    def buckled(self) -> dict[tuple[str, float], Buckled]:
        """Its resistances so far, by the rules for steel and their factor. No load changes them."""
        return {}

    @cached_property
    def released(self) -> "Pile":
        """The same with a free head."""
        if self.group.conditions.head == "free":
            return self
        conditions = self.group.conditions.model_copy(update={"head": "free"})
        return replace(self, group=self.group.model_copy(update={"conditions": conditions}))

    @cached_property
    def _raked(self) -> dict[float, "Pile"]:
        return {}

    def raked(self, inclination: float) -> "Pile":
        """The same at another angle from vertical, to the same depth."""
        if inclination == self.anchor.inclination:
            return self
        if inclination not in self._raked:
            self._raked[inclination] = replace(self, anchor=replace(self.anchor, inclination=inclination))
        return self._raked[inclination]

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

    def deflect_all(self, heads: Sequence[HeadLoad]) -> list[Deflected | None]:
        """Without axial load. None where the ground gives way."""
        if new := [head for head in dict.fromkeys(heads) if head not in self._solved]:
            self._solved.update(zip(new, self.beam.deflect(new), strict=True))
        return [self._solved[head] for head in heads]

    @cached_property
    def _compressed(self) -> dict[tuple[HeadLoad, float, float], Deflected | None]:
        return {}

    def compress_all(self, loads: Sequence[tuple[HeadLoad, float]], bow: float) -> list[Deflected | None]:
        """With a compression added to loads that the ground holds, and this share of its initial bow."""
        if new := [each for each in dict.fromkeys(loads) if (*each, bow) not in self._compressed]:
            heads, forces = zip(*new, strict=True)
            bent = [each for each in self.deflect_all(heads) if each]
            found = self.beam.compress(heads, bent, forces, bow * self.stability.bow)
            self._compressed.update(zip(((*each, bow) for each in new), found, strict=True))
        return [self._compressed[*each, bow] for each in loads]

    def deflect(self, head: HeadLoad) -> Deflected | None:
        return self.deflect_all([head])[0]
