"""The ground in the long term, when its clays have drained."""

from helixdesk.engine.soil.profile import Profile
from helixdesk.model.project import Site
from helixdesk.model.soil import Layer
from helixdesk.units import Quantity

_NO_DILATION = Quantity("0 deg", 0.0)


def drained(site: Site) -> Site:
    """Each clay that has a φ′ becomes a sand of its φ′ and c′, with ψ = 0 and no N or qc."""
    strata = Profile.of(site, 0.0).layers
    layers = (_as_sand(layer, each.soil.unit_weight) for layer, each in zip(site.layers, strata, strict=True))
    return site.model_copy(update={"layers": tuple(layers), "readings": None})


def _as_sand(layer: Layer, unit_weight: float) -> Layer:
    if layer.drained_friction_angle is None:
        return layer
    return Layer.model_construct(
        name=layer.name,
        kind="sand",
        thickness=layer.thickness,
        unit_weight=Quantity(f"{unit_weight!r} kN/m3", unit_weight),
        friction_angle=layer.drained_friction_angle,
        dilation_angle=_NO_DILATION,
        cohesion=layer.drained_cohesion,
    )
