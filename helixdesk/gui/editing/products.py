"""What choosing from the catalogue, and typing over a helix's area, do to an anchor."""

import math
from typing import Any

from helixdesk.engine.catalogue import generic, helix_fields, shaft_fields
from helixdesk.gui.editing.starters import quantity
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.catalogue import Catalogue, HelixProduct, ShaftProduct
from helixdesk.model.problems import Place
from helixdesk.model.project import Project
from helixdesk.model.steel import HOLLOW, OF_A_SHAFT, SQUARE, Steel
from helixdesk.units import Amount, Measure, System, parse_quantity

_OF_THE_SHAFT = ("product", *OF_A_SHAFT)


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


def without_helix_rating(steel: Steel) -> Steel:
    return edit.replace(steel, ("helix_rating",), None)


def before_helices_change(project: Project, place: Place) -> Project:
    """Their typed areas and their rating would no longer be theirs. Any other list is left as it is."""
    if place[-2:] != ("anchor", "helices"):
        return project
    steel = without_helix_rating(edit.get(project, place[:-1]).steel)
    return edit.update(project, place[:-1], {"helix_areas": (), "steel": steel})


def dropped_words(before: Project, after: Project, place: Place) -> str:
    """What an edit at `place` has taken from its anchor, if it is in one."""
    if "anchor" not in place:
        return ""
    was, now = (edit.get(each, place[: place.index("anchor") + 1]) for each in (before, after))
    sentences = []
    if was.steel.product and not now.steel.product:
        sentences.append(f"The shaft is no longer '{was.steel.product[:60]}', so its ratings were dropped.")
    if was.steel.helix_rating and not now.steel.helix_rating:
        sentences.append("The helix rating was dropped.")
    if was.helix_areas and not now.helix_areas:
        sentences.append("The typed net areas were dropped.")
    return " ".join(sentences)


def shape_and_wall(shaft: ShaftProduct, key: str, value: Any, system: System) -> dict[str, Any]:
    """Each is valid only with the other, so typing one brings the other along."""
    if key == "shape":
        wall = shaft.wall or quantity(shaft.diameter.value / 10, Measure.SIZE, system)
        return {"wall": wall if value in HOLLOW else None}
    if key == "wall":
        hollow, solid = ("square-tube", "square-bar") if shaft.shape in SQUARE else ("pipe", "round-bar")
        return {"shape": solid if value is None else hollow}
    return {}


def with_typed_areas(project: Project, place: Place, typed: bool) -> Project:
    """They start as the areas in use."""
    anchor: Anchor = edit.get(project, place)
    nets = [
        Amount(math.pi * (helix.value**2 - anchor.round_shaft**2) / 4, Measure.AREA)
        for helix in anchor.helices
    ]
    areas = [parse_quantity(net.text(project.units), Measure.AREA.dimension) for net in nets] if typed else []
    return edit.replace(project, (*place, "helix_areas"), tuple(areas))
