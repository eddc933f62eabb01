"""Where the engineer waives the selected check with a reason, or takes the waiver back."""

from PySide6.QtWidgets import QLineEdit, QPushButton, QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.editing import waivers
from helixdesk.gui.widgets import Text, column, named, row
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place


class WaiverBar(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._offered: tuple[Place, str, str] | None = None  # the group, the check's id and its stored reason
        self.reason = named(
            QLineEdit(placeholderText="Your reason, which the sheet prints"), "Reason for waiver"
        )
        self.waive, self.remove = QPushButton("Waive"), QPushButton("Remove waiver")
        self.refusal = Text(ink="fail", wrap=True)
        self.setLayout(column(row(self.reason, self.waive, self.remove), self.refusal))
        self.reason.returnPressed.connect(self._waive)
        self.waive.clicked.connect(self._waive)
        self.remove.clicked.connect(self._remove)
        self.withdraw()

    def offer(self, group: Place, check: str) -> None:
        waived = edit.get(self._document.project, group).waived
        stored = next((each.reason for each in waived if each.check == check), "")
        if (group, check, stored) != self._offered:  # a new result must not wipe what is being typed
            self._offered = group, check, stored
            self.reason.setText(stored)
            self.refusal.hide()
        self.waive.setText("Change reason" if stored else "Waive")
        self.remove.setVisible(bool(stored))
        self.show()

    def withdraw(self) -> None:
        self._offered = None
        self.hide()

    def _waive(self) -> None:
        if not self._offered:
            return
        (group, check, _), project = self._offered, self._document.project
        if not self.reason.text().strip():
            self._refuse("Type a reason first.")
            return
        try:
            self._document.apply("waive the check", waivers.waive(project, group, check, self.reason.text()))
        except InputError as error:
            self._refuse(f"Not accepted: {error.cause.text(project.units)}.")

    def _refuse(self, why: str) -> None:
        self.refusal.setText(why)
        self.refusal.show()
        self.reason.setFocus()

    def _remove(self) -> None:
        if self._offered:
            group, check, _ = self._offered
            self._document.apply(
                "remove the waiver", waivers.remove_waiver(self._document.project, group, check)
            )
