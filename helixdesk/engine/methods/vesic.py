"""Vesić's shallow cavity: Balla's arc, less the upward part of the normal stress on it."""

from helixdesk.engine.methods.arc import on_arc
from helixdesk.engine.methods.limits import bounded, warn_if_deeper, warn_if_phi_outside
from helixdesk.engine.methods.published import Case, Estimate, Working, published


@bounded
def vesic(case: Case, work: Working) -> Estimate:
    warn_if_deeper(case, work, 5)
    warn_if_phi_outside(case, work, 0, 50)
    return on_arc(case, work, with_normal_stress=True)


METHOD = published(
    "vesic-1971",
    "Vesić 1971",
    vesic,
    source="Vesić (1971)†, in Saeedy (1971)",
    validity="Shallow plates in sand, H/B up to 5 and φ up to 50°.",
)
