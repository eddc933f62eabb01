"""Values that the engine fills in where a layer's field is left empty, and where they came from."""

from helixdesk.engine.soil.density import derive_friction
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.soil.reported import vertical_stress
from helixdesk.engine.steps import length
from helixdesk.model.problems import Place
from helixdesk.model.project import Project, Site
from helixdesk.units import Amount, Message

Where = tuple[int, int] | None  # the group on show


def _reference(site: Site, number: int, where: Where) -> tuple[float, Message]:
    """The depth whose stress Bolton's φ is shown for."""
    if where and where[0] == number:
        group = site.groups[where[1]]
        return group.anchor.depth.value, Message("the lowest helix of {}", group.name)
    return site.depth / 2, Message("{}, until there is an anchor", length(site.depth / 2))


def derived_values(project: Project, place: Place, where: Where) -> dict[Place, str]:
    """For the layers at or under `place`, in brackets."""
    if place[:1] != ("sites",) or place[2:3] != ("layers",):
        return {}
    site = project.sites[int(place[1])]
    profile = Profile.of(site, _reference(site, int(place[1]), where)[0])
    return {
        (*place[:3], stratum.layer, key): f"({Amount(value).number(project.units, 3)})"
        for stratum in profile.layers
        for key, value in (("friction_angle", stratum.soil.phi), ("dilation_angle", stratum.soil.psi))
        if stratum.soil.is_sand
    }


def origins(project: Project, place: Place, where: Where) -> str:
    """A sentence for each derived value of the layer at `place`."""
    site = project.sites[int(place[1])]
    layer, sentences = site.layers[int(place[3])], list[Message]()
    if layer.follows_from("friction_angle") == "relative_density":
        depth, at = _reference(site, int(place[1]), where)
        found = derive_friction(layer, vertical_stress(site, depth))
        sentences.append(Message("φ = {} by {}.", found.result, found.origin))
        if layer.correlation != "danish-code":
            sentences.append(Message("p′ is that at {}.", at))
    elif layer.kind == "sand" and layer.relative_density is not None:
        sentences.append(Message("The typed φ is used. Empty it to derive φ from the relative density."))
    if layer.kind == "sand" and layer.dilation_angle is None:
        sentences.append(
            Message("ψ = (φ − φcv)/0.8, by Bolton. Type over a value in brackets if it is known.")
        )
    return " ".join(sentence.text(project.units) for sentence in sentences)
