"""The worked examples, and the list of them that the first start shows."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QPushButton, QWidget

from helixdesk.assets import resource
from helixdesk.gui.widgets import Text, column

EXAMPLES = {
    title: resource("examples", f"{name}.json")
    for title, name in [
        ("Tower leg in uplift", "tower-foundation"),
        ("Guy anchor, US units", "guy-anchor"),
        ("Group in soft clay", "group-in-soft-clay"),
        ("Shallow anchors in sand", "shallow-anchors-in-sand"),
    ]
}
FIRST_EXAMPLE = EXAMPLES["Tower leg in uplift"]


class ExampleList(QWidget):
    def __init__(self, open_example: Callable[[Path], None]) -> None:
        super().__init__()
        buttons = [QPushButton(title) for title in EXAMPLES]
        for button, path in zip(buttons, EXAMPLES.values(), strict=True):
            button.clicked.connect(partial(lambda path, _=False: open_example(path), path))
            button.setMinimumWidth(100)
        self.setLayout(column(Text("Worked examples", bold=True), *buttons, margin=4, spacing=2))
