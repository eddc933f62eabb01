"""The numerical analyses made since the window opened, and the one under way."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from helixdesk.gui.jobs import Lane, Ticket
from helixdesk.model.project import Group, Site

if TYPE_CHECKING:
    from helixdesk.engine.numerical.opinion import Request, SecondOpinion

_MOST_KEPT = 20


class Runs(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.opinions: list[SecondOpinion] = []  # the latest last
        self.error: Exception | None = None
        self.on_sheets = True
        self._lane = Lane(self)
        self._lane.progressed.connect(self._keep)
        self._lane.finished.connect(self._keep)
        self._lane.failed.connect(self._fail)

    @property
    def running(self) -> bool:
        return self._lane.busy

    def start(self, request: "Request") -> None:
        self.error = None
        self._lane.submit(lambda ticket: _run(request, ticket))
        self.changed.emit()

    def cancel(self) -> None:
        self._lane.cancel()
        self.changed.emit()

    def set_on_sheets(self, wanted: bool) -> None:
        self.on_sheets = wanted
        self.changed.emit()

    def about(self, site: Site, group: Group) -> tuple["SecondOpinion", ...]:
        """Those that still hold for this anchor: at most one in each direction."""
        return tuple(opinion for opinion in self.opinions if opinion.is_about(site, group))

    def for_sheets(self) -> tuple["SecondOpinion", ...]:
        return tuple(opinion for opinion in self.opinions if opinion.finished and self.on_sheets)

    def _keep(self, new: "SecondOpinion") -> None:
        site, group, direction = new.request[:3]
        others = [
            old
            for old in self.opinions
            if old.request.direction is not direction or not old.is_about(site, group)
        ]
        self.opinions = [*others, new][-_MOST_KEPT:]
        self.changed.emit()

    def _fail(self, error: Exception) -> None:
        self.error = error
        self.changed.emit()


def _run(request: "Request", ticket: Ticket) -> "SecondOpinion":
    from helixdesk.engine.numerical.opinion import SecondOpinion
    from helixdesk.engine.numerical.results import Stage
    from helixdesk.gui.numerical.child import streamed

    opinion = SecondOpinion(request)
    for item in streamed(request, ticket.check):
        opinion = (
            replace(opinion, stages=(*opinion.stages, item))
            if isinstance(item, Stage)
            else replace(opinion, pulled=item)
        )
        ticket.report(opinion)
    return replace(opinion, finished=True)
