"""Designs with steel, loads and conditions, from plain numbers in m, kN and kPa."""

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.codes.registry import TITLES
from helixdesk.model.anchor import Anchor
from helixdesk.model.project import Site
from tests.builders import anchor, group, project
from tests.engine.samples import LAYOUTS, accepted, random_anchor, random_ground, random_layout

INCH, FOOT, POUND = 0.0254, 0.3048, 4.4482216152605e-3
PCI = POUND / INCH**3
STEEL = {
    "shape": "pipe",
    "shaft_yield": "350 MPa",
    "coupling_rating": "300 kN",
    "helix_thickness": "10 mm",
    "helix_yield": "350 MPa",
}
LIMITS = {"displacement_limit": "25 mm", "deflection_limit": "25 mm"}
PARTS = ("uplift", "compression", "shear", "moment_x", "moment_y")


def with_fields(record, **fields):
    kept = {key: value for key, value in {**dict(record), **fields}.items() if value is not None}
    return type(record).build(kept)


def pipe(helices=0.3, depth=8, shaft=0.089, wall=0.008, inclination=None, spacing=None, **steel):
    bare = anchor(helices, depth, shaft=shaft, wall=wall, inclination=inclination, spacing=spacing)
    return with_fields(bare, steel=STEEL | steel)


def load(name="Load", **parts):
    units = {key: "kNm" if "moment" in key else "kN" for key in parts}
    return {"name": name} | {key: f"{float(value)!r} {units[key]}" for key, value in parts.items()}


def checked(layers, one, *loads, layout=None, design=None, ground=None, **conditions):
    """`ground` is more of the site's keys."""
    more = {key: conditions.pop(key) for key in ("method", "constants") if key in conditions}
    held = group(one, layout, loads=loads, conditions=conditions, **more)
    site = Site.build({"name": "Site", "layers": layers, "groups": [held], **(ground or {})})
    return analyse(project(site, design=design or {}), 0, 0)


def named(result, name):
    return next(check for check in result.checks if check.name == name)


def random_design(rng, rules=None):
    """An ordinary one, with any of the options."""

    def some(**options):
        return {key: value for key, value in options.items() if rng.random() < 0.4}

    def make():
        bare, shape = random_anchor(rng), rng.choice(["pipe", "round-bar", "square-bar", "square-tube"])
        steel = STEEL | {"shape": shape} | some(coating="galvanised", helix_rating="150 kN")
        steel |= some(tension_rating="250 kN", torque_rating="9 kNm", torque_factor="25 1/m")
        one = with_fields(
            bare,
            steel=steel,
            shaft_diameter=f"{rng.choice([44.45, 60, 73, 88.9])} mm",
            shaft_wall="6 mm" if shape in ("pipe", "square-tube") else None,
            **some(helix_areas=[f"{0.6 * d * d} m2" for d in bare.diameters[: len(bare.helices)]]),
        )
        layers, water = random_ground(rng, one)
        layers = [
            with_fields(layer, **(some(cohesion="4 kPa", nq=17) if layer.kind == "sand" else some(nc=7)))
            for layer in layers
        ]
        ground = some(frost_depth="0.7 m", scour_depth="0.4 m")
        ground |= {} if water is None else {"water_depth": f"{water} m"}
        sizes = dict(zip(PARTS, (60, 60, 4, rng.choice([3, -3]), rng.choice([3, -3])), strict=True))
        sizes |= {f"permanent_{key}": size / 2 for key, size in sizes.items()}
        loads = [
            load(name, **some(**{key: size * rng.random() for key, size in sizes.items()})) for name in "AB"
        ]
        kind = rng.choice([None, None, *LAYOUTS[:4]])
        design = {"rules": rules or rng.choice(list(TITLES)), "profiles": rng.choice([1, 4])}
        design |= {"bearing_factor": rng.choice(["default", "supportworks", "reissner"])}
        return checked(
            layers,
            one,
            *loads,
            layout=kind and random_layout(rng, kind, max(one.diameters)),
            design=design,
            ground=ground,
            head=rng.choice(["free", "pinned", "fixed"]),
            **LIMITS,
            **some(free_length="0.5 m", shaft_friction="on"),
        )

    return accepted(make)


def us_anchor(inches, areas, depth, **more):
    fields = {"helices": [f"{d} in" for d in inches], "helix_areas": [f"{a} ft2" for a in areas]}
    return Anchor.build({"kind": "helical", **fields, "depth": f"{depth} ft", **more})
