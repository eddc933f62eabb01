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

# The ids of checks.
_OF_THE_SOIL = ("soil", "torque", "load-test", "long-term", "tieback-row", "lateral-resistance")


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    yield from (NotDone(NAME, reason, place, "soil") for reason, place in _gaps(loaded.group, loaded.design))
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
