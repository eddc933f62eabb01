"""Whether the anchor can be turned to its depth without passing the shaft's torque rating."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.arrays import many
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.torque import torque_and_rating
from helixdesk.engine.steel.strength import STEEL, Missing
from helixdesk.engine.steps import Line, Step, force, length, torque
from helixdesk.engine.structure.installation import depth_of_refusal
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.anchor import Anchor
from helixdesk.units import Measure, Message

NAME = "Installability"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """The greatest expected torque on the way down, against the rating, in kN·m.

    A rating estimated from first yield may fail a design. It is no lower bound: couplings may take less.
    """
    anchor = loaded.group.anchor
    if anchor.kind != "helical" or not loaded.is_loaded:
        return
    if isinstance(known := torque_and_rating(loaded), Missing):
        yield NotDone.lacking(known, NAME, "torque")
        return
    found, rating = known
    limit, place = rating[-1].result.value, (*STEEL, "torque_rating")
    check = Check(NAME, None, 0.0, limit, 1, place, "torque", Measure.TORQUE, sources.TRADE)
    if many(loaded.depth):
        yield check._replace(load=loaded.descent.greatest_down_to(loaded.depth, found.expected) / found.kt)
        return
    tips, forces = loaded.descent.down_to(loaded.depth)
    peak = int(forces.argmax())
    greatest = float(forces[peak]) / found.kt

    def working() -> list[Line]:
        bearing = force(float(forces[peak]))
        title = Message(
            "Greatest resistance to turning on the way down, with the lowest helix at {}",
            length(float(tips[peak])),
        )
        values = {"R_way": bearing, "K_t": found.factor.result}
        return [
            found.factor,
            Step("R_way", title, "", {}, bearing, sources.DESIGN_METHOD),
            Step(
                "T_way",
                "Greatest expected torque on the way down",
                "[R_way] / [K_t]",
                values,
                torque(greatest),
                sources.TRADE,
            ),
            *rating,
        ]

    refusal = depth_of_refusal(tips, forces / found.kt, limit)
    remark = None if refusal is None else _refusal(anchor, refusal, limit)
    yield check._replace(load=greatest, working=working, symbols=("T_way", "T_R"), remark=remark)


def _refusal(anchor: Anchor, depth: float, rating: float) -> Message:
    template = (
        "Refusal is expected at a depth of {}, short of the design depth of {}: "
        "there the expected torque reaches the shaft's rating of {}."
    )
    if not anchor.steel.torque_rating:
        template += " That rating is estimated from first yield; enter the maker's if it is known."
    return Message(template, length(depth), length(anchor.depth.value), torque(rating))
