"""The corroded shaft in tension."""

from collections.abc import Iterator

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Outcome
from helixdesk.engine.checks.shaft import shaft_checks
from helixdesk.engine.structure.loaded_group import LoadedGroup

NAME = "Shaft in tension"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    return shaft_checks(loaded, NAME, "tension_rating", Direction.UPLIFT)
