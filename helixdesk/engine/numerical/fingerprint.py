"""What a numerical result depends on, so that it is shown only while all of that is unchanged."""

import hashlib

from helixdesk.engine.structure.loaded_group import embed
from helixdesk.model.project import Group, Site

# Raise it with any change to `bounds` or `plastic` that changes a result, so that saved ones are dropped.
SOLVER_VERSION = 1


def fingerprint(site: Site, group: Group) -> str:
    """Of the values that the solvers read, after any correlation, and not of how they were typed."""
    anchor = embed(site, group)
    profile = anchor.profile
    rows: list[tuple[float | None, ...]] = [(SOLVER_VERSION, anchor.inclination, profile.surface)]
    rows += [(helix.diameter, helix.depth) for helix in anchor.helices]
    for band in profile.slices:
        soil = band.stratum.soil
        rows.append(
            (band.top, band.unit_weight, soil.is_sand, soil.cohesion, soil.phi, soil.psi, soil.phi_cv)
        )
    for stratum in profile.layers:
        layer = site.layers[stratum.layer]
        stiffness = layer.stiffness.value if layer.stiffness else None
        rows.append((stratum.top, stiffness, layer.poisson_ratio, layer.k0))
    # Nine figures, since the last bits differ between units and between computers.
    text = ";".join(",".join("" if value is None else f"{value:.9g}" for value in row) for row in rows)
    return hashlib.sha256(text.encode()).hexdigest()
