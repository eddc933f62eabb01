"""Whether the rules can combine every load case, and have every factor that the loads call for."""

from collections.abc import Iterator

from helixdesk.engine.arrays import anywhere
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.codes.registry import code_of, strength_rules
from helixdesk.engine.structure.combining import tries_every_pattern
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.design import Design
from helixdesk.model.factors import Factors
from helixdesk.model.loads import COMBINED
from helixdesk.model.problems import Place
from helixdesk.model.project import Group

NAME = "Load combinations"

_SAME = 1.01  # the cap shares equal loads a little differently where the ground is reduced

# The ids of checks.
_OF_THE_SOIL = ("soil", "torque", "load-test", "long-term", "tieback-row", "lateral-resistance")


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    gaps = list(_gaps(loaded.group, loaded.design)) or _beyond_strength(loaded)
    yield from (NotDone(NAME, reason, place, "soil") for reason, place in gaps)
    if untyped := code_of(loaded.design).untyped(loaded.design):
        called_for = {each.direction.value for each in loaded.on_the_soil if anywhere(each.force)}
        for way, key in untyped.items():
            if loaded.lateral if way == "lateral" else way in called_for:
                reason = f"the rules give none, so '{Factors.specs()[key].label}' must be typed"
                yield NotDone(f"Resistance factor, {way}", reason, ("design", "factors", key), "soil")


def unless_a_factor_lacks(outcome: Outcome, design: Design) -> Outcome:
    """With φ = 1 standing in for a factor that is not typed, a check can fail but cannot pass."""
    if not isinstance(outcome, Check) or (
        outcome.id not in _OF_THE_SOIL and outcome.topic not in ("soil", "moving ground")
    ):
        return outcome
    way = "lateral" if outcome.id == "lateral-resistance" else outcome.direction and outcome.direction.value
    key = next((key for own, key in code_of(design).untyped(design).items() if way in (own, None)), None)
    if key is None or not outcome.load or not outcome.passed:
        return outcome
    reason = "it needs the resistance factor"
    return NotDone(outcome.name, reason, ("design", "factors", key), outcome.topic, outcome.id)


def _beyond_strength(loaded: LoadedGroup) -> list[tuple[str, Place]]:
    """A service case that is greater than every factored load has lost its factored partner."""
    first = next((at for at, load in enumerate(loaded.group.loads) if load.kind == "service"), None)
    if first is None or code_of(loaded.design).is_allowable_stress:
        return []
    sizes = {
        way.value: (load / loaded.cap.count, [each.force for each in loaded.axial if each.direction is way])
        for way, load in loaded.working_loads.items()
    }
    for part in ("shear", "moment"):
        in_service = max((getattr(each.head, part) for each in loaded.sideways), default=0.0)
        sizes[part] = in_service, [getattr(each.head, part) for each in loaded.lateral]
    over = [part for part, (own, factored) in sizes.items() if own > _SAME * max(factored, default=0.0)]
    reason = "a pile's {} is greater in service than under any factored load: add the factored case"
    return [(reason.format(part), ("loads", first, "kind")) for part in over[:1]]


def _gaps(group: Group, design: Design) -> Iterator[tuple[str, Place]]:
    first = dict[str, Place]()
    for at, load in enumerate(group.loads):
        if load.kind and not load.is_zero:
            first.setdefault(load.kind.removesuffix("-alternative"), ("loads", at, "kind"))
    if not first:
        return
    code, known = code_of(design), {kind for rule in strength_rules(design) for kind in rule.loads}
    for kind, place in first.items():
        if kind not in (*known, *COMBINED):
            given = "service" if code.is_allowable_stress else "factored"
            yield f"{code.title} has none here with {kind} load: combine it by hand, as a {given} case", place
    if code.is_allowable_stress and "factored" in first:
        yield f"{code.title} checks service loads, so factored cases cannot be used", first["factored"]
    elif not code.is_allowable_stress and "service" in first and set(first) <= {"service", "dead"}:
        yield f"{code.title} checks factored loads, and service cases give only movement", first["service"]
    elif (
        "factored" in first
        and "service" not in first
        and (group.conditions.displacement_limit or group.conditions.deflection_limit)
    ):
        yield "the limit on movement needs service cases as well as factored ones", first["factored"]
    if not tries_every_pattern(group.loads, design):
        yield "the cases can act together in too many ways to try all: merge some", next(iter(first.values()))
