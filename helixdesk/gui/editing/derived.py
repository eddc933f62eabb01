"""Values that the engine fills in where a layer's field is left empty, and where they came from."""

from helixdesk.engine.soil.profile import Profile, Soil
from helixdesk.engine.soil.reported import placed_layers, vertical_stress
from helixdesk.engine.soil.reported_working import READING_NAMES, derivations
from helixdesk.engine.steps import length
from helixdesk.model import edit
from helixdesk.model.problems import Place
from helixdesk.model.project import Project, Site
from helixdesk.model.soil import Layer
from helixdesk.units import Amount, Message

Where = tuple[int, int] | None  # the group on show


def _reference(site: Site, number: int, where: Where) -> tuple[float, Message]:
    """The depth whose stress a derived φ is shown for."""
    if where and where[0] == number:
        group = site.groups[where[1]]
        return group.anchor.depth.value, Message("the lowest helix of {}", group.name)
    return site.depth / 2, Message("{}, until there is an anchor", length(site.depth / 2))


def derived_values(project: Project, place: Place, where: Where) -> dict[Place, str]:
    """For the layers at or under `place`, in brackets."""
    if place[:1] != ("sites",) or place[2:3] != ("layers",):
        return {}
    site = project.sites[int(place[1])]
    profile, specs = Profile.of(site, _reference(site, int(place[1]), where)[0]), Layer.specs()
    return {
        (*place[:3], stratum.layer, key): f"({Amount(value, specs[key].measure).number(project.units, 3)})"
        for stratum in profile.layers
        for key, value in _values(stratum.soil).items()
    }


def _values(soil: Soil) -> dict[str, float]:
    if soil.is_sand:
        return {"unit_weight": soil.unit_weight, "friction_angle": soil.phi, "dilation_angle": soil.psi}
    return {"unit_weight": soil.unit_weight, "undrained_strength": soil.cohesion}


def derived_origins(project: Project, place: Place, where: Where) -> dict[str, str]:
    """A sentence or two for each derived value of the layer at `place`, by its key."""
    site = project.sites[int(place[1])]
    placed, (depth, at) = placed_layers(site)[int(place[3])], _reference(site, int(place[1]), where)
    layer, specs = placed.layer, Layer.specs()
    words = {
        key: Message("{} = {} by {}.", specs[key].short, found.result, found.origin)
        for key, found in derivations(placed, vertical_stress(site, depth)).items()
    }
    source = layer.follows_from("friction_angle")
    if source == "relative_density" and layer.correlation != "danish-code":
        words["friction_angle"] = Message("{} p′ is that at {}.", words["friction_angle"], at)
    elif source and source != "relative_density":
        template = "{} σ′v is the greater of that at the layer's middle and that at {}."
        words["friction_angle"] = Message(template, words["friction_angle"], at)
    if layer.kind == "sand" and layer.dilation_angle is None:
        words["dilation_angle"] = Message("ψ = (φ − φcv)/0.8, by Bolton.")
    return {key: each.text(project.units) for key, each in words.items()}


def origin(project: Project, place: Place, where: Where) -> str:
    """Of the layer's field at `place`, whether it was derived or imported; empty if it was typed."""
    key = str(place[-1])
    imported: str = edit.get(project, place[:-1]).origin(key)
    return imported or derived_origins(project, place[:-1], where).get(key, "")


def origins(project: Project, place: Place, where: Where) -> str:
    """What the form of the layer at `place` says of its derived values."""
    layer, sentences = edit.get(project, place), list(derived_origins(project, place, where).values())
    if sentences:
        sentences[-1] += " Type over a value in brackets if it is known."
    emptied = layer.model_copy(update={"friction_angle": None})
    if layer.friction_angle and (source := emptied.follows_from("friction_angle")):
        sentences.insert(0, f"The typed φ is used. Empty it to derive φ from {READING_NAMES[source]}.")
    return "\n".join(sentences)
