"""The numerical analyses of the open project: those saved, those just made, and the one under way."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Lane, Ticket
from helixdesk.model.numerical import MOST_ANALYSES
from helixdesk.model.project import Group, Site

if TYPE_CHECKING:
    from helixdesk.engine.numerical.opinion import Request, SecondOpinion

_MOST_KEPT = 20


class Runs(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._unpacked: dict[str, SecondOpinion] = {}  # by checksum
        self._under_way: SecondOpinion | None = None
        self.opinions: list[SecondOpinion] = []  # the latest last
        self.error: Exception | None = None
        self.on_sheets = True
        self._lane = Lane(self)
        self._lane.progressed.connect(self._keep)
        self._lane.finished.connect(self._finish)
        self._lane.failed.connect(self._fail)
        document.replaced.connect(self._forget)

    @property
    def running(self) -> bool:
        return self._lane.busy

    def start(self, request: "Request") -> None:
        self.error = self._under_way = None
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
        project = self._document.project
        if not (self.opinions or project.numerical):
            return ()
        from helixdesk.engine.numerical.fingerprint import fingerprint
        from helixdesk.engine.numerical.saved import opinion_of, records_for

        inputs = fingerprint(site, group)
        found = [opinion for opinion in self.opinions if opinion.inputs == inputs]
        for record in records_for(project, site, group):
            if record.checksum not in self._unpacked:
                self._unpacked[record.checksum] = opinion_of(record, site, group)
            found.append(self._unpacked[record.checksum])
        # A run that is cancelled gives way again to the saved one.
        if self.running and self._under_way and self._under_way.inputs == inputs:
            found.append(self._under_way)
        return tuple({opinion.request.direction: opinion for opinion in found}.values())

    def for_sheets(self) -> tuple["SecondOpinion", ...]:
        return tuple(opinion for opinion in self.opinions if opinion.finished)

    def _keep(self, new: "SecondOpinion") -> None:
        self._under_way = new
        others = [
            old
            for old in self.opinions
            if old.request.direction is not new.request.direction or old.inputs != new.inputs
        ]
        self.opinions = [*others, new][-_MOST_KEPT:]
        self.changed.emit()

    def _finish(self, opinion: "SecondOpinion") -> None:
        from helixdesk.engine.numerical.saved import record_of, with_record

        project, lost = with_record(self._document.project, record_of(opinion))
        self._document.keep_results(project)
        self._keep(opinion)
        if lost:
            self._document.said.emit(
                f"Only {MOST_ANALYSES} numerical results are kept, so that of '{lost.group}' has gone."
            )

    def _forget(self) -> None:
        """A result must not land in another project."""
        self.opinions, self._unpacked, self.error = [], {}, None
        self.cancel()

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
