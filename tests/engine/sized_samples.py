"""Seeded random groups with steel, loads, conditions and rules."""

import random

from helixdesk.engine.codes.registry import TITLES
from helixdesk.model.design import Design
from helixdesk.model.project import Site
from tests.builders import group, sand
from tests.engine.samples import LAYOUTS, accepted, random_anchor, random_layer, random_layout, with_readings


def rebuilt(record, **changes):
    return type(record).build(record.__dict__ | changes)


def random_site(rng, depth):
    edges = [
        0,
        *sorted({round(rng.uniform(0.3, depth - 0.3) * 4) / 4 for _ in range(rng.randrange(6))}),
        depth,
    ]
    layers = []
    for thickness in (edges[i + 1] - edges[i] for i in range(len(edges) - 1)):
        layer, draw = random_layer(rng, thickness), rng.random()
        if draw < 0.12:
            layer = sand(thickness, 19, None, relative_density=rng.choice([0.5, 0.9, 1]))
        elif draw < 0.3:
            layer = rebuilt(layer, **({"cohesion": "5 kPa", "nq": 30} if layer.kind == "sand" else {"nc": 7}))
        layers.append(with_readings(random.Random(thickness), layer))
    top = {key: f"{rng.uniform(0.1, 1)} m" for key in ("frost_depth", "scour_depth") if rng.random() < 0.2}
    water = rng.choice([None, "-1 m", f"{rng.uniform(0, depth)} m"])
    return Site.build({"name": "Site", "layers": layers, "groups": (), "water_depth": water, **top})


def random_loads(rng, force, lateral):
    load = {
        key: f"{force * rng.uniform(0.2, 1):.1f} kN"
        for key in rng.sample(["uplift", "compression"], rng.randint(1, 2))
    }
    if rng.random() < 0.3:
        load["permanent_compression"] = f"{force * 0.2:.1f} kN"
    if lateral:
        load |= rng.choice([{"shear": f"{force * 0.1:.1f} kN"}, {"moment_x": f"{force * 0.1:.1f} kN*m"}])
    return [{"name": "Load", **load}]


def random_settings(rng, lateral):
    """The rest of a group, and the project's rules."""
    conditions = {
        "shaft_friction": rng.choice(["off", "on"]),
        "head": rng.choice(["free", "pinned", "fixed"]),
        "free_length": rng.choice([None, None, "0.5 m"]),
        "displacement_limit": rng.choice([None, "4 mm", "12 mm"]),
        "deflection_limit": rng.choice([None, "15 mm"]) if lateral else None,
    }
    more = {
        "conditions": conditions,
        "method": rng.choice(
            ["least-mechanism"] * 2 + ["least-mechanism-2"] * 4 + ["individual-bearing", "cylindrical-shear"]
        ),
        "group_rule": rng.choice(["overlap", "overlap", "overlap-dilation", "mukherjee-2015"]),
    }
    rules = {"rules": rng.choice(list(TITLES)), "bearing_factor": rng.choice(["default", "reissner"])}
    if "lrfd" in rules["rules"]:  # these rules give no factors on the soil
        rules["factors"] = {"lrfd_compression": 0.6, "lrfd_uplift": 0.5, "lrfd_lateral": 0.6}
    return more, Design.build(rules)


def random_case(seed, lateral=False):
    """A site with one group, and its rules."""
    rng = random.Random(seed)

    def make():
        one = random_anchor(rng)
        if rng.random() < 0.8:
            steel = {"shape": rng.choice(["round-bar", "square-bar"]), "shaft_yield": "355 MPa"}
            steel |= {"helix_thickness": rng.choice(["10 mm", "25 mm"]), "helix_yield": "355 MPa"}
            one = rebuilt(one, steel=steel | {"coupling_rating": rng.choice([None, "150 kN"])})
        if one.helices and rng.random() < 0.2:
            one = rebuilt(one, helix_areas=[f"{0.6 * d * d} m2" for d in one.diameters])
        layout = random_layout(rng, rng.choice(LAYOUTS), max(one.diameters)) if rng.random() < 0.8 else None
        more, design = random_settings(rng, lateral)
        force = rng.choice([15, 40, 100]) * (len(layout.positions()) if layout else 1)
        made = group(one, layout, loads=random_loads(rng, force, lateral), **more)
        return rebuilt(random_site(rng, one.depth.value + rng.uniform(1, 6)), groups=(made,)), design

    return accepted(make)
