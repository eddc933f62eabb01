"""What a check is: an effect against a resistance, or the reason why it could not be made."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, many
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steps import Line, Remark, Section, Step
from helixdesk.model.problems import Place
from helixdesk.model.project import Group, Site
from helixdesk.units import Amount, Measure, Message

Topic = Literal[
    "soil",
    "steel",
    "buckling",
    "lateral",
    "torque",
    "serviceability",
    "load test",
    "long term",
    "tieback",
    "shallow bearing",
    "moving ground",
]


class Check(NamedTuple):
    name: str
    direction: Direction | None
    load: float  # for the soil: the most loaded anchor's, times their number
    capacity: float
    factor_of_safety: float  # all that the capacity is divided by
    place: Place  # within the group
    topic: Topic = "soil"
    measure: Measure = Measure.FORCE
    source: str = sources.GLOBAL_FACTOR
    working: Callable[[], list[Line]] = list  # what leads up to `step`
    symbols: tuple[str, str] = ("F", "R")  # of the load and the capacity
    id: str = ""  # of its kind, stamped by the registry
    combination: str = ""  # the name of the governing one; empty where the rules have only one
    remark: Message | None = None  # what the figures alone do not say
    lower_bound: bool = False  # the capacity is a cautious estimate, which can pass a design but not fail it
    is_reduced: bool = False  # its capacity is in ground whose strength has partial factors on it
    leading_sections: Callable[[], list[Section]] = list  # working of its own capacity, printed before it

    @classmethod
    def of_movement(
        cls,
        name: str,
        direction: Direction | None,
        moved: float,
        limit: float,
        place: Place,
        *,
        symbol: str,
        working: Callable[[], list[Line]],
    ) -> "Check":
        """Against the user's own limit, with no factor."""
        kind = cls(
            name, direction, moved, limit, 1, place, "serviceability", Measure.SIZE, sources.USER_LIMIT
        )
        return kind._replace(working=working, symbols=(symbol, f"{symbol}_limit"))

    @property
    def utilisation(self) -> float:
        return self.load * self.factor_of_safety / self.capacity

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1 + 1e-12

    def step(self) -> Step:
        load, capacity = self.symbols
        values = {load: Amount(self.load, self.measure), capacity: Amount(self.capacity, self.measure)}
        factored = self.factor_of_safety != 1 or self.topic in ("soil", "moving ground")
        formula = f"[{load}] × [FS] / [{capacity}]" if factored else f"[{load}] / [{capacity}]"
        values |= {"FS": Amount(self.factor_of_safety)} if factored else {}
        return Step(
            "u", f"Utilisation of {self.name}", formula, values, Amount(self.utilisation), self.source
        )

    def lines(self) -> list[Line]:
        return [*self.working(), *([Remark(self.remark)] if self.remark else []), self.step()]


class NotDone(NamedTuple):
    """A check that lacks its inputs. It never counts as passed."""

    name: str
    reason: str
    place: (
        Place  # the input that is missing: within the group, or within the site if its first key is a site's
    )
    topic: Topic
    id: str = ""  # of its kind, stamped by the registry
    holds_back: bool = True  # from a PASS; a limit on movement that was not given does not
    fails: bool = False  # there is no figure because the ground gives way, which no waiver lifts
    over_estimate: float = 0.0  # the utilisation of a lower bound that the load exceeds
    called_for: Numbers = True  # over many depths: at which of them

    @classmethod
    def lacking(cls, missing: tuple[str, Place], name: str, topic: Topic) -> "NotDone":
        what, place = missing
        return cls(name, f"it needs {what}", place, topic)


class Waived(NamedTuple):
    """A check that the engineer has taken out of the verdict."""

    id: str
    name: str
    reason: str  # the engineer's
    finding: Message  # what the program would have said


Outcome = Check | NotDone


def place_in_project(group: Place, place: Place) -> Place:
    """Of an outcome of the group at `group`."""
    if place[:1] == ("design",):
        return place
    in_site = bool(place) and place[0] in Site.model_fields and place[0] not in Group.model_fields
    return (group[:2] if in_site else group) + place


def governing(checks: Sequence[Check]) -> list[Check]:
    """The most used. Over many depths each may govern somewhere, so all are kept."""
    if any(many(check.utilisation) for check in checks):
        return list(checks)
    return sorted(checks, key=lambda check: -check.utilisation)[:1]


def utilisation_text(utilisation: float) -> str:
    """Two decimals, but a failure never rounds down to 1.00."""
    return f"{max(utilisation, 1.01) if utilisation > 1 + 1e-12 else utilisation:.2f}"
