"""Frost heave and swelling clay, against the ground below them and the steel in tension."""

from collections.abc import Iterator

from helixdesk.engine.checks import couplings, helix_plates, shaft_tension
from helixdesk.engine.checks.check import NotDone, Outcome
from helixdesk.engine.checks.moving_ground import in_the_soil, needs_the_shaft, on_the_steel
from helixdesk.engine.structure.heave import FROST, SWELLING, Heave
from helixdesk.engine.structure.loaded_group import LoadedGroup

_STEEL = {"shaft-tension": shaft_tension.run, "couplings": couplings.run, "helix-plates": helix_plates.run}


def frost(loaded: LoadedGroup) -> Iterator[Outcome]:
    return _run(loaded, FROST)


def swelling(loaded: LoadedGroup) -> Iterator[Outcome]:
    if loaded.site.swelling_pressure:
        yield from _run(loaded, SWELLING)
    elif SWELLING.reaches(loaded.site, loaded.group):
        reason = "it needs the swelling pressure"
        yield NotDone(SWELLING.name, reason, ("swelling_pressure",), "moving ground")


def _run(loaded: LoadedGroup, heave: Heave) -> Iterator[Outcome]:
    if not heave.reaches(loaded.site, loaded.group):
        return
    if not loaded.group.anchor.shaft:
        yield needs_the_shaft(heave.name)
        return
    demands = [each for each in loaded.heave if each.cause == heave.name]
    yield from in_the_soil(loaded, demands, heave.name, (heave.key,))
    yield from on_the_steel(loaded, demands, heave.name, _STEEL)
