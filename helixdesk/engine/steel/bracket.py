"""How far from its axis a shaft is loaded."""

from helixdesk.engine import sources
from helixdesk.engine.steps import Step, size
from helixdesk.model.project import Group


def _parts(group: Group) -> tuple[float, float]:
    conditions, bracket = group.conditions, group.anchor.steel.bracket_eccentricity
    head = conditions.eccentricity if conditions.eccentricity_taken_by == "shaft" else None
    return head.value if head else 0.0, bracket.value if bracket else 0.0


def total_eccentricity(group: Group) -> float:
    """In m: the head's own and an underpinning bracket's, taken to lie the same way."""
    return sum(_parts(group))


def eccentricity_steps(group: Group) -> list[Step]:
    """None is needed without a bracket."""
    head, bracket = _parts(group)
    if not bracket:
        return []
    title, values = "Eccentricity of the head and its bracket", {"e_head": size(head), "e_br": size(bracket)}
    return [Step("e_0", title, "[e_head] + [e_br]", values, size(head + bracket), sources.GEOMETRY)]
