"""What a column's heading means, in English, Dutch, German or French, and the unit that it states."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from helixdesk.files.site.cells import NARROW
from helixdesk.units.table import Unit, UnitError, parse_unit

_DEPTH = "(?:depth|diepte|tiefe|teufe|profondeur|prof)"
_TOP = "(?:top|from|van|boven(?:kant|zijde)?|von|oben|oberkante|de|debut|toit|haut|start|upper)"
_BASE = "(?:base|bottom|to|tot|onder(?:kant|zijde)?|bis|unten|unterkante|a|fin|bas|mur|end|lower)"
_LAYER = "(?:of|du|de|layer|stratum|strata|laag|schicht|couche|geol)*"
_MEASURED = "(?:measured|gemeten|applied|average|avg|installation|install|test|total)?"

# Matched against the whole heading, without its spaces, accents and unit. The earlier pattern wins.
_NAMES = {
    "hole": [
        "(?:(?:bore)?hole|boring|bh|loca|sondering|bohrung|sondierung|aufschluss|sondage|forage)"
        "(?:id|no|nr|name|naam|number|nummer|ref)?",
        "(?:location|locatie|cpt|sounding|point)(?:id|no|nr|name|number)?|testid",
    ],
    "depth": [
        f"(?:true|corrected|gecorrigeerde|korrigierte){_DEPTH}|{_DEPTH}(?:corrected|corrigee)",
        f"(?:test|spt|cpt|tip|helix|sondeer|sondier)?{_DEPTH}|scptdpth|ispttop",
        "z|penetration(?:length|depth)|sondeer(?:traject)?lengte",
    ],
    "top": [f"{_LAYER}(?:{_DEPTH}(?:to|of|at|du)?)?{_TOP}{_LAYER}{_DEPTH}?|ztop|zfrom"],
    "base": [f"{_LAYER}(?:{_DEPTH}(?:to|of|at|du)?)?{_BASE}{_LAYER}{_DEPTH}?|zbase|zto|zbottom"],
    "thickness": [f"{_LAYER}(?:thickness|dikte|dicke|ma?e?chtigkeit|epaisseur)"],
    "description": [
        "(?:soil|layer|stratum|strata|material|geol|grond|laag|boden|schicht)?"
        "(?:description|desc|omschrijving|beschrijving|beschreibung)(?:dusol|ofstrata)?",
        "soil(?:type|name)?|material|lithology|lithologie|grond(?:soort)?|boden(?:art)?|(?:naturedu|typede)?sol",
        "nature|geology|stratum|strata|uscs",
    ],
    "unit_weight": [
        "(?:total|bulk|moist)?(?:unitweight|unitwt|gamma|γ)(?:γ|t|bulk)?|volum(?:e|iek)gewicht|wichte"
        "|poidsvolumique",
        "saturatedunitweight|(?:gamma|γ)sat",
    ],
    "friction_angle": [
        "(?:(?:effective|peak)?frictionangle|angleof(?:internal)?friction|wrijvingshoek|reibungswinkel"
        "|angledefrottement)(?:phi|φ)?|phi|φ"
    ],
    "undrained_strength": [
        "(?:undrained(?:shear)?strength|undrainedcohesion|ongedraineerdeschuifsterkte|cohesionnondrainee"
        "|undra(?:i)?nierte(?:scherfestigkeit|kohasion))(?:su|cu)?|su|cu"
    ],
    "n": [
        "sptn(?:value|val|30)?|nspt|n(?:value|val|waarde|wert|30)|valeurn|isptnval|n",
        "spt(?:value|blows|blowcount|result)?|blows?(?:count|ft|perfoot|300mm)?|schlagzahl|slagen"
        "|(?:nombrede)?coups",
    ],
    "qc": [
        f"(?:qc)?{_MEASURED}(?:(?:cone|tip|conetip)(?:resistance|stress)|conus(?:weerstand|waarden?)"
        "|puntweerstand|spitzen(?:druck|widerstand)|resistance(?:de|en)pointe)(?:qc)?|qc|scptres"
    ],
    "qt": [
        "(?:(?:corrected|total)(?:cone|tip)resistance|gecorrigeerdeconusweerstand)(?:qt)?|qt",
        "scptqt",
    ],
    "fs": [
        "(?:fs)?(?:(?:sleeve|local|side)(?:friction|resistance)|(?:plaatselijke|lokale)wrijving"
        "|wrijvingsweerstand|(?:lokale)?mantelreibung|frottementlateral)(?:fs)?|fs|scptfres",
        "sleeve|friction|wrijving|kleef|frottement",
    ],
    "u2": [
        "(?:pore(?:water)?pressure|waterspanning|porenwasserdruck|pressioninterstitielle)?u2|scptpwp2",
        "(?:pore(?:water)?pressure|waterspanning|porenwasserdruck|pressioninterstitielle)u?|u|pwp",
    ],
    "water_depth": [f"(?:ground)?water(?:table|strike)?{_DEPTH}|depthto(?:ground)?water|gwldepth"],
    "energy_ratio": ["(?:hammer)?energyratio|er|ispterat"],
    "penetration": ["(?:test|spt)?pen(?:etration)?"],
    "torque": [f"{_MEASURED}(?:torque|(?:draai|dreh)?moment|koppel|couple)"],
    "pressure": ["(?:hydraulic|differential|diff|gauge|drive)?(?:pressure|druk|druck|pression)|[δd]p"],
    "load": [f"{_MEASURED}(?:load|force|belasting|kracht|last|kraft|charge)"],
    "displacement": [
        f"{_MEASURED}(?:head)?(?:displacement|disp|deflection|movement|settlement|verplaatsing|zakking"
        "|verschiebung|setzung|hebung|deplacement|tassement)"
    ],
}
_PATTERNS = [
    (role, rank, re.compile(name)) for role, names in _NAMES.items() for rank, name in enumerate(names)
]
_BELOW_GROUND = re.compile(
    r"(?:(?<=\bm)|\b|(?=-))(?:bgl|bgs|bml|bsf|b\.g\.l\.?|below (?:ground|seabed|grade)(?: level| surface)?"
    r"|(?:-|onder |beneden ) ?(?:mv|maaiveld)|(?:u\.?|unter) ?gok|/ ?tn)(?![a-z])",
    re.IGNORECASE,
)
DATUM = re.compile(
    r"(?<![a-z])(?:m?(?:a?od|nap|taw|ngf|nhn|nn|a?msl|asl|ahd|rl)|n\.a\.p|elev\w*|datum)(?![a-z])",
    re.IGNORECASE,
)
_LEVEL = re.compile(r"\b(?:level|niveau|peil|cote|kote|h[oö]he|hoogte)\b", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_LONGEST = 120


class Heading(NamedTuple):
    role: str = ""
    rank: int = 0
    unit: str = ""  # as written, known or not
    is_level: bool = False  # a height above a datum


def plain(text: str) -> str:
    """Letters and digits only, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def tidy_unit(text: str) -> str:
    text = _BELOW_GROUND.sub("", unicodedata.normalize("NFC", text)).strip("()[]{} \n")
    text = re.sub(r"^(?:in|en) (?=\S)", "", text.replace("º", "°").replace("Â", ""))
    text = re.sub(r"^kg(?=/cm)", "kgf", text)  # the old unit of cone resistance
    return {"mpa": "MPa", "mn/m2": "MN/m2", "grad": "°", "graden": "°", "degrés": "°"}.get(text, text)


