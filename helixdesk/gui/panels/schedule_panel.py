"""Every group of the project with its verdict, in a table that sorts."""

import math
import re
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTreeView, QWidget

from helixdesk.engine.checks.check import utilisation_text
from helixdesk.files.csv_text import csv_text
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.marks import MARKS
from helixdesk.gui.overview import FAULT, Overview, Summary
from helixdesk.gui.widgets import Text, action, column, named, tooltip

_HEADINGS = ("Group", "Site", "Verdict", "Utilisation", "Warnings")
_VERDICT, _NUMBERS = 2, (3, 4)
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole


class _Row(NamedTuple):
    where: tuple[int, int]
    cells: tuple[str, ...]
    keys: tuple[Any, ...]  # what each column sorts by
    ink: str
    governing: str = ""


def _row(where: tuple[int, int], group: str, site: str, summary: Summary | None) -> _Row:
    names = _by_number(group), _by_number(site)
    if summary is None:
        return _Row(where, (group, site, "…", "", ""), (*names, len(MARKS), -1, -1), "faint")
    if summary == FAULT:
        return _Row(where, (group, site, "✗ no result", "", ""), (*names, -1, math.inf, -1), "fail")
    used, warnings = summary.utilisation, summary.warnings
    mark, rank = MARKS[summary.verdict], list(MARKS).index(summary.verdict)
    figure = "" if used is None else utilisation_text(used)
    cells = group, site, mark.text, figure, str(warnings or "")
    return _Row(
        where, cells, (*names, rank, -1 if used is None else used, warnings), mark.ink, summary.governing
    )


def _by_number(name: str) -> str:
    """So that P2 comes before P10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())


class _Schedule(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.rows: list[_Row] = []
        self._order = -1, False

    def show_rows(self, rows: list[_Row]) -> None:
        by, falling = self._order
        rows = sorted(rows, key=lambda row: row.keys[by] if by >= 0 else row.where, reverse=falling)
        if len(rows) != len(self.rows):
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()
        elif rows != self.rows:
            self.rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(_HEADINGS) - 1))

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, column >= 0 and order == Qt.SortOrder.DescendingOrder
        self.show_rows(self.rows)

    def rowCount(self, parent: _Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(_HEADINGS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return _HEADINGS[section] if role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        row, at = self.rows[index.row()], index.column()
        if role == _Role.DisplayRole:
            return row.cells[at]
        if role == _Role.ToolTipRole:
            return tooltip(row.cells[at] if at < _VERDICT else row.governing)
        if role == _Role.ForegroundRole and at == _VERDICT:
            return theme.colour(row.ink)
        if role == _Role.TextAlignmentRole and at in _NUMBERS:
            return Qt.AlignmentFlag.AlignCenter
        return None


class SchedulePanel(QWidget):
    def __init__(self, document: Document, overview: Overview) -> None:
        super().__init__()
        self._document, self._overview, self._marking = document, overview, False
        self.model = _Schedule(self)
        self.table = table = named(QTreeView(rootIsDecorated=False, uniformRowHeights=True), "Schedule")
        table.setAlternatingRowColors(True)
        table.setModel(self.model)
        header = table.header()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        table.setSortingEnabled(True)
        header.sortIndicatorChanged.connect(self._mark)
        for index in range(1, len(_HEADINGS)):
            table.setColumnWidth(index, max(72, header.sectionSizeHint(index)))
        widest = max(table.fontMetrics().horizontalAdvance(mark.text) for mark in MARKS.values())
        table.setColumnWidth(_VERDICT, widest + 12)
        table.selectionModel().currentRowChanged.connect(self._choose)
        for does in (
            action(table, "Copy", self._copy, QKeySequence.StandardKey.Copy),
            action(table, "Sort by the next column", self._sort_next, "Ctrl+Right"),
            action(table, "Reverse the order", self._reverse, "Ctrl+Left"),
        ):
            does.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            table.addAction(does)
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        hint = Text("Click a heading to sort, or a row to show that group.", "faint", wrap=True)
        self.setLayout(column(table, hint, margin=4))
        overview.updated.connect(self.refresh)
        document.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if self.isVisible():
            sites, summaries = self._document.project.sites, self._overview.summaries
            rows = [
                _row((s, g), sites[s].groups[g].name, sites[s].name, summaries.get((s, g)))
                for s, g in self._document.project.groups()
            ]
            self.model.show_rows(rows)
            self._mark()

    def _mark(self) -> None:
        at = next((n for n, row in enumerate(self.model.rows) if row.where == self._document.group), -1)
        if at != self.table.currentIndex().row():
            self._marking = True
            self.table.setAutoScroll(False)
            self.table.setCurrentIndex(self.model.index(at, 0))
            self.table.setAutoScroll(True)
            self._marking = False

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid() and not self._marking:
            self._document.select(group_place(*self.model.rows[index.row()].where))

    def _sort_next(self) -> None:
        following = (self.table.header().sortIndicatorSection() + 1) % len(_HEADINGS)
        self.table.sortByColumn(following, Qt.SortOrder.AscendingOrder)

    def _reverse(self) -> None:
        header, order = self.table.header(), Qt.SortOrder
        rising = header.sortIndicatorOrder() == order.AscendingOrder
        column = max(0, header.sortIndicatorSection())
        self.table.sortByColumn(column, order.DescendingOrder if rising else order.AscendingOrder)

    def _copy(self) -> None:
        rows = [(*_HEADINGS, "Governing check"), *((*row.cells, row.governing) for row in self.model.rows)]
        QGuiApplication.clipboard().setText(csv_text(rows, "\t"))
