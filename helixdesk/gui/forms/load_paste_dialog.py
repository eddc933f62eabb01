"""What a structural program's table does not say: its axes, its sense and the kinds of its cases."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QGridLayout, QScrollArea, QWidget

from helixdesk.files.load_headings import likely_kind
from helixdesk.files.load_table import LoadTable
from helixdesk.gui.editing.named_rows import namesake
from helixdesk.gui.forms.axes_picture import AxesPicture
from helixdesk.gui.widgets import Line, Text, chooser, column, row
from helixdesk.model.loads import KINDS, Load
from helixdesk.units import Amount, Measure, System

_CHOOSE = {"": "Choose…"}
_UP = {"z": "Z (SAP2000, ETABS, Robot)", "y": "Y (RISA, STAAD)", "-z": "Z points down"}
_SENSES = {"reactions": "Reactions of the supports", "loads": "Loads on the foundation"}
_Button = QDialogButtonBox.StandardButton


class LoadPasteDialog(QDialog):
    """Nothing that changes a sign is chosen for the user, but for their own last `answers`."""

    def __init__(
        self,
        parent: QWidget,
        table: LoadTable,
        before: Sequence[Load],
        system: System,
        answers: tuple[str, str],
    ) -> None:
        known = [namesake(before, case.name) for case in table.cases]
        super().__init__(parent)
        self.setWindowTitle("Paste load cases")
        self._cases, self._system = table.cases, system
        self.up = chooser("Which way is up", _CHOOSE | _UP, self._follow)
        self.sense = chooser("The values are", _CHOOSE | _SENSES, self._follow)
        self.kinds = [chooser(f"Kind of {case.name}", _CHOOSE | KINDS, self._follow) for case in table.cases]
        self.effects = [Text() for _ in table.cases]
        self._buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        questions = QFormLayout()
        for box in (self.up, self.sense):
            questions.addRow(box.accessibleName(), box)
        (asked := QWidget()).setLayout(questions)
        note = "Kinds are proposed from the names: check them. A case of the same name is replaced."
        if table.without_units:
            units = " and ".join(measure.unit(system) for measure in (Measure.FORCE, Measure.MOMENT))
            note += f" No unit heads {', '.join(table.without_units)}, so bare numbers are read in {units}."
        top = row(asked, AxesPicture())
        self.setLayout(column(top, self._listed(), Text(note, wrap=True), self._buttons, margin=8))
        kinds = [
            case.kind or (old and old.kind) or likely_kind(case.name)
            for case, old in zip(table.cases, known, strict=True)
        ]
        for box, value in zip((self.up, self.sense, *self.kinds), (*answers, *kinds), strict=True):
            box.blockSignals(True)
            box.setCurrentIndex(max(0, box.findData(value)))
            box.blockSignals(False)
        self._follow()
        self.resize(520, 380)
        self.up.setFocus()

    @property
    def answers(self) -> tuple[str, str]:
        return self.up.currentData(), self.sense.currentData()

    def loads(self) -> list[Load]:
        up, is_reaction = self.up.currentData(), self.sense.currentData() == "reactions"
        return [
            case.load(box.currentData(), up, is_reaction)
            for case, box in zip(self._cases, self.kinds, strict=True)
        ]

    def _listed(self) -> QScrollArea:
        grid = QGridLayout(inside := QWidget())
        for at, title in enumerate(("Case", "Kind", "On the foundation")):
            grid.addWidget(Text(title, bold=True), 0, at)
        for line, (case, *others) in enumerate(zip(self._cases, self.kinds, self.effects, strict=True), 1):
            (name := Line()).show_text(case.name)
            for at, widget in enumerate((name, *others)):
                grid.addWidget(widget, line, at)
        grid.setColumnStretch(0, 1)
        grid.setRowStretch(len(self._cases) + 1, 1)
        area = QScrollArea(widgetResizable=True)
        area.setWidget(inside)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return area

    def _follow(self) -> None:
        """The vertical force shows at once whether the answers are right: weight acts down."""
        is_reaction = self.sense.currentData() == "reactions"
        for case, label in zip(self._cases, self.effects, strict=True):
            words = ""
            if all(self.answers):
                lift = case.load("service", self.up.currentData(), is_reaction).part("fz")
                size = Amount(abs(lift), Measure.FORCE).text(self._system)
                words = f"{size} {'up' if lift > 0 else 'down'}" if lift else "no Fz"
            label.setText(words)
        chosen = all(box.currentData() for box in (self.up, self.sense, *self.kinds))
        self._buttons.button(_Button.Ok).setEnabled(chosen)
