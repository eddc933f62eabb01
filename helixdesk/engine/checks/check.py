"""What a check is: an effect against a resistance, or the reason why it could not be made."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steps import Line, Step
from helixdesk.model.problems import Place
from helixdesk.units import Amount, Measure

Topic = Literal["soil", "steel", "buckling", "lateral", "torque", "serviceability"]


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
        factored = self.factor_of_safety != 1 or self.topic == "soil"
        formula = f"[{load}] × [FS] / [{capacity}]" if factored else f"[{load}] / [{capacity}]"
        values |= {"FS": Amount(self.factor_of_safety)} if factored else {}
        return Step(
            "u", f"Utilisation of {self.name}", formula, values, Amount(self.utilisation), self.source
        )

    def lines(self) -> list[Line]:
        return [*self.working(), self.step()]


class NotDone(NamedTuple):
    """A check that lacks its inputs. It never counts as passed."""

    name: str
    reason: str
    place: Place  # within the group: the input that is missing
    topic: Topic


Outcome = Check | NotDone


def utilisation_text(utilisation: float) -> str:
    """Two decimals, but a failure never rounds down to 1.00."""
    return f"{max(utilisation, 1.01) if utilisation > 1 + 1e-12 else utilisation:.2f}"
