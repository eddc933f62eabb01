"""GEF, the Dutch and Belgian exchange format, for cone tests."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from helixdesk.engine.site.data import Hole, SiteData
from helixdesk.files.site.bounds import MOST_COLUMNS
from helixdesk.files.site.delimited import read_columns
from helixdesk.files.site.reading import BATCH, Reading, known, number
from helixdesk.files.site.soundings import sounding, water_depth

_START = re.compile(r"^[ \t]*#[ \t]*(?:GEFID|COLUMNINFO)[ \t]*=", re.MULTILINE | re.IGNORECASE)
_END = re.compile(r"#[ \t]*EOH\b[^\n]*\n?", re.IGNORECASE)
_QUANTITIES = {1: "length", 2: "qc", 3: "fs", 6: "u2", 11: "depth", 13: "qt"}
_AREA_RATIO, _PREDRILLED, _WATER, _FINAL_DEPTH = 3, 13, 14, 16


class _Entry(NamedTuple):
    text: str
    line: int

    @property
    def parts(self) -> list[str]:
        return [part.strip() for part in self.text.split(",", 20)]


_Header = dict[str, list[_Entry]]


def is_gef(head: str) -> bool:
    return bool(_START.search(head))


def read_gef(text: str, reading: Reading) -> SiteData:
    end = _END.search(text)
    if not end:
        raise reading.error("the GEF header has no end (#EOH); the file may have been cut short")
    header: _Header = defaultdict(list)
    for line, written in enumerate(text[: end.start()].split("\n"), 1):
        key, _, value = written.partition("=")
        if key.lstrip().startswith("#"):
            header[key.strip(" \t#").upper()].append(_Entry(value.strip(), line))
        if not line % BATCH:
            reading.advance(0)
    if any("BORE" in entry.text.upper() for entry in header["REPORTCODE"] + header["PROCEDURECODE"]):
        raise reading.error("it is a GEF borehole log; only GEF cone tests are read")
    if any("DISS" in entry.text.upper() for entry in header["REPORTCODE"] + header["PROCEDURECODE"]):
        raise reading.error("it is a GEF dissipation test; only GEF cone tests are read")
    name = _one(header, "TESTID") or reading.path.stem
    wanted, factors, width = _columns(header, reading)
    rows, lines = _rows(text[end.end() :], line + 1, _one(header, "RECORDSEPARATOR"), reading)
    stated = number(_one(header, "LASTSCAN"))
    if stated > len(rows):
        reading.warn(f"{name}: the header gives {stated:g} rows, but there are {len(rows)}. Is it cut short?")
    elif rows and math.isnan(stated) and text[-1] in "0123456789.-" and len(rows[-1]) < len(rows[0]):
        reading.warn(f"{name}, line {lines[-1]}: the last row may have been cut short.")
    reading.expect(len(rows))
    separator = _one(header, "COLUMNSEPARATOR")[:1] or None
    columns = read_columns(reading, rows, lines, separator, width, wanted, remarks=True)
    voids = _voids(header, reading)
    for role, column in columns.items():
        column[np.isin(column, voids[wanted[role] + 1])] = np.nan
        column *= factors[role]
    stated_values = _measurements(header, reading)
    cone, deepest = sounding(
        reading, name, columns, stated_values.get(_AREA_RATIO), stated_values.get(_PREDRILLED)
    )
    hole = Hole(
        name,
        cone=cone,
        water_depth=water_depth(reading, name, stated_values.get(_WATER)),
        final_depth=abs(stated_values.get(_FINAL_DEPTH, 0.0)) or None,
        max_depth=deepest,
    )
    return SiteData("GEF", [hole], reading.warnings)


def _one(header: _Header, key: str) -> str:
    return header[key][0].text if header[key] else ""


def _columns(header: _Header, reading: Reading) -> tuple[dict[str, int], dict[str, float], int]:
    """Each role's place and unit, and the number of columns. The quantity number decides, not the name."""
    wanted: dict[str, int] = {}
    factors: dict[str, float] = {}
    places: set[int] = set()
    for entry in header["COLUMNINFO"]:
        parts = entry.parts
        place, quantity = number(parts[0]), number(parts[-1] or parts[len(parts) - 2])
        if len(parts) < 4 or not (1 <= place <= MOST_COLUMNS and quantity >= 0) or place % 1:
            reading.warn(f"Line {entry.line}: a column is not described in full, and was left out.")
            continue
        if place in places:
            raise reading.error(f"column {place:g} is described twice", entry.line)
        places.add(int(place))
        role = _QUANTITIES.get(int(quantity))
        if role in wanted:
            reading.warn(f"Line {entry.line}: a second column of {role} was left out.")
        elif role:
            wanted[role] = int(place) - 1
            kind, standard = ("depth", "m") if role in ("length", "depth") else (role, "MPa")
            factors[role] = reading.factor(kind, parts[1], f"column {place:g}", entry.line, standard, "GEF")
    if "qc" not in wanted or not wanted.keys() & {"length", "depth"}:
        raise reading.error("no #COLUMNINFO gives both a depth (quantity 1) and a cone resistance (2)")
    stated = number(_one(header, "COLUMN"))
    return wanted, factors, max(*places, int(stated) if 0 < stated <= MOST_COLUMNS else 0)


def _rows(body: str, first: int, mark: str, reading: Reading) -> tuple[list[str], Sequence[int]]:
    body = body.rstrip()
    if not mark or mark not in body:
        rows = body.split("\n") if body else []
        return rows, range(first, first + len(rows))
    marks = body.count(mark)
    reading.limit_rows(marks)
    rows = body.removesuffix(mark).split(mark + "\n")
    if len(rows) == marks == body.count("\n") + 1:
        return rows, range(first, first + len(rows))
    # Several records share a line, or one runs over several.
    rows, lines = [], []
    for record in body.split(mark):
        if row := record.lstrip():
            rows.append(row.replace("\n", " "))
            lines.append(first + record.count("\n", 0, len(record) - len(row)))
        first += record.count("\n")
    if not body.endswith(mark):
        reading.warn(f"Line {lines[-1]}: the last row has no closing {mark!r}, and may have been cut short.")
    return rows, lines


def _voids(header: _Header, reading: Reading) -> dict[float, list[float]]:
    voids: dict[float, list[float]] = defaultdict(list)
    for entry in header["COLUMNVOID"]:
        place, _, value = entry.text.partition(",")
        void = number(value.rstrip(", "))
        if math.isnan(number(place) + void):
            raise reading.error("the #COLUMNVOID is not a column and a number", entry.line)
        voids[number(place)].append(void)
    return voids


def _measurements(header: _Header, reading: Reading) -> dict[int, float]:
    found = {}
    for entry in header["MEASUREMENTVAR"]:
        key, written, unit, *rest = [*entry.parts, "", "", ""]
        if number(key) not in (_AREA_RATIO, _PREDRILLED, _WATER, _FINAL_DEPTH):
            continue
        if unit.isdigit():  # a decimal comma has split the value
            written, unit = f"{written},{unit}", rest[0]
        name = f"#MEASUREMENTVAR {key}"
        value = known(reading.number(written, name, entry.line))
        if value and number(key) != _AREA_RATIO:
            value *= reading.factor("depth", unit, name, entry.line, "m", "GEF")
        if value is not None:
            found[int(number(key))] = value
    return found
