"""pyqtgraph, imported without making every class in Qt.

PySide makes a class when it is first named. pyqtgraph names them all, to copy them into modules of its own,
and that is a sixth of the start. Here those modules fetch each name from PySide when it is wanted instead.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from types import ModuleType
from typing import Any

from PySide6 import QtCore, QtGui, QtWidgets

__all__ = ["pg"]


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


with _nothing_to_copy(QtCore), _nothing_to_copy(QtGui), _nothing_to_copy(QtWidgets):
    import pyqtgraph as pg
