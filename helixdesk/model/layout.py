"""Where a group's anchors stand in plan."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import product
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BeforeValidator, Field

from helixdesk.model.anchor import AZIMUTH, Anchor
from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Amount, Measure, Message, Quantity

MOST_ANCHORS = 10_000
WIDEST = 20_000  # m; in a wider plan, the overlap of neighbouring zones is lost in rounding

_GRID, _RING = ("grid",), ("ring",)
_COORDINATE = Spec(
    "Position", "In plan, from any origin.", "quantity", Measure.LENGTH, (-1e7, 1e7), kinds=("points",)
)
_Coordinate = Annotated[Quantity, _COORDINATE]
OWN_INCLINATION = replace(Anchor.specs()["inclination"], absent="the anchor's")
OWN_AZIMUTH = replace(AZIMUTH, absent="the anchor's")


class Position(NamedTuple):
    """Of a head, in a free layout. A file leaves off the parts that are not given."""

    x: Quantity
    y: Quantity
    inclination: Quantity | None = None
    azimuth: Quantity | str | None = None


def _padded(raw: Any) -> Any:
    if not isinstance(raw, list | tuple) or not 2 <= len(raw) <= 4:
        raise InputError(
            'a position is a pair of x and y, such as ["0 m", "1.5 m"], '
            "which its own inclination and azimuth may follow"
        )
    return (*raw, None, None)[:4]


_Point = Annotated[
    tuple[
        _Coordinate,
        _Coordinate,
        Annotated[Quantity | None, OWN_INCLINATION],
        Annotated[Quantity | str | None, OWN_AZIMUTH],
    ],
    BeforeValidator(_padded),
    AfterValidator(lambda parts: Position(*parts)),
]


def _count(label: str, help: str, kinds: tuple[str, ...], starter: int) -> Spec:
    return Spec(label, help, "count", limits=(1, MOST_ANCHORS), kinds=kinds, starter=starter)


def _distance(label: str, help: str, kinds: tuple[str, ...], absent: str = "") -> Spec:
    return Spec(label, help, "quantity", Measure.LENGTH, (0.01, 1000), (0.1, 50), kinds=kinds, absent=absent)


class Layout(Record):
    kind: Annotated[
        str,
        Spec(
            "Layout",
            "How the anchors stand in plan.",
            "choice",
            choices={"single": "One anchor", "grid": "Grid", "ring": "Ring", "points": "Free positions"},
        ),
    ]
    rows: Annotated[int | None, _count("Rows", "Counted along y.", _GRID, 2)] = None
    columns: Annotated[int | None, _count("Columns", "Counted along x.", _GRID, 2)] = None
    spacing: Annotated[Quantity | None, _distance("Spacing", "Centre to centre.", _GRID)] = None
    row_spacing: Annotated[
        Quantity | None, _distance("Row spacing", "Between rows, where it differs.", _GRID, "the same")
    ] = None
    count: Annotated[int | None, _count("Anchors", "Equally spaced round the ring.", _RING, 3)] = None
    radius: Annotated[Quantity | None, _distance("Radius", "To the anchors' centres.", _RING)] = None
    points: Annotated[tuple[_Point, ...] | None, Field(min_length=1, max_length=MOST_ANCHORS)] = None

    @property
    def spacing_key(self) -> str:
        """The field that sets how far apart the anchors are."""
        return {"grid": "spacing", "ring": "radius", "points": "points"}.get(self.kind, "kind")

    @property
    def has_own_rakes(self) -> bool:
        return any(inclination or azimuth for _, _, inclination, azimuth in self.points or ())

    def positions(self) -> list[tuple[float, float]]:
        if self.rows and self.columns and self.spacing:
            dx, dy = self.spacing.value, (self.row_spacing or self.spacing).value
            return [
                ((column - (self.columns - 1) / 2) * dx, (row - (self.rows - 1) / 2) * dy)
                for row, column in product(range(self.rows), range(self.columns))
            ]
        if self.count and self.radius:
            turns = (2 * math.pi * index / self.count for index in range(self.count))
            return [(self.radius.value * math.cos(a), self.radius.value * math.sin(a)) for a in turns]
        if self.points:
            return [(x.value, y.value) for x, y, _, _ in self.points]
        return [(0.0, 0.0)]

    def check_consistency(self) -> None:
        if self.rows and self.columns and self.rows * self.columns > MOST_ANCHORS:
            raise InputError(
                f"{self.rows} × {self.columns} anchors are more than the limit of {MOST_ANCHORS} in a group",
                ("rows",),
            )
        if (extent := self._extent()) > WIDEST * (1 + 1e-9):
            cause = Message(
                "the layout is {} across, more than the limit of {}; make distant anchors separate groups",
                Amount(extent, Measure.LENGTH),
                Amount(WIDEST, Measure.LENGTH),
            )
            raise InputError(cause, (self.spacing_key,))

    def _extent(self) -> float:
        """Along x or y, whichever is more."""
        if self.rows and self.columns and self.spacing:
            dx, dy = self.spacing.value, (self.row_spacing or self.spacing).value
            return max((self.columns - 1) * dx, (self.rows - 1) * dy)
        if self.radius:
            return 2 * self.radius.value
        positions = self.positions()
        xs, ys = [x for x, _ in positions], [y for _, y in positions]
        return max(max(xs) - min(xs), max(ys) - min(ys))

    def _is_plainly_clear(self, reach: float) -> bool:
        """Whether a regular layout's anchors are all `reach` apart, found without placing them."""
        if self.spacing:
            return min(self.spacing.value, (self.row_spacing or self.spacing).value) >= reach
        if self.count and self.radius:
            return 2 * self.radius.value * math.sin(math.pi / self.count) >= reach
        return False

    def check_clearance(self, diameter: float, sides: tuple[float, float] | None) -> None:
        """Refuse neighbours whose helices, or rectangular plates with these `sides`, overlap."""
        width, height = (side * (1 - 1e-9) for side in sides or (diameter, diameter))
        if self._is_plainly_clear(math.hypot(width, height) if sides else width):
            return
        positions = self.positions()
        cells: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for index, (x, y) in enumerate(positions):
            column, row = int(x // width), int(y // height)
            for cell in product((column - 1, column, column + 1), (row - 1, row, row + 1)):
                for other in cells.get(cell, ()):
                    dx, dy = abs(x - positions[other][0]), abs(y - positions[other][1])
                    if (dx < width and dy < height) if sides else math.hypot(dx, dy) < width:
                        cause = Message(
                            "anchors {} and {} are {} apart, so their helices or plates, {} across, overlap",
                            other + 1,
                            index + 1,
                            Amount(math.hypot(dx, dy), Measure.LENGTH),
                            Amount(max(width, height), Measure.LENGTH),
                        )
                        key = "row_spacing" if self.row_spacing and dy else self.spacing_key
                        raise InputError(cause, ("points", index) if self.points else (key,))
            cells[column, row].append(index)
