"""The form of an anchor group."""

from PySide6.QtCore import Qt

from helixdesk.engine.methods.registry import METHODS
from helixdesk.gui.document import Document
from helixdesk.gui.editing import table
from helixdesk.gui.forms import steel_page
from helixdesk.gui.forms.fold import Fold
from helixdesk.gui.forms.loads_page import LoadsPage
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, column, row
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.conditions import Conditions
from helixdesk.model.constants import Constants
from helixdesk.model.layout import Layout
from helixdesk.model.problems import Place
from helixdesk.model.project import Group
from helixdesk.model.wall import Wall
from helixdesk.units import Amount, Measure, System

_IN_STEEL = (("anchor", "steel"), ("anchor", "helix_areas"))
_FRICTION = ("adhesion", "earth_pressure", "interface_ratio")


def _summary(conditions: Conditions, system: System) -> str:
    limits = [
        Amount(each.value, Measure.SIZE).text(system)
        for each in (conditions.displacement_limit, conditions.deflection_limit)
        if each
    ]
    friction = ["shaft friction counted"] * (conditions.shaft_friction == "on")
    head, buried = f"{conditions.head} head", conditions.below_ground
    head += f" {Amount(buried, Measure.LENGTH).text(system)} down" if buried else ""
    return ", ".join([head, " and ".join(limits) or "no limit on movement", *friction])


class ConditionsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Conditions, " ".join(Conditions.specs()), ("conditions",))
        self.setLayout(column(self.general, self.reasons(self.general)))

    def show_place(self, place: Place) -> None:
        group: Group = edit.get(self.document.project, place)
        counted = group.conditions.shaft_friction == "on"
        self.general.only = [key for key in Conditions.specs() if counted or key not in _FRICTION]
        if group.wall.head_depth is not None and not group.conditions.head_depth:  # the wall places the head
            self.general.only = [key for key in self.general.only if key not in ("free_length", "head_depth")]
        super().show_place(place)


def _wall_summary(wall: Wall, system: System) -> str:
    parts = ("{} high", wall.height), ("tiebacks every {}", wall.spacing)
    given = [words.format(Amount(each.value, Measure.LENGTH).text(system)) for words, each in parts if each]
    return ", ".join(given) or ("incomplete" if wall.is_given else "none: not a tieback")


class WallPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Wall, " ".join(Wall.specs()), ("wall",))
        hint = "The shaft dips 90° less its inclination. The wall's loads join the cases that have a kind."
        self.setLayout(column(self.general, self.reasons(self.general), Text(hint, "faint", wrap=True)))


class GroupPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.general = self.fields(Group, "name method")
        self.constants = self.fields(Constants, " ".join(Constants.specs()), ("constants",))
        self.anchor = self.fields(
            Anchor,
            "kind depth width length helix_spacing shaft_diameter shaft_wall inclination azimuth",
            ("anchor",),
        )
        self.helices = self.table(table.HELICES, "From the tip", ("anchor", "helices"), rows=3)
        self.positions = self.fields(Layout, "kind", ("layout",))
        self.pattern = self.fields(
            Layout, "rows columns spacing row_spacing count radius", ("layout",), across=2
        )
        self.points = self.table(table.POINTS, "Positions", ("layout", "points"), rows=3)
        self.rule = self.fields(Group, "group_rule curve")
        self.loads = LoadsPage(document)
        self.steel = Fold("Steel", lambda: steel_page.SteelPage(document), lambda at: at[:2] in _IN_STEEL)
        self.conditions = Fold(
            "Head and limits", lambda: ConditionsPage(document), lambda at: at[:1] == ("conditions",)
        )
        self.wall = Fold("Wall", lambda: WallPage(document), lambda at: at[:1] == ("wall",))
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
            self.steel,
            self.conditions,
            self.wall,
            margin=6,
        )
        layout.setStretchFactor(self.loads, 1)
        layout.setStretchFactor(self.points, 1)
        layout.setAlignment(self.general, Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout)

    def show_place(self, place: Place) -> None:
        group: Group = edit.get(self.document.project, place)
        self.constants.only = METHODS[group.method].constants
        leans = group.anchor.azimuth or any(
            anchor.angle for anchor in (group.anchor, *group.inclined_anchors())
        )
        has_azimuth = leans and not group.wall.is_given
        self.anchor.only = [key for key in self.anchor.editors if has_azimuth or key != "azimuth"]
        self.rule.only = ("curve",) if group.layout.kind == "single" else None
        super().show_place(place)
        self.constants.setVisible(bool(self.constants.only))
        self.helices.setVisible(bool(group.anchor.helices))
        self.helices.title.show_text("From the tip" if group.anchor.kind == "helical" else "Round plate")
        self.pattern.setVisible(group.layout.kind in ("grid", "ring"))
        self.points.setVisible(group.layout.kind == "points")
        self.loads.show_place(place)
        self.steel.summary.show_text(steel_page.summary(group.anchor))
        self.conditions.summary.show_text(_summary(group.with_wall().conditions, self.document.project.units))
        self.wall.summary.show_text(_wall_summary(group.wall, self.document.project.units))
        self.wall.setVisible(bool(group.anchor.angle))  # only an inclined anchor can be a tieback
        for fold in (self.steel, self.conditions, self.wall):
            fold.show_place(place)

    def focus(self, place: Place) -> bool:
        project = self.document.project
        is_gone = place[4:5] == ("loads",) and not edit.exists(project, place[:6])
        if is_gone and edit.exists(project, place[:4]) and edit.get(project, place[:4]).wall.line_load:
            place = (*place[:4], "wall", "earth_load")  # one of the wall's own cases
        return super().focus(place) or any(
            part.focus(place) for part in (self.loads, self.steel, self.conditions, self.wall)
        )