def known_unit(text: str) -> Unit | None:
    try:
        return parse_unit(text) if 0 < len(text) < 40 else None
    except UnitError:
        return None


def read_heading(text: str) -> Heading:
    return _read(text) if len(text) <= _LONGEST else Heading()


@lru_cache(maxsize=4096)
def _read(text: str) -> Heading:
    text = " ".join(_BELOW_GROUND.sub("", text.translate(NARROW)).replace("_", " ").split())
    is_level = bool(DATUM.search(text) or _LEVEL.search(text))
    # In 'Cone resistance (qc) [MPa]' and 'Depth (top)', a bracket is part of the name.
    inside = [tidy_unit(part) for part in _BRACKETS.findall(text) if part.strip()]
    named = [part for part in inside if not known_unit(part) and _role(part)[0]]
    units = [part for part in inside if part not in named]
    name = _BRACKETS.sub(" ", text)
    if len(units) > 1:
        return Heading(is_level=is_level)  # qualified, as in 'qc (net) [MPa]'
    unit = units[0] if units else ""
    role, rank = _role(name + "".join(named))
    if not role:
        role, rank = _role(name)
    if not role and not unit:
        for gap in list(re.finditer(r"[\s,/:]+", name))[:8]:
            ending = tidy_unit(name[gap.end() :])
            if known_unit(ending) and _role(name[: gap.start()])[0]:
                (role, rank), unit = _role(name[: gap.start()]), ending
                break
    if role in ("depth", "top", "base") and is_level:
        role = ""
    if (role, unit) in (("qt", "-"), ("fs", "%")):
        role = ""  # the normalised Qt, and the friction ratio
    return Heading(role, rank, unit, is_level)


def _role(name: str) -> tuple[str, int]:
    letters = plain(name)
    return next(((role, rank) for role, rank, pattern in _PATTERNS if pattern.fullmatch(letters)), ("", 0))
