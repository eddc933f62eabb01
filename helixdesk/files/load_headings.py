"""What the headings and names in a table of loads mean, as structural programs and people write them."""

import re
from typing import NamedTuple

from helixdesk.model.loads import KINDS


class Heading(NamedTuple):
    text: str
    role: str  # a key of `Load`, or "joint", "joint/case", "step" or "label"; empty if it is not known
    unit: str = ""


_SPELLINGS = {
    "name": "name, load, case, load case, output case, load case/combo, lc, l/c, combination, combo, "
    "load combination, load comb, load pattern",
    "kind": "kind",
    "joint": "joint, node, joint label, node label, label, unique name, point, support, story",
    "joint/case": "node/case",
    "step": "step type, step num, step number, step label, case name",
    "label": "case type, design type",  # of no account
    "uplift": "uplift, tension",
    "compression": "compression, compr",
    "shear": "shear, lateral",
    **{f"f{x}": f"f{x}, f{n}, {x}, force {x}" for n, x in enumerate("xyz", 1)},
    **{f"m{x}": f"m{x}, m{n}, moment {x}" for n, x in enumerate("xyz", 1)},
}
# Spellings that are certain in a program's headings, though not where a person types a value.
_UNITS = re.compile(r"^(k|tonf|mton)(?![a-z])", re.IGNORECASE)
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_KIND_WORDS = {
    "dead": "d, dl, g, dead, sdl, sd, permanent, self, selfweight",
    "live": "l, ll, q, live, imposed",
    "snow": "s, sl, sn, snow",
    "wind": "w, wl, wx, wy, wz, wind, windx, windy, windz",
    "seismic": "e, el, eq, ex, ey, ez, eqx, eqy, eqz, elx, elz, seis, seismic, quake, earthquake",
    "factored": "uls, lrfd, factored, strength, ultimate",
    "service": "sls, asd, service",
}


def _plain(text: str) -> str:
    return re.sub(r"[\s_.-]", "", text).casefold()


_ROLES = {_plain(each): role for role, spellings in _SPELLINGS.items() for each in spellings.split(",")}


def unit_of(text: str) -> str:
    """As the parser of quantities knows it."""
    return _UNITS.sub(lambda found: "kip" if found[1] in "kK" else "tf", text.strip(" ()[]"))


def heading(text: str) -> Heading:
    """Its unit may be in brackets, or follow a space: 'FX (kN)', 'X [k]', 'Force-X kN'."""
    text = " ".join(text.split())
    if role := _ROLES.get(_plain(text)):
        return Heading(text, role)
    name, unit = found.groups() if (found := _BRACKETED.fullmatch(text)) else text.rpartition(" ")[::2]
    role = _ROLES.get(_plain(name), "")
    return Heading(text, role, unit_of(unit))


def likely_kind(name: str) -> str | None:
    """From a case's name, for a person to confirm. None where it tells of none, or of a sum."""
    words = set(re.findall("[a-z]+", name.casefold()))
    found = [kind for kind in KINDS if words & set(_KIND_WORDS.get(kind, "").split(", "))]
    if combined := [kind for kind in found if kind in ("factored", "service")]:
        found = combined
    elif re.search(r"[0-9][.,][0-9]", name):  # a factor
        return None
    return found[0] if len(found) == 1 else None
