"""The calculation sheet: its options, its preview, and the ways out of the window."""

from collections.abc import Callable, Mapping
from datetime import date
from typing import Literal, NamedTuple

from PySide6.QtCore import QSettings
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QPlainTextEdit, QProgressBar, QPushButton

from helixdesk.gui.document import Document, group_place
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.live import explain_in, names_at
from helixdesk.gui.numerical.runs import Runs
from helixdesk.gui.output.exports import Exports
from helixdesk.gui.output.pages_view import ZOOMS, PagesView
from helixdesk.gui.output.printing import print_pdf
from helixdesk.gui.output.waiting import wait_for
from helixdesk.gui.panels.following import Following
from helixdesk.gui.widgets import Line, Text, ask, chooser, column, named, row
from helixdesk.model.problems import Place
from helixdesk.model.project import Project
from helixdesk.sheets.options import Options, Sheet

_MAKING = "Making the sheet…"
_KINDS = {
    "calculation": "Calculation",
    "installation": "Installation record",
    "load-test": "Load-test report",
}


class Request(NamedTuple):
    """All that a sheet depends on."""

    project: Project
    options: Options
    day: date  # a title block without a date prints it
    kind: Literal["calculation", "installation", "load-test"] = "calculation"


class Made(NamedTuple):
    request: Request
    sheet: Sheet | None
    why_not: str = ""


def _make(request: Request, ticket: Ticket) -> Made:
    # Slow to import, so done in the worker.
    from helixdesk.sheets.field import make_field_sheet
    from helixdesk.sheets.sheet import make_sheet

    def progress(*done: int) -> None:
        ticket.report(done)

    try:
        if request.kind == "calculation":
            sheet = make_sheet(request.project, request.options, progress)
        else:
            sheet = make_field_sheet(request.project, request.options, request.kind, progress)
    except Exception as error:
        ticket.check()
        return Made(request, None, explain_in(request.project, error))
    return Made(request, sheet)


