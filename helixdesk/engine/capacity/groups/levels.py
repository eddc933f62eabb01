"""Where a group's helices stand in plan. Piles that are not parallel have another plan at each helix."""

from functools import lru_cache
from itertools import accumulate

from helixdesk.engine.capacity.groups.plan import Plan, plan_of
from helixdesk.model.project import Group


def helix_plans(group: Group) -> tuple[Plan, ...]:
    """The closest first. Parallel piles have only the plan of their heads, which is the same shape."""
    return (plan_of(group.layout),) if group.is_parallel else _splayed(group)


@lru_cache(maxsize=4)
def _splayed(group: Group) -> tuple[Plan, ...]:
    """At each helix, and where two piles pass closest between their helices."""
    shafts, levels = group.shafts(), [0.0, *accumulate(group.anchor.spacings)]
    passing = shafts.closest_in_plan(levels[-1])[2]
    levels += [passing] * all(abs(passing - level) > 1e-6 for level in levels)
    plans = (Plan([(x, y) for x, y, _ in shafts.at(level).tolist()], level) for level in levels)
    return tuple(sorted(plans, key=lambda plan: plan.spacing))
