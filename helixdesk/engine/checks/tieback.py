"""A tieback's place behind its wall, and its neighbours in the row."""

from collections.abc import Iterator
from functools import partial

from helixdesk.engine import sources
from helixdesk.engine.arrays import greater, many
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.working import capacity_sections
from helixdesk.engine.checks.check import Check, NotDone, Outcome, governing
from helixdesk.engine.checks.soil import soil_check
from helixdesk.engine.steps import Line, Remark, Section, Step, angle, length
from helixdesk.engine.structure.active_wedge import CLEARANCE, ActiveWedge
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.engine.structure.tieback_row import AS_A_ROW
from helixdesk.model.wall import Wall
from helixdesk.units import Measure, Message

NAME = "Tieback's place"
PAST, COVER, ROW = "Length past the active plane", "Cover over the tieback", "Tiebacks as a row"
WALL = "Wall and overall stability"

_HAIR = 1e-6  # m
_DEPTH = ("anchor", "depth")


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    wall = loaded.group.wall
    if not wall.is_given:
        return
    if key := wall.missing():
        yield NotDone(NAME, f"it needs the {Wall.specs()[key].label.lower()}", ("wall", key), "tieback")
    if loaded.is_loaded and (wedge := ActiveWedge.of(loaded.site, loaded.group)):
        yield from (_past_the_plane(loaded, wedge), _cover(loaded))


def wall_itself(loaded: LoadedGroup) -> Iterator[Outcome]:
    """It is no check of the anchor, so it is listed beside the verdict without holding it back."""
    if loaded.group.wall.is_given and loaded.is_loaded:
        reason = (
            "the verdict is of the tiebacks alone; check the wall, its base under their downward load, "
            "and slips that pass behind the helices, by other means"
        )
        yield NotDone(WALL, reason, ("wall", "height"), "tieback", holds_back=False)


def _against(name: str, needed: float, given: float, symbols: tuple[str, str]) -> Check:
    check = Check(name, None, needed, greater(given, _HAIR), 1, _DEPTH, "tieback", Measure.LENGTH)
    return check._replace(source=sources.TIEBACKS, symbols=symbols)


def _past_the_plane(loaded: LoadedGroup, wedge: ActiveWedge) -> Check:
    anchor, conditions = loaded.arrangement.anchor, loaded.group.conditions
    nearest, needed = anchor.helices[0].depth, wedge.crossed + CLEARANCE * anchor.largest
    given = conditions.shaft_length(nearest, anchor.inclination)

    def working() -> list[Line]:
        values = {
            "L_a": length(wedge.crossed),
            "B": length(anchor.largest),
            "z_1": length(nearest),
            "H_w": length(wedge.height),
            "h": length(wedge.head_height),
            "α": angle(wedge.dip),
        }
        least, title = f"[L_a] + {CLEARANCE} × [B]", "Length from the head to the nearest helix"
        return [
            *wedge.steps(),
            Step(
                "L_min", "Least length to the nearest helix", least, values, length(needed), sources.TIEBACKS
            ),
            Step("L_1", title, "([z_1] − ([H_w] − [h])) / sin([α])", values, length(given), sources.GEOMETRY),
        ]

    check = _against(PAST, needed, given, ("L_min", "L_1"))._replace(working=working)
    if many(given):
        return check
    if check.passed:
        template = (
            "The nearest helix is {} past the plane, and needs {}. The figures are lengths from the head."
        )
        past = length(given - wedge.crossed), length(CLEARANCE * anchor.largest)
        return check._replace(remark=Message(template, *past))
    template = "The nearest helix is {}. The tieback must be {} longer, with its tip {} down."
    where = (
        "inside the active wedge, where it holds nothing" if given < wedge.crossed else "too near the plane"
    )
    tip = loaded.depth + wedge.depth_past(CLEARANCE * anchor.largest) - nearest
    return check._replace(remark=Message(template, where, length(needed - given), length(tip)))


def _cover(loaded: LoadedGroup) -> Check:
    anchor = loaded.arrangement.anchor
    nearest, lost, needed = anchor.helices[0].depth, anchor.profile.surface, CLEARANCE * anchor.largest

    def working() -> list[Line]:
        values = {"B": length(anchor.largest), "z_1": length(nearest), "z_0": length(lost)}
        title = "Cover over the nearest helix" + ", below frost or scour" * bool(lost)
        return [
            Step("c_min", "Least cover", f"{CLEARANCE} × [B]", values, length(needed), sources.TIEBACKS),
            Step(
                "c",
                title,
                "[z_1]" + " − [z_0]" * bool(lost),
                values,
                length(nearest - lost),
                sources.GEOMETRY,
            ),
        ]

    return _against(COVER, needed, nearest - lost, ("c_min", "c"))._replace(working=working)


def as_a_row(loaded: LoadedGroup) -> Iterator[Outcome]:
    """Only where the group rule has neighbours weaken one another: elsewhere it is the soil's own check."""
    checks = []
    for demand in loaded.on_the_soil:
        if row := loaded.weaker_row(demand):
            check = soil_check(demand, row, loaded.design, proof_in_use(loaded.group, row))
            working = partial(_row_sections, loaded, row)
            checks.append(
                check._replace(name=ROW, topic="tieback", place=("wall", "spacing"), leading_sections=working)
            )
    yield from governing(checks)


def _row_sections(loaded: LoadedGroup, row: Capacity) -> list[Section]:
    found = [Section("Layout", [Remark(AS_A_ROW)]), *capacity_sections(loaded.method, row.arrangement, row)]
    return [Section(f"{section.title}, for the row", section.lines) for section in found]
