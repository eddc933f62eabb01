"""A load case without a kind, as actions on the cap."""

from itertools import product

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.structure.action import Action
from helixdesk.model.loads import Load


def plain_action(
    case: int, load: Load, direction: Direction, factors: Combination, on_moments: float
) -> Action:
    """With the variable load of `direction`. `on_moments` is the factor on the permanent moments."""
    against = Direction.COMPRESSION if direction is Direction.UPLIFT else Direction.UPLIFT

    def factored(key: str, on_permanent: float) -> float:
        return factors.variable * load.part(key) + on_permanent * load.part(f"permanent_{key}")

    axial = factored(direction.value, factors.permanent) - factors.relieving * load.part(
        f"permanent_{against.value}"
    )
    # A positive moment_y lifts the side of greater x, which is the left-handed sense.
    vector = (0.0, 0.0, 0.0, factored("moment_x", on_moments), -factored("moment_y", on_moments), 0.0)
    along = axial if direction is Direction.UPLIFT else -axial
    return Action(factors, case, vector, along, factored("shear", factors.permanent), not factors.variable)


def plain_actions(case: int, load: Load, factors: Combination) -> list[Action]:
    """Each direction, with the variable parts on and off, and the permanent moments adding or relieving."""
    found = {}
    for direction, variable, on_moments in product(
        factors.resistance, (factors.variable, 0.0), (factors.permanent, factors.relieving)
    ):
        action = plain_action(case, load, direction, factors._replace(variable=variable), on_moments)
        named = action._replace(factors=factors._replace(name=factors.label(load.name)))
        found[action.vector, action.along, action.shear] = named
    return list(found.values())
