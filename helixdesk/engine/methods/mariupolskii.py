"""Mariupol'skii's lesser of a compressed column of soil and an expanding cavity: Saeedy's Eq. 2.3 and 2.4."""

import math

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.limits import bounded, needed
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.steps import Remark
from helixdesk.engine.trig import tan
from helixdesk.units import Measure


@bounded
def mariupolskii(case: Case, work: Working) -> Estimate:
    shallow = _shallow(case, work)
    if case.constants.mariupolskii_q is None:
        if shallow is None:
            raise NotApplicable(
                "its shallow formula has no value this deep, and Mariupol'skii's q is not given"
            )
        work.warn("Without Mariupol'skii's q only the shallow formula is checked; the deep one may be lower.")
        return Estimate(work.capacity("[Q_sh]", shallow), case.cone(0))
    deep = _deep(case, work)
    if shallow is None:
        return Estimate(work.capacity("[Q_dp]", deep))
    force = work.capacity("min([Q_sh], [Q_dp])", min(shallow, deep))
    return Estimate(force, case.cone(0) if shallow <= deep else None)


def _shallow(case: Case, work: Working) -> float | None:
    k, n = needed(case, "mariupolskii_k", "mariupolskii_n")
    work.step("k", "Earth pressure coefficient, as given", "", k)
    work.step("n", "Compression parameter, as given", "", n)
    net = work.step(
        "a", "Share of the area outside the shaft", "1 − ([d] / [B])²", 1 - (case.shaft / case.B) ** 2
    )
    divisor = work.step("c", "Divisor", "[a] − 2 × [n] × [r]", net - 2 * n * case.r)
    if divisor <= 1e-9:
        work.lines(lambda: [Remark("The divisor is not positive, so the anchor is deep.")])
        return None
    formula = "[a] × [A] × [γ′] × [H] × ([a] + 2 × [k] × [r] × tan([φ])) / [c]"
    force = net * case.A * case.gamma * case.H * (net + 2 * k * case.r * tan(case.phi)) / divisor
    return work.step("Q_sh", "Resistance as a shallow anchor", formula, force, Measure.FORCE)


def _deep(case: Case, work: Working) -> float:
    (pressure,) = needed(case, "mariupolskii_q")
    friction = case.constants.mariupolskii_f.value if case.constants.mariupolskii_f else 0.0
    work.step("q", "Pressure that expands the cavity, as given", "", pressure, Measure.STRESS)
    work.step("f", "Friction on the shaft, as given", "", friction, Measure.STRESS)
    stem = max(0.0, case.H - (case.B - case.shaft))
    work.step("l", "Effective length of the shaft", "max(0, [H] − ([B] − [d]))", stem, Measure.LENGTH)
    formula = "π × [q] × ([B]² − [d]²) / (4 − 2 × tan([φ])) + [f] × π × [d] × [l]"
    force = math.pi * pressure * (case.B**2 - case.shaft**2) / (4 - 2 * tan(case.phi))
    force += friction * math.pi * case.shaft * stem
    return work.step("Q_dp", "Resistance as a deep anchor", formula, force, Measure.FORCE)


METHOD = published(
    "mariupolskii-1965",
    "Mariupol'skii 1965",
    mariupolskii,
    source="Mariupol'skii (1965)†, in Saeedy (1971)",
    validity="Shallow and deep plates in sand, with constants of your own.",
    constants=("mariupolskii_k", "mariupolskii_n", "mariupolskii_q", "mariupolskii_f"),
)
