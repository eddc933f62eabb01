"""Loads PySide, and spares the start some work of PySide's that HelixDesk has no use for."""

import builtins
import re
import sys
from collections.abc import Callable
from typing import Any

_compile = re.compile


class _PatternForLater:
    """Has the methods of a pattern, and compiles it when one of them is called."""

    def __init__(self, pattern: str, flags: int) -> None:
        self._source = pattern, flags

    def __getattr__(self, method: str) -> Callable[..., Any]:
        return lambda *args, **keywords: getattr(_compile(*self._source), method)(*args, **keywords)


def _compile_later(pattern: str, flags: int = 0) -> Any:
    is_pysides = sys._getframe(1).f_globals.get("__name__", "").startswith("shibokensupport.")
    return _PatternForLater(pattern, flags) if is_pysides else _compile(pattern, flags)


def load_pyside() -> None:
    """Under a PySide that works otherwise, this only imports it.

    PySide would compile some very long patterns that serve only its own error messages and type stubs.
    It would also watch every later import, and read its source, in case it has `from __feature__ import`.
    None has.
    """
    plain_import = builtins.__import__
    vars(re)["compile"] = _compile_later
    try:
        import PySide6  # noqa: F401
    finally:
        vars(re)["compile"] = _compile
    builtins.__import__ = plain_import
