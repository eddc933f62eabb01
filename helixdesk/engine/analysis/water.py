"""The warning for a site that has no water table and is not declared dry."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Protocol

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.checks.check import Check, utilisation_text
from helixdesk.engine.steps import force
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.problems import InputError, Notice
from helixdesk.model.project import Site
from helixdesk.model.soil import WATER_UNIT_WEIGHT, Layer
from helixdesk.units import Message, Quantity

_AT_THE_GROUND = Quantity("0 m", 0.0)
# Just heavier than water, so that an effective stress stays positive and a utilisation finite.
_WEIGHTLESS = Quantity("as water", WATER_UNIT_WEIGHT + 0.001)
_SAME = 1e-3


class Checked(Protocol):
    @property
    def capacities(self) -> Mapping[Direction, Capacity]: ...

    @property
    def governing_check(self) -> Check | None: ...

    @property
    def passed(self) -> bool: ...


def about_water(
    dry: LoadedGroup, passed: bool, directions: Sequence[Direction], check_on: Callable[[Site], Checked]
) -> Iterator[Notice]:
    """With its place in the site. `check_on` checks the same group on other ground."""
    site = dry.site
    if site.water_depth or site.groundwater:
        return
    try:
        outcome = _outcome(dry, passed, check_on(flooded(site)), directions)
    except InputError:
        outcome = Message("the method gives no capacity")
    message = Message(
        "No water table is given, so the ground is taken as dry. With water at the surface{}, {}. "
        "Enter the water depth, or declare the site dry.",
        " and layers lighter than water taken as weightless" * any(map(_floats, site.layers)),
        outcome,
    )
    yield Notice(message, ("water_depth",))


def flooded(site: Site) -> Site:
    layers = tuple(
        layer.model_copy(update={"unit_weight": _WEIGHTLESS}) if _floats(layer) else layer
        for layer in site.layers
    )
    return site.model_copy(update={"water_depth": _AT_THE_GROUND, "layers": layers})


def _floats(layer: Layer) -> bool:
    return layer.is_lighter_than_water


def _outcome(dry: LoadedGroup, passed: bool, wet: Checked, directions: Sequence[Direction]) -> Message:
    changes = [_change(way, dry.capacities[way].group, wet.capacities[way].group) for way in directions]
    capacity = Message("the ultimate capacity is " + " and ".join("{}" for _ in changes), *changes)
    if (worst := wet.governing_check) is None:
        return capacity
    verdict = "no check fails" if wet.passed else "the design fails" if passed else "the design still fails"
    if wet.passed and not passed:  # water lowers the torque on the way down
        return Message("{}, and the failure found in dry ground does not occur", capacity)
    # Ground that gives way under a lateral load fails a design without a utilisation.
    figure = f" (utilisation {utilisation_text(worst.utilisation)})" * (worst.passed == wet.passed)
    return Message("{}, and {}{}", capacity, verdict, figure)


def _change(direction: Direction, dry: float, wet: float) -> Message:
    if abs(wet - dry) <= _SAME * dry:
        return Message("unchanged in {}", direction.value)
    return Message("{} in {} instead of {}", force(wet), direction.value, force(dry))
