"""Builds projects from plain numbers in m, kN, kPa and degrees.

    ground = site(clay(2, 18, 40), sand(10, 19, 34), water=3)
    leg = group(anchor([0.2, 0.25, 0.3], 6, shaft=0.073), grid(2, 2, 0.9), uplift=150)
    project(site(..., groups=[leg]))

Everything passes through the model's own checks, so impossible input raises `InputError`.
"""

from helixdesk.model.anchor import Anchor
from helixdesk.model.layout import Layout
from helixdesk.model.project import Group, Project, Site
from helixdesk.model.soil import Layer


def _with_units(**fields):
    """Each (number, unit) as text, without those whose number is None."""
    return {key: f"{float(value)!r} {unit}" for key, (value, unit) in fields.items() if value is not None}


def sand(thickness, gamma, phi, psi=None, *, phi_cv=None, name="Sand", **more):
    fields = _with_units(
        thickness=(thickness, "m"),
        unit_weight=(gamma, "kN/m3"),
        friction_angle=(phi, "deg"),
        dilation_angle=(psi, "deg"),
        critical_state_angle=(phi_cv, "deg"),
    )
    return Layer.build({"name": name, "kind": "sand", **fields, **more})


def clay(thickness, gamma, su, *, name="Clay"):
    fields = _with_units(
        thickness=(thickness, "m"), unit_weight=(gamma, "kN/m3"), undrained_strength=(su, "kPa")
    )
    return Layer.build({"name": name, "kind": "clay", **fields})


def anchor(helices, depth, *, spacing=None, shaft=None, wall=None, inclination=None, kind="helical"):
    """`helices` is one diameter, or several from the tip up."""
    diameters = helices if isinstance(helices, list | tuple) else [helices]
    fields = _with_units(
        depth=(depth, "m"),
        helix_spacing=(spacing, "m"),
        shaft_diameter=(shaft, "m"),
        shaft_wall=(wall, "m"),
        inclination=(inclination, "deg"),
    )
    return Anchor.build({"kind": kind, "helices": [f"{float(d)!r} m" for d in diameters], **fields})


def plate(width, length, depth, *, shaft=None, inclination=None):
    """A rectangular plate, or a square one if `length` is None."""
    fields = _with_units(
        width=(width, "m"),
        length=(length, "m"),
        depth=(depth, "m"),
        shaft_diameter=(shaft, "m"),
        inclination=(inclination, "deg"),
    )
    return Anchor.build({"kind": "plate", **fields})


def grid(rows, columns, spacing, row_spacing=None):
    fields = _with_units(spacing=(spacing, "m"), row_spacing=(row_spacing, "m"))
    return Layout.build({"kind": "grid", "rows": rows, "columns": columns, **fields})


def ring(count, radius):
    return Layout.build({"kind": "ring", "count": count, **_with_units(radius=(radius, "m"))})


def points(positions):
    pairs = [[f"{float(x)!r} m", f"{float(y)!r} m"] for x, y in positions]
    return Layout.build({"kind": "points", "points": pairs})


def group(anchor, layout=None, *, uplift=None, compression=None, name="Group", **more):
    """With one load case if `uplift` or `compression` is given. `more` is, say, `method` or `group_rule`.

    The method is the first version unless it is named, since most hand calculations in the tests are of that.
    """
    more = {"method": "least-mechanism", **more}
    forces = _with_units(uplift=(uplift, "kN"), compression=(compression, "kN"))
    loads = [{"name": "Load", **forces}] if forces else []
    return Group.build(
        {"name": name, "anchor": anchor, "layout": layout or {"kind": "single"}, "loads": loads, **more}
    )


def site(*layers, water=None, groups=(), name="Site"):
    fields = {"groundwater": "none"} if water is None else _with_units(water_depth=(water, "m"))
    return Site.build({"name": name, "layers": layers, "groups": tuple(groups), **fields})


def project(*sites, name="Project", **more):
    return Project.build({"name": name, "sites": sites, **more})
