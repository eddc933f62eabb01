"""What every part of a mechanism offers."""

from helixdesk.engine.arrays import Numbers
from helixdesk.engine.capacity.geometry import Embedded, Helix, Polygon
from helixdesk.engine.soil.profile import Stratum
from helixdesk.engine.steps import Line
from helixdesk.units import Message


class Resistance:
    """`force` is found when the part is made; its words, steps and shape only when asked for.

    The force is in kN, at one depth or many. The rest is for one depth.
    """

    __slots__ = ("anchor", "force", "helix")

    anchor: Embedded
    helix: Helix
    force: Numbers

    @property
    def symbol(self) -> str:
        raise NotImplementedError

    def steps(self) -> list[Line]:
        """The working, which ends in `symbol`."""
        raise NotImplementedError

    def surface(self) -> list[Polygon]:
        raise NotImplementedError

    def warnings(self) -> list[Message]:
        """Where it is used beyond its range."""
        return []

    def bears_on(self) -> Stratum | None:
        """The stratum whose unit bearing it takes, if any."""
        return None
