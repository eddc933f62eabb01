"""Giampa's cone at the dilation angle, for helical anchors in sand that does not dilate at φ."""

from helixdesk.engine.methods.limits import exceeds
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.units import Amount, Message

_DEEPEST_TEST = 7.12  # H/B


def giampa_2014(case: Case, work: Working) -> Estimate:
    """The normal stress on the cone stays at its value at rest. The thesis's Eq. 4 prints ½H² for ½B²."""
    k0 = work.step("K_0", "Earth pressure at rest", "1 − sin([φ_cv])", 1 - sin(case.phi_cv))
    formula = "(1 + [K_0]) / 2 − (1 − [K_0]) × cos(2 × [ψ]) / 2"
    normal = work.step("C", "Normal-stress factor", formula, (1 + k0) / 2 - (1 - k0) * cos(2 * case.psi) / 2)
    return _cone(case, work, normal)


def giampa_2017(case: Case, work: Working) -> Estimate:
    return _cone(
        case, work, work.step("C", "Normal-stress factor", "cos([φ] − [ψ])", cos(case.phi - case.psi))
    )


def _cone(case: Case, work: Working, normal: float) -> Estimate:
    if exceeds(case.r, _DEEPEST_TEST):
        work.warn(Message("H/B is {}; it is for shallow anchors, and was tested up to 7.1.", Amount(case.r)))
    spread, r = tan(case.psi), case.r
    f = work.step(
        "F",
        "Uplift factor",
        "tan([ψ]) + [C] × (tan([φ]) − tan([ψ]))",
        spread + normal * (tan(case.phi) - spread),
    )
    formula = "1 + 2 × [F] × [r] + 4 / 3 × [F] × tan([ψ]) × [r]²"
    return Estimate(work.breakout(formula, 1 + 2 * f * r + 4 / 3 * f * spread * r * r), case.cone(case.psi))


_VALIDITY = "Shallow helical anchors in sand; tested at H/B from 1.8 to 7.1."
THESIS = published("giampa-2014", "Giampa 2014", giampa_2014, source="Giampa (2014)", validity=_VALIDITY)
PAPER = published(
    "giampa-2017", "Giampa 2017", giampa_2017, source="Giampa et al. (2017)†", validity=_VALIDITY
)
