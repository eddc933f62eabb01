"""Every check, by the id that results and waivers use, in the order in which they are reported."""

from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

from helixdesk.engine.checks import (
    bending,
    bracket,
    buckling,
    cap,
    combinations,
    couplings,
    displacement,
    downdrag,
    heave,
    helix_plates,
    installability,
    lateral,
    lateral_deflection,
    lateral_resistance,
    load_test,
    long_term,
    shaft_compression,
    shaft_tension,
    shallow_bearing,
    soil,
    tieback,
    torque,
)
from helixdesk.engine.checks.check import NotDone, Outcome, utilisation_text
from helixdesk.engine.structure.loaded_group import LoadedGroup


def _always(_: LoadedGroup) -> bool:
    return True


class CheckKind(NamedTuple):
    id: str
    title: str
    run: Callable[[LoadedGroup], Iterable[Outcome]]  # yields nothing where the loads do not call for it
    waivable: Literal["never", "if not done", "even if failed"] = "if not done"
    # Whether `run` can take this group at many depths at once. If not, it is run depth by depth.
    sweeps: Callable[[LoadedGroup], bool] = lambda _: False


CHECKS: dict[str, CheckKind] = {
    kind.id: kind
    for kind in (
        CheckKind("soil", "Capacity in the soil", soil.run, "never", soil.sweeps),
        CheckKind("shaft-tension", shaft_tension.NAME, shaft_tension.run, sweeps=_always),
        CheckKind("shaft-compression", shaft_compression.NAME, shaft_compression.run, sweeps=_always),
        CheckKind("couplings", couplings.NAME, couplings.run, sweeps=_always),
        CheckKind("underpinning", bracket.NAME, bracket.run, sweeps=_always),
        CheckKind("helix-plates", helix_plates.NAME, helix_plates.run, sweeps=_always),
        CheckKind("buckling", buckling.NAME, buckling.run, sweeps=_always),
        CheckKind(
            "lateral-resistance", lateral_resistance.NAME, lateral_resistance.run, sweeps=lateral.sweeps
        ),
        CheckKind("bending", bending.NAME, bending.run, sweeps=lateral.sweeps),
        CheckKind(
            "lateral-deflection", lateral_deflection.NAME, lateral_deflection.run, sweeps=lateral.sweeps
        ),
        CheckKind("torque", torque.NAME, torque.run, sweeps=_always),
        CheckKind("displacement", displacement.NAME, displacement.run, sweeps=displacement.sweeps),
        CheckKind("installability", installability.NAME, installability.run, "even if failed", _always),
        CheckKind("load-test", load_test.NAME, load_test.run, "never", load_test.sweeps),
        CheckKind("long-term", long_term.NAME, long_term.run, sweeps=_always),
        CheckKind("combinations", combinations.NAME, combinations.run, "never", _always),
        CheckKind("frost-heave", "Frost heave", heave.frost, sweeps=soil.sweeps),
        CheckKind("swelling", "Swelling clay", heave.swelling, sweeps=soil.sweeps),
        CheckKind("downdrag", "Downdrag", downdrag.run, sweeps=soil.sweeps),
        CheckKind("tieback", tieback.NAME, tieback.run, "never", _always),
        CheckKind("tieback-row", tieback.ROW, tieback.as_a_row, "never", soil.sweeps),
        CheckKind("wall", tieback.WALL, tieback.wall_itself, sweeps=_always),
        CheckKind("cap", cap.NAME, cap.run, sweeps=_always),
        CheckKind("shallow-bearing", shallow_bearing.NAME, shallow_bearing.run, "never", soil.sweeps),
    )
}


def register(kind: CheckKind) -> None:
    """Adds a check of your own, after the others. `del CHECKS[id]` takes it out again."""
    if kind.id in CHECKS:
        raise ValueError(f"there is already a check with the id '{kind.id}'")
    CHECKS[kind.id] = kind


def outcomes(loaded: LoadedGroup, kinds: Iterable[CheckKind] | None = None) -> Iterator[Outcome]:
    """At one depth, of every check or of `kinds`, before any waiver."""
    for kind in CHECKS.values() if kinds is None else kinds:
        for outcome in kind.run(loaded):
            yield combinations.unless_a_factor_lacks(reported(kind, outcome), loaded.design)


def reported(kind: CheckKind, outcome: Outcome) -> Outcome:
    return _unproven(outcome)._replace(id=kind.id)


def _unproven(outcome: Outcome) -> Outcome:
    """A load above a lower bound shows neither that the part holds nor that it fails."""
    if isinstance(outcome, NotDone) or not outcome.lower_bound or outcome.passed:
        return outcome
    reason = (
        f"it needs the maker's rating: the load is {utilisation_text(outcome.utilisation)} times "
        "what the program's own cautious estimate allows"
    )
    return NotDone(outcome.name, reason, outcome.place, outcome.topic, over_estimate=outcome.utilisation)
