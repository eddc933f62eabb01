"""The elevation of each layer's base, where a site shows elevations."""

from PySide6.QtWidgets import QGridLayout

from helixdesk.gui.document import Document
from helixdesk.gui.forms.fields import TextField
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Line, Text
from helixdesk.model import edit
from helixdesk.model.problems import Place
from helixdesk.model.soil import Layer
from helixdesk.units import Measure


class BaseLevelsPage(Page):
    """A refusal is explained above the table of layers, whose thickness is what is stored."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._rows: list[tuple[Line, TextField, Text]] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(3)
        for column in (0, 1):
            self._grid.setColumnStretch(column, 1)

    def show_place(self, place: Place) -> None:
        project = self.document.project
        site = edit.get(project, place)
        layers = () if site.datum is None else site.layers
        while len(self._rows) < len(layers):
            widgets = Line(), TextField(self.document, Layer.specs()["thickness"]), Text("", "faint")
            widgets[1].setAccessibleName(f"Base of layer {len(self._rows) + 1}")
            for column, widget in enumerate(widgets):
                self._grid.addWidget(widget, len(self._rows), column)
            self._rows.append(widgets)
        for index, (name, field, unit) in enumerate(self._rows):
            if index < len(layers):
                name.show_text(f"{index + 1}  {layers[index].name}")
                field.show_place((*place, "layers", index, "thickness"))
                unit.setText(Measure.LENGTH.unit(project.units))
            else:
                field.setModified(False)  # its layer is gone, so nothing typed in it may be entered
            for widget in (name, field, unit):
                widget.setVisible(index < len(layers))
