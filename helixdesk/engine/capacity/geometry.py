"""An anchor in its ground: what every part and method is calculated from."""

import math
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, greater, sqrt
from helixdesk.engine.site.data import Cone
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.steps import Step, area, length
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.model.anchor import Anchor
from helixdesk.model.conditions import Conditions
from helixdesk.model.constants import Constants

# (x, depth) in section. The tip is at x = 0, and an inclined shaft rises towards +x.
Point = tuple[float, float]
Polygon = list[Point]

_NO_CONSTANTS = Constants()


class Direction(Enum):
    UPLIFT = "uplift"
    COMPRESSION = "compression"


class Helix(NamedTuple):
    number: int  # 1 is the top one
    depth: Numbers
    diameter: float
    net_area: float | None = None  # where it is typed over


def helices_of(anchor: Anchor) -> tuple[Helix, ...]:
    """From the top down."""
    areas = [area.value if area else None for area in anchor.helix_areas] or [None] * len(anchor.diameters)
    from_top = list(zip(anchor.depths, anchor.diameters, areas, strict=True))[::-1]
    return tuple(Helix(number, *each) for number, each in enumerate(from_top, 1))


class Core(NamedTuple):
    """The convex outline of some anchors' centres. A block is this, grown by a helix's radius."""

    area: float
    perimeter: float
    half_width: float = 0.0  # along x, for drawing


@dataclass(frozen=True, slots=True)
class Embedded:
    profile: Profile
    helices: tuple[Helix, ...]  # from the top down
    shaft: Numbers = 0.0  # its diameter; the sizer gives a column of them
    inclination: float = 0.0
    core: Core | None = None  # for the imaginary anchor that stands for a block
    noun: str = "helix"
    constants: Constants = _NO_CONSTANTS
    friction: Conditions | None = None  # where the shaft's friction counts
    cone: Cone | None = None  # the site's
    grip_from: float = 0.0  # the depth above which the shaft has no friction, such as a buried head's

    @classmethod
    def of(
        cls,
        anchor: Anchor,
        profile: Profile,
        constants: Constants = _NO_CONSTANTS,
        friction: Conditions | None = None,
        cone: Cone | None = None,
        tips: Numbers | None = None,
        grip_from: float = 0.0,
    ) -> "Embedded":
        """In a `SweptProfile`, `tips` are the depths that it was made for.

        At those of them where a helix would be out of the ground, it is held at the surface.
        """

        def placed(depth: float) -> Numbers:
            if tips is None:
                return profile.snap(depth)
            return greater(profile.snap(tips - (anchor.depth.value - depth)), profile.surface + 1e-9)

        return cls(
            profile,
            tuple(Helix(n, placed(depth), size, net) for n, depth, size, net in helices_of(anchor)),
            anchor.round_shaft,
            anchor.angle,
            noun="helix" if anchor.kind == "helical" else "plate",
            constants=constants,
            friction=friction,
            cone=cone,
            grip_from=grip_from,
        )

    def with_cones(self) -> "Embedded":
        """In ground whose layers are told apart by their cone resistance too."""
        if (profile := self.profile.with_cones) is self.profile:
            return self
        helices = tuple(helix._replace(depth=profile.snap(helix.depth)) for helix in self.helices)
        return replace(self, profile=profile, helices=helices)

    @property
    def friction_top(self) -> float:
        return max(self.profile.surface, self.grip_from)

    @property
    def largest(self) -> float:
        return max(helix.diameter for helix in self.helices)

    def as_block(self, core: Core) -> "Embedded":
        largest = self.largest
        helices = tuple(Helix(helix.number, helix.depth, largest) for helix in self.helices)
        return replace(self, helices=helices, shaft=0.0, core=core, friction=None)

    def name(self, helix: Helix) -> str:
        return f"{self.noun} {helix.number}" if len(self.helices) > 1 else f"the {self.noun}"

    def area(self, radius: Numbers) -> Numbers:
        """In m², of a disc; or of a block's core grown by `radius` (Steiner's formula)."""
        disc = math.pi * radius * radius
        return disc + self.core.area + self.core.perimeter * radius if self.core else disc

    def perimeter(self, radius: float) -> float:
        return 2 * math.pi * radius + (self.core.perimeter if self.core else 0.0)

    def width(self, helix: Helix) -> Numbers:
        """B: the diameter of equal area."""
        return sqrt(4 * self.area(helix.diameter / 2) / math.pi) if self.core else helix.diameter

    def area_step(self, symbol: str, title: str, diameter: float, shaft: float = 0.0) -> Step:
        values = {"D": length(diameter), "d": length(shaft)}
        formula = "π × ([D]² − [d]²) / 4" if shaft else "π × [D]² / 4"
        if self.core:
            values |= {"A_0": area(self.core.area), "P_0": length(self.core.perimeter)}
            formula = f"[A_0] + [P_0] × [D] / 2 + {formula}"
        result = area(self.area(diameter / 2) - math.pi * shaft**2 / 4)
        return Step(symbol, title, formula, values, result, sources.GEOMETRY)

    def axis(self, depth: float) -> float:
        """The shaft's x at `depth`."""
        return (self.helices[-1].depth - depth) * tan(self.inclination)

    def edge(self, depth: float, across: float) -> Point:
        """The point `across` from the shaft at `depth`, square to it."""
        spread = math.copysign(self.core.half_width, across) if self.core else 0.0
        return (
            self.axis(depth) + spread + across * cos(self.inclination),
            depth + across * sin(self.inclination),
        )
