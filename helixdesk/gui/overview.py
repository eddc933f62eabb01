"""The verdict of every group in the project, filled in behind the live panels."""

import time
from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Lane, Ticket
from helixdesk.model.project import Group, Project, Site

_YIELD_TO_LIVE_MS = 60
_STALE_AFTER_MS = 150
_REPORT_EVERY_S = 0.2


class Summary(NamedTuple):
    utilisation: float | None  # None without loads
    verdict: Verdict
    warnings: int
    governing: str = ""  # the check with that utilisation


FAULT = Summary(None, Verdict.FAIL, 0)  # the calculation stopped
Summaries = dict[tuple[int, int], Summary]


class Overview(QObject):
    updated = Signal()

    def __init__(self, document: Document, parent: QObject, live_is_busy: Callable[[], bool]) -> None:
        super().__init__(parent)
        self._live_is_busy = live_is_busy
        self._document = document
        self._project: Project | None = None
        self.summaries: Summaries = {}
        # Used by the worker alone. Holding each group keeps its id from being given to another.
        self._known: dict[tuple[Any, int], tuple[Group, Summary]] = {}
        self._lane = Lane(self)
        self._lane.progressed.connect(self._show)
        self._lane.finished.connect(self._show)
        self._pause = QTimer(self, singleShot=True, interval=_YIELD_TO_LIVE_MS)
        self._pause.timeout.connect(self._start)
        # Verdicts that are out of date leave the screen, unless new ones come before the eye would notice.
        self._expiry = QTimer(self, singleShot=True, interval=_STALE_AFTER_MS)
        self._expiry.timeout.connect(self.updated)
        document.changed.connect(self.refresh)

    @property
    def busy(self) -> bool:
        return self._lane.busy or self._pause.isActive()

    def refresh(self) -> None:
        if self._document.project is not self._project:
            old, self._project = self._project, self._document.project
            self._lane.cancel()
            self.summaries = _still_true(self.summaries, old, self._project) if old else {}
            self._pause.start()
            if not self._expiry.isActive():
                self._expiry.start()

    def _start(self) -> None:
        if self._live_is_busy():  # the two would share one interpreter, and the group on show comes first
            self._pause.start()
            return
        project = self._document.project
        self._lane.submit(lambda ticket: self._summarise(project, ticket))

    def _summarise(self, project: Project, ticket: Ticket) -> Summaries:
        grounds = [_Ground((_ground(site), project.design)) for site in project.sites]
        keys = {(s, g): (grounds[s], id(project.sites[s].groups[g])) for s, g in project.groups()}
        self._known = {key: self._known[key] for key in keys.values() if key in self._known}
        found = {where: self._known[key][1] for where, key in keys.items() if key in self._known}
        reported = 0.0
        for where, key in keys.items():
            if where in found:
                continue
            if len(keys) - len(found) > 20 and time.monotonic() - reported > _REPORT_EVERY_S:
                ticket.report(dict(found))
                reported = time.monotonic()
            ticket.check()
            found[where] = _summary(project, *where)
            self._known[key] = project.sites[where[0]].groups[where[1]], found[where]
        return found

    def _show(self, summaries: Summaries) -> None:
        self.summaries = summaries
        self._expiry.stop()
        self.updated.emit()


def _summary(project: Project, site: int, group: int) -> Summary:
    try:
        result = analyse(project, site, group)
    except Exception:  # the live view gives the cause; the other groups still get their verdicts
        return FAULT
    check = result.governing_check
    warnings = len(result.notices) + len(result.not_done)
    if check is None:
        return Summary(None, result.verdict, warnings)
    return Summary(check.utilisation, result.verdict, warnings, check.name)


def _still_true(summaries: Summaries, old: Project, new: Project) -> Summaries:
    if old.design != new.design:
        return {}
    return {
        (number, index): summaries[number, index]
        for number, (before, after) in enumerate(zip(old.sites, new.sites, strict=False))
        if before is after or _ground(before) == _ground(after)
        for index, (a, b) in enumerate(zip(before.groups, after.groups, strict=False))
        if a is b and (number, index) in summaries
    }


def _ground(site: Site) -> Site:
    return site.model_copy(update={"name": "", "groups": ()})


class _Ground(tuple[Any, ...]):
    """All that a site's groups depend on, hashed once for all of them."""

    _hash: int | None = None

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = super().__hash__()
        return self._hash
