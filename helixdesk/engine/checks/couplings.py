"""The couplings against the maker's rating, in whichever direction loads them more."""

from collections.abc import Iterator

from helixdesk.engine.checks.axial import shaft_checks
from helixdesk.engine.checks.check import Outcome
from helixdesk.engine.structure.loaded_group import LoadedGroup

NAME = "Couplings"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    return shaft_checks(loaded, NAME, "coupling_rating", None)
