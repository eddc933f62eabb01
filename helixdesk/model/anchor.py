"""One anchor: its helices or plate, shaft and position."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from helixdesk.model.problems import InputError, Notice
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.model.steel import HOLLOW, SQUARE, Steel
from helixdesk.units import Amount, Measure, Message, Quantity

MOST_HELICES = 12

_HELIX = Spec("Diameter", "Listed from the tip up.", "quantity", Measure.SIZE, (0.01, 20), (0.1, 3))
_NET_AREA = Spec(
    "Net area",
    "The maker's bearing area, less the shaft.",
    "quantity",
    Measure.AREA,
    (1e-5, 400),
    absent="from size",
)
_PLATE = ("plate",)

OUTWARD = "outward"
AZIMUTH = Spec(
    "Azimuth",
    "Which way an inclined shaft runs from its head to its tip: an angle in plan, anticlockwise from +x, "
    "or 'outward' from the centroid of the heads.",
    measure=Measure.ANGLE,
    limits=(-360, 360),
    absent="towards −x",
    words=(OUTWARD,),
)


class Anchor(Record):
    kind: Annotated[
        str,
        Spec(
            "Kind",
            "A helical anchor has one or more helices; a plate is round, square or rectangular.",
            "choice",
            choices={"helical": "Helical", "plate": "Plate"},
        ),
    ]
    helices: Annotated[tuple[Annotated[Quantity, _HELIX], ...], Field(max_length=MOST_HELICES)] = ()
    width: Annotated[
        Quantity | None,
        Spec(
            "Plate width",
            "Of a square or rectangular plate, along y in plan.",
            measure=Measure.SIZE,
            limits=(0.01, 20),
            usual=(0.1, 3),
            absent="round",
            kinds=_PLATE,
        ),
    ] = None
    length: Annotated[
        Quantity | None,
        Spec(
            "Plate length",
            "Of a rectangular plate, along x in plan.",
            measure=Measure.SIZE,
            limits=(0.01, 20),
            usual=(0.1, 5),
            absent="square",
            kinds=_PLATE,
        ),
    ] = None
    depth: Annotated[
        Quantity,
        Spec("Depth", "Vertical, to the lowest helix.", "quantity", Measure.LENGTH, (0.01, 300), (0.3, 50)),
    ]
    helix_spacing: Annotated[
        Quantity | None,
        Spec(
            "Helix spacing",
            "Along the shaft. Left empty, it is 3 times the lower helix's diameter.",
            measure=Measure.SIZE,
            limits=(0.01, 50),
            usual=(0.15, 5),
            absent="3 × lower helix",
            kinds=("helical",),
        ),
    ] = None
    shaft_diameter: Annotated[
        Quantity | None,
        Spec(
            "Shaft diameter",
            "Outside. It is taken off the helices' bearing area, and sets the shaft's stretch.",
            measure=Measure.SIZE,
            limits=(0, 5),
            usual=(0, 0.6),
            absent="neglected",
        ),
    ] = None
    shaft_wall: Annotated[
        Quantity | None,
        Spec(
            "Shaft wall",
            "The wall thickness of a pipe. It sets the shaft's stretch.",
            measure=Measure.SIZE,
            limits=(0.0005, 0.5),
            usual=(0.003, 0.04),
            absent="solid bar",
        ),
    ] = None
    inclination: Annotated[
        Quantity | None,
        Spec("Inclination", "From vertical.", "quantity", Measure.ANGLE, (0, 89), absent="vertical"),
    ] = None
    azimuth: Annotated[Quantity | str | None, AZIMUTH] = None

    helix_areas: Annotated[
        tuple[Annotated[Quantity | None, _NET_AREA], ...], Field(max_length=MOST_HELICES)
    ] = ()
    steel: Steel = Steel()

    @property
    def shaft(self) -> float:
        """Its diameter, or a square's side."""
        return self.shaft_diameter.value if self.shaft_diameter else 0.0

    @property
    def round_shaft(self) -> float:
        """The diameter of the round shaft that covers as much of a helix."""
        return self.shaft * (math.sqrt(4 / math.pi) if self.steel.shape in SQUARE else 1)

    @property
    def diameters(self) -> tuple[float, ...]:
        """From the tip up. A square or rectangular plate is the circle of equal area."""
        if sides := self.sides:
            return (math.sqrt(4 * sides[0] * sides[1] / math.pi),)
        return tuple(helix.value for helix in self.helices)

    @property
    def sides(self) -> tuple[float, float] | None:
        """A square or rectangular plate's extent along x and y."""
        return ((self.length or self.width).value, self.width.value) if self.width else None

    @property
    def angle(self) -> float:
        return self.inclination.value if self.inclination else 0.0

    @property
    def spacings(self) -> tuple[float, ...]:
        """Along the shaft between neighbouring helices, from the tip up."""
        return tuple(self.helix_spacing.value if self.helix_spacing else 3 * d for d in self.diameters[:-1])

    @property
    def depths(self) -> tuple[float, ...]:
        """The true depth of each helix, from the tip up."""
        depths = [self.depth.value]
        for spacing in self.spacings:
            depths.append(depths[-1] - spacing * math.cos(math.radians(self.angle)))
        return tuple(depths)

    def check_consistency(self) -> None:
        self._check_shape()
        self._check_shaft()
        self._check_areas()
        lean = math.sin(math.radians(self.angle))
        cover = min(z - d / 2 * lean for z, d in zip(self.depths, self.diameters, strict=True))
        if cover <= 1e-9:
            least = Amount(self.depth.value - cover, Measure.LENGTH)
            cause = Message("the top helix would be above the ground; the depth must be more than {}", least)
            raise InputError(cause, ("depth",))

    def _check_shape(self) -> None:
        if self.length and not self.width:
            raise InputError("a plate with a length needs a width too", ("width",))
        if self.width and self.helices:
            raise InputError("a plate has either a diameter in 'helices' or a width, not both", ("helices",))
        if not self.width and not self.helices:
            raise InputError("at least one diameter must be given", ("helices",))
        if self.kind == "plate" and len(self.helices) > 1:
            raise InputError("a plate has one diameter; several make a helical anchor", ("helices",))

    def _check_shaft(self) -> None:
        shaft = self.shaft
        smallest = min(self.sides or self.diameters)
        if shaft * (math.sqrt(2) if self.steel.shape in SQUARE else 1) >= smallest * (1 - 1e-9):
            cause = Message(
                "the shaft ({}) must be narrower than the smallest helix or plate ({})",
                Amount(shaft, Measure.SIZE),
                Amount(smallest, Measure.SIZE),
            )
            raise InputError(cause, ("shaft_diameter",))
        if self.shaft_wall and self.shaft_wall.value > shaft / 2:
            raise InputError(
                "the wall needs a shaft diameter of at least twice its thickness", ("shaft_wall",)
            )

        if self.shaft_wall and self.steel.shape and self.steel.shape not in HOLLOW:
            raise InputError("a solid bar has no wall; choose a pipe or a tube", ("shaft_wall",))

    def _check_areas(self) -> None:
        if len(self.helix_areas) not in (0, len(self.helices)):
            raise InputError("there must be one for each helix, or null in its place", ("helix_areas",))
        for index, (area, diameter) in enumerate(zip(self.helix_areas, self.diameters, strict=False)):
            if area and area.value > 1.02 * (gross := math.pi * diameter**2 / 4):  # makers round their sizes
                cause = Message("it is more than the whole helix, {}", Amount(gross, Measure.AREA))
                raise InputError(cause, ("helix_areas", index))

    def cautions(self) -> Iterator[Notice]:
        yield from super().cautions()
        yield from (notice.under("steel") for notice in self.steel.cautions())
        if any(upper < lower * 0.99 for lower, upper in pairwise(self.diameters)):
            yield Notice(
                Message("A helix is smaller than the one below it. Helices are listed from the tip up."),
                ("helices",),
            )
        if self.sides and max(self.sides) > 2 * min(self.sides) * (1 + 1e-9):
            message = Message("The plate is longer than 2:1, so the circle of equal area is a poor stand-in.")
            yield Notice(message, ("length",))
