"""The wall that a row of tiebacks holds back."""

import math
from typing import Annotated

from helixdesk.model.anchor import Anchor
from helixdesk.model.conditions import Conditions
from helixdesk.model.layout import Layout
from helixdesk.model.loads import Load
from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Amount, Measure, Message, Quantity

STEEPEST_DIP = 60.0  # degrees below horizontal
_SAME_DEPTH = 1e-3  # m


class WallLoad(Load):
    """A case that follows from the wall. It is never stored."""


def _length(label: str, help: str, limits: tuple[float, float], usual: tuple[float, float]) -> Spec:
    return Spec(label, help, "quantity", Measure.LENGTH, limits, usual, absent="not given")


def _line_load(label: str, what: str) -> Spec:
    help = f"Horizontal and unfactored, per length of wall, on this row of tiebacks: {what}."
    return Spec(label, help, "quantity", Measure.FORCE_PER_LENGTH, (0, 1e4), (0, 300), absent="none")


class Wall(Record):
    """Vertical, with its top at the ground. The group's one anchor stands for each tieback of a row."""

    height: Annotated[
        Quantity | None,
        _length(
            "Wall height",
            "From the retained ground down to the wall's base, where the active plane starts.",
            (0.1, 60),
            (0.5, 12),
        ),
    ] = None
    head_height: Annotated[
        Quantity | None, _length("Head height", "Of the tiebacks' heads above the base.", (0, 60), (0, 12))
    ] = None
    spacing: Annotated[
        Quantity | None, _length("Tieback spacing", "Along the wall.", (0.1, 30), (0.5, 5))
    ] = None
    earth_load: Annotated[
        Quantity | None, _line_load("Earth load", "from earth and water pressure, which are permanent")
    ] = None
    surcharge_load: Annotated[
        Quantity | None, _line_load("Surcharge load", "from live load on the retained ground")
    ] = None

    @property
    def is_given(self) -> bool:
        return any(self.__dict__.values())

    @property
    def head_depth(self) -> float | None:
        return (
            max(0.0, self.height.value - self.head_height.value) if self.height and self.head_height else None
        )

    @property
    def line_load(self) -> float:
        return sum(each.value for each in (self.earth_load, self.surcharge_load) if each)

    def missing(self) -> str | None:
        """The first key that the checks lack."""
        needed = ["height", "head_height", "spacing"]
        return next((key for key in needed if getattr(self, key) is None), None)

    def tension(self, line_load: float, inclination: float) -> float:
        """T = w·s/cos α, in kN, for a shaft `inclination` degrees from vertical."""
        return line_load * self.spacing.value / math.sin(math.radians(inclination)) if self.spacing else 0.0

    def cases(self, inclination: float) -> tuple[WallLoad, ...]:
        given = ("Earth pressure", "dead", self.earth_load), ("Surcharge", "live", self.surcharge_load)
        forces = ((name, kind, self.tension(load.value, inclination)) for name, kind, load in given if load)
        return tuple(
            WallLoad.model_construct(name=name, kind=kind, uplift=Quantity(f"{force:.6g} kN", force))
            for name, kind, force in forces
            if force
        )

    def check_consistency(self) -> None:
        if self.height and self.head_height and self.head_height.value > self.height.value + _SAME_DEPTH:
            cause = Message(
                "the head would be above the wall, which is {} high",
                Amount(self.height.value, Measure.LENGTH),
            )
            raise InputError(cause, ("head_height",))

    def check_tieback(self, anchor: Anchor, layout: Layout, conditions: Conditions) -> None:
        """Raises `InputError`, with a place in the group."""
        if layout.kind != "single":
            cause = "one tieback stands for its row, so behind a wall the layout must be a single anchor"
            raise InputError(cause, ("layout", "kind"))
        if anchor.angle < 90 - STEEPEST_DIP:
            cause = (
                f"a tieback needs an inclination of at least {90 - STEEPEST_DIP:g}° from vertical; "
                "for a dip of 20° below horizontal, give 70°"
            )
            raise InputError(cause, ("anchor", "inclination"))
        if anchor.azimuth is not None:
            raise InputError("a tieback runs square to its wall; clear the azimuth", ("anchor", "azimuth"))
        typed, own = conditions.head_depth, self.head_depth
        if conditions.above_ground or (typed and own is not None and abs(typed.value - own) > _SAME_DEPTH):
            key = "free_length" if conditions.above_ground else "head_depth"
            cause = f"the wall places a tieback's head; clear the {Conditions.specs()[key].label.lower()}"
            raise InputError(cause, ("conditions", key))
        if self.spacing and self.spacing.value <= max(anchor.sides or anchor.diameters):
            raise InputError("the tiebacks' helices would touch at this spacing", ("wall", "spacing"))
