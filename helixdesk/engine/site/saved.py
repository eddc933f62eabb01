"""A hole as the project keeps it, and back."""

import math
import re

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.site.data import Cone, Hole, Spt
from helixdesk.model.project import Site
from helixdesk.model.readings import ConeColumns, Readings
from helixdesk.model.spec import LONGEST_TEXT

_GIVEN = {
    "unit_weight": "unit_weight_kn_m3",
    "friction_angle": "friction_angle_deg",
    "dilation_angle": "dilation_angle_deg",
    "undrained_strength": "undrained_strength_kpa",
}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_MOST_REMEMBERED = 16
# By identity, because hashing the columns costs as much as converting them. An entry keeps its key alive.
_cones: dict[int, tuple[ConeColumns, Cone]] = {}


def tidy(text: str, longest: int = LONGEST_TEXT) -> str:
    """A file's text as the model accepts it."""
    text = " ".join(_UNPRINTABLE.sub(" ", text).split())
    return text if len(text) <= longest else f"{text[: longest - 1].rstrip()}…"


def readings_of(hole: Hole, source: str = "", water_assumed: bool = False) -> Readings:
    strata = [
        {"top_m": s.top, "base_m": s.base, "description": tidy(s.description), "legend": tidy(s.legend)}
        | {saved: s.values.get(key) for key, saved in _GIVEN.items()}
        for s in hole.strata
    ]
    spt = [
        {"depth_m": t.depth, "blows": t.n, "refusal": bool(t.refusal), "written": tidy(t.written)}
        | {"energy_ratio_percent": t.energy_ratio}
        for t in hole.spt
    ]
    return Readings.build(
        {
            "source": tidy(source),
            "strata": strata,
            "spt": spt,
            "cone": _columns(hole.cone) if hole.cone and len(hole.cone.depth) else None,
            "water_depth_m": hole.water_depth,
            "final_depth_m": hole.final_depth,
            "water_assumed": water_assumed,
        }
    )


def _columns(cone: Cone) -> dict[str, object]:
    def column(values: Floats, decimals: int = 2) -> list[float | None]:
        if np.isnan(values).all():
            return []
        return [value if math.isfinite(value) else None for value in values.round(decimals).tolist()]

    return {
        "depth_m": column(cone.depth, 4),
        "qc_kpa": column(cone.qc),
        "fs_kpa": column(cone.fs),
        "u2_kpa": column(cone.u2),
        "qt_kpa": column(cone.qt),
        "area_ratio": cone.area_ratio,
        "predrilled_m": cone.predrilled,
    }


def cone_of(site: Site) -> Cone | None:
    """Cheap enough to call for every calculation. Its arrays are shared, and cannot be written to."""
    saved = site.readings.cone if site.readings else None
    if saved is None:
        return None
    if found := _cones.get(id(saved)):
        return found[1]

    def array(column: tuple[float | None, ...]) -> Floats:
        values = np.array(column, dtype=float) if column else np.full(len(saved.depth_m), np.nan)
        values.flags.writeable = False
        return values

    depth, qc, fs, u2, qt = map(
        array, (saved.depth_m, saved.qc_kpa, saved.fs_kpa, saved.u2_kpa, saved.qt_kpa)
    )
    cone = Cone(depth, qc, fs, u2, qt, saved.area_ratio, saved.predrilled_m)
    if len(_cones) >= _MOST_REMEMBERED:
        _cones.clear()
    _cones[id(saved)] = saved, cone
    return cone


def spt_of(site: Site) -> list[Spt]:
    rows = site.readings.spt if site.readings else ()
    return [Spt(row.depth_m, row.blows, row.refusal, row.written, row.energy_ratio_percent) for row in rows]
