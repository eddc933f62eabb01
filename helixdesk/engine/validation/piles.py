"""The field piles of Bittar et al. (2024), each in the layers that an import of its cone proposes."""

from functools import cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.site.data import Cone, Hole
from helixdesk.engine.validation.classes import Kind, LoadClass, Series, SoilData, is_deep
from helixdesk.engine.validation.database import rows_of
from helixdesk.model.anchor import Anchor
from helixdesk.model.project import Site

# Each pile is predicted three times, with less and less of what its cone gives.
_WITHHELD = {
    SoilData.CONE: (),
    SoilData.DENSITY: ("cone_resistance",),
    SoilData.PHI: ("cone_resistance", "relative_density"),
}
SOIL_DATA = tuple(_WITHHELD)

_FRICTION_RATIO = 0.006  # no sleeve friction is printed: this is a clean sand's
_STEP = 0.02  # m between readings, as a cone is logged


class Sounding(NamedTuple):
    depths: tuple[float, ...]
    qc: tuple[float, ...]


class Pile(NamedTuple):
    name: str
    source: str
    place: str
    series: Series
    direction: Direction
    helices: tuple[float, ...]  # from the tip up
    spacing: float | None
    depth: float
    shaft: float
    wall: float
    sounding: Sounding
    load: float
    torque: float | None
    curve: tuple[tuple[float, float], ...]  # loads and displacements

    def load_class(self, data: SoilData) -> LoadClass:
        deep = is_deep("sand", self.depth / max(self.helices))
        return LoadClass(self.series, Kind(self.direction, deep, True, data))


@cache
def field_piles() -> tuple[Pile, ...]:
    readings: dict[str, list[tuple[float, float]]] = {}
    for row in rows_of("field-cones.csv"):
        readings.setdefault(row["cone"], []).append((float(row["depth_m"]), 1000 * float(row["qc_MPa"])))
    soundings = {name: Sounding(*zip(*each, strict=True)) for name, each in readings.items()}
    return tuple(_pile(row, soundings) for row in rows_of("field-tests.csv"))


def _pile(row: dict[str, str], soundings: dict[str, Sounding]) -> Pile:
    helices, depth = tuple(map(float, row["helices_m"].split())), float(row["depth_m"])
    points = (pair.split(":") for pair in row["curve_kN_mm"].split())
    return Pile(
        row["test"],
        row["measured_by"],
        row["site"],
        Series(row["inputs"]),
        Direction(row["direction"]),
        helices,
        float(row["helix_spacing_m"]) if row["helix_spacing_m"] else None,
        depth,
        float(row["shaft_m"]),
        float(row["wall_m"]),
        soundings[row["cone"]]
        if row["cone"]
        else Sounding((depth + helices[0],), (1000 * float(row["qc_MPa"]),)),
        float(row["Qu_kN"]),
        float(row["torque_kNm"]) if row["torque_kNm"] else None,
        tuple((float(load), float(moved) / 1000) for load, moved in points),
    )


def cone_to(sounding: Sounding, bottom: float) -> Cone:
    """The last qc goes on below the last reading."""
    depth: Floats = _STEP * np.arange(1, round(bottom / _STEP) + 1, dtype=float)
    qc, void = np.interp(depth, *sounding), np.full(len(depth), np.nan)
    return Cone(depth, qc, _FRICTION_RATIO * qc, void, void)


@cache
def _imported(sounding: Sounding) -> Site:
    """Dry, as the ground is where the paper says; most of its sites report no water."""
    # Few designs are set against these piles, and the window should not wait for the importer to start.
    from helixdesk.engine.site.propose import propose

    cone = cone_to(sounding, sounding.depths[-1])
    proposal = propose(Hole("", cone=cone, water_depth=2 * sounding.depths[-1]))  # well below it
    return Site.build({"name": "Site", "groundwater": "none", "layers": proposal.layers, "groups": ()})


@cache
def site_with(sounding: Sounding, data: SoilData) -> Site:
    site, withheld = _imported(sounding), dict.fromkeys(_WITHHELD[data])
    return site.model_copy(update={"layers": tuple(each.model_copy(update=withheld) for each in site.layers)})


@cache
def anchor_of(pile: Pile) -> Anchor:
    lengths = {"depth": pile.depth, "helix_spacing": pile.spacing}
    lengths |= {"shaft_diameter": pile.shaft, "shaft_wall": pile.wall}
    return Anchor.build(
        {key: f"{value} m" for key, value in lengths.items() if value}
        | {"kind": "helical", "helices": [f"{each} m" for each in pile.helices]}
        | {"steel": {"shape": "pipe"}}
    )
