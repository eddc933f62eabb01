"""The On site tab: every anchor's status, and the record of the one selected."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QPushButton, QTabWidget, QWidget

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.editing.starters import quantity
from helixdesk.gui.field import editing
from helixdesk.gui.field.pages import CalibrationPage, LoadTestPage, TorquePage
from helixdesk.gui.field.shown import HEADINGS, STATUSES, Shown, criteria_words, site_words, work_out
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.panels.result_table import ResultTable
from helixdesk.gui.widgets import Line, Text, ask, column, row
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.units import Measure

_PROOFS = {direction: f"{direction.value}_proof" for direction in Direction}


def _beside(form: QWidget, figure: QWidget, below: tuple[QWidget | QBoxLayout, ...] = ()) -> QWidget:
    page, body = QWidget(), row(form, figure, spacing=6)
    body.setStretch(0, 46)
    body.setStretch(1, 54)
    page.setLayout(layout := column(body, *below, margin=4, spacing=2))
    layout.setStretchFactor(body, 1)
    return page


class FieldPanel(Following):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._number, self._of = 1, document.group
        self._shown: Shown | None = None
        self.tally, self.remove = Line(bold=True), QPushButton("Delete this record")
        self.anchors = ResultTable("Anchors", HEADINGS, numbers=(2, 3, 4))
        self.anchors.setFixedHeight(7 * (self.fontMetrics().height() + 1))
        self.torque, self.test, self.calibration = (
            TorquePage(document),
            LoadTestPage(document),
            CalibrationPage(document),
        )
        self.advice, self.warnings = Text(bold=True, wrap=True), Text(ink="warning", wrap=True)
        self.criteria, self.values = Text(wrap=True), Text(wrap=True)
        self.log_figure, self.test_figure = FigurePanel(legend_rows=2), FigurePanel(legend_rows=2)
        self.use_kt, self.use_tests = QPushButton("Use this Kt"), QPushButton()
        using = row(self.values, self.use_kt, self.use_tests)
        using.setStretchFactor(self.values, 1)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(_beside(self.torque, self.log_figure), "Torque log")
        self.tabs.addTab(_beside(self.test, self.test_figure, below=(self.criteria, using)), "Load test")
        self.tabs.addTab(self.calibration, "Drive")
        top = row(self.tally, self.remove)
        top.setStretchFactor(self.tally, 1)
        self.setLayout(column(top, self.anchors, self.advice, self.warnings, self.tabs, margin=3, spacing=2))
        self.anchors.currentItemChanged.connect(self._choose)
        self.remove.clicked.connect(self._remove)
        self.use_kt.clicked.connect(self._use_kt)
        self.use_tests.clicked.connect(self._use_tests)

    def inputs(self) -> Any:
        group = super().inputs()
        return group and (group, self._number)

    def refresh(self) -> None:
        if self.document.group != self._of:
            self._number, self._of = 1, self.document.group
        self._show_forms()  # even out of sight, since a form must never point at what has gone
        super().refresh()

    def job(self) -> Callable[[Ticket], Shown]:
        project, where, number = self.document.project, self.document.group, self._number
        assert where
        return lambda ticket: work_out(project, *where, number)

    def present(self, result: Shown | None, why_not: str) -> None:
        self._shown, system = result, self.document.project.units
        self.anchors.blockSignals(True)
        items = self.anchors.show_rows(result.rows if result else [])
        for item, each in zip(items, result.anchors if result else [], strict=True):
            item.setData(1, Qt.ItemDataRole.ForegroundRole, theme.colour(STATUSES[each.status][1]))
            if result and each is result.current:
                self.anchors.setCurrentItem(item)
                self._number = each.number
        self.anchors.blockSignals(False)
        anchor = result.current if result else None
        self.tally.show_text(result.tally if result else why_not)
        self.advice.setText(f"Anchor {self._number}. {anchor.advice.text(system)}" if anchor else "")
        self.advice.set_ink(STATUSES[anchor.status][1] if anchor else "")
        self.warnings.setText(
            "\n".join(f"⚠ {warning.text(system)}" for warning in anchor.warnings) if anchor else ""
        )
        self.warnings.setVisible(bool(self.warnings.text()))
        self.criteria.setText(criteria_words(result.current, system) if result else "")
        self.values.setText(site_words(result.values, system) if result else "")
        self.log_figure.set_figure(result.log if result else None, why_not)
        self.test_figure.set_figure(
            result.test if result else None, "This anchor has no load test." if result else why_not
        )
        self._show_forms()

    def dim(self, dimmed: bool) -> None:
        for view in (self.anchors, self.log_figure, self.test_figure):
            view.set_dimmed(dimmed)
        for words in (self.tally, self.advice, self.warnings, self.criteria, self.values):
            words.setEnabled(not dimmed)

    def _group(self) -> Place:
        assert self.document.group
        return group_place(*self.document.group)

    def _show_forms(self) -> None:
        project, values = self.document.project, self._shown.values if self._shown else None
        self.tabs.setVisible(self.document.group is not None)
        self.remove.setEnabled(
            self.document.group is not None
            and bool(editing.record_place(project, self._group(), self._number))
        )
        if self.document.group is None:
            return
        for page in (self.torque, self.test):
            page.show_anchor(self._group(), self._number)
        self.calibration.show_place(self._group()[:2])
        in_use = any(getattr(edit.get(project, self._group()), key) for key in _PROOFS.values())
        self.use_kt.setEnabled(bool(values and values.kt))
        self.use_tests.setText("Stop using the tests" if in_use else "Use the tests in the design")
        self.use_tests.setEnabled(in_use or bool(values and any(values.ratios.values())))

    def _choose(self) -> None:
        index = self.anchors.currentIndex().row()
        if self._shown and 0 <= index < len(self._shown.anchors):
            self._number = self._shown.anchors[index].number
            self.refresh()

    def _remove(self) -> None:
        project = self.document.project
        if place := editing.record_place(project, self._group(), self._number):
            self.document.apply(
                "delete the record", edit.splice(project, place[:-1], int(place[-1]), int(place[-1]) + 1)
            )

    def _use_kt(self) -> None:
        if self._shown and self._shown.values.kt and not self.lane.busy:
            place, project = (*self._group(), "anchor", "steel"), self.document.project
            factors = {"torque_factor": self._shown.values.kt}
            if edit.get(project, place).uplift_torque_factor:  # a test speaks only for its own direction
                keys = {Direction.UPLIFT: "uplift_torque_factor", Direction.COMPRESSION: "torque_factor"}
                factors = {keys[way]: kt for way, kt in self._shown.values.kts.items()}
            typed = {key: quantity(kt, Measure.PER_LENGTH, project.units) for key, kt in factors.items()}
            self._change("use the site's Kt", place, lambda: typed)

    def _use_tests(self) -> None:
        group = edit.get(self.document.project, self._group())
        if any(getattr(group, key) for key in _PROOFS.values()):
            self._change("stop using the load tests", self._group(), lambda: dict.fromkeys(_PROOFS.values()))
        elif (shown := self._shown) and not self.lane.busy:
            self._change(
                "use the load tests",
                self._group(),
                lambda: {key: shown.values.proof(way) for way, key in _PROOFS.items()},
            )

    def _change(self, text: str, place: Place, changes: Callable[[], dict[str, Any]]) -> None:
        project = self.document.project
        try:
            self.document.apply(text, edit.update(project, place, changes()))
        except InputError as error:
            ask(self, f"Could not {text}: {error.cause.text(project.units)}.")
