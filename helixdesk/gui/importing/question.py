"""Asks what a table's columns, units, sheet or decimal mark are, over a preview of it."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from helixdesk.files.site.choices import ROLES, Choices, Question
from helixdesk.gui.widgets import Text, chooser, column, named, row, tooltip
from helixdesk.units import Measure

_Button = QDialogButtonBox.StandardButton
_UNITS = {
    Measure.LENGTH: ("m", "cm", "mm", "ft", "in"),
    Measure.STRESS: ("kPa", "MPa", "bar", "kgf/cm2", "psf", "ksf", "tsf", "psi"),
    Measure.UNIT_WEIGHT: ("kN/m3", "pcf"),
    Measure.ANGLE: ("deg",),
}
_MARKS = {"": "From the file", ".": "Point: 1.5", ",": "Comma: 1,5"}
_MOST_COLUMNS, _MOST_ROWS, _LONGEST_CELL = 200, 30, 200


class QuestionDialog(QDialog):
    def __init__(self, parent: QWidget, problem: str, question: Question, given: Choices) -> None:
        """`given` is what the user has answered so far."""
        super().__init__(parent)
        self.setWindowTitle("What does this table hold?")
        known = question.known
        self._given, self._sheet = given, given.sheet or known.sheet or ""
        self._units = {**known.units, **given.units}
        self.sheet = chooser(
            "Sheet", ({} if self._sheet else {"": "Choose…"}) | {s: s for s in question.sheets}, self._check
        )
        self.decimal = chooser("Decimal mark", _MARKS, self._check)
        self.roles, self.units = list[QComboBox](), list[QComboBox]()
        self.table = self._preview(question)
        self.missing = Text("", "warning", wrap=True)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

        sheet = (Text("Sheet"), self.sheet) if question.sheets else ()
        top = row(*sheet, Text("Decimal mark"), self.decimal, None, spacing=8)
        hint = Text("Above each column that is to be read, choose what it holds and its unit.", "faint")
        parts = Text(problem, wrap=True), top, hint, self.table, self.missing, self.buttons
        self.setLayout(column(*parts, margin=10, spacing=8))
        self.resize(900, 500)

        self.sheet.setCurrentIndex(max(0, self.sheet.findData(self._sheet)))
        self.decimal.setCurrentIndex(max(0, self.decimal.findData(given.decimal or known.decimal)))
        for role, number in {**known.columns, **given.columns}.items():
            if 0 < number <= len(self.roles):
                self.roles[number - 1].setCurrentIndex(self.roles[number - 1].findData(role))
        self._units = {}  # a unit that was told belongs to its column, not to another given that role
        self._check()

    def choices(self) -> Choices:
        sheet = self.sheet.currentData() or None
        if self._other_sheet():  # the columns on show are not its own
            return Choices(sheet=sheet, encoding=self._given.encoding)
        held = {box.currentData(): index for index, box in enumerate(self.roles) if box.currentData()}
        columns = {role: held.get(role, -1) + 1 for role in ROLES} if held else {}
        units = {role: unit for role, index in held.items() if (unit := self.units[index].currentData())}
        return Choices(columns, units, sheet, self.decimal.currentData() or None, self._given.encoding)

    def _other_sheet(self) -> bool:
        return bool(self.sheet.count()) and self.sheet.currentData() != self._sheet

    def _preview(self, question: Question) -> QTableWidget:
        lines = question.preview[:_MOST_ROWS]
        width = min(max(map(len, lines), default=0), _MOST_COLUMNS)
        table = named(QTableWidget(len(lines) + 2, width), "Preview")
        table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        table.setTabKeyNavigation(False)
        table.setWordWrap(False)
        table.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        table.setVerticalHeaderLabels(["Holds", "Unit", *[""] * len(lines)])
        labels = {"": "Not read"} | {key: role.label for key, role in ROLES.items()}
        for index in range(width):
            self.roles.append(chooser(f"Column {index + 1} holds", labels, partial(self._offer_units, index)))
            self.units.append(chooser(f"Unit of column {index + 1}", {}, self._check))
            self.units[index].setEnabled(False)
            for line, box in enumerate((self.roles[index], self.units[index])):
                table.setCellWidget(line, index, box)
            table.setColumnWidth(index, self.roles[index].sizeHint().width())
        for line, cells in enumerate(lines, 2):
            for index, cell in enumerate(cells[:width]):
                item = QTableWidgetItem(" ".join(cell[:_LONGEST_CELL].split()))
                item.setToolTip(tooltip(item.text()))
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                table.setItem(line, index, item)
        return table

    def _offer_units(self, index: int) -> None:
        role, box = self.roles[index].currentData(), self.units[index]
        measure = ROLES[role].measure if role else None
        box.clear()
        box.setEnabled(measure is not None)
        if measure:
            told = self._units.get(role, "")
            box.addItem("From the file", "")  # never a default: a wrong unit would pass unseen
            for unit in dict.fromkeys(filter(None, (*_UNITS[measure], told))):
                box.addItem(unit, unit)
            box.setCurrentIndex(box.findData(told))
        self._check()

    def _check(self) -> None:
        if not hasattr(self, "buttons"):
            return
        held = [box.currentData() for box in self.roles if box.currentData()]
        twice = "" if self._other_sheet() else next((role for role in held if held.count(role) > 1), "")
        words = f"⚠ Two columns are set to {ROLES[twice].label}." if twice else ""
        self.missing.setText("Press OK to read that sheet." if self._other_sheet() else words)
        self.table.setEnabled(not self._other_sheet())
        self.buttons.button(_Button.Ok).setEnabled(not twice)


class UnitDialog(QDialog):
    """For a format that names its own columns, but gives one a unit that is not known."""

    def __init__(self, parent: QWidget, problem: str, role: str, given: Choices) -> None:
        super().__init__(parent)
        self.setWindowTitle("Which unit is it?")
        self._role, self._given = role, given
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        (ok := buttons.button(_Button.Ok)).setEnabled(False)
        units = {"": "Choose…"} | {unit: unit for unit in _UNITS[ROLES[role].measure or Measure.LENGTH]}
        self.unit: QComboBox = chooser("Unit", units, lambda: ok.setEnabled(self.unit.currentIndex() > 0))
        choice = row(Text("Read it in"), self.unit, None, spacing=8)
        self.setLayout(column(Text(problem, wrap=True), choice, buttons, margin=10, spacing=8))
        self.setMinimumWidth(420)

    def choices(self) -> Choices:
        return self._given._replace(units={**self._given.units, self._role: self.unit.currentData()})
