"""A layer's γ, φ and su: as typed, or else from what the site investigation reports.

`Layer.follows_from` says which reading each value follows from. Stresses are those before any scour, under
which the readings were taken. `reported_working` prints the steps.
"""

from typing import NamedTuple

from helixdesk.engine.arrays import Numbers, greater, lesser
from helixdesk.engine.soil import in_situ
from helixdesk.engine.soil.density import friction_from_density
from helixdesk.model.project import Site
from helixdesk.model.soil import WATER_UNIT_WEIGHT, Layer

FRICTION_RATIO = 0.006  # fs/qc, of a clean sand
# The least that may be typed.
LEAST_STRENGTH = 0.1  # kPa
LEAST_FRICTION = 5.0


class Placed(NamedTuple):
    """A layer in its site, with its total unit weight in kN/m³ and the stresses at its middle in kPa."""

    layer: Layer
    top: float
    unit_weight: float
    top_stress: float  # total; standing water is left out, as it is of the pore pressure
    pore_pressure: float

    @property
    def total_stress(self) -> float:
        return self.top_stress + self.unit_weight * self.layer.thickness.value / 2

    @property
    def effective_stress(self) -> float:
        return self.total_stress - self.pore_pressure

    @property
    def base_stress(self) -> float:
        """Total."""
        return self.top_stress + self.unit_weight * self.layer.thickness.value


def blows(layer: Layer) -> float:
    return min(layer.spt_n or 0.0, in_situ.MOST_BLOWS)


def cone(layer: Layer) -> float:
    """qc in kPa, which stands for qt too."""
    return layer.cone_resistance.value if layer.cone_resistance else 0.0


def placed_layers(site: Site) -> list[Placed]:
    found, top, total = [], 0.0, 0.0
    for layer in site.layers:
        thickness = layer.thickness.value
        pore = _pore_pressure(site, top + thickness / 2)
        weight = layer.unit_weight.value if layer.unit_weight else _unit_weight(layer, total - pore)
        found.append(Placed(layer, top, weight, total, pore))
        top, total = top + thickness, total + weight * thickness
    return found


def _pore_pressure(site: Site, depth: Numbers) -> Numbers:
    if not site.water_depth:
        return 0.0
    return WATER_UNIT_WEIGHT * greater(0.0, depth - max(0.0, site.water_depth.value))


def _unit_weight(layer: Layer, other_stress: float) -> float:
    """`other_stress` is σ′v at the layer's middle, but for the weight of its own upper half."""
    if layer.follows_from("unit_weight") == "spt_n":
        return in_situ.spt_unit_weight(blows(layer), layer.kind == "sand")
    # γ and the stress depend on each other, weakly.
    weight, before = in_situ.CONE_WEIGHTS[0], 0.0
    while weight - before > 1e-10:
        stress = other_stress + weight * layer.thickness.value / 2
        weight, before = in_situ.cone_unit_weight(FRICTION_RATIO * cone(layer), stress), weight
    return weight


def vertical_stress(site: Site, depth: Numbers) -> Numbers:
    """Effective, in kPa, from the site's own layers, before their strengths are known."""
    total = 0.0
    for each in placed_layers(site):
        total = total + each.unit_weight * lesser(each.layer.thickness.value, greater(0.0, depth - each.top))
    return total - _pore_pressure(site, depth)


def undrained_strength(placed: Placed) -> float:
    """Of a clay, in kPa. A mean qc goes with the mean overburden, which is that at the layer's middle."""
    layer = placed.layer
    if layer.undrained_strength:
        return layer.undrained_strength.value
    if layer.follows_from("undrained_strength") == "spt_n":
        return in_situ.spt_undrained_strength(blows(layer))
    return float(max(LEAST_STRENGTH, in_situ.cone_undrained_strength(cone(layer), placed.total_stress)))


def friction_stress(placed: Placed, helix_stress: Numbers) -> Numbers:
    """The σ′v at which N or qc gives φ. The greater stress gives the lower angle."""
    return greater(helix_stress, max(placed.effective_stress, in_situ.LEAST_STRESS))


def friction_angle(placed: Placed, helix_stress: Numbers) -> Numbers:
    """Of a sand, in degrees, where σ′v at the group's lowest helix is `helix_stress`."""
    layer = placed.layer
    if layer.friction_angle:
        return layer.friction_angle.value
    source = layer.follows_from("friction_angle")
    if source == "relative_density":
        return friction_from_density(layer, helix_stress)
    stress = friction_stress(placed, helix_stress)
    if source == "spt_n":
        return in_situ.spt_friction_angle(in_situ.normalised_blows(blows(layer), stress))
    return greater(LEAST_FRICTION, in_situ.cone_friction_angle(cone(layer), stress))
