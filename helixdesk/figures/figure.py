"""What a figure is made of."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from helixdesk.units import Measure, System

Path = NDArray[np.float64]  # rows of (x, y)

# What a colour means. The medium picks the colour; meaning never rests on it alone.
Ink = Literal[
    "text", "faint", "paper", "steel", "sand", "clay", "water", "governing", "uplift", "compression",
    "series1", "series2", "series3", "series4", "series5", "series6",
]  # fmt: skip
Dash = Literal["solid", "dash", "dot", "dash-dot"]
Symbol = Literal["circle", "square", "diamond", "triangle"]


class Style(NamedTuple):
    ink: Ink
    width: float = 1.0  # of the line, or a dot's diameter, in pixels; 0 for no line
    dash: Dash = "solid"
    fill: float = 0.0  # opacity
    symbol: Symbol = "circle"


def series_style(index: int, width: float = 1.3) -> Style:
    inks: tuple[Ink, ...] = ("series1", "series2", "series3", "series4", "series5", "series6")
    dashes: tuple[Dash, ...] = ("dash", "dot", "dash-dot", "solid")
    return Style(inks[index % len(inks)], width, dashes[index % len(dashes)])


class Mark(NamedTuple):
    """A "band" spans the figure's width, between the two y of its path."""

    kind: Literal["line", "area", "dots", "band"]
    name: str
    paths: Sequence[Path]
    style: Style
    legend: bool = False
    tips: Sequence[str] = ()  # for dots: what the pointer shows over each
    readout: bool = False  # for a line: its y is shown at the pointer's x


class Label(NamedTuple):
    """Drawn at the first of its `spots` where it covers no earlier label, or else left out."""

    text: str
    spots: Sequence[tuple[float, float]]  # an x of -inf or inf is the figure's edge
    side: tuple[int, int] = (1, 0)  # from the spot: right or left, and up or down; 0 centres it
    ink: Ink = "text"
    backed: bool = False  # even at the figure's edge, where as a rule nothing is drawn beneath it


class Axis(NamedTuple):
    title: str
    unit: str
    low: float
    high: float
    downward: bool = False
    log: bool = False
    ticks: bool = True
    datum: float | None = None  # the elevation of depth 0, where depths are drawn but elevations are written

    def written(self, value: float) -> float:
        """What is written at a value that is drawn; and the other way round."""
        return value if self.datum is None else self.datum - value

    @property
    def label(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title


@dataclass(frozen=True)
class Figure:
    title: str
    x: Axis
    y: Axis
    marks: Sequence[Mark]
    labels: Sequence[Label] = ()
    to_scale: bool = False
    note: str = ""
    probe: Callable[[float, float], list[str]] | None = field(default=None, compare=False)


def axis(
    title: str, measure: Measure, system: System, low: float, high: float, downward: bool = False
) -> Axis:
    """From limits in the program's units. They are rounded outward, so that small edits leave it still."""
    factor = measure.factor(system)
    step = round_step((high - low) / factor / 10)
    ends = math.floor(low / factor / step + 1e-9) * step, math.ceil(high / factor / step - 1e-9) * step
    return Axis(title, measure.unit(system), *ends, downward)


def levelled(depths: Axis, datum: float | None, system: System) -> Axis:
    """An axis of depth that reads in elevations, given the ground's."""
    if datum is None:
        return depths
    title = depths.title.replace("Depth", "Elevation")
    return depths._replace(title=title, datum=datum / Measure.LENGTH.factor(system))


def log_ticks(low: float, high: float) -> list[float]:
    multiples = (1, 2, 5) if high / low <= 2000 else (1,)
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    return [multiple * 10.0**decade for decade in decades for multiple in multiples]


def round_step(rough: float) -> float:
    """The greatest of 1, 2, 5, 10, 20 and so on that is no more than `rough`."""
    power = 10.0 ** math.floor(math.log10(rough))
    return max(multiple * power for multiple in (1, 2, 5) if multiple * power <= rough * (1 + 1e-9))


def path(x: ArrayLike, y: ArrayLike) -> Path:
    return np.column_stack([x, y]).astype(float)
