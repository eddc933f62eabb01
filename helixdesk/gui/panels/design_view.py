"""The three live panels, as docks that the user can rearrange."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMainWindow, QSplitter

from helixdesk.gui.docks import add_dock
from helixdesk.gui.document import Document
from helixdesk.gui.live import Live
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.section_panel import SectionPanel

_NO_GROUP = "There is no anchor group here yet.\nAdd one with Project ▸ Add anchor group."


class DesignView(QMainWindow):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self.setWindowFlags(Qt.WindowType.Widget)
        self.setDockNestingEnabled(True)
        self._live = live
        self.section = SectionPanel(document, live)
        self.load_displacement = FigurePanel(legend_rows=2)
        self.efficiency, self.plan = FigurePanel(legend_rows=2), FigurePanel(legend_rows=2)
        self._pair = QSplitter(childrenCollapsible=False, handleWidth=1)
        self._pair.addWidget(self.efficiency)
        self._pair.addWidget(self.plan)
        self.docks = [
            add_dock(self, "Failure surface", self.section),
            add_dock(self, "Load–displacement", self.load_displacement),
            add_dock(self, "Group efficiency", self._pair),
        ]
        self.splitDockWidget(self.docks[0], self.docks[1], Qt.Orientation.Horizontal)
        self.splitDockWidget(self.docks[1], self.docks[2], Qt.Orientation.Vertical)
        self.resizeDocks(self.docks[:2], [330, 440], Qt.Orientation.Horizontal)
        self.resizeDocks(self.docks[1:], [300, 280], Qt.Orientation.Vertical)
        self._pair.setSizes([230, 210])
        live.shown.connect(self._show)
        live.dimmed.connect(self._dim)
        live.drafted.connect(self._show_draft)

    @property
    def panels(self) -> list[FigurePanel]:
        return [self.section.figure_panel, self.load_displacement, self.efficiency, self.plan]

    def _show(self) -> None:
        view = self._live.view
        figures = (view.section, view.load_displacement, view.efficiency, view.plan) if view else (None,) * 4
        for panel, figure in zip(self.panels, figures, strict=True):
            panel.set_figure(figure, self._live.fault or _NO_GROUP)

    def _show_draft(self) -> None:
        for panel, figure in zip(self.panels, self._live.draft or (), strict=True):
            panel.set_figure(figure, "")
        self._dim(False)

    def _dim(self, dimmed: bool) -> None:
        for panel in self.panels:
            panel.set_dimmed(dimmed and not self._live.draft)
