"""What is asked of a sheet, and what comes back."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from helixdesk.engine.numerical.opinion import SecondOpinion
from helixdesk.model.problems import Place
from helixdesk.units import System

# Called often, with the work done and the work in all. It cancels the sheet by raising.
Progress = Callable[[int, int], None]


class Options(NamedTuple):
    scope: Place = ()  # the project, ("sites", 0) or ("sites", 0, "groups", 1)
    detail: Literal["summary", "full"] = "full"
    paper: Literal["a4", "letter"] = "a4"
    system: System = "SI"
    opinions: tuple[SecondOpinion, ...] = ()  # each is printed for the anchors that it still holds for
    numerical: bool = True  # whether those, and the project's saved ones, are printed


class Sheet(NamedTuple):
    pdf: bytes
    warnings: list[str]  # about the document itself, such as a character that no font has
