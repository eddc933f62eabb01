"""The sorted bars of the Compare view, as rows that can be ticked."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QModelIndex, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from helixdesk.figures.rivals import rival_style
from helixdesk.gui import theme
from helixdesk.gui.forms.list_model import Index
from helixdesk.gui.widgets import tooltip

_METHOD, _BAR, _BIAS = range(3)
_WRAP = Qt.TextFlag.TextWordWrap


class Row(NamedTuple):
    id: str
    title: str
    force: float | None
    text: str  # the capacity, or why there is none
    bias: str
    details: str
    is_design: bool


class _Bars(QStyledItemDelegate):
    def __init__(self, chart: "CompareChart") -> None:
        super().__init__(chart)
        self._chart = chart

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        chart, row = self._chart, self._chart.rows[index.row()]
        texts = (row.text, chart.columnWidth(_BAR) - 6), (row.title, chart.columnWidth(_METHOD) - 28)
        heights = (
            option.fontMetrics.boundingRect(0, 0, width, 0, _WRAP, text).height() for text, width in texts
        )
        return QSize(100, max(heights) + 4)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        chart, box = self._chart, QRectF(option.rect)
        row = chart.rows[index.row()]
        painter.save()
        painter.fillRect(box, theme.colour("paper"))
        painter.setOpacity(0.35 if chart.dimmed else 1)
        if row.force is not None:
            reach = box.width() - option.fontMetrics.horizontalAdvance("⚠ 88.8 kip ")
            style = rival_style(chart.ticked, row.id) if row.id in chart.ticked else None
            ink = theme.colour("governing" if row.is_design else style.ink if style else "faint")
            ink.setAlphaF(0.4)
            bar = QRectF(box.left(), box.center().y() - 7, reach * row.force / chart.longest, 14)
            painter.fillRect(bar, ink)
            if style:
                painter.setPen(theme.pen_and_brush(style, theme.is_dark())[0])
                painter.drawRect(bar)
            if chart.design_force:
                x = box.left() + reach * chart.design_force / chart.longest
                painter.setPen(theme.colour("governing"))
                painter.drawLine(QLineF(x, box.top(), x, box.bottom()))
        painter.setPen(theme.colour("faint" if row.force is None else "text"))
        side = Qt.AlignmentFlag.AlignLeft if row.force is None else Qt.AlignmentFlag.AlignRight
        painter.drawText(box.adjusted(3, 0, -3, 0), side | Qt.AlignmentFlag.AlignVCenter | _WRAP, row.text)
        painter.restore()


class CompareChart(QTreeWidget):
    ticks_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows: Sequence[Row] = ()
        self.ticked: list[str] = []
        self.dimmed = False
        self.longest, self.design_force = 1.0, 0.0
        self.setRootIsDecorated(False)
        self.setWordWrap(True)
        self.setHeaderLabels(["Method", "Uplift of one anchor", "Bias / scatter (n)"])
        self.headerItem().setToolTip(
            _BIAS,
            tooltip(
                "Predicted over measured in the n load tests of this design's own class: "
                "the geometric mean, and the standard deviation of the logarithm."
            ),
        )
        header, metrics = self.header(), self.fontMetrics()
        header.setStretchLastSection(False)
        header.resizeSection(_METHOD, metrics.horizontalAdvance("Murray–Geddes upper") + 30)
        header.setSectionResizeMode(_BAR, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(_BIAS, metrics.horizontalAdvance("Bias / scatter (n)") + 8)
        self.setItemDelegateForColumn(_BAR, _Bars(self))
        header.sectionResized.connect(self.scheduleDelayedItemsLayout)
        self.itemChanged.connect(self._note_tick)

    @property
    def current(self) -> Row | None:
        index = self.currentIndex()
        return self.rows[index.row()] if index.isValid() and index.row() < len(self.rows) else None

    def show_rows(self, rows: Sequence[Row]) -> None:
        current = self.current
        self.blockSignals(True)
        while self.topLevelItemCount() > len(rows):
            self.takeTopLevelItem(len(rows))
        self.rows = rows
        self.longest = max((row.force or 0.0 for row in rows), default=1.0)
        self.design_force = next((row.force or 0.0 for row in rows if row.is_design), 0.0)
        for index, row in enumerate(rows):
            item = self.topLevelItem(index) or QTreeWidgetItem(self)
            for column, text in enumerate((row.title, row.text, row.bias)):
                item.setText(column, text)
                item.setToolTip(column, tooltip(row.details))
            font = self.font()
            font.setBold(row.is_design)
            item.setFont(_METHOD, font)
            item.setCheckState(
                _METHOD, Qt.CheckState.Checked if row.id in self.ticked else Qt.CheckState.Unchecked
            )
        wanted = [
            index for index, row in enumerate(rows) if (row.id == current.id if current else row.is_design)
        ]
        self.setCurrentIndex(self.model().index(wanted[0], _METHOD) if wanted else QModelIndex())
        self.blockSignals(False)
        self.scheduleDelayedItemsLayout()
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:  # it ticks only where the cursor is in the column of ticks
            self.setCurrentIndex(self.currentIndex().siblingAtColumn(_METHOD))
        super().keyPressEvent(event)

    def _note_tick(self, item: QTreeWidgetItem) -> None:
        name = self.rows[self.indexOfTopLevelItem(item)].id
        self.ticked = [other for other in self.ticked if other != name]
        if item.checkState(_METHOD) == Qt.CheckState.Checked:
            self.ticked.append(name)
        self.viewport().update()
        self.ticks_changed.emit()
