"""Predicted against measured, and each method's error by class."""

from collections.abc import Callable
from itertools import groupby
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTabWidget, QTreeWidget, QTreeWidgetItem, QWidget

from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.validation.bias import Bias
from helixdesk.engine.validation.classes import LoadClass, Series
from helixdesk.engine.validation.fitting import count_seen, fitting_of
from helixdesk.engine.validation.groups import efficiency_ratios
from helixdesk.engine.validation.movement import displacement_bias, field_ratios
from helixdesk.engine.validation.piles import SOIL_DATA
from helixdesk.engine.validation.torque import torque_bias
from helixdesk.engine.validation.trials import bias_of, load_classes, outcomes, trials_in
from helixdesk.figures.figure import Figure
from helixdesk.figures.validation import predicted_against_measured
from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.widgets import Text, chooser, column, named, row
from helixdesk.reports.validate import DISPLACEMENT_NOTE, TORQUE_NOTE
from helixdesk.units import System

_MEANING = (
    "Bias is predicted over measured, as a geometric mean; scatter is the deviation of its logarithm. "
    "A * marks tests that the method was fitted on or chosen in view of."
)
_CLASSES = (
    "No test has sand given by SPT N. A derived qc is back-figured from Bittar's method: it is circular."
)
_PILES = "The field piles in sand are taken at half their capacity, with their cones."


class Error(NamedTuple):
    title: str
    bias: Bias | None
    seen: bool = False
    load_class: LoadClass | None = None


class Validation(NamedTuple):
    figure: Figure | None
    fitting: str
    methods: list[Error]  # on the chosen tests
    classes: list[Error]  # of the chosen method
    torque: list[Error]
    displacement: list[Error]
    groups: list[Error]


def validation(name: str, source: str, chosen: str, system: System) -> Validation:
    """`chosen` names a class; with none, it is all the pull-out tests."""
    method = METHODS[name]
    classes = [c for c in load_classes() if (str(c) == chosen if chosen else c.series is Series.PULL_OUT)]
    tests = sum(source in ("", trial.test.source) for each in classes for trial in trials_in(each))
    found = {
        other: [o for each in classes for o in outcomes(other, each) if source in ("", o.trial.test.source)]
        for other in METHODS.values()
    }
    own = {each: outcomes(method, each) for each in load_classes()}
    return Validation(
        predicted_against_measured(method, found[method], tests, system),
        f"{method.title}: {fitting_of(method).words}",
        [Error(other.title, bias_of(each), count_seen(other, each) > 0) for other, each in found.items()],
        [Error(_brief(key), bias_of(each), count_seen(method, each) > 0, key) for key, each in own.items()],
        [
            Error(f"sand, field, {data} ({series})", torque_bias(method, data, series), True)
            for data in SOIL_DATA
            for series in (Series.PRINTED, Series.DERIVED)
        ],
        [
            Error("Giampa 2014, at failure", displacement_bias(), True),
            *(
                Error(f"{key.kind.direction.value}, {key.kind.depth} ({key.series})", Bias.of(ratios))
                for key, ratios in field_ratios().items()
            ),
        ],
        [
            Error(f"{rule}, {direction}", Bias.of(ratios), rule == "mukherjee-2015")
            for (rule, direction), ratios in efficiency_ratios().items()
        ],
    )


def _table(subject: str) -> QTreeWidget:
    table = named(QTreeWidget(), subject)
    table.setRootIsDecorated(False)
    table.setHeaderLabels([subject, "Tests", "Bias", "Scatter"])
    table.header().setStretchLastSection(False)
    table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    return table


def _brief(load_class: LoadClass) -> str:
    kind = load_class.kind
    return f"{kind.depth}, {kind.scale}, {kind.data}"


def _heading(error: Error) -> str:
    assert error.load_class
    series, kind = error.load_class
    return f"{series.heading}: {kind.soil}, {kind.direction.value}"


def _fill_by_class(table: QTreeWidget, rows: list[Error]) -> None:
    for index, (heading, together) in enumerate(groupby(rows, _heading)):
        parent = table.topLevelItem(index) or QTreeWidgetItem(table, [heading])
        font = table.font()
        font.setBold(True)
        parent.setFont(0, font)
        parent.setFirstColumnSpanned(True)
        _fill(parent, list(together))
        parent.setExpanded(True)


