"""A form of one record's fields."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QSizePolicy, QWidget

from helixdesk.gui import theme
from helixdesk.gui.document import Document
from helixdesk.gui.editing import entry
from helixdesk.gui.editing.derived import derived_values
from helixdesk.gui.editing.levels import elevation, level_spec
from helixdesk.gui.keys import is_for_history
from helixdesk.gui.widgets import Text, tooltip
from helixdesk.model import edit
from helixdesk.model.problems import Place
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec


def label_width(form: QWidget) -> int:
    """The least, so that the fields of a form line up."""
    return form.fontMetrics().horizontalAdvance("Shaft diameter") + 4


def unit_width(form: QWidget) -> int:
    return form.fontMetrics().horizontalAdvance("mm")


class TextField(QLineEdit):
    """Only what the user has typed is entered, so a value rounded for show is never written back."""

    def __init__(self, document: Document, spec: Spec) -> None:
        super().__init__()
        self._document, self._stored, self.spec = document, spec, spec  # a depth may show as an elevation
        self.place: Place = ()
        self._marked = (False, False)
        self.setMinimumWidth(46)
        self.editingFinished.connect(self.commit)

    def commit(self) -> None:
        if self.isModified() or (self.hasFocus() and self.place in self._document.refusals):
            self.setModified(False)
            self._document.enter(self.place, self.spec, self.text())

    def show_place(self, place: Place) -> None:
        self.place, project = place, self._document.project
        refusal = self._document.refusals.get(place)
        self.spec = level_spec(project, place, self._stored)
        value = elevation(project, place) if self.spec.is_level else edit.get(project, place)
        text = refusal.typed if refusal else entry.shown(value, self.spec, project.units)
        if text != self.text() or self.isModified():
            self.setText(text)
            if not self.hasFocus():
                self.setCursorPosition(0)
        marked = (refusal is not None, refusal is not None and theme.is_dark())
        if marked != self._marked:
            self._marked, palette = marked, QPalette()
            if refusal:
                palette.setColor(QPalette.ColorRole.Base, theme.colour("refused"))
            self.setPalette(palette)
            self.setAccessibleDescription(refusal.reason if refusal else "")

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip:
            project = self._document.project
            self.setToolTip(tooltip(entry.help_text(self.spec, edit.get(project, self.place), project.units)))
        if is_for_history(self, event):
            event.ignore()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._document.forget_refusal(self.place)
            self.show_place(self.place)
        else:
            super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self.selectAll()


class ChoiceField(QComboBox):
    def __init__(self, document: Document, spec: Spec, key: str) -> None:
        super().__init__()
        self._document, self._spec = document, spec
        self.place: Place = ()
        if spec.absent and spec.absent not in entry.choices(spec, key).values():
            self.addItem(spec.absent.capitalize(), "")
        for value, label in entry.choices(spec, key).items():
            self.addItem(label, value)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMaxVisibleItems(30)
        self.setToolTip(tooltip(spec.help))
        self.activated.connect(lambda: document.enter(self.place, spec, self.currentData()))

    def show_place(self, place: Place) -> None:
        self.place = place
        refusal = self._document.refusals.get(place)
        value = refusal.typed if refusal and place[-1] != "kind" else edit.get(self._document.project, place)
        self.setCurrentIndex(max(0, self.findData(value)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the form must not change the design


class Fields(QWidget):
    """Label, editor and unit for each key. Those that the record's kind does not have are hidden."""

    def __init__(
        self, document: Document, record: type[Record], keys: Sequence[str], across: int = 1
    ) -> None:
        super().__init__()
        self._document, self._specs, self._across = document, record.specs(), across
        self.editors: dict[str, TextField | ChoiceField] = {}
        self._rows: dict[str, tuple[Text, QWidget, Text]] = {}
        self._shown: list[str] = []
        self.only: Sequence[str] | None = None  # if set, the other keys are hidden too
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(4)
        self._grid.setVerticalSpacing(3)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        for key in keys:
            spec = self._specs[key]
            editor = ChoiceField(document, spec, key) if spec.form == "choice" else TextField(document, spec)
            editor.setAccessibleName(spec.label)
            self.editors[key] = editor
            self._rows[key] = (Text(spec.label), editor, Text("", "faint"))
            for widget in self._rows[key]:
                widget.setParent(self)
                widget.hide()
        self._grid.setColumnMinimumWidth(0, label_width(self))
        for index in range(across):
            self._grid.setColumnStretch(3 * index + 1, 1)
            self._grid.setColumnMinimumWidth(3 * index + 2, unit_width(self))

    def show_place(self, place: Place) -> None:
        project = self._document.project
        record, derived = edit.get(project, place), derived_values(project, place, self._document.group)
        shown = [
            key for key in self.editors if record.applies(key) and (self.only is None or key in self.only)
        ]
        if shown != self._shown:
            self._arrange(shown)
        for key in shown:
            editor = self.editors[key]
            editor.show_place((*place, key))
            spec = editor.spec if isinstance(editor, TextField) else self._specs[key]
            editor.setPlaceholderText(derived.get((*place, key), spec.absent))
            if editor.accessibleName() != spec.label and isinstance(editor, TextField):
                editor.setAccessibleName(spec.label)
                self._rows[key][0].setText(spec.label)
            self._rows[key][2].setText(self._specs[key].measure.unit(project.units))

    def focus(self, place: Place) -> bool:
        for key in self._shown:
            if (editor := self.editors[key]).place == place:
                editor.setFocus(Qt.FocusReason.TabFocusReason)
                return True
        return False

    def _arrange(self, shown: list[str]) -> None:
        self._shown = shown
        for key, widgets in self._rows.items():
            for widget in widgets:
                self._grid.removeWidget(widget)
                widget.setVisible(key in shown)
        for index, key in enumerate(shown):
            line, side = divmod(index, self._across)
            for offset, widget in enumerate(self._rows[key]):
                self._grid.addWidget(widget, line, 3 * side + offset)
