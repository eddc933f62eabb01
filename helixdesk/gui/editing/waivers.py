"""Waiving a check, and taking the waiver back."""

from helixdesk.model import edit
from helixdesk.model.problems import Place
from helixdesk.model.project import Project
from helixdesk.model.waiver import Waiver


def waive(project: Project, group: Place, check: str, reason: str) -> Project:
    """Takes the place of an earlier waiver of that check. Raises `InputError` if the reason is refused."""
    waiver = Waiver.build({"check": check, "reason": reason.strip()})
    return edit.replace(project, (*group, "waived"), (*_others(project, group, check), waiver))


def remove_waiver(project: Project, group: Place, check: str) -> Project:
    return edit.replace(project, (*group, "waived"), _others(project, group, check))


def _others(project: Project, group: Place, check: str) -> tuple[Waiver, ...]:
    return tuple(each for each in edit.get(project, group).waived if each.check != check)
