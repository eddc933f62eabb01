"""Every check, by the id that results and waivers use, in the order in which they are reported."""

from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

from helixdesk.engine.checks import (
    bending,
    buckling,
    couplings,
    displacement,
    helix_plates,
    installability,
    lateral_deflection,
    lateral_resistance,
    load_test,
    shaft_compression,
    shaft_tension,
    soil,
    torque,
)
from helixdesk.engine.checks.check import NotDone, Outcome, utilisation_text
from helixdesk.engine.structure.loaded_group import LoadedGroup


class CheckKind(NamedTuple):
    id: str
    title: str
    run: Callable[[LoadedGroup], Iterable[Outcome]]  # yields nothing where the loads do not call for it
    waivable: Literal["never", "if not done", "even if failed"] = "if not done"


CHECKS: dict[str, CheckKind] = {
    kind.id: kind
    for kind in (
        CheckKind("soil", "Capacity in the soil", soil.run, "never"),
        CheckKind("shaft-tension", shaft_tension.NAME, shaft_tension.run),
        CheckKind("shaft-compression", shaft_compression.NAME, shaft_compression.run),
        CheckKind("couplings", couplings.NAME, couplings.run),
        CheckKind("helix-plates", helix_plates.NAME, helix_plates.run),
        CheckKind("buckling", buckling.NAME, buckling.run),
        CheckKind("lateral-resistance", lateral_resistance.NAME, lateral_resistance.run),
        CheckKind("bending", bending.NAME, bending.run),
        CheckKind("lateral-deflection", lateral_deflection.NAME, lateral_deflection.run),
        CheckKind("torque", torque.NAME, torque.run),
        CheckKind("displacement", displacement.NAME, displacement.run),
        CheckKind("installability", installability.NAME, installability.run, "even if failed"),
        CheckKind("load-test", load_test.NAME, load_test.run, "never"),
    )
}


def register(kind: CheckKind) -> None:
    """Adds a check of your own, after the others. `del CHECKS[id]` takes it out again."""
    if kind.id in CHECKS:
        raise ValueError(f"there is already a check with the id '{kind.id}'")
    CHECKS[kind.id] = kind


def outcomes(loaded: LoadedGroup) -> Iterator[Outcome]:
    """Of every check, before any waiver."""
    for kind in CHECKS.values():
        for outcome in kind.run(loaded):
            yield _unproven(outcome)._replace(id=kind.id)


def _unproven(outcome: Outcome) -> Outcome:
    """A load above a lower bound shows neither that the part holds nor that it fails."""
    if isinstance(outcome, NotDone) or not outcome.lower_bound or outcome.passed:
        return outcome
    reason = (
        f"it needs the maker's rating: the load is {utilisation_text(outcome.utilisation)} times "
        "what the program's own cautious estimate allows"
    )
    return NotDone(outcome.name, reason, outcome.place, outcome.topic)