class SheetPanel(Following):
    def __init__(self, document: Document, settings: QSettings, exports: Exports, runs: Runs) -> None:
        super().__init__(document)
        self._runs = runs
        runs.changed.connect(self.refresh)
        self._settings, self._exports = settings, exports
        self._made: Made | None = None
        scopes = {"group": "This group", "site": "This site", "project": "The project"}
        # Not remembered: the next project may have no records.
        self.kind = chooser("Document", _KINDS, lambda: self.refresh())
        self.kind.setToolTip("Document")
        self.scope = self._option("Scope", scopes)
        self.detail = self._option("Detail", {"full": "In full", "summary": "Summary"})
        self.paper = self._option("Paper", {"a4": "A4", "letter": "Letter"})
        self.units = self._option("Sheet units", {"": "Project's units", "SI": "SI units", "US": "US units"})
        self.pages = named(PagesView(), "Preview")
        self.pages.placeholder = _MAKING
        self.zoom = chooser("Zoom", ZOOMS, lambda: self.pages.set_zoom(self.zoom.currentData()))
        self.notes = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "Warnings about the sheet")
        self.notes.setFixedHeight(3 * self.fontMetrics().height() + 12)
        self.state, self.place = Line(), Text()
        self.bar = named(QProgressBar(textVisible=False), "Progress")
        self.bar.setMaximumWidth(140)
        self._stop, self._again = _button("Cancel", self._cancel), _button("Make the sheet", self._restart)
        ways_out = _button("Print…", self.print), _button("Export PDF…", self.export)
        top = row(self.kind, self.scope, self.detail, self.paper, self.units, None, *ways_out, margin=3)
        bottom = row(self.state, self.bar, self._stop, self._again, self.place, self.zoom, margin=3)
        bottom.setStretchFactor(self.state, 1)
        self.setLayout(column(top, self.notes, self.pages, bottom, spacing=0))
        self.pages.moved.connect(self._show_place)
        self.lane.progressed.connect(self._advance)
        self._show_state()

    @property
    def current(self) -> Sheet | None:
        """The sheet, only if it is of the project and the options as they stand now."""
        return self._made.sheet if self._made and self._made.request == self.inputs() else None

    def export(self) -> None:
        if sheet := self._ready():
            names = names_at(self.document.project, self._scope() or ())
            if (kind := self.kind.currentData()) != "calculation":
                names = [*names, _KINDS[kind]]
            if path := self._exports.choose(".pdf", "PDF sheet", *names):
                self._exports.write(path, sheet.pdf)

    def print(self) -> None:
        if self._ready() and self.pages.pdf:
            title = self.document.project.name
            if outcome := print_pdf(self, self.pages.pdf, title, self.pages.page, self._exports.write):
                self.document.said.emit(outcome)

    def inputs(self) -> Request | None:
        project, scope = self.document.project, self._scope()
        if scope is None:
            return None
        system = self.units.currentData() or project.units
        options = Options(
            scope,
            self.detail.currentData(),
            self.paper.currentData(),
            system,
            self._runs.for_sheets(),
            self._runs.on_sheets,
        )
        return Request(project, options, date.today(), self.kind.currentData())

    def job(self) -> Callable[[Ticket], Made]:
        request = self.inputs()
        assert request
        self.bar.setRange(0, 0)
        return lambda ticket: _make(request, ticket)

    def present(self, result: Made | None, why_not: str) -> None:
        self._made = result
        if result and result.sheet:
            self.pages.show_pdf(result.sheet.pdf)
        else:
            self.pages.show_pdf(None, f"There is no sheet. {result.why_not if result else why_not}")

    def dim(self, dimmed: bool) -> None:
        self.pages.set_dimmed(dimmed)
        self._show_state()

    def refresh(self) -> None:
        super().refresh()
        self._show_state()

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._exports.commit_typing()
        super().showEvent(event)

    def _ready(self) -> Sheet | None:
        """The sheet to send out, waited for if need be. Without one, the user has been told why."""
        if not self._exports.may_start():
            return None
        if self.current is None and not self.lane.busy:
            self._restart()
        self.refresh()
        if not wait_for(self.lane, self, _MAKING):
            self._cancel()
            return None
        if (sheet := self.current) is None:
            ask(self, self.pages.placeholder or "The project changed meanwhile. Try again.")
        return sheet

    def _scope(self) -> Place | None:
        selection, group = self.document.selection, self.document.group
        match self.scope.currentData():
            case "group":
                return group_place(*group) if group else None
            case "site":
                return selection[:2] or (("sites", group[0]) if group else None)
        return ()

    def _option(self, name: str, choices: Mapping[str, str]) -> QComboBox:
        key = f"sheet/{name.lower().removeprefix('sheet ')}"
        box = chooser(name, choices, lambda: None)
        box.setToolTip(name)
        box.setCurrentIndex(max(0, box.findData(self._settings.value(key))))
        box.currentIndexChanged.connect(lambda: self._settings.setValue(key, box.currentData()))
        box.currentIndexChanged.connect(lambda: self.refresh())
        return box

    def _cancel(self) -> None:
        self.lane.cancel()
        self.pages.placeholder = "" if self.pages.pdf else "There is no sheet: it was cancelled."
        self.dim(True)

    def _restart(self) -> None:
        self._inputs = NotImplemented
        self.refresh()

    def _advance(self, progress: tuple[int, int]) -> None:
        self.bar.setMaximum(progress[1])
        self.bar.setValue(progress[0])

    def _show_state(self) -> None:
        busy, sheet = self.lane.busy, self._made.sheet if self._made else None
        stopped = self.pages.dimmed and not busy
        if busy and not sheet:
            self.pages.show_pdf(None, _MAKING)
        if busy or stopped:
            self.state.show_text(("Out of date. " if sheet else "") + (_MAKING if busy else "Cancelled."))
        elif self._made and sheet:
            project, options, *_ = self._made.request
            self.state.show_text(" / ".join(names_at(project, options.scope)) or project.name)
        else:
            self.state.show_text("")
        self.bar.setVisible(busy)
        self._stop.setVisible(busy)
        self._again.setVisible(stopped)
        notes = [
            f"✗ Not accepted; the sheet has the last good value. {refusal.reason}"
            for refusal in self.document.refusals.values()
        ]
        notes += [f"⚠ {warning}" for warning in (sheet.warnings if sheet else ())]
        self.notes.setPlainText("\n".join(notes))
        self.notes.setVisible(bool(notes))

    def _show_place(self) -> None:
        self.place.setText(f"Page {self.pages.page + 1} of {self.pages.count}" if self.pages.count else "")


def _button(words: str, slot: Callable[[], None]) -> QPushButton:
    button = QPushButton(words)
    button.clicked.connect(lambda: slot())
    return button
