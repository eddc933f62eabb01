"""Site-investigation data as a reader gives it, whatever the format: in m, kPa, kN/m³ and degrees."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from helixdesk.engine.arrays import Floats


class LoggedStratum(NamedTuple):
    top: float
    base: float
    description: str
    legend: str = ""  # the log's code for the soil, if it has one
    line: int = 0  # in the file
    # What a table of layers gave: "unit_weight", "friction_angle", "dilation_angle", "undrained_strength".
    values: Mapping[str, float] = {}


class Spt(NamedTuple):
    depth: float
    n: float | None  # None for a refusal, or where none was recorded; a true 0 stays 0
    refusal: bool = False
    written: str = ""  # as in the file, such as "50/75mm"
    energy_ratio: float | None = None  # in per cent


@dataclass(frozen=True, eq=False)
class Cone:
    """Sorted by depth. Every row has a depth and a qc; a void elsewhere is NaN."""

    depth: Floats  # true depth where the file has it, or else the penetration length
    qc: Floats
    fs: Floats
    u2: Floats
    qt: Floats  # as the file gives it
    area_ratio: float | None = None
    predrilled: float = 0.0


@dataclass(frozen=True, eq=False)
class Hole:
    name: str
    strata: list[LoggedStratum] = field(default_factory=list)  # as written, sorted by their tops
    spt: list[Spt] = field(default_factory=list)
    cone: Cone | None = None
    water_depth: float | None = None  # the shallowest recorded; None where the file does not say
    final_depth: float | None = None  # of the hole, as the file states it
    max_depth: float = 0.0  # the deepest stratum base or penetration length, as written


class SiteData(NamedTuple):
    format: str
    holes: list[Hole]
    warnings: list[str]  # each names its hole and line, where it has them
