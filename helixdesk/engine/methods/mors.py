"""Mors's cone of soil, held down by its weight alone."""

from helixdesk.engine.methods.limits import DEEPEST_SHALLOW, bounded, needed, warn_if_deeper
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.trig import tan
from helixdesk.units import Measure


@bounded
def mors(case: Case, work: Working) -> Estimate:
    """Saeedy quotes an apex angle of 90° + φ, which is far too wide to serve as a default."""
    (half_angle,) = needed(case, "mors_angle")
    warn_if_deeper(case, work, DEEPEST_SHALLOW)
    work.step("β", "Half-angle of the cone, as given", "", half_angle, Measure.ANGLE)
    spread = case.r * tan(half_angle)
    formula = "1 + 2 × [r] × tan([β]) + 4 / 3 × ([r] × tan([β]))²"
    return Estimate(work.breakout(formula, 1 + 2 * spread + 4 / 3 * spread**2), case.cone(half_angle))


METHOD = published(
    "mors-1957",
    "Mors 1957",
    mors,
    source="Mors (1957)†, in Saeedy (1971)",
    validity="Shallow plates in sand, taken as H/B up to 6, with a half-angle of your own.",
    constants=("mors_angle",),
)
