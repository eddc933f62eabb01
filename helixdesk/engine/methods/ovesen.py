"""Ovesen's fit to centrifuge tests on round and square plates, pulled vertically or at a slant."""

import math

from helixdesk.engine import sources
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.capacity.parts.wedge import STEEPEST_TESTED, ovesen_factor
from helixdesk.engine.methods.limits import exceeds, warn_if_phi_outside
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.steps import Remark, angle
from helixdesk.engine.trig import tan
from helixdesk.units import Amount, Measure, Message

_DEEPEST_TEST = 3.5  # H/B_e
_DANISH_PHI = "It was fitted with the Danish code's φ. A measured triaxial peak is higher, and overstates N."


def ovesen(case: Case, work: Working) -> Estimate:
    growth = 4.32 * tan(case.phi) - 1.58
    if growth < 0:
        raise NotApplicable("below φ = 20.1° its fit gives less than the weight of the soil over the plate")
    work.lines(lambda: [Remark(_DANISH_PHI)])
    side = work.step(
        "B_e", "Side of the square of equal area", "sqrt([A])", math.sqrt(case.A), Measure.LENGTH
    )
    ratio = case.H / side
    if exceeds(ratio, _DEEPEST_TEST):
        template = "H/Be is {}; it was fitted up to 3.5, and may be far too high deeper down."
        work.warn(Message(template, Amount(ratio)))
    warn_if_phi_outside(case, work, 29, 42)

    formula, factor = "1 + (4.32 × tan([φ]) − 1.58) × ([H] / [B_e])^1.5", 1 + growth * ratio**1.5
    source = "Ovesen (1981), Eq. 2"
    if not case.inclination:
        return Estimate(work.breakout(formula, factor, source))
    work.step("N_0", "Breakout factor for a vertical pull", formula, factor, source=source)
    return Estimate(work.breakout("[N_0] × [i]", factor * _slant(case, work), sources.OVESEN))


def _slant(case: Case, work: Working) -> float:
    """Held past 45°, where the parabola would go on rising with no test under it."""
    if exceeds(case.inclination, STEEPEST_TESTED):
        work.warn(Message("θ is {}; it was fitted up to 45°, and is held there.", angle(case.inclination)))
    theta = min(case.inclination, STEEPEST_TESTED)
    work.step("x", "Inclination as a share of 90°", "min([θ], 45) / 90", theta / 90, source=sources.OVESEN)
    formula = "1 − 0.33 × [x] + 1.27 × tan([φ]) × [x]²"
    return work.step(
        "i", "Inclination factor", formula, ovesen_factor(theta, case.phi), source=sources.OVESEN
    )


METHOD = published(
    "ovesen-1981",
    "Ovesen 1981",
    ovesen,
    source="Ovesen (1981)",
    validity="Plates in sand: H/Be up to 3.5, the Danish code's φ from 29° to 42°, and θ up to 45°.",
    knows_inclination=True,
)
