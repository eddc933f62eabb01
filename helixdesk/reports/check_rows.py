"""Every check of a group in words, whether made, not done or waived, for any table to print."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from helixdesk.engine.analysis.allowable import Allowable, allowable, beyond_mending, lacks_a_check
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check, NotDone, Waived, utilisation_text
from helixdesk.engine.checks.waivers import can_lift
from helixdesk.engine.steps import force, torque
from helixdesk.model.problems import Place
from helixdesk.units import Amount, Measure, System

Standing = Literal["pass", "FAIL", "not done", "waived", "not used"]


class CheckRow(NamedTuple):
    id: str
    name: str
    standing: Standing
    note: str  # a check's remark, or why it was not done or was waived
    place: Place
    effect: str = ""
    allowed: str = ""  # the resistance over its factor, or the limit
    utilisation: str = ""
    waivable: bool = False
    under: str = ""  # the governing combination of load cases, where the name does not give it


def check_rows(result: Result, system: System) -> list[CheckRow]:
    is_combined = any(load.kind for load in result.group.loads)
    made = [
        CheckRow(
            check.id,
            check.name,
            standing(check),
            remark(check, system),
            check.place,
            Amount(check.load, check.measure).text(system),
            Amount(check.capacity / check.factor_of_safety, check.measure).text(system),
            utilisation_text(check.utilisation),
            can_lift(check),
            check.combination if is_combined and f"({check.combination})" not in check.name else "",
        )
        for check in result.checks
    ]
    return [
        *made,
        *(
            CheckRow(each.id, each.name, standing(each), each.reason, each.place, waivable=can_lift(each))
            for each in result.not_done
        ),
        *(
            CheckRow(each.id, each.name, "waived", waiver_note(each, system), (), waivable=True)
            for each in result.waived
        ),
    ]


def standing(outcome: Check | NotDone) -> Standing:
    if isinstance(outcome, NotDone):
        return "FAIL" if outcome.fails else "not done"
    return "pass" if outcome.passed else "FAIL"


def failures(result: Result, system: System) -> Iterator[CheckRow]:
    """Those that have more to say than a figure."""
    return (row for row in check_rows(result, system) if row.standing == "FAIL" and row.note)


def remark(check: Check, system: System) -> str:
    return check.remark.text(system) if check.remark else ""


def waiver_note(waived: Waived, system: System) -> str:
    return f"{waived.reason.removesuffix('.')}. {waived.finding.text(system)}"


def allowable_words(result: Result, system: System) -> dict[Direction, str]:
    """Such as "allowable 120 kN, governed by Shaft in tension". It takes about as long as `analyse`."""
    found = {way: limit for way in Direction if (limit := allowable(result, way))}
    overloaded = any((result.working_load(way) or 0) > limit.load for way, limit in found.items())
    if not result.passed and ((lasting := beyond_mending(result)) or not overloaded):
        failed = lasting or next(row for row in check_rows(result, system) if row.standing == "FAIL")
        return dict.fromkeys(found, f"no allowable load while {failed.name} fails")
    held_back = any(each.holds_back for each in result.not_done)

    def unknown(way: Direction) -> bool:
        """A check not made may allow less, and a direction without load has called for none yet."""
        return held_back or (not result.working_load(way) and lacks_a_check(result, way))

    # Where the cap shares unevenly, n times one pile's limit is more than the group could be given.
    piles = result.cap.count if any(each.solved for each in result.axial) else 1
    return {way: _limit_words(limit, unknown(way), system, piles) for way, limit in found.items()}


def _limit_words(limit: Allowable, unknown: bool, system: System, piles: int) -> str:
    # The load is unfactored, and must not be read as a design resistance.
    word = limit.word if limit.word == "allowable" else "unfactored load"
    load = force(limit.load / piles).text(system) + " a pile" * (piles > 1)
    if limit.lower_bound:
        return f"{word} {load}, estimated for {limit.governs}"
    return f"{word} {'≤ ' * unknown}{load}, governed by {limit.governs}"


def torque_sentence(result: Result, system: System) -> str:
    found = result.torque
    if found is None or not found.needed:
        return ""
    least, expected = found.specified(system).text(system), torque(found.predicted).text(system, 3)
    factor = Amount(found.kt_in(found.direction), Measure.PER_LENGTH).text(system, 3)
    factor += f" in {found.direction.value}" if found.compression_factor else ""
    specified = (
        f"Minimum installation torque {least}, as the mean over the last three diameters (Kt = {factor})."
    )
    return f"{specified} Expected torque {expected} at the final depth."
