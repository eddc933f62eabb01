"""Makes a cone trace from a file's columns, whatever their order and sign."""

from collections.abc import Mapping

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.site.data import Cone
from helixdesk.files.site.bounds import DEEPEST
from helixdesk.files.site.reading import Reading

# In kPa. No cone reads outside these, so such a value is a void that the file did not declare.
_POSSIBLE = {"qc": (-900.0, 3e5), "qt": (-900.0, 3e5), "fs": (-500.0, 9e3), "u2": (-900.0, 9e4)}


def sounding(
    reading: Reading,
    name: str,
    columns: Mapping[str, Floats],
    area_ratio: float | None = None,
    predrilled: float | None = None,
) -> tuple[Cone | None, float]:
    """The trace and its greatest length, from "length", "qc" and any of "depth", "fs", "u2" and "qt"."""

    def warn(text: str) -> None:
        reading.warn(f"{name}: {text}")

    gaps = np.full(len(columns["qc"]), np.nan)
    length = _downwards(reading, name, columns.get("length", gaps))
    depth = _downwards(reading, name, columns.get("depth", gaps))
    length = np.where(np.isnan(length), depth, length)
    values = {}
    for role, (least, most) in _POSSIBLE.items():
        column = columns.get(role, gaps)
        impossible = (column < least) | (column > most)
        if impossible.any():
            warn(
                f"{impossible.sum()} of the {role} values, such as {column[impossible][0] / 1000:g} MPa, "
                "cannot be real and were taken as voids. Check the unit."
            )
        values[role] = np.where(impossible, np.nan, column)
    rows = np.flatnonzero(~np.isnan(length) & ~np.isnan(values["qc"]))
    if not len(rows):
        warn("no cone reading has both a depth and a qc.")
        return None, 0.0
    rows = rows[np.argsort(length[rows], kind="stable")]
    length, depth = length[rows], depth[rows]

    # A rod that leans is shallower than it is long, but never by half.
    wrong = (depth > length * 1.02 + 0.1) | (depth < length * 0.5 - 0.1)
    has = ~np.isnan(depth) & ~wrong
    if wrong.any():
        warn(f"{wrong.sum()} true depths do not fit their penetration lengths, which were used instead.")
    if not has.any() or wrong.mean() > 0.1:
        depth = length
    elif not has.all():  # so that a row without a true depth keeps its place among its neighbours
        lean = np.interp(length, length[has], (length - depth)[has])
        depth = np.where(has, depth, np.maximum(length - lean, 0.0))
    order = np.argsort(depth, kind="stable")
    qc, fs, u2, qt = (values[role][rows[order]] for role in ("qc", "fs", "u2", "qt"))

    if qc.max() < 200:
        warn(f"the greatest qc is only {qc.max():g} kPa. Check the unit.")
    if area_ratio is not None and not 0.3 <= area_ratio <= 1:
        warn(f"the cone's area ratio, {area_ratio:g}, is not between 0.3 and 1, and was not used.")
        area_ratio = None
    predrilled = abs(predrilled or 0.0)
    if predrilled > length[-1]:
        warn(f"the pre-drilled depth, {predrilled:g} m, is below the last reading, and was not used.")
        predrilled = 0.0
    elif above := int((length < predrilled - 0.005).sum()):
        warn(f"{above} readings lie above the pre-drilled depth of {predrilled:g} m.")
    return Cone(depth[order], qc, fs, u2, qt, area_ratio, predrilled), float(length[-1])


def water_depth(reading: Reading, name: str, depth: float | None) -> float | None:
    if depth is None or abs(depth) > DEEPEST:
        return None
    if depth < 0:
        reading.warn(f"{name}: the water depth is {depth:g} m, so water was put at the surface. Check it.")
    return max(depth, 0.0)


def _downwards(reading: Reading, name: str, depths: Floats) -> Floats:
    far = np.abs(depths) > DEEPEST
    if far.any():
        reading.warn(f"{name}: {far.sum()} depths beyond {DEEPEST:g} m were taken as voids. Check the unit.")
        depths = np.where(far, np.nan, depths)
    if (depths < 0).sum() > (depths > 0).sum():
        depths = 0.0 - depths
    above = depths < 0
    if above.any():
        reading.warn(
            f"{name}: the depths have both signs, and the {above.sum()} above zero depth were left out. "
            "Check that they are depths, not levels."
        )
        depths = np.where(above, np.nan, depths)
    return depths
