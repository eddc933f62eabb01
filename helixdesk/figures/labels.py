"""Where a figure's labels go, in any medium whose y runs down the page."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from helixdesk.figures.figure import Figure, Label

_GAP = 3  # between a label and its spot


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


def place_labels(
    figure: Figure,
    frame: Box,
    locate: Callable[[float, float], tuple[float, float]],
    measure: Callable[[str], tuple[float, float]],
) -> Iterator[tuple[Label, str, Box]]:
    """Each label that has room, with as much of its text as fits.

    `locate` takes a point of the figure to the medium, and `measure` gives a text's width and height there.
    """
    taken = list[Box]()
    for label in figure.labels:
        # Where there is no room for all of a label, its first line may still fit.
        for text in dict.fromkeys([label.text, label.text.split("\n")[0]]):
            boxes = _boxes(label, measure(text), frame, locate, figure.x.high)
            if box := next((box for box in boxes if not any(map(box.meets, taken))), None):
                taken.append(box)
                yield label, text, box
                break


def _boxes(
    label: Label,
    size: tuple[float, float],
    frame: Box,
    locate: Callable[[float, float], tuple[float, float]],
    any_x: float,
) -> Iterator[Box]:
    width, height, (across, up) = size[0] + 2, size[1], label.side
    for spot_x, spot_y in label.spots:
        x, y = locate(spot_x if math.isfinite(spot_x) else any_x, spot_y)
        if not math.isfinite(spot_x):
            x = frame.left if spot_x < 0 else frame.right
        if frame.left - 1 <= x <= frame.right + 1 and frame.top - 1 <= y <= frame.bottom + 1:
            left = x + across * _GAP + (across - 1) * width / 2
            top = y - 2 * up - (up + 1) * height / 2
            yield Box(
                max(frame.left, min(left, frame.right - width)),
                max(frame.top, min(top, frame.bottom - height)),
                width,
                height,
            )
