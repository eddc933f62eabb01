"""The form of each kind of item in the tree."""

from collections.abc import Sequence
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from helixdesk.engine.methods.registry import METHODS
from helixdesk.gui.document import Document
from helixdesk.gui.editing import table
from helixdesk.gui.editing.derived import origins
from helixdesk.gui.forms.fields import Fields
from helixdesk.gui.forms.list_table import ListTable
from helixdesk.gui.forms.logo_field import LogoField
from helixdesk.gui.widgets import Text, column, row
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.constants import Constants
from helixdesk.model.design import Design
from helixdesk.model.layout import Layout
from helixdesk.model.problems import Place
from helixdesk.model.project import Group, Project, Site
from helixdesk.model.record import Record
from helixdesk.model.soil import Layer
from helixdesk.model.title_block import TitleBlock

_BOLTON, _DANISH = ("bolton_q", "bolton_r", "bolton_cap"), ("uniformity", "silt_content", "grains")
_Part = TypeVar("_Part", Fields, ListTable)


class Page(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._parts: list[tuple[Fields | ListTable, Place]] = []
        self._reasons: list[tuple[Text, Sequence[Fields | ListTable]]] = []

    def fields(self, record: type[Record], keys: str, at: Place = (), across: int = 1) -> Fields:
        return self._add(Fields(self.document, record, keys.split(), across), at)

    def table(self, listing: table.Listing, title: str, at: Place, rows: int) -> ListTable:
        return self._add(ListTable(self.document, listing, title, rows), at)

    def reasons(self, *parts: Fields | ListTable) -> Text:
        """A line that says why an entry in one of `parts` was refused."""
        self._reasons.append((label := Text("", "fail", wrap=True), parts))
        return label

    def show_place(self, place: Place) -> None:
        for part, at in self._parts:
            part.show_place(place + at)
        for label, parts in self._reasons:
            refused = [
                r for at, r in self.document.refusals.items() if any(_holds(part, at) for part in parts)
            ]
            label.setText("\n".join(f"✗ {refusal.reason}" for refusal in refused))
            label.setVisible(bool(refused))

    def focus(self, place: Place) -> bool:
        return any(part.focus(place) for part, _ in self._parts)

    def _add(self, part: _Part, at: Place) -> _Part:
        self._parts.append((part, at))
        return part


def _holds(part: Fields | ListTable, place: Place) -> bool:
    if isinstance(part, Fields):
        return any(editor.place == place for editor in part.editors.values())
    return place[: len(part.model.place)] == part.model.place


class ProjectPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Project, "name units")
        self.design = self.fields(Design, "rules factor_of_safety", ("design",))
        hint = Text(Design.specs()["factor_of_safety"].help, "faint", wrap=True)
        parts = self.general, self.reasons(self.general), Text("Checks", bold=True), self.design
        self.title_block = self.fields(TitleBlock, " ".join(TitleBlock.specs()), ("title_block",))
        self.logo = LogoField(document)
        heading = Text("Title block of the sheets", bold=True)
        block = heading, self.title_block, self.reasons(self.title_block), self.logo
        self.setLayout(column(*parts, self.reasons(self.design), hint, *block, None, margin=6))

    def show_place(self, place: Place) -> None:
        super().show_place(place)
        self.logo.refresh()


class SitePage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Site, "name water_depth")
        self.layers = self.table(table.LAYERS, "Soil layers, from the ground down", ("layers",), rows=6)
        hint = Text(
            "γ is the total unit weight. A value in brackets is derived, and can be typed over; "
            "a layer's own form, from the tree, says how and takes a relative density.\n"
            "To paste from a spreadsheet, copy these columns in this order, or any of them under a row of "
            "headings such as 'Thickness (ft)'.",
            "faint",
            wrap=True,
        )
        layout = column(self.general, self.reasons(self.general, self.layers), self.layers, hint, margin=6)
        layout.setStretchFactor(self.layers, 1)
        self.setLayout(layout)


class LayerPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        strengths = "friction_angle dilation_angle undrained_strength critical_state_angle relative_density"
        self.general = self.fields(Layer, f"name kind thickness unit_weight {strengths}")
        self.origins = Text("", "faint", wrap=True)
        self.density = self.fields(Layer, " ".join(["correlation", *_BOLTON, *_DANISH]))
        self.tests = self.table(
            table.TRIAXIAL_TESTS, "Triaxial tests, to fit Q and R", ("triaxial_tests",), rows=3
        )
        reasons = self.reasons(self.general), self.reasons(self.density, self.tests)
        layout = column(
            self.general, reasons[0], self.origins, self.density, reasons[1], self.tests, None, margin=6
        )
        layout.setStretchFactor(self.tests, 100)
        self.setLayout(layout)

    def show_place(self, place: Place) -> None:
        project, refusals = self.document.project, self.document.refusals
        layer: Layer = edit.get(project, place)
        danish = layer.correlation == "danish-code" or (*place, "correlation") in refusals
        self.density.only = ("correlation", *(_DANISH if danish else _BOLTON))
        super().show_place(place)
        self.origins.setText(origins(project, place, self.document.group))
        self.density.setVisible(layer.relative_density is not None)
        self.tests.setVisible(layer.relative_density is not None and not danish)


class ConstantsPage(Page):
    """The constants of one method."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Constants, " ".join(Constants.specs()), ("constants",))
        self.setLayout(column(self.general, self.reasons(self.general)))

    def show_constants(self, group: Place, keys: Sequence[str]) -> None:
        self.general.only = keys
        self.show_place(group)


class GroupPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Group, "name method")
        self.constants = self.fields(Constants, " ".join(Constants.specs()), ("constants",))
        self.anchor = self.fields(
            Anchor, "kind depth width length helix_spacing shaft_diameter shaft_wall inclination", ("anchor",)
        )
        self.helices = self.table(table.HELICES, "From the tip", ("anchor", "helices"), rows=3)
        self.positions = self.fields(Layout, "kind", ("layout",))
        self.pattern = self.fields(
            Layout, "rows columns spacing row_spacing count radius", ("layout",), across=2
        )
        self.points = self.table(table.POINTS, "Positions", ("layout", "points"), rows=3)
        self.rule = self.fields(Group, "group_rule curve")
        self.loads = self.table(table.LOADS, "Loads on the whole group, unfactored", ("loads",), rows=2)
        anchor = row(column(Text("Anchor", bold=True), self.anchor, None), self.helices, spacing=6)
        anchor.setStretch(0, 3)
        anchor.setStretch(1, 2)
        layout = column(
            self.general,
            self.constants,
            self.reasons(self.general, self.constants),
            anchor,
            self.reasons(self.anchor, self.helices),
            Text("Group", bold=True),
            self.positions,
            self.pattern,
            self.points,
            self.rule,
            self.reasons(self.positions, self.pattern, self.points),
            self.loads,
            self.reasons(self.loads),
            margin=6,
        )
        layout.setStretchFactor(self.loads, 1)
        layout.setStretchFactor(self.points, 1)
        layout.setAlignment(self.general, Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout)

    def show_place(self, place: Place) -> None:
        group: Group = edit.get(self.document.project, place)
        self.constants.only = METHODS[group.method].constants
        self.rule.only = ("curve",) if group.layout.kind == "single" else None
        super().show_place(place)
        self.constants.setVisible(bool(self.constants.only))
        self.helices.setVisible(bool(group.anchor.helices))
        self.helices.title.setText("From the tip" if group.anchor.kind == "helical" else "Round plate")
        self.pattern.setVisible(group.layout.kind in ("grid", "ring"))
        self.points.setVisible(group.layout.kind == "points")
