"""Reads an SPT result as drillers write it, and tells a refusal from a count."""

import re

_WORD = re.compile(r"(?<!no )\b(?:refus\w*|weigering|abbruch|bouncing)\b", re.IGNORECASE)
_SHORT = re.compile(r"r|ref\.?|(?:n ?=? ?)?(?:[>≥]=? ?\d+\+?|\d+ ?[+*r])", re.IGNORECASE)
_DRIVE = re.compile(
    r"(?<![\d.])(\d{1,3}) ?(?:blows )?(?:/|for|pour|voor|für) ?(\d{1,3}(?:[.,]\d+)?) ?(mm|cm|in|\"|''|”|ft)?"
    r"(?=$|[\s).;]|ch)",
    re.IGNORECASE,
)
_COUNT = re.compile(r"(?:n ?= ?)?(\d{1,3})(?: ?\(.*\))?", re.IGNORECASE)
_SANK = re.compile(r"w\.?o\.?[hr]\.?|weight of (?:hammer|rods?)", re.IGNORECASE)
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "ft": 304.8}
FULL_DRIVE = 300


def _drive(match: re.Match[str]) -> float:
    length = float(match[2].replace(",", "."))
    if not match[3]:
        return FULL_DRIVE if length in (12, 30) and int(match[1]) < 50 else length
    return length * _MILLIMETRES.get(match[3].lower(), 25.4)


def says_refusal(remark: str) -> bool:
    """For a cell beside the count, where '1/2' is more likely a sample's number than a drive."""
    if len(remark) > 300:
        return False
    drives = (match for match in _DRIVE.finditer(remark) if int(match[1]) >= (25 if match[3] else 50))
    return bool(
        _WORD.search(remark)
        or re.fullmatch(r"R|(?i:ref)\.?|> ?(?:50|100)", remark)
        or any(_drive(match) < FULL_DRIVE and (match[3] or match[0] == remark) for match in drives)
    )


def read_blows(text: str) -> tuple[float | None, bool]:
    """The count, if there is one, and whether the test was a refusal."""
    if len(text) > 300:
        return None, False
    if _SHORT.fullmatch(text) or says_refusal(text):
        return None, True
    if drive := _DRIVE.fullmatch(text):
        if FULL_DRIVE <= _drive(drive) <= 305:
            return float(drive[1]), False
        return None, _drive(drive) < FULL_DRIVE and int(drive[1]) >= 10
    if count := _COUNT.fullmatch(text):
        return float(count[1]), False
    return (0.0 if _SANK.fullmatch(text) else None), False
