"""New sites, layers, groups and loads, in round numbers of the units on show."""

import math
from collections.abc import Iterable

from helixdesk.model.anchor import Anchor
from helixdesk.model.loads import Load
from helixdesk.model.project import Group, Project, Site
from helixdesk.model.soil import Layer
from helixdesk.model.spec import LONGEST_TEXT
from helixdesk.units import Measure, Quantity, System, parse_quantity


def quantity(value: float, measure: Measure, system: System) -> Quantity:
    """As if typed in the unit on show, to a thousandth of it."""
    number = f"{round(value / measure.factor(system), 3) + 0.0:.3f}".rstrip("0").rstrip(".")
    return parse_quantity(number, measure.dimension, measure.unit(system))


def rounded_up(value: float, measure: Measure, system: System) -> Quantity:
    """To two figures of the unit on show."""
    factor = measure.factor(system)
    step = factor * 10.0 ** (math.floor(math.log10(value / factor)) - 1)
    return quantity(math.ceil(value / step - 1e-9) * step, measure, system)


def unused_name(stem: str, taken: Iterable[str], first: int = 1) -> str:
    names, stem = set(taken), stem[: LONGEST_TEXT - 10]
    return next(
        name for number in range(first, first + len(names) + 1) if (name := f"{stem} {number}") not in names
    )


def new_layer(others: Iterable[Layer], system: System, thickness: tuple[str, str] = ("2 m", "6 ft")) -> Layer:
    us = system == "US"
    return Layer.build(
        {
            "name": unused_name("Layer", (layer.name for layer in others)),
            "kind": "sand",
            "thickness": thickness[us],
            "unit_weight": "115 pcf" if us else "18 kN/m3",
            "friction_angle": Layer.specs()["friction_angle"].starter,
        }
    )


def new_load(others: Iterable[Load], system: System) -> Load:
    name = unused_name("Load", (load.name for load in others))
    return Load.build({"name": name, "uplift": quantity(0, Measure.FORCE, system)})


def new_group(site: Site, system: System) -> Group:
    us = system == "US"
    depth = min(3.048 if us else 3.0, 0.75 * site.depth)
    anchor = Anchor.build(
        {
            "kind": "helical",
            "helices": ["12 in" if us else "300 mm"],
            "depth": rounded_up(depth, Measure.LENGTH, system),
            "shaft_diameter": "1.5 in" if us else "38 mm",
        }
    )
    return Group.build(
        {"name": unused_name("Group", (group.name for group in site.groups)), "anchor": anchor}
    )


def new_site(others: Iterable[Site], system: System) -> Site:
    name = unused_name("Site", (site.name for site in others))
    site = Site.build({"name": name, "layers": [new_layer((), system, ("10 m", "30 ft"))], "groups": []})
    return Site.build({**site.__dict__, "groups": [new_group(site, system)]})


def new_project(system: System) -> Project:
    return Project.build({"name": "New project", "units": system, "sites": [new_site((), system)]})
