"""Generic shafts and helices, and fitting a product to an anchor.

They are common steel sizes and grades, no maker's products: their strengths follow from the section, and
their couplings' from bolts of the program's own choosing.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from helixdesk.model.catalogue import Catalogue, HelixProduct, ShaftProduct
from helixdesk.model.steel import OF_A_SHAFT, Steel
from helixdesk.units import System

# Diameter or side; wall, which a square bar lacks; the number and diameter of bolts; the sleeve's wall.
# A pipe's bolts are enough to pass on the torque at which it first yields.
_SHAFTS: dict[System, list[tuple[float, float, int, float, float]]] = {
    "US": [
        (1.5, 0, 1, 0.75, 0.375),
        (1.75, 0, 1, 0.875, 0.4375),
        (2, 0, 1, 1, 0.5),
        (2.875, 0.203, 3, 0.75, 0.25),
        (2.875, 0.276, 3, 0.75, 0.3125),
        (3.5, 0.3, 3, 0.875, 0.3125),
        (4.5, 0.337, 3, 1, 0.375),
        (5.563, 0.375, 4, 1, 0.375),
        (6.625, 0.432, 4, 1.125, 0.5),
    ],
    "SI": [
        (40, 0, 1, 20, 10),
        (45, 0, 1, 22, 11),
        (50, 0, 1, 24, 12),
        (60.3, 5, 3, 16, 5),
        (76.1, 6.3, 3, 20, 6.3),
        (88.9, 8, 3, 22, 8),
        (114.3, 8, 3, 24, 8),
        (139.7, 10, 4, 24, 10),
        (168.3, 10, 4, 27, 10),
    ],
}
_EDGE, _PITCH = 2, 3  # in bolt diameters
_HELICES = {
    "US": ((8, 10, 12, 14, 16, 20), (0.375, 0.5, 0.75)),
    "SI": ((200, 250, 300, 350, 400, 500), (10, 12, 20)),
}
_UNIT, _GRADE = {"US": "in", "SI": "mm"}, {"US": "50 ksi", "SI": "355 MPa"}
_TENSILE, _BOLTS = {"US": "65 ksi", "SI": "470 MPa"}, {"US": "a325", "SI": "8.8"}


@cache
def generic(system: System) -> Catalogue:
    unit, grade = _UNIT[system], _GRADE[system]
    shafts = [
        {
            "name": f"Pipe {across} × {wall} {unit}" if wall else f"Square bar {across} {unit}",
            "shape": "pipe" if wall else "square-bar",
            "diameter": f"{across} {unit}",
            "wall": f"{wall} {unit}" if wall else None,
            "shaft_yield": grade,
            "shaft_tensile": _TENSILE[system],
            "coupling_bolts": bolts,
            "bolt_diameter": f"{bolt} {unit}",
            "bolt_grade": _BOLTS[system],
            "bolt_edge": f"{_EDGE * bolt:g} {unit}",
            "bolt_pitch": f"{_PITCH * bolt:g} {unit}" if bolts > 1 else None,
            "sleeve_wall": f"{sleeve} {unit}",
        }
        for across, wall, bolts, bolt, sleeve in _SHAFTS[system]
    ]
    diameters, thicknesses = _HELICES[system]
    helices = [
        {
            "name": f"Helix {across} × {thick} {unit}",
            "diameter": f"{across} {unit}",
            "thickness": f"{thick} {unit}",
            "helix_yield": grade,
        }
        for thick in thicknesses
        for across in diameters
    ]
    return Catalogue.build({"shaft_products": shafts, "helix_products": helices})


def shaft_fields(steel: Steel, shaft: ShaftProduct) -> dict[str, Any]:
    """The fields of an anchor that take this shaft. No rating of the old one is left behind."""
    copied = ("shape", "shaft_yield", *OF_A_SHAFT)
    changes = {key: getattr(shaft, key) for key in copied} | {
        "product": shaft.name,
        "coating": shaft.coating or steel.coating,
    }
    return {
        "shaft_diameter": shaft.diameter,
        "shaft_wall": shaft.wall,
        "helix_areas": (),
        "steel": Steel.build(steel.__dict__ | changes),
    }


def helix_fields(steel: Steel, helices: Sequence[HelixProduct]) -> dict[str, Any]:
    """The fields of an anchor that take these helices, from the tip up; the weakest stands for all."""
    ratings = [helix.helix_rating for helix in helices if helix.helix_rating]
    changes = {
        "helix_thickness": min((helix.thickness for helix in helices), key=lambda each: each.value),
        "helix_yield": min((helix.helix_yield for helix in helices), key=lambda each: each.value),
        "helix_rating": min(ratings, key=lambda each: each.value) if len(ratings) == len(helices) else None,
    }
    return {
        "helices": tuple(helix.diameter for helix in helices),
        "helix_areas": (),
        "steel": Steel.build(steel.__dict__ | changes),
    }
