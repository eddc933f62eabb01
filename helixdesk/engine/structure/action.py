"""One combination of load cases, as it acts on a group. Forces are in kN and moments in kN·m."""

from collections.abc import Callable
from typing import NamedTuple

from helixdesk.engine.codes.code import Combination
from helixdesk.engine.steps import Line

COMPONENTS = ("fx", "fy", "fz", "mx", "my", "mz")


class Action(NamedTuple):
    factors: Combination  # its name is the combination's; only its factors on resistance are read
    case: int  # the load case that leads it, for a link to the form
    vector: tuple[float, ...]  # `COMPONENTS`: right-handed with z up, on the heads' centroid
    along: float = 0.0  # plain uplift less compression: along parallel shafts, and otherwise vertical
    shear: float = 0.0  # across that, in whichever direction is worst
    is_lasting: bool = False  # of permanent loads alone
    steps: Callable[[], list[Line]] = list  # how it follows from the load cases
