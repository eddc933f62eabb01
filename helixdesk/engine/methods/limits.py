"""Where a published method stops: the range that its source covers, and the constants that it lacks."""

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.published import Case, Estimate, Formula, Working
from helixdesk.engine.steps import angle, force
from helixdesk.engine.trig import tan
from helixdesk.model.constants import Constants
from helixdesk.units import Amount, Message, Quantity

INCH = 0.0254
DEEPEST_SHALLOW = 6.0  # H/B: in Baker and Kondner's tests, deeper surfaces did not reach the ground


def exceeds(value: float, limit: float) -> bool:
    """By more than rounding: 18 in over 3 in is not more than 6."""
    return value > limit * (1 + 1e-9)


def warn_if_deeper(case: Case, work: Working, deepest: float) -> None:
    if exceeds(case.r, deepest):
        template = "H/B is {}; it is for shallow anchors, up to {}, and may be far too high deeper down."
        work.warn(Message(template, Amount(case.r), Amount(deepest)))


def warn_if_phi_outside(case: Case, work: Working, low: float, high: float, effect: str = "") -> None:
    if exceeds(low, case.phi) or exceeds(case.phi, high):
        work.warn(Message("φ is {}; it covers {} to {}{}.", angle(case.phi), angle(low), angle(high), effect))


def upper_bound_factor(case: Case) -> float:
    """Murray and Geddes's N for a cone at φ, which plasticity theory says no sand can exceed."""
    spread = case.r * tan(case.phi)
    return 1 + 2 * spread * (1 + 2 / 3 * spread)


def bounded(formula: Formula) -> Formula:
    """Adds a warning above the upper bound, which several methods pass even inside their own range."""

    def checked(case: Case, work: Working) -> Estimate:
        estimate = formula(case, work)
        bound = upper_bound_factor(case) * case.gamma * case.H * case.A
        if exceeds(estimate.force, bound):
            template = "It gives {}, more than Murray and Geddes's upper bound for this φ, {}."
            work.warn(Message(template, force(estimate.force), force(bound)))
        return estimate

    return checked


def needed(case: Case, *keys: str) -> list[float]:
    """The user's constants, or `NotApplicable` with the names of those not given."""
    values = [getattr(case.constants, key) for key in keys]
    missing = [Constants.specs()[key].label for key, value in zip(keys, values, strict=True) if value is None]
    if missing:
        *others, last = missing
        names = f"{', '.join(others)} and {last}" if others else last
        raise NotApplicable(f"it needs {names}, which {'are' if others else 'is'} not given")
    return [value.value if isinstance(value, Quantity) else value for value in values]
