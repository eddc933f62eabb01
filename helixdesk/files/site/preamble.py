"""What is stated around a table: the hole's name, the water level, the cone's area ratio and the like."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from helixdesk.files.site.cells import is_gap, is_numeric, number, reads_two_ways
from helixdesk.files.site.grid import Grid, Row, shown
from helixdesk.files.site.headings import DATUM, known_unit, read_heading, tidy_unit
from helixdesk.units import Dimension

_LABELS = {
    "water_depth": r"\bgw[lst]\b|ground ?water|water ?(?:level|table|depth|stand)|depth to water|grondwater"
    r"|grundwasser|wasserstand|nappe|niveau d.eau",
    "predrilled": r"pre-? ?(?:drill|excavat)|voorboor|voorgeboord|vorbohr|avant-trou",
    "final_depth": r"(?:final|total|hole) depth|einddiepte|endteufe|profondeur finale",
    "area_ratio": r"area ratio|\ba[ -]ratio|oppervlaktequoti|flächenverh",
    "void": r"\bvoid(?! ratio)|no ?data|missing value|null value",
}
_PATTERNS = {key: re.compile(label, re.IGNORECASE) for key, label in _LABELS.items()}
_VALUE = re.compile(r"(?<![\w.,])[-+−]?[.,]?\d+(?:[.,]\d+)?")
_MOST_ROWS = 200


@dataclass
class Stated:
    name: str = ""
    water_depth: float | None = None
    predrilled: float | None = None
    final_depth: float | None = None
    area_ratio: float | None = None
    void: float | None = None


def read_preamble(grid: Grid, rows: Sequence[Row], notes: list[str]) -> Stated:
    stated = Stated()
    for line, label, value in _pairs(rows[:_MOST_ROWS]):
        if read_heading(label).role == "hole":
            stated.name = stated.name or value
            continue
        text = f"{label} {value}".strip()
        key = next((key for key, pattern in _PATTERNS.items() if pattern.search(label)), None)
        if key and _VALUE.search(text) and "weight" not in label.lower():
            found = _value(key, text)
            if found is None:
                notes.append(
                    f"At {grid.place(line)}, '{text[:80]}' was not used: it is not one plain "
                    + ("number." if key in ("void", "area_ratio") else "depth below ground with a unit.")
                )
            else:
                before = getattr(stated, key)
                setattr(stated, key, found if before is None else min(found, before))
                if key == "water_depth" and not re.search("below|depth|bg[ls]|mv|gok|diepte", text.lower()):
                    notes.append(f"At {grid.place(line)}, '{text[:80]}' was taken as a depth below ground.")
    return stated


def is_label(text: str) -> bool:
    return read_heading(text).role == "hole" or any(label.search(text[:60]) for label in _PATTERNS.values())


def _pairs(rows: Sequence[Row]) -> Iterator[tuple[int, str, str]]:
    """Labels with their values, which follow them or stand beneath them."""
    for index, row in enumerate(rows):
        cells = [shown(cell)[:200].lstrip("# ") for cell in row.cells[:40]]
        filled = [cell for cell in cells if cell]
        below = rows[index + 1] if index + 1 < len(rows) else None
        if (
            below
            and len(filled) > 2
            and not any(_VALUE.search(cell) or ":" in cell for cell in filled)
            and all(is_numeric(cell) or len(shown(cell)) < 20 for cell in below.cells)
        ):
            for column, label in enumerate(cells):
                if not is_gap(below.at(column)):
                    yield below.line, label, shown(below.at(column))
            continue
        starts = [at for at, cell in enumerate(filled) if at == 0 or re.match(r"[^\W\d][^:=]*[:=]", cell)]
        for start, stop in zip(starts, [*starts[1:], len(filled)], strict=False):
            label, *rest = re.split("[:=]", filled[start], maxsplit=1)
            parts = [part.strip() for part in (*rest, *filled[start + 1 : stop]) if part.strip()]
            if not parts and len(words := label.split()) == 2 and re.search(r"\d", words[1]):
                label, parts = words[0], words[1:]
            yield row.line, label, " ".join(parts[:1] if read_heading(label).role == "hole" else parts)


def _value(key: str, text: str) -> float | None:
    found = list(_VALUE.finditer(text))
    written = found[0][0]
    value = number(written, "," if "," in written else ".")
    if len(found) > 1 or math.isnan(value):
        return None
    if key == "void":
        return value
    if key == "area_ratio":
        return value if 0.3 <= value <= 1 else None
    if DATUM.search(text) or re.search("above|boven|über|[<>]|not ", text.lower()):
        return None
    words = [*text[found[0].end() :].split()[:1], *re.findall(r"[(\[]([^)\]]*)", text)]
    for word in words:
        unit = known_unit(tidy_unit(word))
        if unit and unit.powers == Dimension.LENGTH.value and word != "in":
            sure = not reads_two_ways(written) or unit.factor > 0.1
            return value * unit.factor if sure and 0 <= value * unit.factor < 500 else None
    return None
