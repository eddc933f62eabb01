"""Majer's friction cylinder."""

from helixdesk.engine.methods.limits import DEEPEST_SHALLOW, bounded, warn_if_deeper
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.trig import sin, tan


@bounded
def majer(case: Case, work: Working) -> Estimate:
    warn_if_deeper(case, work, DEEPEST_SHALLOW)
    if case.constants.majer_k is None:
        k = work.step("K", "Earth pressure at rest", "1 − sin([φ_cv])", 1 - sin(case.phi_cv))
    else:
        k = work.step("K", "Earth pressure on the cylinder, as given", "", case.constants.majer_k)
    factor = 1 + 2 * k * case.r * tan(case.phi)
    return Estimate(work.breakout("1 + 2 × [K] × [r] × tan([φ])", factor), case.cone(0))


METHOD = published(
    "majer-1955",
    "Majer 1955",
    majer,
    source="Majer (1955)†, in Saeedy (1971)",
    validity="Shallow plates in sand, taken as H/B up to 6.",
    constants=("majer_k",),
)
