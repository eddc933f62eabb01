"""The failure surface, in which the anchor can be dragged to another depth."""

import itertools
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QWidget

from helixdesk.figures.section import HELICES, SHAFT
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.editing.starters import quantity
from helixdesk.gui.live import Live
from helixdesk.gui.panels.direction_switch import DirectionSwitch
from helixdesk.gui.panels.figure_panel import FigurePanel, plot_font
from helixdesk.gui.panels.plot import Plot
from helixdesk.gui.widgets import Line, column, row
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.units import Measure

_GRIP = 7  # pixels
_STEP = {"SI": 0.05, "US": 0.25}  # in the unit on show
_gestures = itertools.count(1)


class _Drag(NamedTuple):
    gesture: int
    pointer: float
    depth: float


class SectionPlot(Plot):
    def __init__(self, document: Document) -> None:
        super().__init__(plot_font())
        self._document = document
        self._drag: _Drag | None = None
        self.setAccessibleDescription("The up and down keys change the anchor's depth.")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._on_anchor(event.position()):
            self._drag = _Drag(next(_gestures), self.to_data(event.position())[1], self._depth())
            self.hold_range = True
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag is None:
            super().mouseMoveEvent(event)
            gripping = self._on_anchor(event.position())
            self.viewport().setCursor(
                Qt.CursorShape.SizeVerCursor if gripping else Qt.CursorShape.ArrowCursor
            )
        else:
            moved = self.to_data(event.position())[1] - self._drag.pointer
            if moved:
                self._move_to(self._drag.depth + moved, self._drag.gesture)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._drag is None:
            super().mouseReleaseEvent(event)
        else:
            self._drag, self.hold_range = None, False
            self.set_figure(self.figure)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}.get(Qt.Key(event.key()))
        if steps and self._document.group:
            self._move_to(self._depth() + steps * _STEP[self._document.project.units])
        else:
            event.ignore()

    def _place(self) -> Place:
        assert self._document.group
        return (*group_place(*self._document.group), "anchor", "depth")

    def _depth(self) -> float:
        project = self._document.project
        return float(edit.get(project, self._place()).value) / Measure.LENGTH.factor(project.units)

    def _move_to(self, wanted: float, gesture: int = -1) -> None:
        """Go as far towards `wanted` as the ground and the layers allow."""
        project, now = self._document.project, self._depth()
        step, unit = _STEP[project.units], Measure.LENGTH.factor(project.units)
        deepest = edit.get(project, self._place()[:2]).depth / unit + step
        furthest, here = round(min(max(wanted, 0), deepest) / step), now / step
        for count in range(furthest, round(here), 1 if furthest < here else -1):
            try:
                moved = edit.replace(
                    project, self._place(), quantity(count * step * unit, Measure.LENGTH, project.units)
                )
            except InputError as error:
                self._document.said.emit(f"The anchor goes no further: {error.cause.text(project.units)}.")
            else:
                self._document.apply("move the anchor", moved, gesture=gesture)
                return

    def _on_anchor(self, pixel: QPointF) -> bool:
        if self.figure is None or self._document.group is None:
            return False
        lines = [
            line
            for mark in self.figure.marks
            if mark.name in (SHAFT, HELICES) and mark.kind == "line"
            for line in mark.paths
        ]
        ends = self.to_pixels(np.array(lines))
        start, along = ends[:, 0] - pixel.toTuple(), ends[:, 1] - ends[:, 0]
        reach = np.clip(-(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-9), 0, 1)
        return bool(np.hypot(*(start + reach[:, None] * along).T).min() <= _GRIP)


class SectionPanel(QWidget):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self.figure_panel = FigurePanel(SectionPlot(document), legend_rows=8, one_per_row=True)
        self.switch = DirectionSwitch(live)
        hint = Line("Drag the anchor", "faint")
        hint.setFont(plot_font())
        hint.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        top = row(self.switch, hint, margin=2)
        top.setStretchFactor(hint, 1)
        self.setLayout(column(top, self.figure_panel, spacing=0))
