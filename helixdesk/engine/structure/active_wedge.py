"""The soil that slides with a wall, and where a tieback leaves it."""

from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.soil.profile import SAME_DEPTH, Profile, Stratum
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Line, Step, angle, length
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.model.project import Group, Site
from helixdesk.units import Message

CLEARANCE = 5  # diameters of the largest helix: past the active plane, and of cover


class ActiveWedge(NamedTuple):
    """Lengths in m and angles in degrees. The plane rises from the wall's base to the ground."""

    height: float
    head_height: float
    inclination: float  # of the shaft, from vertical
    weakest: Stratum  # of the layers behind the wall

    @classmethod
    def of(cls, site: Site, group: Group) -> "ActiveWedge | None":
        """The least φ behind the wall gives the flattest plane, and so the widest wedge. Clay's is 0."""
        height, head_height = group.wall.height, group.wall.head_height
        if not height or not head_height:
            return None
        behind = (
            each for each in Profile.of(site, height.value).layers if each.top < height.value - SAME_DEPTH
        )
        weakest = min(behind, key=lambda each: each.soil.phi)
        return cls(height.value, min(height.value, head_height.value), group.anchor.angle, weakest)

    @property
    def dip(self) -> float:
        """α."""
        return 90 - self.inclination

    @property
    def slope(self) -> float:
        """β = 45° + φ/2 (Rankine)."""
        return 45 + self.weakest.soil.phi / 2

    @property
    def width(self) -> float:
        """At the ground."""
        return float(self.height / tan(self.slope))

    @property
    def crossed(self) -> float:
        """The length of shaft inside it: h/(sin α + cos α·tan β)."""
        return float(self.head_height / (sin(self.dip) + cos(self.dip) * tan(self.slope)))

    def depth_past(self, along: float = 0.0) -> float:
        """Of the point on the shaft that is `along` past the plane."""
        return float(self.height - self.head_height + (self.crossed + along) * sin(self.dip))

    def steps(self) -> list[Line]:
        """Ending in L_a."""
        soil = self.weakest.soil
        why = "the least of the layers behind the wall" if soil.is_sand else "a clay, taken as undrained"
        values = {
            "θ": angle(self.inclination),
            "φ": angle(soil.phi),
            "α": angle(self.dip),
            "β": angle(self.slope),
            "h": length(self.head_height),
        }
        title = Message("Slope of the active plane, with the φ of {}, {}", tag(self.weakest), why)
        return [
            Step("α", "Dip of the shaft", "90 − [θ]", values, values["α"], sources.GEOMETRY),
            Step("β", title, "45 + [φ] / 2", values, values["β"], sources.ACTIVE_PLANE),
            Step(
                "L_a",
                "Length of shaft inside the active wedge, which gives no resistance",
                "[h] / (sin([α]) + cos([α]) × tan([β]))",
                values,
                length(self.crossed),
                sources.GEOMETRY,
            ),
        ]
