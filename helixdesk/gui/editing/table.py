"""Each list in the project, seen as a table."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from helixdesk.engine.catalogue import generic
from helixdesk.engine.soil.density import bolton_constants, critical_state_angle
from helixdesk.gui.editing import starters
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.catalogue import HelixProduct, ShaftProduct
from helixdesk.model.layout import OWN_AZIMUTH, OWN_INCLINATION, Layout, Position
from helixdesk.model.loads import SIGNED, Load
from helixdesk.model.problems import Place
from helixdesk.model.project import Project
from helixdesk.model.record import Record
from helixdesk.model.soil import Layer, TriaxialTest
from helixdesk.model.spec import Spec
from helixdesk.units import Measure

_LOAD_PARTS = {
    "uplift": ("Uplift", ("tension",)),
    "compression": ("Compr.", ("compression",)),
    "shear": ("Shear", ("lateral",)),
    "moment_x": ("Mx", ("moment x",)),
    "moment_y": ("My", ("moment y",)),
}


class Field(NamedTuple):
    path: Place  # within a row
    spec: Spec
    heading: str
    also: tuple[str, ...] = ()  # other headings that a spreadsheet may give it


@dataclass(frozen=True)
class Listing:
    noun: str
    fields: tuple[Field, ...]
    record: type[Record] | None  # None where a row is a quantity, or a position
    new_row: Callable[[Project, Place], Any] | None  # None where the rows are fixed
    may_be_empty: bool = False


def _fields(record: type[Record], **also: tuple[str, ...]) -> tuple[Field, ...]:
    specs = record.specs()
    return tuple(Field((key,), specs[key], specs[key].short or specs[key].label, also[key]) for key in also)


def _next_point(project: Project, place: Place) -> Position:
    group = edit.get(project, place[:-2])
    x, y, *_ = max(group.layout.points, key=lambda point: point[0].value)
    step = starters.rounded_up(
        3 * max(group.anchor.sides or group.anchor.diameters), Measure.LENGTH, project.units
    )
    return Position(starters.quantity(x.value + step.value, Measure.LENGTH, project.units), y)


def _next_triaxial_test(project: Project, place: Place) -> TriaxialTest:
    """One that lies on the curve in use, so that adding a row does not move φ before it is typed over."""
    layer = edit.get(project, place[:-1])
    q, r, _ = bolton_constants(layer)
    phi = min(60, max(5, critical_state_angle(layer) + 3 * (0.5 * (q - math.log(100)) - r)))
    angle = starters.quantity(phi, Measure.ANGLE, project.units)
    stress = starters.quantity(100, Measure.STRESS, project.units)
    return TriaxialTest.build({"relative_density": 0.5, "mean_stress": stress, "friction_angle": angle})


def _load_fields(prefix: str) -> tuple[Field, ...]:
    specs = Load.specs()
    parts = (Field((prefix + key,), specs[prefix + key], *names) for key, names in _LOAD_PARTS.items())
    return Field(("name",), specs["name"], "Name", ("load", "case", "load case")), *parts


def _next_load_case(key: str, project: Project, place: Place) -> Load:
    """Dead load first, and then live."""
    others = edit.get(project, place)
    kind = "live" if any(load.kind == "dead" for load in others) else "dead"
    plain = starters.new_load(others, project.units)
    return Load.build({"name": plain.name, "kind": kind, key: plain.uplift})


def _next_product(key: str, project: Project, place: Place) -> Record:
    """A generic one to type over."""
    name = starters.unused_name("Product", (product.name for product in edit.get(project, place)))
    product: Record = edit.replace(getattr(generic(project.units), key)[3], ("name",), name)
    return product


LAYERS = Listing(
    "layer",
    _fields(
        Layer,
        name=("layer", "description"),
        kind=("type", "soil", "soil type"),
        thickness=(),
        unit_weight=("gamma",),
        friction_angle=("phi", "ϕ"),
        dilation_angle=("psi",),
        undrained_strength=("cu", "undrained shear strength"),
        spt_n=(
            "N",
            "N₆₀",
            "SPT",
            "SPT N",
            "SPT-N",
            "N value",
            "N-value",
            "SPT N value",
            "blows",
            "blow count",
        ),
        cone_resistance=("cone", "CPT qc", "tip resistance"),
    ),
    Layer,
    lambda project, place: starters.new_layer(edit.get(project, place), project.units),
)
LOADS = Listing(
    "load",
    _load_fields(""),
    Load,
    lambda project, place: starters.new_load(edit.get(project, place), project.units),
    may_be_empty=True,
)
PERMANENT_LOADS = replace(LOADS, fields=_load_fields("permanent_"))
_NAME_AND_KIND = (LOADS.fields[0], *_fields(Load, kind=()))
LOAD_CASES = replace(
    LOADS, fields=(*_NAME_AND_KIND, *LOADS.fields[1:4]), new_row=partial(_next_load_case, "compression")
)
SIGNED_LOADS = replace(
    LOADS,
    fields=(*_NAME_AND_KIND, *_fields(Load, **dict.fromkeys(SIGNED, ()))),
    new_row=partial(_next_load_case, "fz"),
)
NET_AREAS = Listing("helix", (Field((), Anchor.specs()["helix_areas"], "Net area"),), None, None)
SHAFT_PRODUCTS = Listing(
    "shaft",
    _fields(ShaftProduct, **dict.fromkeys(ShaftProduct.specs(), ())),
    ShaftProduct,
    partial(_next_product, "shaft_products"),
    may_be_empty=True,
)
HELIX_PRODUCTS = Listing(
    "helix product",
    _fields(HelixProduct, **dict.fromkeys(HelixProduct.specs(), ())),
    HelixProduct,
    partial(_next_product, "helix_products"),
    may_be_empty=True,
)
TRIAXIAL_TESTS = Listing(
    "test",
    _fields(TriaxialTest, relative_density=("dr",), mean_stress=("p",), friction_angle=("phi", "ϕ")),
    TriaxialTest,
    _next_triaxial_test,
)
HELICES = Listing(
    "helix",
    (Field((), Anchor.specs()["helices"], "Diameter", ("helix", "helices")),),
    None,
    lambda project, place: edit.get(project, place)[-1],
)
POINTS = Listing(
    "anchor",
    (
        *(Field((index,), Layout.specs()["points"], name) for index, name in enumerate("xy")),
        Field((2,), OWN_INCLINATION, "Inclination", ("rake", "batter")),
        Field((3,), OWN_AZIMUTH, "Azimuth", ("direction",)),
    ),
    None,
    _next_point,
)
