"""Warnings about how the load cases are combined."""

from collections.abc import Iterator

from helixdesk.engine.analysis.unused import not_used
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import by_the_least_test
from helixdesk.engine.codes.registry import code_of, combinations_for, proven_steps, strength_rules
from helixdesk.engine.structure.combining import service_actions, strength_actions
from helixdesk.engine.structure.load_patterns import senses
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.design import Design
from helixdesk.model.loads import COMBINED, SIGNED, Load
from helixdesk.model.problems import Notice
from helixdesk.model.project import Group
from helixdesk.units import Message


def about_load_cases(loaded: LoadedGroup) -> Iterator[Notice]:
    """With places in the group."""
    loads = {at: load for at, load in enumerate(loaded.group.loads) if not load.is_zero}
    if any(load.kind for load in loads.values()):
        for at, template in (*_about_kinds(loaded, loads), *_about_senses(loaded, loads)):
            yield Notice(Message(template, loads[at].name), ("loads", at, "kind"))


def about_idle_factors(group: Group, design: Design) -> Iterator[Notice]:
    """Typed factors of the chosen rules that nothing in this group calls for. With places in the design."""
    code = code_of(design)
    typed = {key: value for key, value in design.factors.typed().items() if key in code.factors}

    def is_idle(key: str) -> bool:
        others = (design.factors.model_copy(update={key: each}) for each in (None, typed[key] * 1.001 + 1e-6))
        usual = _factored(group, design)
        return all(_factored(group, design.model_copy(update={"factors": each})) == usual for each in others)

    yield from not_used(
        design.factors, filter(is_idle, typed), f"for the anchor and loads of '{group.name}'", ("factors",)
    )


def _factored(group: Group, design: Design) -> list[object]:
    """All that the factors decide."""
    actions = [*strength_actions(group, design), *service_actions(group, design)]
    found: list[object] = [(each.vector, each.along, each.shear) for each in actions]
    for each in (*combinations_for(design, group.anchor), *(action.factors for action in actions)):
        found.append(each._replace(proven=by_the_least_test, earth=None))
        for way, proof in (
            (Direction.UPLIFT, group.uplift_proof),
            (Direction.COMPRESSION, group.compression_proof),
        ):
            if proof and way in each.resistance:
                found.append(proven_steps(proof, each, way)[-1].result)
    return found


def _about_kinds(loaded: LoadedGroup, loads: dict[int, Load]) -> Iterator[tuple[int, str]]:
    code, first = code_of(loaded.design), {load.kind: at for at, load in reversed(loads.items())}
    if None in first:
        yield first[None], "'{}' has no kind, so it is checked on its own: no other case is added to it."
    if code.id == "ibc" and "snow" in first:
        yield (
            first["snow"],
            "'{}' takes the factors of ASCE 7-16, the higher on snow. Choose the rules of your edition.",
        )
    basic = set(first) - {None, "dead", *COMBINED}
    if "service" in first and not code.is_allowable_stress and basic and "factored" not in first:
        yield (
            first["service"],
            "'{}' is a service case, so under these rules it is checked for movement only.",
        )
    if "factored" in first and code.id.startswith("ec7"):
        yield (
            first["factored"],
            "'{}' is already factored, so every set of resistances takes it as it is, UPL too.",
        )
    pulls = [each.case for each in loaded.axial if each.direction is Direction.UPLIFT and each.force]
    hidden = next((at for at in pulls if loads[at].kind in COMBINED), None)
    reach = loaded.depth + loaded.arrangement.anchor.helices[-1].diameter
    if hidden is not None and any(
        not each.soil.is_sand and each.top < reach for each in loaded.arrangement.anchor.profile.layers
    ):
        yield (
            hidden,
            (
                "'{}' is already combined, so a permanent part of its uplift is not checked in the long "
                "term in clay. Give that part as a dead case too."
            ),
        )


def _about_senses(loaded: LoadedGroup, loads: dict[int, Load]) -> Iterator[tuple[int, str]]:
    rules = strength_rules(loaded.design)
    relieved = {kind for rule in rules if rule.loads["dead"] <= rule.factors.relieving for kind in rule.loads}
    unrelieved = {kind for rule in rules for kind in rule.loads} - relieved
    if any(load.kind == "dead" and senses(at, load)[0].presses for at, load in loads.items()):
        for at, load in loads.items():
            if (load.kind or "").removesuffix("-alternative") in unrelieved and senses(at, load)[0].lifts:
                yield (
                    at,
                    (
                        "'{}' lifts, and the rules' combinations set the whole dead load against it. "
                        "Give no more dead load than is sure to be there."
                    ),
                )
                break
    if rising := [at for at, load in loads.items() if load.kind == "dead" and load.part("fz") > 0]:
        yield rising[0], "'{}' is a dead load that acts upward. Weight is a negative Fz."
    quakes = {at: [load.part(key) for key in SIGNED] for at, load in loads.items() if load.kind == "seismic"}
    for at, own in quakes.items():
        if any(own) and not any(
            sum(a * b for a, b in zip(own, other, strict=True)) < 0 for other in quakes.values()
        ):
            yield at, "'{}' acts only in the sense typed. Add a seismic case for the opposite one."
            break
