"""Balla's circular arc: the soil's weight and the vertical part of the shear on the arc."""

from helixdesk.engine.methods.arc import on_arc
from helixdesk.engine.methods.limits import bounded, warn_if_deeper
from helixdesk.engine.methods.published import Case, Estimate, Working, published


@bounded
def balla(case: Case, work: Working) -> Estimate:
    warn_if_deeper(case, work, 4)
    return on_arc(case, work, with_normal_stress=False)


METHOD = published(
    "balla-1961",
    "Balla 1961",
    balla,
    source="Balla (1961)†, in Saeedy (1971)",
    validity="Shallow plates in sand, H/B up to 4.",
)
