"""The bundled fonts: which characters they have, and how wide those are."""

import re
import unicodedata
from functools import cache, lru_cache

from helixdesk.assets import resource

# In the order that they are tried, here and by the typesetter.
_FILES = {
    "Liberation Sans": "LiberationSans-Regular.ttf",
    "DejaVu Sans": "DejaVuSans.ttf",
    "WenQuanYi Micro Hei": "wqy-microhei.ttc",
}
FAMILIES = list(_FILES)

_UNUSUAL = re.compile(r"[^\n -~]")
_LINE_ENDS = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
# These would reorder the numbers that follow a name.
_DIRECTION_CONTROLS = {*map(chr, range(0x202A, 0x202F)), *map(chr, range(0x2066, 0x206A))}
_MOST_LISTED = 12
_CODE_WIDTH = 5.5  # ems, of such as [U+1F9F1]


@cache
def _widths(file: str) -> dict[int, float]:
    from fontTools.ttLib import TTFont

    with TTFont(resource("fonts", file), fontNumber=0, lazy=True) as font:
        # Numbers stand in for the glyphs' names, which are slow to read.
        font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
        advances, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: advances[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@cache
def _width(character: str) -> float | None:
    """In ems; None if no font has it."""
    code = ord(" " if character in "\t\n" else character)
    return next((_widths(file)[code] for file in _FILES.values() if code in _widths(file)), None)


def width(text: str, size: float) -> float:
    return size * _ems(text)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return sum(_CODE_WIDTH if (ems := _width(character)) is None else ems for character in text)


class Lettering:
    """Makes text printable, and remembers the characters that were not."""

    def __init__(self) -> None:
        self._missing: dict[str, None] = {}

    def printable(self, text: str) -> str:
        if not _UNUSUAL.search(text):
            return text
        text = _LINE_ENDS.sub("\n", unicodedata.normalize("NFC", text)).replace("\t", " ")
        return _UNUSUAL.sub(self._character, text)

    def _character(self, match: re.Match[str]) -> str:
        if _width(match[0]) is not None and match[0] not in _DIRECTION_CONTROLS:
            return match[0]
        code = f"[U+{ord(match[0]):04X}]"
        self._missing[f"{code} {unicodedata.name(match[0], '').lower()}".strip()] = None
        return code

    def warnings(self) -> list[str]:
        if not self._missing:
            return []
        names, more = list(self._missing)[:_MOST_LISTED], len(self._missing) - _MOST_LISTED
        listed = ", ".join(names) + (f" and {more} more" if more > 0 else "")
        return [f"The sheet's fonts cannot print these characters, so it gives their codes: {listed}."]
