"""What choosing from the catalogue, and typing over a helix's area, do to an anchor."""

import math

from helixdesk.engine.catalogue import generic, helix_fields, shaft_fields
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.catalogue import Catalogue, HelixProduct, ShaftProduct
from helixdesk.model.problems import Place
from helixdesk.model.project import Project
from helixdesk.model.steel import Steel
from helixdesk.units import Amount, Measure, parse_quantity

_OF_THE_SHAFT = (
    "product",
    "tension_rating",
    "compression_rating",
    "coupling_rating",
    "torque_rating",
    "torque_factor",
)


def offered(project: Project) -> dict[str, Catalogue]:
    metric, inch = {"Generic, metric": generic("SI")}, {"Generic, inch": generic("US")}
    return {"Mine": project.catalogue} | (metric | inch if project.units == "SI" else inch | metric)


def with_shaft(project: Project, place: Place, shaft: ShaftProduct) -> Project:
    return edit.update(project, place, shaft_fields(edit.get(project, place).steel, shaft))


def with_helix(project: Project, place: Place, index: int, helix: HelixProduct) -> Project:
    """At `index` from the tip. Every helix takes its plate; its rating holds only if all are its size."""
    anchor: Anchor = edit.get(project, place)
    diameters = (*anchor.helices[:index], helix.diameter, *anchor.helices[index + 1 :])
    alike = all(math.isclose(each.value, helix.diameter.value) for each in diameters)
    plate = helix if alike else edit.replace(helix, ("helix_rating",), None)
    return edit.update(project, place, helix_fields(anchor.steel, [plate]) | {"helices": diameters})


def without_product(steel: Steel) -> Steel:
    """A product's ratings must not outlive its size."""
    return Steel.build(steel.__dict__ | dict.fromkeys(_OF_THE_SHAFT)) if steel.product else steel


def without_typed_areas(project: Project, place: Place) -> Project:
    """Before the helices at `place` change: their typed areas would no longer be theirs."""
    if place[-2:] != ("anchor", "helices") or not edit.get(project, place[:-1]).helix_areas:
        return project
    return edit.replace(project, (*place[:-1], "helix_areas"), ())


def with_typed_areas(project: Project, place: Place, typed: bool) -> Project:
    """They start as the areas in use."""
    anchor: Anchor = edit.get(project, place)
    nets = [
        Amount(math.pi * (helix.value**2 - anchor.round_shaft**2) / 4, Measure.AREA)
        for helix in anchor.helices
    ]
    areas = [parse_quantity(net.text(project.units), Measure.AREA.dimension) for net in nets] if typed else []
    return edit.replace(project, (*place, "helix_areas"), tuple(areas))
