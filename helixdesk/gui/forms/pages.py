"""The forms of the project, a site and a layer."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QToolTip

from helixdesk.gui.document import Document
from helixdesk.gui.editing import entry, table
from helixdesk.gui.editing.derived import origin, origins
from helixdesk.gui.editing.imported import imported_origins, readings_words
from helixdesk.gui.editing.levels import base_levels
from helixdesk.gui.forms import moving_ground_page
from helixdesk.gui.forms.base_levels_page import BaseLevelsPage
from helixdesk.gui.forms.fold import Fold
from helixdesk.gui.forms.page import Page
from helixdesk.gui.forms.prompt import Prompt
from helixdesk.gui.forms.rules_page import RulesPage
from helixdesk.gui.tree.commands import add_group
from helixdesk.gui.widgets import Text, ask, column, commit_typing, tooltip
from helixdesk.model import edit
from helixdesk.model.constants import Constants
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project, Site
from helixdesk.model.soil import Layer
from helixdesk.model.title_block import TitleBlock

_BOLTON, _DANISH = ("bolton_q", "bolton_r", "bolton_cap"), ("uniformity", "silt_content", "grains")


class ProjectPage(Page):
    def __init__(self, document: Document) -> None:
        from helixdesk.gui.forms.logo_field import LogoField  # its image readers would slow the start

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
        self._place: Place = ()
        self.no_groups = Prompt("", "Add an anchor group", self._add_group)
        self.general = self.fields(
            Site, "name ground_level levels water_depth groundwater frost_depth scour_depth"
        )
        self.moving = Fold(
            "Moving ground",
            lambda: moving_ground_page.MovingGroundPage(document),
            lambda at: bool(at) and at[0] in moving_ground_page.KEYS,
        )
        self.layers = self.table(table.LAYERS, "Soil layers, from the ground down", ("layers",), rows=6)
        self.bases = Fold("Base levels", lambda: BaseLevelsPage(document), lambda at: False)
        self.flags = Prompt("warning", "Go to the first", self._go_to_flag)
        self.readings = Prompt("", "Remove readings", self._remove_readings)
        hint = Text(
            "An N60 or a qc is enough for a layer. γ is the total unit weight. A value in brackets is "
            "derived, and can be typed over; its tooltip says how. A layer's own form, from the tree, "
            "takes a relative density and a clay's drained strength.\n"
            "To paste from a spreadsheet, copy these columns in this order, or any of them under a row of "
            "headings such as 'Thickness (ft)'.",
            "faint",
            wrap=True,
        )
        parts = self.no_groups, self.general, self.reasons(self.general, self.layers), self.layers
        layout = column(*parts, self.bases, self.flags, self.readings, self.moving, hint, margin=6)
        layout.setStretchFactor(self.layers, 1)
        self.setLayout(layout)

    def show_place(self, place: Place) -> None:
        self._place, project = place, self.document.project
        site: Site = edit.get(project, place)
        has_level = site.ground_level or site.is_typed("levels")
        self.general.only = [key for key in self.general.editors if has_level or key != "levels"]
        super().show_place(place)
        self.moving.summary.show_text(moving_ground_page.summary(site))
        self.moving.show_place(place)
        self.bases.setVisible(site.datum is not None)
        self.bases.summary.show_text(base_levels(site, project.units))
        self.bases.show_place(place)
        flagged = len(self._flagged())
        self.no_groups.show_words("" if site.groups else "This site has no anchors yet.")
        need = "layer needs" if flagged == 1 else "layers need"
        self.flags.show_words(f"⚠ {flagged} {need} your decision." if flagged else "")
        self.readings.show_words(readings_words(site.readings, project.units) if site.readings else "")

    def focus(self, place: Place) -> bool:
        return super().focus(place) or self.moving.focus(place)

    def _flagged(self) -> list[int]:
        layers = edit.get(self.document.project, self._place).layers
        return [index for index, layer in enumerate(layers) if layer.undecided]

    def _go_to_flag(self) -> None:
        commit_typing(self)
        for index in self._flagged()[:1]:
            self.document.select((*self._place, "layers", index))

    def _add_group(self) -> None:
        commit_typing(self)
        project = self.document.project
        try:
            self.document.apply("add anchor group", *add_group(project, self._place))
        except InputError as error:
            ask(self, f"Could not add anchor group: {error.cause.text(project.units)}.")

    def _remove_readings(self) -> None:
        commit_typing(self)
        without = edit.replace(self.document.project, (*self._place, "readings"), None)
        self.document.apply("remove the readings", without)
        self.document.said.emit("The readings were removed. The layers stay as they are.")


class LayerPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(
            Layer,
            "name kind thickness spt_n cone_resistance unit_weight friction_angle dilation_angle "
            "undrained_strength drained_friction_angle drained_cohesion critical_state_angle "
            "relative_density",
        )
        self._place: Place = ()
        self.flag = Prompt("warning", "Mark as decided", self._decide)
        self.imported = Text("", "faint", wrap=True)
        for editor in self.general.editors.values():
            editor.installEventFilter(self)
        self.overrides = self.fields(
            Layer, "cohesion nq nc subgrade_modulus strain_50 stiffness poisson_ratio k0"
        )
        self.origins = Text("", "faint", wrap=True)
        self.density = self.fields(Layer, " ".join(["correlation", *_BOLTON, *_DANISH]))
        self.tests = self.table(
            table.TRIAXIAL_TESTS, "Triaxial tests, to fit Q and R", ("triaxial_tests",), rows=3
        )
        reasons = self.reasons(self.general, self.overrides), self.reasons(self.density, self.tests)
        layout = column(
            self.general,
            self.flag,
            self.overrides,
            reasons[0],
            self.imported,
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
        self._place, lines = place, imported_origins(layer)
        self.flag.show_words(f"⚠ Flagged on import: {layer.flag}" if layer.undecided else "")
        self.imported.setText("\n".join(lines))
        self.imported.setVisible(bool(lines))

    def focus(self, place: Place) -> bool:
        if place == (*self._place, "undecided") and not self.flag.isHidden():
            self.flag.button.setFocus(Qt.FocusReason.TabFocusReason)
            return True
        return super().focus(place)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Adds its origin to a field's tooltip."""
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            project = self.document.project
            layer = edit.get(project, self._place)
            for key, editor in self.general.editors.items():
                if editor is watched and (found := origin(project, (*self._place, key), self.document.group)):
                    words = entry.help_text(Layer.specs()[key], getattr(layer, key), project.units, found)
                    QToolTip.showText(event.globalPos(), tooltip(words), editor)
                    return True
        return False

    def _decide(self) -> None:
        commit_typing(self)
        if self.document.refusals:  # the value that was decided on is not the one that stands
            self.document.said.emit("Correct the entry that was not accepted first, or press Esc in it.")
            return
        decided = edit.replace(self.document.project, (*self._place, "undecided"), None)
        self.document.apply("mark the layer as decided", decided)


class ConstantsPage(Page):
    """The constants of one method."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Constants, " ".join(Constants.specs()), ("constants",))
        self.setLayout(column(self.general, self.reasons(self.general)))

    def show_constants(self, group: Place, keys: Sequence[str]) -> None:
        self.general.only = keys
        self.show_place(group)
