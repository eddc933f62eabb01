"""Chooses whether the mechanisms and steps on show are those of uplift or of compression."""

from PySide6.QtWidgets import QRadioButton, QWidget

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.gui.live import Live
from helixdesk.gui.widgets import row


class DirectionSwitch(QWidget):
    def __init__(self, live: Live) -> None:
        super().__init__()
        self._live = live
        self.buttons = {direction: QRadioButton(direction.value.capitalize()) for direction in Direction}
        self.setLayout(row(*self.buttons.values(), spacing=8))
        for direction, button in self.buttons.items():
            button.clicked.connect(lambda _=False, direction=direction: live.set_direction(direction))
        live.shown.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        view = self._live.view
        self.buttons[view.direction if view else Direction.UPLIFT].setChecked(True)
