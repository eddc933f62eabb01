"""Loads PySide, and spares the start some work of PySide's that HelixDesk has no use for."""

import sys


def load_pyside() -> None:
    """PySide would read the source of every later import, in case it has `from __feature__ import`.

    None has. It is told what it finds in a bundle, which has no sources. Under a PySide that works otherwise
    this does nothing.
    """
    import PySide6  # noqa: F401

    if features := sys.modules.get("shibokensupport.feature"):
        vars(features)["_mod_uses_pyside"] = lambda module: False
