"""What the most loaded pile of a layout must carry under combined loads, before its cap is solved."""

from collections.abc import Hashable, Sequence

import numpy as np

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.structure.action import Action
from helixdesk.engine.structure.cap import Cap, HeadLoad
from helixdesk.engine.structure.demands import Demand, LateralDemand
from helixdesk.engine.structure.piled_cap import Frame
from helixdesk.model.project import Group

_FIXED = 0.5  # of an overturning moment, which fixed heads may carry in bending instead
_RAKED = 0.75  # of the vertical load, of which raked piles carry a little in shear


def least_demands(
    group: Group, plan: Plan, actions: Sequence[Action]
) -> tuple[list[Demand], list[LateralDemand]]:
    """Only the greatest under each set of factors. They are exact where statics is enough.

    However a cap shares a moment M among n pinned piles, one of them takes M/(n·r) or more, where r is the
    longest lever on the other side. The allowances for fixed heads and raked piles are judged, not proved.
    """
    if not actions:
        return [], []
    frame, count, cap = Frame.of(group, plan), plan.count, Cap(plan)
    loads = np.array([each.vector for each in actions]) - np.outer(
        [each.along for each in actions], [*frame.axis, 0, 0, 0]
    )
    along, twist = loads[:, :3] @ frame.axis, loads[:, 3:] @ frame.axis
    shears = np.linalg.norm(loads[:, :3] - np.outer(along, frame.axis), axis=1) + [
        each.shear for each in actions
    ]
    moments = np.linalg.norm(loads[:, 3:] - np.outer(twist, frame.axis), axis=1)
    levers = np.column_stack([-loads[:, 4], loads[:, 3]]) @ frame.heads.T  # times the moment
    share = frame.is_vertical * (_FIXED if group.conditions.head == "fixed" else 1.0)
    axial, lateral = dict[Hashable, Demand](), dict[Hashable, LateralDemand]()
    for direction, sign in ((Direction.UPLIFT, 1), (Direction.COMPRESSION, -1)):
        longest = (-sign * levers).max(axis=1)
        turning = share * moments**2 / np.where(longest > 1e-9, longest, np.inf)
        forces = (turning - sign * along * (1.0 if frame.is_parallel else _RAKED)) / count
        for index in np.argsort(forces).tolist():
            action, force = actions[index], float(forces[index])
            if force > 1e-6 and direction in (factors := action.factors).resistance:
                key = (
                    direction,
                    factors.soil_factor(direction),
                    factors.steel,
                    factors.reduction,
                    action.is_lasting,
                )
                load = group.loads[action.case]
                axial[key] = Demand(
                    action.case, load, direction, factors, force, cap, forces[index, None], action
                )
    heads = np.column_stack([shears / count, moments * (count == 1)]) * frame.is_parallel
    for part in (0, 1):
        for index in np.argsort(heads[:, part]).tolist():
            action = actions[index]
            if heads[index, part] > 1e-6 and Direction.COMPRESSION in action.factors.resistance:
                head, load = HeadLoad(*heads[index].tolist()), group.loads[action.case]
                lateral[part, action.factors.steel] = LateralDemand(
                    action.case, load, action.factors, head, action
                )
    return list(axial.values()), list(lateral.values())
