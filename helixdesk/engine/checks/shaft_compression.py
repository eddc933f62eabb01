"""The corroded shaft in compression, apart from buckling."""

from collections.abc import Iterator

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.axial import shaft_checks
from helixdesk.engine.checks.check import Outcome
from helixdesk.engine.structure.loaded_group import LoadedGroup

NAME = "Shaft in compression"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    return shaft_checks(loaded, NAME, "compression_rating", Direction.COMPRESSION)
