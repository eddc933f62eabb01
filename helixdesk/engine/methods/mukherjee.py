"""Mukherjee's cone at 2φ/3 under passive pressure: up to the ground, or a bulb of given height if deep."""

import math

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.steps import Remark, angle, length
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.units import Amount, Measure, Message

THESIS = "Mukherjee (2015)"

_SHALLOW, _DEEP = 6.0, 8.0  # H/B, as seen in his tests
_TESTED_RATIOS = (4.0, 10.0)


def like_his_blades(diameter: float) -> bool:
    return 0.045 <= diameter <= 0.055


def like_his_sand(phi: float) -> bool:
    return 36 <= phi <= 40


def mukherjee_2015(case: Case, work: Working) -> Estimate:
    r, delta, bulb = round(case.r, 9), case.constants.mukherjee_delta, case.constants.mukherjee_h0
    if not (like_his_blades(case.B) and like_his_sand(case.phi)):
        work.warn("It was checked only on small models, 2 in (50 mm) across, in one sand with φ = 38°.")
    if not _TESTED_RATIOS[0] <= r <= _TESTED_RATIOS[1]:
        work.warn(Message("H/B is {}; it was tested from 4 to 10.", Amount(case.r)))
    if _SHALLOW < r < _DEEP:
        template = "H/B is {}, between his shallow anchors (to 6) and deep ones (from 8); it is taken as {}."
        work.warn(Message(template, Amount(case.r), "deep" if delta and bulb else "shallow"))
    if r > _SHALLOW and delta and bulb:
        return _deep(case, work, delta.value, bulb.value)
    if r >= _DEEP:
        raise NotApplicable("from H/B = 8 the anchor is deep, and needs Mukherjee's δ and h0 as constants")
    if delta or bulb:
        work.lines(lambda: [Remark("The given constants are for a deep anchor, and are not used here.")])
    return _shallow(case, work)


def _shallow(case: Case, work: Working) -> Estimate:
    source = f"{THESIS}, Eq. 4.20"
    title = "Mobilised friction angle, inferred from his results"
    delta = work.step("δ", title, "0.35 × [φ]", 0.35 * case.phi, Measure.ANGLE)
    _, held, shear = _cone(case, work, "[H]", case.H, "[H]", delta, source)
    return Estimate(_finish(case, work, "[W] + [T]", held + shear, source), case.cone(2 * case.phi / 3))


def _deep(case: Case, work: Working, delta: float, height: float) -> Estimate:
    """The thesis's Eq. 4.32 drops the slant length and prints 0.5 for the sine."""
    if height > case.H * (1 + 1e-9):
        template = "h0, {}, is more than the depth of the top helix, {}"
        raise NotApplicable(Message(template, length(height), length(case.H)))
    if delta > case.phi:
        work.warn(
            Message("δ is {}, more than the sand can mobilise: φ is {}.", angle(delta), angle(case.phi))
        )
    work.warn("The deep formula rests on your δ and h0, and could not be checked against his results.")
    source, height = f"{THESIS}, Eq. 4.32, corrected", min(height, case.H)
    work.step("δ", "Mobilised friction angle, as given", "", delta, Measure.ANGLE)
    work.step("h_0", "Height of the bulb, as given", "", height, Measure.LENGTH)
    radius, held, shear = _cone(case, work, "[h_0]", height, "(2 × [H] − [h_0])", delta, source)
    above = work.step(
        "W_0",
        "Overburden on the bulb",
        "π × [ρ]² × [γ′] × ([H] − [h_0])",
        math.pi * radius**2 * case.gamma * (case.H - height),
        Measure.FORCE,
        source,
    )
    force = _finish(case, work, "[W] + [W_0] + [T]", held + above + shear, source)
    return Estimate(force, lambda: [(case.B / 2, case.H), (radius, case.H - height)])


def _cone(
    case: Case, work: Working, h: str, height: float, depths: str, delta: float, source: str
) -> tuple[float, float, float]:
    """Its top radius, weight and net shear. `h` is its height in a formula, `depths` the sum of its ends'."""
    phi, b = case.phi, case.B / 2
    beta = work.step("β", "Half-angle of the cone", "2 × [φ] / 3", 2 * phi / 3, Measure.ANGLE)
    radius = work.step(
        "ρ", "Radius at its top", f"[B] / 2 + {h} × tan([β])", b + height * tan(beta), Measure.LENGTH
    )
    slant = work.step("L", "Slant length", f"{h} / cos([β])", height / cos(beta), Measure.LENGTH)
    passive = work.step(
        "K_p",
        "Rankine's passive pressure",
        "(1 + sin([φ])) / (1 − sin([φ]))",
        (1 + sin(phi)) / (1 - sin(phi)),
    )
    held = work.step(
        "W",
        "Weight of the cone",
        f"π × [γ′] × {h} / 3 × ([B]² / 4 + [ρ]² + [B] × [ρ] / 2)",
        math.pi * case.gamma * height / 3 * (b * b + radius * radius + b * radius),
        Measure.FORCE,
        source,
    )
    thrust = work.step(
        "P_p",
        "Passive force on its side",
        f"π × [γ′] × {depths} × [L] × ([B] / 2 + [ρ]) × [K_p] × tan([δ]) / 2",
        math.pi * case.gamma * (2 * case.H - height) * slant * (b + radius) * passive * tan(delta) / 2,
        Measure.FORCE,
        source,
    )
    shear = work.step(
        "T",
        "Net vertical force on its side",
        "[P_p] × (tan([φ]) × cos([β]) − sin([β]))",
        thrust * (tan(phi) * cos(beta) - sin(beta)),
        Measure.FORCE,
        source,
    )
    return radius, held, shear


def _finish(case: Case, work: Working, formula: str, force: float, source: str) -> float:
    work.step(
        "f*",
        "Apparent coefficient of friction, for comparison only",
        f"({formula}) / (π × [B] × [H] × [γ′] × [H])",
        force / (math.pi * case.B * case.H * case.gamma * case.H),
        source=f"{THESIS}, Eq. 4.34",
    )
    return work.capacity(formula, force, source)


METHOD = published(
    "mukherjee-2015",
    "Mukherjee 2015",
    mukherjee_2015,
    source=THESIS,
    validity="Model helical anchors in sand with φ = 38°: shallow at H/B from 4 to 6, deep from 8 to 10.",
    constants=("mukherjee_delta", "mukherjee_h0"),
    transition=lambda phi, diameter: (_SHALLOW, _DEEP),
)
