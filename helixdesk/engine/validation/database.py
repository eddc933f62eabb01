"""The load tests that ship with the program."""

import csv
import math
from functools import cache
from typing import NamedTuple

from helixdesk.assets import resource
from helixdesk.engine.capacity.geometry import Embedded, Helix
from helixdesk.engine.soil.profile import Profile, Soil, Stratum
from helixdesk.model.constants import Constants

SCALES = {"model": "Model", "large": "Large-scale", "field": "Field"}
FULL_SIZE = ("large", "field")


class UpliftTest(NamedTuple):
    source: str
    table: str
    name: str
    kind: str
    scale: str
    diameter: float
    depth: float
    shaft: float
    soil: Soil
    load: float
    displacement: float | None
    note: str

    @property
    def ratio(self) -> float:
        return self.depth / self.diameter

    @property
    def breakout_factor(self) -> float:
        return self.load / (self.soil.unit_weight * self.depth * math.pi * self.diameter**2 / 4)


class GroupTest(NamedTuple):
    direction: str
    layout: str
    anchors: int
    blades: int
    diameter: float
    depth: float
    spacing: float
    soil: Soil
    load: float


def uniform(soil: Soil) -> Profile:
    return Profile([Stratum("Sand", 0, math.inf, soil)])


def plate_in(
    soil: Soil, diameter: float, depth: float, shaft: float, is_plate: bool, constants: Constants
) -> Embedded:
    return Embedded(
        uniform(soil),
        (Helix(1, depth, diameter),),
        shaft,
        noun="plate" if is_plate else "helix",
        constants=constants,
    )


def rows_of(name: str) -> list[dict[str, str]]:
    with resource("validation", name).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


@cache
def uplift_tests() -> tuple[UpliftTest, ...]:
    return tuple(
        UpliftTest(
            row["source"],
            row["table"],
            row["test"],
            row["kind"],
            row["scale"],
            float(row["B_m"]),
            float(row["H_m"]),
            float(row["shaft_m"] or 0),
            Soil.sand(
                float(row["gamma_kN_m3"]),
                float(row["phi_deg"]),
                float(row["psi_deg"]) if row["psi_deg"] else None,
            ),
            float(row["Qu_kN"]),
            float(row["displacement_mm"]) / 1000 if row["displacement_mm"] else None,
            row["note"],
        )
        for row in rows_of("uplift-tests.csv")
    )


@cache
def group_tests() -> tuple[GroupTest, ...]:
    return tuple(
        GroupTest(
            row["direction"],
            row["layout"],
            int(row["anchors"]),
            int(row["blades"]),
            float(row["B_m"]),
            float(row["H_m"]),
            float(row["spacing_m"] or 0),
            Soil.sand(float(row["gamma_kN_m3"]), float(row["phi_deg"])),
            float(row["Qu_kN"]),
        )
        for row in rows_of("group-tests.csv")
    )
