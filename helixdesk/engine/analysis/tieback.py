"""What a row of tiebacks means for its wall, and the warnings about it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.analysis.allowable import allowable, beyond_mending
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check
from helixdesk.engine.checks.registry import outcomes
from helixdesk.engine.checks.waivers import after_waivers
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steps import Line, Step, angle, force, length
from helixdesk.engine.structure.active_wedge import ActiveWedge
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.trig import cos, sin
from helixdesk.model.loads import COMBINED
from helixdesk.model.problems import Notice
from helixdesk.model.wall import WallLoad
from helixdesk.units import Amount, Measure, Message, Quantity

LEAST_SPACING = 3  # diameters of the largest helix, as the makers' manuals ask
_ROUNDING, _HALVINGS = 1e-6, 14
_USUAL_DIP = 45.0  # degrees


def _per_length(value: float) -> Amount:
    return Amount(value, Measure.FORCE_PER_LENGTH)


class WallForces(NamedTuple):
    """Unfactored, from the wall's own loads, in kN and m."""

    line_load: float
    spacing: float
    dip: float
    tension: float

    @classmethod
    def of(cls, loaded: LoadedGroup) -> "WallForces | None":
        wall, inclination = loaded.group.wall, loaded.group.anchor.angle
        if not wall.spacing or not wall.line_load:
            return None
        return cls(
            wall.line_load, wall.spacing.value, 90 - inclination, wall.tension(wall.line_load, inclination)
        )

    @property
    def downward(self) -> float:
        """On the wall, from each tieback."""
        return float(self.tension * sin(self.dip))

    @property
    def downward_per_length(self) -> float:
        return self.downward / self.spacing


class Spacing(NamedTuple):
    greatest: float
    governs: str  # the check that sets it


def greatest_spacing(loaded: LoadedGroup) -> Spacing | None:
    """At which a check reaches its limit. None with loads besides the wall's, or if no spacing would pass."""
    forces, group = WallForces.of(loaded), loaded.group
    if not forces or group.wall.missing() or not all(isinstance(each, WallLoad) for each in group.loads):
        return None
    if "uplift" in code_of(loaded.design).untyped(loaded.design):
        return None
    apart = _spaced(loaded, None)
    limit, working = allowable(apart, Direction.UPLIFT), loaded.working_load(Direction.UPLIFT)
    if not limit or not working or beyond_mending(apart):
        return None
    low, high = LEAST_SPACING * loaded.arrangement.anchor.largest, forces.spacing * limit.load / working
    if high < low:
        return None
    if (governs := _failing(_spaced(loaded, high * (1 - _ROUNDING)))) is None:
        return Spacing(high, limit.governs)
    if _failing(_spaced(loaded, low)):
        return None
    # The tiebacks weaken one another there, so their capacity changes with the spacing too.
    for _ in range(_HALVINGS):
        failing = _failing(_spaced(loaded, middle := (low + high) / 2))
        low, high, governs = (low, middle, failing) if failing else (middle, high, governs)
    return Spacing(low, governs)


def _spaced(loaded: LoadedGroup, spacing: float | None) -> LoadedGroup:
    """At another spacing, with its loads in proportion; or under the same loads, without neighbours."""
    wall = loaded.group.wall
    scale = spacing / wall.spacing.value if spacing and wall.spacing else 1.0
    wall = wall.model_copy(update={"spacing": Quantity("", spacing) if spacing else None})
    return replace(
        loaded,
        group=loaded.group.model_copy(update={"wall": wall}),
        axial=[each._replace(force=each.force * scale) for each in loaded.axial],
        working_loads={way: load * scale for way, load in loaded.working_loads.items()},
    )


def _failing(loaded: LoadedGroup) -> str | None:
    failed = (each for each in after_waivers(loaded.group, outcomes(loaded)) if isinstance(each, Check))
    return next((each.name for each in failed if not each.passed), None)


def wall_words(loaded: LoadedGroup) -> Message | None:
    if (forces := WallForces.of(loaded)) is None:
        return None
    words = Message(
        "Each tieback carries {}, unfactored, and pulls the wall down by {}, or {}.",
        force(forces.tension),
        force(forces.downward),
        _per_length(forces.downward_per_length),
    )
    if (found := greatest_spacing(loaded)) is None:
        return words
    template = "{} The greatest spacing by the checks made is {} ({})."
    return Message(template, words, length(found.greatest), found.governs)


