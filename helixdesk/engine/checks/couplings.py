"""The couplings against the maker's rating or their bolts, in whichever direction loads them more."""

from collections.abc import Iterator

from helixdesk.engine.checks.check import NotDone, Outcome
from helixdesk.engine.checks.rupture import rupture_check, worst_for_rupture
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steel.coupling import coupling_strength
from helixdesk.engine.steel.strength import STEEL, Missing
from helixdesk.engine.structure.loaded_group import LoadedGroup

NAME = "Couplings"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    if (demand := worst_for_rupture(loaded)) is None:
        return
    anchor, design = loaded.group.anchor, loaded.design
    strength = coupling_strength(anchor, design.design_life, code_of(design).steel_rules)
    if isinstance(strength, Missing):
        yield NotDone.lacking(strength, NAME, "steel")
        return
    key = "coupling_rating" if anchor.steel.coupling_rating else "coupling_bolts"
    yield rupture_check(NAME, design, demand, strength, (*STEEL, key))
