"""AGS4 and AGS3: holes, strata, SPTs, water strikes and cone tests."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats
from helixdesk.engine.site.data import Hole, LoggedStratum, SiteData, Spt
from helixdesk.files.site.ags_groups import Group, groups
from helixdesk.files.site.ags_spt import spt
from helixdesk.files.site.bounds import DEEPEST
from helixdesk.files.site.reading import BATCH, Reading, known
from helixdesk.files.site.soundings import sounding, water_depth

_RULE = "the AGS dictionary"
_WATER = {
    "WSTG": ("WSTG_DPTH",),
    "WSTD": ("WSTG_DPTH", "WSTD_POST"),
    "WSTK": ("WSTK_DEP", "WSTK_POST"),
    "SCPG": ("SCPG_WAT",),
}
# Each role's heading, and its unit by the dictionary.
_CONE = {
    "SCPT": {
        "qc": ("SCPT_RES", "MPa"),
        "fs": ("SCPT_FRES", "MPa"),
        "u2": ("SCPT_PWP2", "MPa"),
        "qt": ("SCPT_QT", "MPa"),
    },
    "STCN": {"qc": ("STCN_RES", "MPa"), "fs": ("STCN_FRES", "kPa"), "u2": ("STCN_PWP2", "kPa")},
}
_PENETRATIONS = ("NPEN", "PEN3", "PEN4", "PEN5", "PEN6")
_SPT = ("NVAL", "REP", "MAIN", "SEAT", "ERAT", "REM", *(f"INC{i}" for i in range(1, 7)), *_PENETRATIONS)
_WANTED = {"LOCA", "HOLE", "GEOL", "ISPT", *_WATER, *_CONE}


@dataclass
class _Draft:
    listed: bool = False
    strata: list[LoggedStratum] = field(default_factory=list)
    spt: list[Spt] = field(default_factory=list)
    cones: list[dict[str, Floats]] = field(default_factory=list)
    area_ratios: set[float] = field(default_factory=set)
    water: list[float] = field(default_factory=list)
    final_depth: float | None = None


def read_ags(text: str, version: int, reading: Reading) -> SiteData:
    reading.expect(len(text))
    holes = _Holes(reading)
    for group in groups(text, version, _WANTED, reading):
        if group.lines:
            holes.add(group)
    return SiteData(f"AGS{version}", holes.finish(), reading.warnings)


class _Holes:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._drafts: dict[str, _Draft] = defaultdict(_Draft)

    def add(self, group: Group) -> None:
        key = next((key for key in ("LOCA_ID", "HOLE_ID") if key in group.headings), None)
        if not key:
            self._reading.warn(f"Line {group.line}: {group.name} has no column of holes, and was left out.")
            return
        written = group.column(key)
        tidy = {name: " ".join(name.split()) or "Unnamed" for name in dict.fromkeys(written)}
        self._reading.limit_holes(len(self._drafts) + len(set(tidy.values()).difference(self._drafts)))
        names = written if list(tidy) == list(tidy.values()) else [tidy[name] for name in written]
        if group.name in ("LOCA", "HOLE"):
            self._locations(group, names)
        elif group.name == "GEOL":
            self._strata(group, names)
        elif group.name == "ISPT":
            self._spts(group, names)
        elif group.name in _CONE:
            self._cones(group, names)
        for heading in _WATER.get(group.name, ()):
            for name, depth in zip(names, self._depths(group, heading), strict=True):
                if not math.isnan(depth):
                    self._drafts[name].water.append(depth)
        if group.name == "SCPG":
            for name, ratio in zip(names, self._numbers(group, "SCPG_CAR").tolist(), strict=True):
                if not math.isnan(ratio):
                    self._drafts[name].area_ratios.add(ratio)

    def finish(self) -> list[Hole]:
        if any(draft.listed for draft in self._drafts.values()):
            for name, draft in self._drafts.items():
                if not draft.listed:
                    self._reading.warn(f"{name}: it has data, but is not in the file's list of holes.")
        return [self._hole(name, draft) for name, draft in self._drafts.items()]

    def _hole(self, name: str, draft: _Draft) -> Hole:
        reading, cone, deepest = self._reading, None, 0.0
        reading.advance(0)
        if draft.cones:
            columns = {role: np.concatenate([part[role] for part in draft.cones]) for role in draft.cones[0]}
            ratios = sorted(draft.area_ratios)
            if len(ratios) > 1:
                reading.warn(
                    f"{name}: its cones have area ratios from {ratios[0]:g} to {ratios[-1]:g}, "
                    "so none was taken for the whole hole."
                )
            cone, deepest = sounding(reading, name, columns, ratios[0] if len(ratios) == 1 else None)
        return Hole(
            name,
            sorted(draft.strata, key=lambda stratum: stratum[:2]),
            sorted(draft.spt, key=lambda test: test.depth),
            cone,
            water_depth(reading, name, min(draft.water, default=None)),
            draft.final_depth,
            max([deepest, *(stratum.base for stratum in draft.strata)]),
        )

    def _numbers(self, group: Group, heading: str) -> Floats:
        if heading not in group.headings:
            return np.full(len(group.lines), np.nan)
        cells, parts = group.column(heading), []
        for at in range(0, len(cells), BATCH):
            parts.append(self._reading.numbers(cells[at : at + BATCH], heading, group.lines[at : at + BATCH]))
            self._reading.advance(0)
        return np.concatenate(parts)

    def _measured(self, group: Group, heading: str, role: str, standard: str) -> Floats:
        values = self._numbers(group, heading)
        if np.isnan(values).all():
            return values
        unit = group.units.get(heading, "")
        return values * self._reading.factor(role, unit, heading, group.line, standard, _RULE)

    def _depths(self, group: Group, heading: str) -> list[float]:
        values = self._measured(group, heading, "depth", "m")
        depths: list[float] = np.where(np.abs(values) > DEEPEST, np.nan, values).tolist()
        return depths

    def _downwards(self, group: Group, *headings: str) -> list[list[float]]:
        columns = [self._depths(group, heading) for heading in headings]
        every = np.array(columns)
        if (every < 0).any() and not (every > 0).any():
            self._reading.warn(f"Line {group.line}: the negative depths of {group.name} were read as down.")
            return [[abs(depth) for depth in column] for column in columns]
        return columns

    def _locations(self, group: Group, names: list[str]) -> None:
        finals, seas = self._depths(group, f"{group.name}_FDEP"), self._depths(group, "LOCA_WDEP")
        for name, line, final, sea in zip(names, group.lines, finals, seas, strict=True):
            draft = self._drafts[name]
            if draft.listed:
                self._reading.warn(f"{name}, line {line}: it is listed twice, and was read as one hole.")
            draft.listed, draft.final_depth = True, known(abs(final)) or None
            if sea > 0:  # the hole starts under water
                draft.water.append(0.0)

    def _strata(self, group: Group, names: list[str]) -> None:
        tops, bases = self._downwards(group, "GEOL_TOP", "GEOL_BASE")
        words = group.column("GEOL_DESC"), group.column("GEOL_LEG")
        rows = zip(names, group.lines, tops, bases, *words, strict=True)
        for count, (name, line, top, base, description, legend) in enumerate(rows):
            if not count % BATCH:
                self._reading.advance(0)
            if top >= 0 and base >= 0:
                stratum = LoggedStratum(top, base, " ".join(description.split()), legend.strip(), line)
                self._drafts[name].strata.append(stratum)
            else:
                self._reading.warn(f"{name}, line {line}: a stratum has no usable top or base; left out.")

    def _spts(self, group: Group, names: list[str]) -> None:
        (depths,) = self._downwards(group, "ISPT_TOP")
        to_mm = {key: _millimetres(group.units.get(f"ISPT_{key}", "")) for key in _PENETRATIONS}
        rows = zip(names, group.lines, depths, *(group.column(f"ISPT_{key}") for key in _SPT), strict=True)
        for count, (name, line, depth, *cells) in enumerate(rows):
            if not count % BATCH:
                self._reading.advance(0)
            if not depth >= 0:
                self._reading.warn(f"{name}, line {line}: an SPT has no usable depth; left out.")
                continue
            test, doubt = spt(depth, dict(zip(_SPT, cells, strict=True)), to_mm)
            self._drafts[name].spt.append(test)
            if doubt:
                self._reading.warn(f"{name}, line {line}: the SPT at {depth:g} m {doubt}.")

    def _cones(self, group: Group, names: list[str]) -> None:
        columns = {"length": self._measured(group, f"{group.name}_DPTH", "depth", "m")}
        for role in _CONE["SCPT"]:
            heading, standard = _CONE[group.name].get(role, ("STCN_QT", "MPa"))
            columns[role] = self._measured(group, heading, role, standard)
        pushes = group.column("SCPG_TESN")
        for name, own in _rows_of(names).items():
            part = {role: column[own] for role, column in columns.items()}
            self._drafts[name].cones.append(part)
            own_pushes = pushes if len(own) == len(pushes) else [pushes[row] for row in own.tolist()]
            if _overlap(own_pushes, np.abs(part["length"])):
                self._reading.warn(f"{name}: its cone pushes overlap, and their readings are mixed there.")


def _rows_of(names: list[str]) -> dict[str, NDArray[np.intp]]:
    """Run by run, since a name's rows nearly always stand together."""
    runs, start = defaultdict(list), 0
    for name, run in groupby(names):
        end = start + len(list(run))
        runs[name].append(np.arange(start, end))
        start = end
    return {name: np.concatenate(own) for name, own in runs.items()}


def _overlap(pushes: list[str], depths: Floats) -> bool:
    """Whether a push starts over half a metre above the end of another."""
    each = (depths[rows][depths[rows] <= DEEPEST] for rows in _rows_of(pushes).values())
    spans = sorted((own.min(), own.max()) for own in each if len(own))
    return any(spans[at][0] < spans[at - 1][1] - 0.5 for at in range(1, len(spans)))


def _millimetres(unit: str) -> float:
    return {"m": 1000, "cm": 10, "in": 25.4, "ft": 304.8}.get(unit.strip().lower(), 1)
