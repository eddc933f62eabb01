"""A group's load cases, in as many tables as they need."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QCheckBox, QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.editing import table
from helixdesk.gui.editing.named_rows import among, check_names
from helixdesk.gui.editing.paste import split_rows
from helixdesk.gui.forms.axes_picture import AxesPicture
from helixdesk.gui.forms.fields import label_width, unit_width
from helixdesk.gui.forms.list_table import ListTable
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, chooser, column, row
from helixdesk.model import edit
from helixdesk.model.loads import PERMANENT, PLAIN, SIGNED, Load
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import MOST_LOADS, Project

if TYPE_CHECKING:
    from helixdesk.files.load_table import LoadTable

_ALONE = "Loads on the whole group, unfactored"
_WAYS = {"alone": "Each case on its own", "kinds": "Combined by kind", "signed": "By kind, as Fx to Mz"}
_AXES = (
    "On the centroid of the heads, with x and y as on the plan and z up: weight is a negative Fz. "
    "Moments follow the right-hand rule."
)


class LoadsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._place: Place = ()
        self._needed, self._answers = "", ("", "")
        self.way = chooser("Give loads", _WAYS, lambda: self.show_place(self._place))
        self.split = QCheckBox("Give permanent parts separately")
        self.split.clicked.connect(lambda: self.show_place(self._place))
        self.alone = self._table(table.LOADS, _ALONE)
        self.permanent = self._table(table.PERMANENT_LOADS, "Permanent parts")
        self.kinds = self._table(table.LOAD_CASES, "Load cases on the whole group")
        self.signed = self._table(table.SIGNED_LOADS, "Signed load cases on the whole group")
        self.along = Text("", "faint", wrap=True)
        self.axes = QWidget()
        self.axes.setLayout(row(AxesPicture(), Text(_AXES, "faint", wrap=True)))
        top = row(label := Text("Give loads"), self.way)
        label.setMinimumWidth(label_width(self))
        top.addSpacing(unit_width(self) + top.spacing())
        top.setStretchFactor(self.way, 1)
        tables = self.alone, self.split, self.permanent, self.kinds, self.along, self.signed, self.axes
        self.setLayout(layout := column(top, *tables, self.reasons(self.alone)))
        for each in (self.alone, self.kinds, self.signed):
            layout.setStretchFactor(each, 1)

    def show_place(self, place: Place) -> None:
        group = edit.get(self.document.project, place)
        loads: tuple[Load, ...] = group.loads
        has_kinds = any(load.kind for load in loads)
        needed = "signed" if any(load.given(SIGNED) for load in loads) else "kinds" if has_kinds else "alone"
        if (place, needed) != (self._place, self._needed):
            self.way.blockSignals(True)
            self.way.setCurrentIndex(self.way.findData(needed))
            self.way.blockSignals(False)
        self._place, self._needed, way = place, needed, self.way.currentData()

        def held(*keys: str) -> bool:
            return any(load.part(key) for load in loads for key in keys)

        # A part that is given is never out of sight.
        alone = way == "alone" or held("moment_x", "moment_y")
        kinds = way == "kinds" or (way == "signed" and held(*PLAIN)) or (way == "alone" and has_kinds)
        signed, given = way == "signed" or held(*SIGNED), any(load.given(PERMANENT) for load in loads)
        permanent = given or (alone and self.split.isChecked())
        shown = {self.alone: alone, self.permanent: permanent, self.kinds: kinds, self.signed: signed}
        had_focus = any(each.view.hasFocus() and not shown[each] for each in shown)
        super().show_place(place)
        for widget, is_shown in (*shown.items(), (self.split, alone and not given), (self.axes, signed)):
            widget.setVisible(is_shown)
        if had_focus:
            next(each for each in reversed(shown) if shown[each]).view.setFocus()
        self.alone.title.show_text("Variable loads on the group, unfactored" if permanent else _ALONE)
        leans = group.anchor.angle or not group.is_parallel or group.layout.has_own_rakes
        self.along.setVisible(bool(leans and (alone or kinds)))
        self.along.setText(
            "Uplift and compression act along the leaning shafts, and shear across them. "
            "Give a vertical load as Fz."
            if group.is_parallel
            else "The shafts are not parallel, so uplift and compression are vertical, and shear is level."
        )

    def _table(self, listing: table.Listing, title: str) -> ListTable:
        made = self.table(listing, title, ("loads",), rows=3)
        made.pastes_otherwise = lambda whole: self._paste_from_a_program(made, whole)
        return made

    def _paste_from_a_program(self, into: ListTable, whole: bool) -> bool:
        """Whether the clipboard held such a table."""
        from helixdesk.files.load_table import read_load_table

        try:
            found = read_load_table(
                split_rows(QGuiApplication.clipboard().text()), self.document.project.units
            )
            if found and (pasted := self._asked(found)):

                def changed(project: Project, place: Place) -> Project:
                    return edit.replace(project, place, among(edit.get(project, place), pasted, whole))

                if into.change("paste", changed):
                    self.document.said.emit(
                        f"Pasted {len(pasted)} load case{'s' * (len(pasted) > 1)}, by name."
                    )
        except InputError as error:
            into.refuse("paste", error)
            return True
        return found is not None

    def _asked(self, found: "LoadTable") -> list[Load]:
        """Nothing if the user backs out."""
        from helixdesk.gui.forms.load_paste_dialog import LoadPasteDialog

        project = self.document.project
        check_names([case.name for case in found.cases])
        if len(found.cases) > MOST_LOADS:
            raise InputError(f"there are more load cases than the limit of {MOST_LOADS}")
        dialog = LoadPasteDialog(
            self, found, edit.get(project, self._place).loads, project.units, self._answers
        )
        try:
            if not dialog.exec():
                return []
            self._answers = dialog.answers
            return dialog.loads()
        finally:
            dialog.deleteLater()
