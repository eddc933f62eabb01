"""A column's values in the program's units, with voids as gaps and impossible values kept out."""

import re

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats
from helixdesk.files.site.choices import ROLES
from helixdesk.files.site.columns import Columns

_Mask = NDArray[np.bool_]

# In m, kPa, kN/m³ and degrees. Beyond these it is a void, a slip or the wrong unit.
_POSSIBLE = {
    **dict.fromkeys(["depth", "top", "base"], (-500.0, 500.0)),
    "thickness": (0, 500),
    "unit_weight": (5, 35),
    "friction_angle": (0, 60),
    "undrained_strength": (0, 20_000),
    "qc": (-500, 200_000),
    "qt": (-500, 200_000),
    "fs": (-200, 5000),
    "u2": (-500, 20_000),
}
# A column that never reaches this is probably in a larger unit than it says.
_LEAST_PEAK = {"qc": 100, "qt": 100, "fs": 0.5, "undrained_strength": 2, "friction_angle": 2}
_NINES = re.compile(r"9{2,}(?:\.9+|\.25)?|9\.9{3,}|32768|32767")


def read_values(table: Columns, role: str, void: float | None) -> Floats:
    measure = ROLES[role].measure
    if role not in table.index or measure is None or all(cell == "" for cell in table.cells(role)):
        return np.full(len(table.rows), np.nan)
    example = "MPa" if role in ("qc", "qt") else measure.unit("SI")
    option = f"give --unit {role}=UNIT, such as --unit {role}={example}"
    factor, unit = table.factor(role, measure), table.unit(role)
    if factor is None:
        fault = f"is in '{unit}', which is not a known unit for it" if unit else "has no unit"
        raise table.ask(f"{table.title(role)} {fault}; {option}")
    written = table.numbers(role)
    values = np.clip(written, -1e30, 1e30) * factor
    low, high = _POSSIBLE[role]
    impossible = (values < low) | (values > high)
    voids = _voids(role, written, impossible, factor) | (written == void)
    if role in ("depth", "top") and void == 0:
        voids &= written != 0
    doubtful = np.flatnonzero(voids & ~impossible & (written > 0) & (written != void))
    if doubtful.size:
        text = f"{written[doubtful[0]]:g} in {table.title(role)} was taken for a void"
        table.note(table.lines(doubtful), text)
    values[voids] = np.nan
    wrong = np.flatnonzero(impossible & ~voids)
    if wrong.size:
        text = f"{written[wrong[0]]:g} {unit} in {table.title(role)} is not possible"
        if wrong.size > max(1, np.isfinite(values).sum() / 10) or wrong.size == np.isfinite(values).sum():
            cause = f"{text}; {option}, or leave it out with --column {role}=0"
            raise table.ask(cause, table.rows[wrong[0]].line)
        table.note(table.lines(wrong), f"{text}, and was left out")
        values[wrong] = np.nan
    if 0 < np.nanmax(values, initial=0) < _LEAST_PEAK.get(role, 0):
        table.note([table.block.line], f"{table.title(role)} is very low throughout; check its unit")
    return values


def _voids(role: str, written: Floats, impossible: _Mask, factor: float) -> _Mask:
    size = np.abs(written)
    nines = np.isin(
        size, [value for value in np.unique(size[size > 9.99]) if _NINES.fullmatch(f"{value:.12g}")]
    )
    voids: _Mask = (size >= 1e20) | (nines & impossible)
    # 999 kPa or -9.999 m can be real, so they are voids only where they stand far from the rest.
    apart: _Mask = size > 2 * np.nanmax(size[~nines & ~impossible], initial=0)
    if role in ("depth", "top", "base"):
        return voids | (nines & (written <= -99) & (apart | bool((written > 0).any())))
    long = (size >= 999) | ((size % 1 > 0.98) & (factor > 1))
    return voids | (nines & apart & (long | (written < 0))) | (nines & (written <= -999))
