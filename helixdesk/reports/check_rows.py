"""Every check of a group in words, made or not, for any table to print."""

from typing import NamedTuple

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.checks.check import utilisation_text
from helixdesk.engine.steps import torque
from helixdesk.model.problems import Place
from helixdesk.units import Amount, Measure, System


class CheckRow(NamedTuple):
    name: str
    effect: str
    allowed: str  # the resistance over its factor, or the limit
    utilisation: str
    passed: bool | None  # None where it was not done
    reason: str
    place: Place

    @property
    def verdict(self) -> str:
        return {True: "pass", False: "FAIL", None: "not done"}[self.passed]


def check_rows(result: Result, system: System) -> list[CheckRow]:
    made = [
        CheckRow(
            check.name,
            Amount(check.load, check.measure).text(system),
            Amount(check.capacity / check.factor_of_safety, check.measure).text(system),
            utilisation_text(check.utilisation),
            check.passed,
            "",
            check.place,
        )
        for check in result.checks
    ]
    return made + [CheckRow(each.name, "", "", "", None, each.reason, each.place) for each in result.not_done]


def torque_sentence(result: Result, system: System) -> str:
    found = result.torque
    if found is None or not found.needed:
        return ""
    least, expected = (torque(value).text(system) for value in (found.least, found.predicted))
    factor = Amount(found.kt, Measure.PER_LENGTH).text(system, 3)
    specified = f"Install to at least {least}, as the mean over the last three diameters (Kt = {factor})."
    return f"{specified} Expect about {expected}."
