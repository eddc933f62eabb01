"""A remark in a form, with the button that answers it."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton, QWidget

from helixdesk.gui.widgets import Text, named, row


class Prompt(QWidget):
    """It is hidden while it has no words."""

    def __init__(self, ink: str, button: str, does: Callable[[], None]) -> None:
        super().__init__()
        self.words = Text("", ink, wrap=True)
        self.button = named(QPushButton(button, autoDefault=True), button)
        self.button.clicked.connect(lambda: does())
        self.setLayout(layout := row(self.words, self.button, spacing=6))
        layout.setStretchFactor(self.words, 1)

    def show_words(self, words: str) -> None:
        self.words.setText(words)
        self.setVisible(bool(words))
