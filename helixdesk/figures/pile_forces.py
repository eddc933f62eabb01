"""The forces that the plan and the section write beside the piles."""

from typing import NamedTuple

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steps import force
from helixdesk.units import System

_LONGEST_NAME = 40


class Drawn(NamedTuple):
    pulls: list[float]  # along each shaft, positive in tension
    case: str
    is_factored: bool

    def text(self, pile: int, system: System) -> str:
        pull = round(self.pulls[pile], 6)
        return f"{'↑' if pull >= 0 else '↓'}{force(abs(pull)).text(system, 3)}"

    @property
    def meaning(self) -> str:
        return f"↑↓ under {self.case}" if self.is_factored else "↑↓ unfactored force"


def drawn_forces(result: Result, direction: Direction | None = None) -> Drawn | None:
    """Under the combination that asks most of the soil, in either direction or in the one given."""
    demands = [each for each in result.axial if direction in (None, each.direction)]
    if not demands:
        return None
    demand = max(demands, key=result.soil_utilisation)
    if not (demand.action or demand.solved):
        pulls = result.cap.acting(demand.load, demand.direction)
        return Drawn(pulls.tolist(), demand.load.name[:_LONGEST_NAME], False)
    if demand.action and demand.solved:  # one direction of the shear, so that the forces belong together
        pulls = demand.solved.tension
    else:
        pulls = demand.forces * (1 if demand.direction is Direction.UPLIFT else -1)
    name = demand.factors.name if demand.action else demand.factors.label(demand.load.name)
    return Drawn(pulls.tolist(), name[:_LONGEST_NAME], True)
