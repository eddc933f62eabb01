"""Two boxes and Enter: one reading after another, without the mouse."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QLineEdit, QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.keys import is_for_history
from helixdesk.gui.widgets import Text, column, named, row
from helixdesk.model.problems import InputError
from helixdesk.model.spec import Spec
from helixdesk.units import Quantity


class QuickEntry(QWidget):
    def __init__(
        self, document: Document, names: Sequence[str], add: Callable[[list[Quantity]], None]
    ) -> None:
        """`add` takes the values, or refuses them by raising `InputError`."""
        super().__init__()
        self._document, self._add = document, add
        self._specs: Sequence[Spec] = ()
        self._suggested = ""
        self.labels = [Text(ink="faint") for _ in names]
        self.boxes = [named(QLineEdit(), name) for name in names]
        self.problem = Text("", "fail", wrap=True)
        self.problem.hide()
        for box in self.boxes:
            box.setMinimumWidth(50)
            box.installEventFilter(self)
            box.returnPressed.connect(self._enter)
        pairs = (column(label, box, spacing=0) for label, box in zip(self.labels, self.boxes, strict=True))
        self.setLayout(column(row(*pairs), self.problem, spacing=1))

    def ask_for(self, specs: Sequence[Spec], suggestion: str = "") -> None:
        """The `suggestion` stands in the first box, unless something else has been typed there."""
        self._specs, system = specs, self._document.project.units
        for label, spec in zip(self.labels, specs, strict=True):
            label.setText(f"{spec.label} ({spec.measure.unit(system)})")
        if self.boxes[0].text() in ("", self._suggested):
            self.boxes[0].setText(suggestion)
        self._suggested = suggestion

    def clear(self) -> None:
        self.problem.hide()
        for box in self.boxes:
            box.setText("")  # unlike clear(), it also forgets that anything was typed

    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        if isinstance(box, QLineEdit) and is_for_history(box, event):
            event.ignore()
            return True
        return False

    def _enter(self) -> None:
        if empty := [box for box in self.boxes if not box.text().strip()]:
            empty[0].setFocus()
            return
        system, typed = self._document.project.units, [box.text() for box in self.boxes]
        try:
            values = [spec.read(text, system) for spec, text in zip(self._specs, typed, strict=True)]
            self.clear()
            self._add(values)
        except InputError as error:
            for box, text in zip(self.boxes, typed, strict=True):
                box.setText(text)
            self.problem.setText(f"✗ Not added: {error.cause.text(system)}.")
            self.problem.show()
        else:
            self.boxes[bool(self.boxes[0].text())].setFocus()
