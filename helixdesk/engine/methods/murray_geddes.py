"""Murray and Geddes's limit equilibrium, and their upper bound."""

from helixdesk.engine.methods.limits import bounded, upper_bound_factor, warn_if_deeper
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.trig import sin, tan
from helixdesk.units import Measure

_DEEPEST_TEST = 10  # H/B


@bounded
def equilibrium(case: Case, work: Working) -> Estimate:
    """Giampa's Table 1 prints φ/2 for sin(φ/2). The true surface curves; it is drawn as its cone at φ/2."""
    warn_if_deeper(case, work, _DEEPEST_TEST)
    phi, r = case.phi, case.r
    friction = work.step("F", "Uplift factor", "sin([φ]) + sin([φ] / 2)", sin(phi) + sin(phi / 2))
    formula = "1 + 2 / 3 × [r] × tan([φ] / 2) × (2 − sin([φ]))"
    shape = work.step("s", "Shape factor", formula, 1 + 2 / 3 * r * tan(phi / 2) * (2 - sin(phi)))
    return Estimate(
        work.breakout("1 + 2 × [r] × [F] × [s]", 1 + 2 * r * friction * shape), case.cone(phi / 2)
    )


def upper_bound(case: Case, work: Working) -> Estimate:
    work.warn("It is an upper bound, for sand that dilates at φ: the true capacity is lower.")
    warn_if_deeper(case, work, _DEEPEST_TEST)
    title, overburden = "Their lower bound: the soil over the plate", case.gamma * case.H * case.A
    work.step("Q_low", title, "[γ′] × [H] × [A]", overburden, Measure.FORCE)
    formula = "1 + 2 × [r] × tan([φ]) × (1 + 2 / 3 × [r] × tan([φ]))"
    return Estimate(work.breakout(formula, upper_bound_factor(case)), case.cone(case.phi))


_SOURCE = "Murray and Geddes (1987)†, in Giampa (2014)"
EQUILIBRIUM = published(
    "murray-geddes",
    "Murray–Geddes",
    equilibrium,
    source=_SOURCE,
    validity="Plates in sand; tested on models at H/B up to 10.",
)
UPPER_BOUND = published(
    "murray-geddes-upper",
    "Murray–Geddes upper",
    upper_bound,
    source=_SOURCE,
    validity="An upper bound for plates in sand; tested on models at H/B up to 10.",
)
