"""The limits within which the sizer searches."""

from typing import Annotated

from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, Quantity

_PRODUCTS = {"all": "Mine and the generic", "own": "Mine alone"}
_ORDER = {"mass": "Steel mass", "price": "Price"}


def _price(label: str, help: str) -> Spec:
    return Spec(label, help, "number", limits=(0, 1e12), absent="none")


class Sizing(Record):
    most_depth: Annotated[
        Quantity | None,
        Spec(
            "Greatest depth",
            "Of the lowest helix.",
            "quantity",
            Measure.LENGTH,
            (0.3, 300),
            absent="by the layers",
        ),
    ] = None
    footprint: Annotated[
        Quantity | None,
        Spec(
            "Footprint",
            "The side of the square that holds every anchor's centre.",
            "quantity",
            Measure.LENGTH,
            (0, 1000),
            absent="any",
        ),
    ] = None
    most_anchors: Annotated[int, Spec("Most anchors", "In one group.", "count", limits=(1, 100))] = 9
    rig_torque: Annotated[
        Quantity | None,
        Spec(
            "Rig's torque",
            "The most that it can apply.",
            "quantity",
            Measure.TORQUE,
            (0.01, 1e4),
            absent="any",
        ),
    ] = None
    products: Annotated[
        str,
        Spec("Products", "Generic ones are in the sizes of the units on show.", "choice", choices=_PRODUCTS),
    ] = "all"
    order: Annotated[
        str, Spec("Order by", "What the best design has least of.", "choice", choices=_ORDER)
    ] = "mass"
    price_per_kg: Annotated[
        float | None, _price("Price per kg", "For products that have no price of their own.")
    ] = None
    price_per_anchor: Annotated[float | None, _price("Price per anchor", "Of installing one.")] = None
