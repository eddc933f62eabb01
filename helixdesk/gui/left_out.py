"""Keeps a library from importing, as it loads, parts of itself that the window has no use for."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any


class LeftOut(ModuleType):
    """Gives nothing to `import *`, and makes way for the real module if a name that it lacks is asked for."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        self.leave()
        return getattr(import_module(self.__name__), name)

    def enter(self) -> None:
        sys.modules.setdefault(self.__name__, self)

    def leave(self) -> None:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]


@contextmanager
def left_out(names: Iterable[str]) -> Iterator[None]:
    modules = [LeftOut(name) for name in names]
    for module in modules:
        module.enter()
    try:
        yield
    finally:
        for module in modules:
            module.leave()


def leave_out_pydantic_plugins() -> None:
    """Even when told to use none, pydantic imports all that it would need to search for them."""
    loader = LeftOut("pydantic.plugin._loader")
    vars(loader)["get_plugins"] = tuple
    loader.enter()
