"""Shafts and helices to choose from. An anchor takes a copy of one's values, and keeps no link to it."""

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from helixdesk.model.anchor import Anchor
from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.model.steel import HOLLOW, Steel, check_tensile
from helixdesk.units import Measure, Quantity

MOST_PRODUCTS = 1000

_NAME = Spec("Name", "As its maker lists it.", "text")
_STEEL, _ANCHOR = Steel.specs(), Anchor.specs()


def _required(spec: Spec, label: str) -> Spec:
    return replace(spec, label=label, absent="")


def _price(help: str) -> Spec:
    return Spec("Price", f"{help} In any one currency.", "number", limits=(0, 1e12), absent="none")


class ShaftProduct(Record):
    name: Annotated[str, _NAME]
    shape: Annotated[str, _required(_STEEL["shape"], "Shape")]
    diameter: Annotated[
        Quantity, replace(_required(_ANCHOR["shaft_diameter"], "Diameter"), limits=(0.005, 5))
    ]
    wall: Annotated[Quantity | None, replace(_ANCHOR["shaft_wall"], label="Wall")] = None
    shaft_yield: Annotated[Quantity, _required(_STEEL["shaft_yield"], "Yield")]
    coating: Annotated[str | None, replace(_STEEL["coating"], absent="the anchor's")] = None
    tension_rating: Annotated[Quantity | None, _STEEL["tension_rating"]] = None
    compression_rating: Annotated[Quantity | None, _STEEL["compression_rating"]] = None
    coupling_rating: Annotated[Quantity | None, _STEEL["coupling_rating"]] = None
    torque_rating: Annotated[Quantity | None, _STEEL["torque_rating"]] = None
    torque_factor: Annotated[Quantity | None, replace(_STEEL["torque_factor"], label="Kt")] = None
    price: Annotated[float | None, _price("Of one priced length.")] = None
    priced_length: Annotated[
        Quantity | None,
        Spec(
            "Priced length",
            "The length that the price is for.",
            "quantity",
            Measure.LENGTH,
            (0.01, 100),
            absent="none",
        ),
    ] = None
    uplift_torque_factor: Annotated[Quantity | None, _STEEL["uplift_torque_factor"]] = None
    coupling_bolts: Annotated[int | None, _STEEL["coupling_bolts"]] = None
    bolt_diameter: Annotated[Quantity | None, _STEEL["bolt_diameter"]] = None
    bolt_grade: Annotated[str | None, _STEEL["bolt_grade"]] = None
    bolt_edge: Annotated[Quantity | None, _STEEL["bolt_edge"]] = None
    bolt_pitch: Annotated[Quantity | None, _STEEL["bolt_pitch"]] = None
    sleeve_wall: Annotated[Quantity | None, _STEEL["sleeve_wall"]] = None
    shaft_tensile: Annotated[Quantity | None, replace(_STEEL["shaft_tensile"], label="Tensile")] = None

    def check_consistency(self) -> None:
        check_tensile(self.shaft_yield, self.shaft_tensile)
        if (self.shape in HOLLOW) != (self.wall is not None):
            raise InputError("a pipe or a tube needs a wall, and a bar has none", ("wall",))
        if self.wall and self.wall.value > self.diameter.value / 2:
            raise InputError("it is more than half the diameter", ("wall",))
        if self.price is not None and self.priced_length is None:
            raise InputError("a price needs the length that it is for; give that first", ("priced_length",))


class HelixProduct(Record):
    name: Annotated[str, _NAME]
    diameter: Annotated[Quantity, replace(_ANCHOR["helices"], help="Outside.")]
    thickness: Annotated[Quantity, _required(_STEEL["helix_thickness"], "Thickness")]
    helix_yield: Annotated[Quantity, _required(_STEEL["helix_yield"], "Yield")]
    helix_rating: Annotated[Quantity | None, replace(_STEEL["helix_rating"], label="Rating")] = None
    price: Annotated[float | None, _price("Of one helix, welded on.")] = None


class Catalogue(Record):
    shaft_products: Annotated[tuple[ShaftProduct, ...], Field(max_length=MOST_PRODUCTS, fail_fast=True)] = ()
    helix_products: Annotated[tuple[HelixProduct, ...], Field(max_length=MOST_PRODUCTS, fail_fast=True)] = ()