def _fill(table: QTreeWidget | QTreeWidgetItem, rows: list[Error]) -> None:
    parent = table.invisibleRootItem() if isinstance(table, QTreeWidget) else table
    for index, (title, found, seen, load_class) in enumerate(rows):
        item = parent.child(index) or QTreeWidgetItem(parent)
        item.setData(0, Qt.ItemDataRole.UserRole, str(load_class or ""))
        cells = [f"{'*' * seen}{found.tests}", *str(found).split(" / ")] if found else ["0", "–", "–"]
        item.setText(0, title)
        item.setToolTip(0, title)
        for place, text in enumerate(cells, 1):
            item.setText(place, text)
            item.setTextAlignment(place, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


def _page(table: QTreeWidget, note: str) -> QWidget:
    page = QWidget()
    page.setLayout(column(table, Text(note, "faint", wrap=True), margin=2))
    return page


class ValidationPanel(Following):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        names = sorted({trial.test.source for each in load_classes() for trial in trials_in(each)})
        classes = {"": "All pull-out tests in sand"} | {str(each): str(each) for each in load_classes()}
        self.load_class = chooser("Class", classes, self.refresh)
        self.source = chooser("Source", {"": "Every source"} | {name: name for name in names}, self.refresh)
        self.figure_panel = FigurePanel(legend_rows=2)
        self.fitting = Text(wrap=True)
        self.table, self.classes = _table("Method, on these tests"), _table("Class, for this method")
        self.torque, self.displacement = _table("Expected torque"), _table("Default curve")
        self.groups = _table("Efficiency of groups")
        _fill(self.table, [Error(method.title, None) for method in METHODS.values()])
        self.table.setCurrentIndex(self.table.model().index(list(METHODS).index(DEFAULT.id), 0))
        self.table.currentItemChanged.connect(self.refresh)
        self.classes.itemSelectionChanged.connect(self._choose_class)
        self.tabs = named(QTabWidget(), "Errors")
        self.tabs.addTab(_page(self.classes, _CLASSES), "By class")
        self.tabs.addTab(_page(self.torque, TORQUE_NOTE), "Torque")
        self.tabs.addTab(_page(self.displacement, f"{_PILES} {DISPLACEMENT_NOTE}"), "Displacement")
        self.tabs.addTab(_page(self.groups, "On Mukherjee's models in sand."), "Groups")
        drawn = column(self.figure_panel, self.fitting, Text(_MEANING, "faint", wrap=True), margin=3)
        drawn.setStretch(0, 1)
        tables = column(self.table, self.tabs)
        tables.setStretch(0, 2)
        tables.setStretch(1, 3)
        body = row(drawn, tables)
        body.setStretch(0, 45)
        body.setStretch(1, 55)
        controls = row(Text("Class"), self.load_class, Text("Source"), self.source, None, margin=3)
        self.setLayout(column(controls, body, spacing=0))

    def _choose_class(self) -> None:
        for item in (each for each in self.classes.selectedItems() if each.parent()):
            self.source.setCurrentIndex(0)
            self.load_class.setCurrentIndex(self.load_class.findData(item.data(0, Qt.ItemDataRole.UserRole)))
            self.refresh()

    def inputs(self) -> Any:
        method = list(METHODS)[max(0, self.table.currentIndex().row())]
        return method, self.source.currentData(), self.load_class.currentData(), self.document.project.units

    def job(self) -> Callable[[Ticket], Validation]:
        inputs = self.inputs()
        return lambda ticket: validation(*inputs)

    def present(self, result: Validation | None, why_not: str) -> None:
        empty = "This method gives a number for no test of this class and source."
        self.figure_panel.set_figure(result.figure if result else None, empty if result else why_not)
        if result:
            self.fitting.setText(result.fitting)
            _fill(self.table, result.methods)
            _fill_by_class(self.classes, result.classes)
            _fill(self.torque, result.torque)
            _fill(self.displacement, result.displacement)
            _fill(self.groups, result.groups)

    def dim(self, dimmed: bool) -> None:
        self.figure_panel.set_dimmed(dimmed)
