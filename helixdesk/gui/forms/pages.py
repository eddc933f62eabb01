"""The forms of the project, a site and a layer."""

from collections.abc import Sequence

from helixdesk.gui.document import Document
from helixdesk.gui.editing import table
from helixdesk.gui.editing.derived import origins
from helixdesk.gui.forms.logo_field import LogoField
from helixdesk.gui.forms.page import Page
from helixdesk.gui.forms.rules_page import RulesPage
from helixdesk.gui.widgets import Text, column
from helixdesk.model import edit
from helixdesk.model.constants import Constants
from helixdesk.model.problems import Place
from helixdesk.model.project import Project, Site
from helixdesk.model.soil import Layer
from helixdesk.model.title_block import TitleBlock

_BOLTON, _DANISH = ("bolton_q", "bolton_r", "bolton_cap"), ("uniformity", "silt_content", "grains")


class ProjectPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Project, "name units")
        self.rules = RulesPage(document)
        parts = self.general, self.reasons(self.general), Text("Checks", bold=True), self.rules
        self.title_block = self.fields(TitleBlock, " ".join(TitleBlock.specs()), ("title_block",))
        self.logo = LogoField(document)
        heading = Text("Title block of the sheets", bold=True)
        block = heading, self.title_block, self.reasons(self.title_block), self.logo
        self.setLayout(column(*parts, *block, None, margin=6))

    def show_place(self, place: Place) -> None:
        super().show_place(place)
        self.rules.show_place(place)
        self.logo.refresh()

    def focus(self, place: Place) -> bool:
        return super().focus(place) or self.rules.focus(place)


class SitePage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Site, "name water_depth frost_depth scour_depth")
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
        self.overrides = self.fields(Layer, "cohesion nq nc subgrade_modulus")
        self.origins = Text("", "faint", wrap=True)
        self.density = self.fields(Layer, " ".join(["correlation", *_BOLTON, *_DANISH]))
        self.tests = self.table(
            table.TRIAXIAL_TESTS, "Triaxial tests, to fit Q and R", ("triaxial_tests",), rows=3
        )
        reasons = self.reasons(self.general, self.overrides), self.reasons(self.density, self.tests)
        layout = column(
            self.general,
            self.overrides,
            reasons[0],
            self.origins,
            self.density,
            reasons[1],
            self.tests,
            None,
            margin=6,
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
