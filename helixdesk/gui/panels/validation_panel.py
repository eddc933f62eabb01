"""Predicted against measured, and the table of biases."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.validation.bias import Bias, bias
from helixdesk.engine.validation.database import FULL_SIZE, SCALES, uplift_tests
from helixdesk.engine.validation.groups import efficiency_ratios
from helixdesk.figures.figure import Figure
from helixdesk.figures.validation import predicted_against_measured
from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.widgets import Text, chooser, column, named, row
from helixdesk.units import System

_SCALES = {" ".join(SCALES): "Every scale", " ".join(FULL_SIZE): "Large-scale and field", **SCALES}
_MEANING = "Bias is predicted over measured, as a geometric mean; scatter is the deviation of its logarithm."


class Validation(NamedTuple):
    figure: Figure | None
    biases: list[Bias | None]
    groups: list[tuple[str, Bias | None]]


def validation(method: str, source: str, scales: str, system: System) -> Validation:
    tests = [test for test in uplift_tests() if source in ("", test.source) and test.scale in scales.split()]
    return Validation(
        predicted_against_measured(METHODS[method], tests, system),
        [bias(each, tests) for each in METHODS.values()],
        [
            (f"{rule}, {direction}", Bias.of(ratios))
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


def _fill(table: QTreeWidget, rows: list[tuple[str, Bias | None]]) -> None:
    for index, (title, found) in enumerate(rows):
        item = table.topLevelItem(index) or QTreeWidgetItem(table)
        cells = [str(found.tests), *str(found).split(" / ")] if found else ["0", "–", "–"]
        item.setText(0, title)
        item.setToolTip(0, title)
        for place, text in enumerate(cells, 1):
            item.setText(place, text)
            item.setTextAlignment(place, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class ValidationPanel(Following):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        sources = {"": "Every source"} | {
            name: name for name in sorted({test.source for test in uplift_tests()})
        }
        self.source = chooser("Source", sources, self.refresh)
        self.scale = chooser("Scale", _SCALES, self.refresh)
        self.figure_panel = FigurePanel(legend_rows=2)
        self.table, self.groups = _table("Uplift of one anchor"), _table("Efficiency of groups")
        self.groups.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.groups.setFixedHeight(7 * (self.fontMetrics().height() + 2))
        _fill(self.table, [(method.title, None) for method in METHODS.values()])
        self.table.setCurrentIndex(self.table.model().index(list(METHODS).index(DEFAULT.id), 0))
        self.table.currentItemChanged.connect(self.refresh)
        body = row(self.figure_panel, column(self.table, self.groups, Text(_MEANING, "faint", wrap=True)))
        body.setStretch(0, 55)
        body.setStretch(1, 45)
        controls = row(Text("Source"), self.source, Text("Scale"), self.scale, None, margin=3)
        self.setLayout(column(controls, body, spacing=0))

    def inputs(self) -> Any:
        method = list(METHODS)[max(0, self.table.currentIndex().row())]
        return method, self.source.currentData(), self.scale.currentData(), self.document.project.units

    def job(self) -> Callable[[Ticket], Validation]:
        inputs = self.inputs()
        return lambda ticket: validation(*inputs)

    def present(self, result: Validation | None, why_not: str) -> None:
        empty = "This method gives a number for no test of this source and scale."
        self.figure_panel.set_figure(result.figure if result else None, empty if result else why_not)
        if result:
            _fill(
                self.table,
                [(m.title, found) for m, found in zip(METHODS.values(), result.biases, strict=True)],
            )
            _fill(self.groups, result.groups)

    def dim(self, dimmed: bool) -> None:
        self.figure_panel.set_dimmed(dimmed)
