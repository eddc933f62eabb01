"""Other methods laid over the figures of the design method."""

from collections.abc import Sequence
from typing import NamedTuple

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.methods.registry import METHODS
from helixdesk.figures.figure import Style, series_style


class Rival(NamedTuple):
    method: Method
    uplift: Capacity
    style: Style


def rival_style(ticked: Sequence[str], name: str) -> Style:
    return series_style(ticked.index(name) + 1, 1.5)  # the first series is the colour of uplift itself


def rivals(result: Result, ticked: Sequence[str]) -> list[Rival]:
    arrangement, found = result.arrangement, []
    for name in ticked:
        try:
            mechanisms = METHODS[name].mechanisms(arrangement.anchor, Direction.UPLIFT)
        except NotApplicable:
            continue
        found.append(
            Rival(
                METHODS[name], arrangement.capacity(mechanisms, Direction.UPLIFT), rival_style(ticked, name)
            )
        )
    return found
