"""A place for a view that is built when first wanted, so that it costs the start nothing."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

from PySide6.QtWidgets import QWidget

from helixdesk.gui.widgets import column

_View = TypeVar("_View", bound=QWidget)


class Lazy(QWidget, Generic[_View]):
    def __init__(self, build: Callable[[], _View]) -> None:
        super().__init__()
        self._build, self._layout = build, column()
        self.setLayout(self._layout)

    @cached_property
    def view(self) -> _View:
        self._layout.addWidget(view := self._build())
        return view

    def set_wanted(self, wanted: bool) -> None:
        """Not left to show events, which a dock gets even behind another's tab."""
        if wanted or "view" in self.__dict__:
            self.view.setVisible(wanted)
