"""Tells an N value from a refusal, in the many ways that AGS files record them."""

import math
import re
from collections.abc import Mapping

from helixdesk.engine.site.data import Spt
from helixdesk.files.site.reading import number

_TEST_DRIVE, _WHOLE_DRIVE = 300, 450  # mm
_REFUSAL_BLOWS, _SEATING_BLOWS = 50, 25
_WORDS = re.compile(r"^(?:n ?= ?)?(?:>|r$|ref\b)|refus|bounc|^[0-9]+ ?[+*]$", re.IGNORECASE)
# The end of "50/75mm", "50/75", '50/3"' and "N=50 (10,12/50 for 265mm)".
_PART_DRIVE = re.compile(
    r'(?:for ?([0-9.]+) ?(mm|cm|in|")?|/ ?([0-9.]+) ?(mm|cm|in|")|^(?:n ?= ?)?[0-9]+ ?/ ?([0-9]+))[ ).]*$',
    re.IGNORECASE,
)
_REPORTED = re.compile(r"(?:\bN ?= ?([0-9]+)|^([0-9]+))(?: *\(|$)", re.IGNORECASE)
_INCREMENTS = {kind: [f"{kind}{i}" for i in range(1, 7)] for kind in ("INC", "PEN")}
_MM = {"cm": 10, "in": 25.4, '"': 25.4}


def spt(depth: float, row: Mapping[str, str], to_mm: Mapping[str, float]) -> tuple[Spt, str]:
    """The test, and a doubt about it if there is one. `row` is by heading, without "ISPT_"."""

    def total(kind: str, first: int = 3, last: int = 6) -> float:
        keys = _INCREMENTS[kind][first - 1 : last]
        parts = [number(row[key]) * to_mm.get(key, 1) for key in keys if row.get(key)]
        given = [part for part in parts if not math.isnan(part)]
        return sum(given) if given else math.nan

    value, report = row["NVAL"].strip()[:200], row["REP"].strip()[:200]
    n, blows = number(value), number(row["MAIN"])
    blows = total("INC") if math.isnan(blows) else blows
    whole, test = number(row["NPEN"]) * to_mm.get("NPEN", 1), total("PEN")
    short = test < _TEST_DRIVE - 1 if test > 0 else 0 < whole < _WHOLE_DRIVE - 1
    ratio = number(row["ERAT"])

    def result(n: float | None, refusal: bool = False, doubt: str = "") -> tuple[Spt, str]:
        written = value if value and math.isnan(number(value)) else report or value
        if refusal and not report and blows > 0 and 0 < test < _TEST_DRIVE:
            written = f"{blows:g}/{test:g}mm"
        return Spt(depth, n, refusal, written, ratio if 10 <= ratio <= 100 else None), doubt

    if _says_refusal(value) or _says_refusal(report):
        return result(None, True)
    if n < 0 or n >= 999:
        return result(None, doubt=f"has N = {value}, which was taken as a void")
    if n > 0:
        # Some firms record the penetration of the test drive alone.
        stopped = short and (test > 0 or whole != _TEST_DRIVE)
        return result(None, True) if stopped and (n >= _REFUSAL_BLOWS or n > blows > 0) else result(n)
    seated = max([0.0, *(count for count in (number(row["SEAT"]), total("INC", 1, 2)) if count > 0)])
    if blows >= _REFUSAL_BLOWS or (short and (blows > 0 or seated > 0)):
        return result(None, True)
    if seated >= _SEATING_BLOWS and not blows > 0:
        return result(None, True)
    if re.search("refus|bounc|no penetration", row["REM"], re.IGNORECASE):
        return result(None, True)
    reported = _REPORTED.search(report) or _REPORTED.search(value)
    other = blows if blows > 0 or not reported else float(reported[1] or reported[2])
    if other >= _REFUSAL_BLOWS:
        return result(None, True)
    if other > 0:
        return result(other, doubt=f"has N = {value or 'blank'} but {other:g} blows, which were used")
    if n == 0 or (reported and other == 0):
        return result(0.0, doubt=f"has N = 0 after {seated:g} seating blows; check it" if seated > 5 else "")
    return result(None, doubt="has no N value, and does not say that it was a refusal")


def _says_refusal(text: str) -> bool:
    if _WORDS.search(text):
        return True
    drive = _PART_DRIVE.search(text)
    if not drive or re.match(r"0 ?/ ?[1-9]", text):  # "0/150mm" sank under its own weight
        return False
    unit = (drive[2] or drive[4] or "mm").lower()
    return number(drive[1] or drive[3] or drive[5]) * _MM.get(unit, 1) < _TEST_DRIVE
