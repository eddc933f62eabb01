"""A run of both analyses on one anchor, and what it says of the design."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.numerical.fingerprint import fingerprint
from helixdesk.engine.numerical.results import Pulled, Stage
from helixdesk.engine.steps import force
from helixdesk.engine.structure.loaded_group import embed
from helixdesk.model.problems import Notice, Place
from helixdesk.model.project import Group, Site
from helixdesk.units import Message

_BEFORE_THE_CURVE = 3  # meshes of the bounds, whose last ones can take minutes


class Request(NamedTuple):
    site: Site
    group: Group
    direction: Direction
    davis: bool = False
    softening: bool = False
    coarse: bool = False  # for a quick trial of the installation


@dataclass(frozen=True, eq=False)
class SecondOpinion:
    request: Request
    stages: tuple[Stage, ...] = ()
    pulled: Pulled | None = None
    finished: bool = False

    @cached_property
    def inputs(self) -> str:
        return fingerprint(self.request.site, self.request.group)

    def is_about(self, site: Site, group: Group) -> bool:
        return self.inputs == fingerprint(site, group)

    def design_value(self, result: Result) -> float:
        return result.capacities[self.request.direction].single

    def exceeded(self, result: Result) -> list[Message]:
        """The warning for the verdict, if the design value is above the upper bound."""
        upper, design = self.stages[-1].upper if self.stages else None, self.design_value(result)
        if upper is None or design <= upper:
            return []
        template = "One anchor's design value in {}, {}, is above the numerical upper bound{}, {}."
        reduced = " with Davis's strength" * self.request.davis
        return [Message(template, self.request.direction.value, force(design), reduced, force(upper))]

    def findings(self, result: Result) -> list[Message]:
        lines = [
            Message(
                "Design value of one anchor: {}. No numerical result replaces it.",
                force(self.design_value(result)),
            )
        ]
        if self.stages:
            lower, upper, gap = self.stages[-1].lower, self.stages[-1].upper, self.stages[-1].gap
            values = (force(bound) if bound is not None else "not converged" for bound in (lower, upper))
            lines.append(
                Message(
                    "Lower bound {}, upper bound {}{}{}.",
                    *values,
                    ", with Davis's strength" * self.request.davis,
                    "" if gap is None else f"; the gap is {gap:.1%}",
                )
            )
        if self.pulled and self.pulled.capacity is not None:
            lines.append(
                Message(
                    "Elasto-plastic capacity {}{}. {}",
                    force(self.pulled.capacity),
                    ", with softening" * self.request.softening,
                    self.pulled.remark,
                )
            )
        elif self.pulled:
            lines.append(
                Message(
                    "The elasto-plastic analysis gives no capacity. {}",
                    self.pulled.remark or "It has not finished.",
                )
            )
        return lines

    def warnings(self, result: Result) -> list[Message]:
        from helixdesk.engine.numerical.cautions import about_bounds, about_pull

        anchor, design = result.arrangement.anchor, self.design_value(result)
        bounds = about_bounds(anchor, self.stages[-1], design) if self.stages else []
        return bounds + about_pull(anchor, self.pulled.capacity if self.pulled else None, design)


def warned(result: Result, opinions: Iterable[SecondOpinion], here: Place) -> Result:
    """With a warning for each upper bound that its design value is above. `here` is the group's place."""
    own = (opinion for opinion in opinions if opinion.is_about(result.site, result.group))
    added = [Notice(message, (*here, "method")) for opinion in own for message in opinion.exceeded(result)]
    return replace(result, notices=[*added, *result.notices])


def analyses(request: Request) -> Iterator[Stage | Pulled]:
    """Each step of the bounds and of the curve. Raises `NotApplicable` for an inclined anchor."""
    from helixdesk.engine.numerical.bounds.refine import refine
    from helixdesk.engine.numerical.plastic.pull import checked_pull

    anchor = embed(request.site, request.group)
    stages = refine(anchor, request.direction, davis=request.davis, coarse=request.coarse)
    yield from islice(stages, _BEFORE_THE_CURVE)
    fineness = 0.5 if request.coarse else 1.0
    try:
        yield from checked_pull(
            request.site, anchor, request.direction, softening=request.softening, fineness=fineness
        )
    except NotApplicable:
        yield from stages  # the bounds may still apply
        raise
    yield from stages
