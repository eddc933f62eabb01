"""What soil a log's description names."""

import math
import re
from enum import Enum
from functools import lru_cache

from helixdesk.engine.site.saved import tidy


class Ground(Enum):
    SAND = "sand"
    CLAY = "clay"
    SILT = "silt"
    MIXED = "sand and clay"
    COBBLES = "cobbles or boulders"
    MADE = "made ground"
    TOPSOIL = "topsoil"
    PEAT = "peat"
    CHALK = "chalk"
    ROCK = "rock"
    VOID = "a void, or no recovery"
    UNKNOWN = "unknown"


_NOUNS = {
    Ground.SAND: "sands?|gravels?|zand|grind",
    Ground.CLAY: "clays?|klei",
    Ground.SILT: "silts?|loam|leem|loess",
    Ground.COBBLES: "cobbles|boulders?(?! clay)",
    Ground.MADE: "concrete|tarmac(?:adam)?|macadam|bitmac|asphalt|hardcore|rubble|ash|slag|ballast|bricks?",
    Ground.TOPSOIL: "top ?soil|turf",
    Ground.PEAT: "peat|veen|gyttja|muck",
    Ground.CHALK: "chalk",
    Ground.ROCK: "(?:sand|silt|mud|lime|clay|iron|grit)stone|(?:bed)?rock|shale|coal|granite|basalt|slate"
    "|marl|dolerite|dolomite|schist|gneiss|greywacke|conglomerate|breccia|quartzite|tuff|gypsum|seatearth",
    Ground.VOID: "void|cavity|no recovery",
}
_NOUN = re.compile("|".join(rf"\b(?P<{ground.name}>{words})\b" for ground, words in _NOUNS.items()), re.I)
# These decide wherever they stand: "MADE GROUND: dense SAND" and "Dense SAND (possible fill)".
_OVERRIDING = {
    Ground.MADE: re.compile(r"\b(?:made[ -]?(?:up )?ground|(?:back|land)?fill)\b", re.I),
    Ground.TOPSOIL: re.compile(r"\btop ?soil\b", re.I),
}
_ASIDE = re.compile(r"[.;(]\s|\(|\b(?:with|containing|recovered|trace|some|little|occasional|met)\b", re.I)
_JOINED = re.compile(r"\band\b|[/&]|\binter(?:bedded|laminated)\b|\balternating\b", re.I)
_UNIFIED = re.compile(r"(?:([SG][WPMC])|(C[LH])|(M[LH])|(PT|O[LH]))(?:-[A-Z]{2})?")
# The hundreds of the AGS legend codes.
_LEGENDS = dict(
    zip(
        "2345678",
        (Ground.CLAY, Ground.SILT, Ground.SAND, Ground.SAND, Ground.PEAT, Ground.COBBLES, Ground.ROCK),
        strict=True,
    )
)

# The top of each consistency's usual range of su, in kPa.
_CONSISTENCIES = {"very soft": 20.0, "soft": 40.0, "firm": 75.0, "stiff": math.inf, "hard": math.inf}
_CONSISTENCY = re.compile(rf"\b(?:{'|'.join(_CONSISTENCIES)})\b")
_DEPTHS = re.compile(r"^[\d. ]+m to [\d. ]+m\W+")
_LONGEST_NAME = 60


def name_of(description: str, ground: Ground) -> str:
    """Logs put the soil's name last, where shortening would lose it."""
    text = tidy(_DEPTHS.sub("", description).split(". ")[0]).rstrip(".")
    if (
        len(text) > _LONGEST_NAME / 2
        and ground is not Ground.UNKNOWN
        and not text.lower().startswith(ground.value)
    ):
        text = f"{ground.value.capitalize()}: {text}"
    return tidy(text, _LONGEST_NAME)


def most_strength(description: str) -> float:
    """The greatest su that a clay's described consistency allows."""
    words = _CONSISTENCY.findall(description.split(". ")[0].lower())
    return max((_CONSISTENCIES[word] for word in words), default=math.inf)


@lru_cache(maxsize=1024)
def ground_of(description: str, legend: str = "") -> Ground:
    text, code = description[:2000], legend.strip().upper()
    for ground, pattern in _OVERRIDING.items():
        if pattern.search(text):
            return ground
    if code in ("101", "102", "103", "104"):
        return Ground.TOPSOIL if code == "101" else Ground.MADE
    if named := _principal(text) or _principal(code):
        broken_rock = named in (Ground.SAND, Ground.CLAY) and re.fullmatch(r"8\d\d", code)
        return Ground.ROCK if broken_rock else named
    if unified := _UNIFIED.fullmatch(code) or _UNIFIED.fullmatch(text.strip()):
        return (Ground.SAND, Ground.CLAY, Ground.SILT, Ground.PEAT)[(unified.lastindex or 1) - 1]
    return _LEGENDS.get(code[0], Ground.UNKNOWN) if re.fullmatch(r"\d{3}", code) else Ground.UNKNOWN


def _principal(text: str) -> Ground | None:
    """From the first clause that names a soil: in capitals, if the log uses them for that."""
    clauses = [(clause, list(_NOUN.finditer(clause))) for clause in _ASIDE.split(text)]
    clauses = [(clause, nouns) for clause, nouns in clauses if nouns]
    if not clauses:
        return None
    clause, nouns = clauses[0]
    nouns = [noun for noun in nouns if noun[0].isupper()] or nouns
    named = [Ground[noun.lastgroup or "UNKNOWN"] for noun in nouns]
    if Ground.PEAT in named:
        return Ground.PEAT
    if Ground.CHALK in named:
        return Ground.CHALK
    if len(set(named)) > 1 and _JOINED.search(clause[nouns[0].end() : nouns[-1].start()]):
        if Ground.SAND in named and {Ground.CLAY, Ground.SILT} & set(named):
            return Ground.MIXED
        return next((g for g in named if g not in (Ground.SAND, Ground.CLAY)), named[0])
    # "Sandstone gravel" is gravel, but "gravel of sandstone" is too.
    before_of = [
        g for g, noun in zip(named, nouns, strict=True) if clause[noun.end() :][:4].lower() == " of "
    ]
    if before_of or named[0] in (Ground.MADE, Ground.VOID):
        return (before_of or named)[0]
    return named[0] if nouns[0][0].isupper() else named[-1]
