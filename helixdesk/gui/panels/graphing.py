"""pyqtgraph, imported without its editors and viewers, and without making every class in Qt.

PySide makes a class when it is first named. pyqtgraph names them all, to copy them into modules of its own,
and that slows the start. Here those modules fetch each name from PySide when it is wanted instead.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

from PySide6 import QtCore, QtGui, QtWidgets

__all__ = ["pg"]

# Their names are missing from `pg`. Take a module off this list to use it.
_UNUSED_ITEMS = ("BoxplotItem", "ColorBarItem", "GradientEditorItem", "HistogramLUTItem", "ROI")
_UNUSED_WIDGETS = (
    "ColorMap",
    "DataFilter",
    "DataTree",
    "DiffTree",
    "Gradient",
    "HistogramLUT",
    "RawImage",
    "ScatterPlot",
    "Table",
    "Tree",
)
_UNUSED = (
    *("imageview", "multiprocess"),
    *(f"graphicsItems.{name}" for name in _UNUSED_ITEMS),
    *(f"widgets.{name}Widget" for name in _UNUSED_WIDGETS),
)


def _fetch(source: ModuleType, mirror: ModuleType, name: str) -> Any:
    setattr(mirror, name, found := getattr(source, name))
    return found


@contextmanager
def _nothing_to_copy(source: ModuleType) -> Iterator[None]:
    mirror = ModuleType(source.__name__.replace("PySide6", "pyqtgraph.Qt"))
    vars(mirror)["__getattr__"] = partial(_fetch, source, mirror)
    sys.modules.setdefault(mirror.__name__, mirror)
    listing = vars(source).get("__dir__")
    vars(source)["__dir__"] = list
    try:
        yield
    finally:
        del vars(source)["__dir__"]
        if listing:
            vars(source)["__dir__"] = listing


class _LeftOut(ModuleType):
    """Gives nothing to `import *`, and makes way for the real module if a name is asked for."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        self.leave()
        return getattr(import_module(self.__name__), name)

    def leave(self) -> None:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]


@contextmanager
def _unused_left_out() -> Iterator[None]:
    modules = [_LeftOut(f"pyqtgraph.{name}") for name in _UNUSED]
    for module in modules:
        sys.modules.setdefault(module.__name__, module)
    try:
        yield
    finally:
        for module in modules:
            module.leave()


with _unused_left_out(), _nothing_to_copy(QtCore), _nothing_to_copy(QtGui), _nothing_to_copy(QtWidgets):
    import pyqtgraph as pg
