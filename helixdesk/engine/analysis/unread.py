"""Warnings about typed values that the chosen method does not read.

They are found by trial, so that no method has to list what it reads: the value is changed a little, and
one anchor's mechanisms are calculated again.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from helixdesk.engine.analysis.unused import in_layers, not_used
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.structure.loaded_group import embed
from helixdesk.model.constants import Constants
from helixdesk.model.design import Design
from helixdesk.model.problems import Notice, Place
from helixdesk.model.project import Group, Site
from helixdesk.model.record import Record
from helixdesk.units import Message, Quantity

_R = TypeVar("_R", bound=Record)

_OF_LAYERS = ("dilation_angle", "critical_state_angle", "cohesion", "nq", "nc")
_READINGS = ("cone_resistance", "spt_n", "relative_density")  # which also give a helical pile its torque


class Trial(NamedTuple):
    """One group as it is typed, against which a changed one is tried."""

    site: Site
    group: Group
    design: Design
    method: Method
    directions: Sequence[Direction]  # those that matter

    def notices(self, here: Place) -> Iterator[Notice]:
        """With places in the project, where `here` is the group's."""
        yield from (notice.under(*here, "constants") for notice in self._constants())
        if self.method is DEFAULT:
            return
        yield from (notice.under(*here[:2]) for notice in self._layers())
        for place, label, changed in self._options(here):
            if lead := self._lead(changed):
                yield Notice(Message("{}: {}.", lead, label), place)

    def _forces(self, method: Method, direction: Direction) -> list[float] | None:
        try:
            anchor = embed(self.site, self.group, self.design)
            return [each.force for each in method.mechanisms(anchor, direction)]
        except NotApplicable:
            return None

    def _reads(self, method: Method, direction: Direction, changed: "Trial") -> bool:
        return changed._forces(method, direction) != self._forces(method, direction)

    def _lead(self, changed: "Trial") -> str:
        """The warning's first words, if the change counts in the design method but not in this one."""
        ignored = [
            way.value
            for way in self.directions
            if not self._reads(self.method, way, changed) and self._reads(DEFAULT, way, changed)
        ]
        return f"Not used by {self.method.title} in {' or '.join(ignored)}" if ignored else ""

    def _constants(self) -> Iterator[Notice]:
        constants, own = self.group.constants, self.method.constants
        others = (key for key in Constants.specs() if key not in own)
        yield from not_used(constants, others, f"by {self.method.title}, but only to compare methods")
        idle = (
            key
            for key in filter(constants.is_typed, own)
            if not self._reads(self.method, Direction.UPLIFT, self._with(constants=_nudged(constants, key)))
        )
        yield from not_used(constants, idle, f"by {self.method.title} for this anchor")

    def _layers(self) -> Iterator[Notice]:
        found: dict[str, list[tuple[int, str]]] = {}
        for key in (*_OF_LAYERS, *(_READINGS if self.group.anchor.kind == "plate" else ())):
            typed = [
                (index, key)
                for index, layer in enumerate(self.site.layers)
                if layer.is_typed(key) and not (key in _READINGS and layer.is_proposed(key))
            ]
            if typed:
                layers = tuple(_nudged(layer, key) for layer in self.site.layers)
                if lead := self._lead(self._replace(site=_changed(self.site, layers=layers))):
                    found.setdefault(lead, []).extend(typed)
        yield from (in_layers(self.site, places, lead) for lead, places in found.items())

    def _options(self, here: Place) -> Iterator[tuple[Place, str, "Trial"]]:
        """Each that is typed: its place, its name, and the group with it changed."""
        anchor, conditions = self.group.anchor, self.group.conditions
        if any(anchor.helix_areas):
            changed = self._with(anchor=_nudged(anchor, "helix_areas"))
            yield (*here, "anchor", "helix_areas"), "Net areas", changed
        if conditions.shaft_friction == "on":
            changed = self._with(conditions=_changed(conditions, shaft_friction="off"))
            yield (*here, "conditions", "shaft_friction"), "Shaft friction and its factors", changed
        if self.design.is_typed("bearing_factor"):
            changed = self._replace(design=_changed(self.design, bearing_factor="default"))
            yield ("design", "bearing_factor"), "The project's formula for Nq", changed

    def _with(self, **fields: Record) -> "Trial":
        return self._replace(group=_changed(self.group, **fields))


def _changed(record: _R, **fields: Any) -> _R:
    return record.model_copy(update=fields)


def _nudged(record: _R, key: str) -> _R:
    return _changed(record, **{key: _nudge(getattr(record, key))})


def _nudge(value: Any) -> Any:
    """A tenth less, or 0.1 in place of 0."""
    if isinstance(value, tuple):
        return tuple(map(_nudge, value))
    if isinstance(value, Quantity):
        return Quantity(value.text, _nudge(value.value))
    return None if value is None else 0.9 * value or 0.1
