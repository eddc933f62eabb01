"""The minimum installation torque against the shaft's rating."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.arrays import anywhere
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.steel.strength import STEEL, Missing
from helixdesk.engine.steel.torque import torque_rating
from helixdesk.engine.steps import Step
from helixdesk.engine.structure.installation import Torque
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.units import Measure

NAME = "Installation torque"


def torque_and_rating(loaded: LoadedGroup) -> tuple[Torque, list[Step]] | Missing:
    """For a helical anchor. The steps end in the rating."""
    anchor = loaded.group.anchor
    if loaded.torque is None:
        lacking = missing_for_section(anchor)
        assert lacking
        return Missing(*lacking)
    rating = torque_rating(anchor)
    return rating if isinstance(rating, Missing) else (loaded.torque, rating)


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """Minimum installation torque = required ultimate capacity / Kt, in kN·m."""
    if loaded.group.anchor.kind != "helical" or not any(anywhere(each.force) for each in loaded.on_the_soil):
        return
    if isinstance(known := torque_and_rating(loaded), Missing):
        yield NotDone.lacking(known, NAME, "torque")
        return
    found, rating = known
    yield Check(
        NAME,
        None,
        found.least,
        rating[-1].result.value,
        1,
        (*STEEL, "torque_rating"),
        "torque",
        Measure.TORQUE,
        sources.TRADE,
        lambda: [*found.steps(), *rating],
        ("T", "T_R"),
        combination=found.combination,
    )
