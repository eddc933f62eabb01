"""The design charts."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QCheckBox

from helixdesk.engine.choices import GROUP_CHOICES
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.structure.loaded_group import embed
from helixdesk.engine.validation.database import SCALES
from helixdesk.figures.design_chart import design_chart
from helixdesk.figures.figure import Figure
from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.widgets import Text, chooser, column, row


class ChartsPanel(Following):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.method = chooser("Method", {"": "The design method", **GROUP_CHOICES["method"]}, self.refresh)
        self.scales = {scale: QCheckBox(name) for scale, name in SCALES.items()}
        for box in self.scales.values():
            box.setChecked(True)
            box.toggled.connect(self.refresh)
        self.figure_panel = FigurePanel(legend_rows=2)
        controls = row(Text("Method"), self.method, None, Text("Tests:"), *self.scales.values(), margin=3)
        self.setLayout(column(controls, self.figure_panel, spacing=0))

    def inputs(self) -> Any:
        group = super().inputs()
        return group and (group, self.method.currentData(), self._ticked())

    def job(self) -> Callable[[Ticket], Figure]:
        project, where, scales = self.document.project, self.document.group, self._ticked()
        assert where
        site = project.sites[where[0]]
        group = site.groups[where[1]]
        method = METHODS[self.method.currentData() or group.method]
        return lambda ticket: design_chart(method, embed(site, group, project.design), scales, project.units)

    def present(self, result: Figure | None, why_not: str) -> None:
        self.figure_panel.set_figure(result, why_not)

    def dim(self, dimmed: bool) -> None:
        self.figure_panel.set_dimmed(dimmed)

    def _ticked(self) -> list[str]:
        return [scale for scale, box in self.scales.items() if box.isChecked()]
