"""The classes that tests, and designs, are sorted into. A figure holds for its own class alone."""

from enum import StrEnum
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.soil.cone import ConeRoute
from helixdesk.engine.soil.profile import Soil

LEAST_FULL_SIZE = 0.15  # m, the smallest helix of the large-scale tests
DEEP_FROM = {"sand": 8.0, "clay": 5.0}  # H/B
LONGEST_PLATE = 2.0  # length over width; a longer plate acts more as a strip


class SoilData(StrEnum):
    """What is known of the soil that a helix bears on."""

    CONE = "cone"
    BLOWS = "SPT N"
    DENSITY = "relative density"
    PHI = "φ alone"
    SU = "su"

    @classmethod
    def of(cls, soil: Soil) -> "SoilData":
        return _BY_ROUTE[ConeRoute(soil.cone_route)] if soil.is_sand else cls.SU


_BY_ROUTE = {
    ConeRoute.MEASURED: SoilData.CONE,
    ConeRoute.BLOWS: SoilData.BLOWS,
    ConeRoute.DENSITY: SoilData.DENSITY,
    ConeRoute.NONE: SoilData.PHI,
}


class Series(StrEnum):
    """Tests whose inputs were found in one way. Two series are never pooled into a capacity's figure."""

    PULL_OUT = "pull-out"
    PRINTED = "printed"
    DERIVED = "derived"
    CLAY = "clay plates"
    LONG = "long clay plates"

    @property
    def heading(self) -> str:
        return _HEADINGS[self]


_HEADINGS = {
    Series.PULL_OUT: "Pull-out tests",
    Series.PRINTED: "Piles with a printed cone",
    Series.DERIVED: "Piles with a derived qc",
    Series.CLAY: "Plates up to 2:1",
    Series.LONG: "Plates longer than 2:1",
}


def is_deep(soil: str, ratio: float) -> bool:
    return ratio >= DEEP_FROM[soil] - 1e-9


class Kind(NamedTuple):
    """A kind of job: a class, whichever series its tests come from."""

    direction: Direction
    deep: bool
    full_size: bool
    data: SoilData

    @property
    def soil(self) -> str:
        return "clay" if self.data is SoilData.SU else "sand"

    @property
    def depth(self) -> str:
        return "deep" if self.deep else "shallow"

    @property
    def scale(self) -> str:
        return "field" if self.full_size else "model"

    def __str__(self) -> str:
        return f"{self.soil}, {self.direction.value}, {self.depth}, {self.scale}, {self.data}"


class LoadClass(NamedTuple):
    series: Series
    kind: Kind

    def __str__(self) -> str:
        remark = {Series.PRINTED: " (printed)", Series.DERIVED: " (derived)", Series.LONG: " (long plates)"}
        return f"{self.kind}{remark.get(self.series, '')}"