def load_steps(loaded: LoadedGroup) -> list[Line]:
    """From the loads on the wall to the load cases of one tieback."""
    if (forces := WallForces.of(loaded)) is None:
        return []
    wall, lines = loaded.group.wall, list[Line]()
    values = {"s": length(forces.spacing), "α": angle(forces.dip), "θ": angle(90 - forces.dip)}
    lines.append(Step("α", "Dip of the shaft", "90 − [θ]", values, values["α"], sources.GEOMETRY))
    parts = []
    for mark, what, load in (
        ("e", "earth pressure", wall.earth_load),
        ("s", "surcharge", wall.surcharge_load),
    ):
        if load and load.value:
            values[f"w_{mark}"], symbol = _per_length(load.value), f"T_{mark}"
            values[symbol] = force(wall.tension(load.value, 90 - forces.dip))
            title, formula = f"Tension from the {what}, as a load case", f"[w_{mark}] × [s] / cos([α])"
            lines.append(Step(symbol, title, formula, values, values[symbol], sources.GEOMETRY))
            parts.append(f"[{symbol}]")
    values |= {"T": force(forces.tension), "P_v": force(forces.downward)}
    values["w_v"] = _per_length(forces.downward_per_length)
    for symbol, title, formula in (
        ("T", "Tension in one tieback, unfactored", " + ".join(parts)),
        ("P_v", "Its downward load on the wall", "[T] × sin([α])"),
        ("w_v", "The same, per length of wall", "[P_v] / [s]"),
    ):
        lines.append(Step(symbol, title, formula, values, values[symbol], sources.GEOMETRY))
    return lines


def spacing_steps(loaded: LoadedGroup) -> list[Line]:
    forces, found = WallForces.of(loaded), greatest_spacing(loaded)
    if not forces or not found:
        return []
    values = {
        "T_a": force(forces.tension * found.greatest / forces.spacing),
        "α": angle(forces.dip),
        "w": _per_length(forces.line_load),
    }
    title = f"Greatest tension, unfactored, at which the first check reaches its limit: {found.governs}"
    return [
        Step("T_a", title, "", {}, values["T_a"], sources.DESIGN_METHOD),
        Step(
            "s_max",
            "Greatest spacing",
            "[T_a] × cos([α]) / [w]",
            values,
            length(found.greatest),
            sources.TIEBACKS,
        ),
    ]


def about_tieback(loaded: LoadedGroup) -> Iterator[Notice]:
    """With places in the group."""
    group, anchor = loaded.group, loaded.arrangement.anchor
    wall, wedge = group.wall, ActiveWedge.of(loaded.site, group)
    if wall.spacing and wall.spacing.value < LEAST_SPACING * anchor.largest * (1 - 1e-9):
        least = length(LEAST_SPACING * anchor.largest)
        yield Notice(
            Message("Tiebacks should be at least three diameters apart, {}.", least), ("wall", "spacing")
        )
    apart = (at for at, each in enumerate(group.loads) if each.kind in COMBINED)
    if wall.line_load and (first := next(apart, None)) is not None:
        template = "'{}' is already combined, so it is checked on its own, without the wall's load."
        yield Notice(Message(template, group.loads[first].name), ("loads", first, "name"))
    if wedge is None:
        return
    if wedge.dip > _USUAL_DIP:
        template = "The tieback dips {}, so it pulls the wall down harder than it holds it back."
        yield Notice(Message(template, angle(wedge.dip)), ("anchor", "inclination"))
    mechanism = loaded.capacities[Direction.UPLIFT].governing.mechanism
    if mechanism.kind == "breakout":
        depth = mechanism.lead.helix.depth
        behind = group.conditions.shaft_length(depth, anchor.inclination) * cos(wedge.dip)
        reach = max(
            (x for polygon in mechanism.lead.surface() for x, _ in polygon), default=anchor.axis(depth)
        )
        if behind - (reach - anchor.axis(depth)) < wedge.width:
            message = Message(
                "The soil that the helix lifts overlaps the active wedge, which moves with the wall, "
                "so the capacity may be too high. Lengthen the tieback."
            )
            yield Notice(message, ("anchor", "depth"))
