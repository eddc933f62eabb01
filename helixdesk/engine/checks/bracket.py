"""An underpinning bracket against its maker's rating. Its eccentricity is in the shaft's bending."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import NotDone, Outcome
from helixdesk.engine.checks.rupture import rupture_check, worst_for_rupture
from helixdesk.engine.steel.strength import STEEL, Strength
from helixdesk.engine.steps import Step, force
from helixdesk.engine.structure.loaded_group import LoadedGroup

NAME = "Bracket"
# Most brackets only carry a footing, so a rating in compression says nothing of uplift.
_RATINGS = {Direction.COMPRESSION: "bracket_rating", Direction.UPLIFT: "bracket_uplift_rating"}


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    steel = loaded.group.anchor.steel
    if not steel.has_bracket:
        return
    for direction, key in _RATINGS.items():
        if (demand := worst_for_rupture(loaded, direction)) is None:
            continue
        name, place = f"{NAME} in {direction.value}", (*STEEL, key)
        if rating := getattr(steel, key):
            yield rupture_check(name, loaded.design, demand, _rated(rating.value), place)
        else:
            yield NotDone(name, f"it needs the bracket's rating in {direction.value}", place, "steel")
    if steel.bracket_eccentricity is None and any(demand.force for demand in loaded.axial):
        reason = "it needs the bracket's eccentricity, which may be 0"
        yield NotDone("Bending from the bracket", reason, (*STEEL, "bracket_eccentricity"), "steel")


def _rated(rating: float) -> Strength:
    step = Step("R", "The bracket's rating, after corrosion", "", {}, force(rating), sources.RATING)
    return Strength(rating, lambda: [step], sources.RATING)
