"""Hanna, Ayadat and Sabry's shallow anchor: their table, or their theory if its constant a is given."""

import math

from helixdesk.engine.capacity.geometry import Polygon
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.factor_table import ANGLES, RATIOS, Factors, ratio_of, read
from helixdesk.engine.methods.hanna_integral import reconstruct
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.steps import Remark, angle, length
from helixdesk.engine.trig import tan
from helixdesk.units import Amount, Measure, Message

_PAPER = "Hanna et al. (2007)"
_HELICAL: Factors = ((9.9, 19.3, 24.1), (21.3, 36.1, 44.6), (34.6, 57.2, 69.7))
_PLATE: Factors = ((7.1, 13.6, 16.4), (13.4, 25.0, 31.7), (23.1, 41.7, 53.6))
_DEEPEST = 8.0  # H/B of the tests that the paper compares itself with
_USUAL_A = (3.7, 6.1)  # a/B behind the helical column
_WIDEST = 3.0  # growth of the radius over H; no breakout has been seen near it
_POINTS = 16


def critical_ratios(phi: float, diameter: float = 0.0) -> tuple[float, float]:
    """Eq. 42 and 43: shallow below the first H/B, deep above the second."""
    return max(0.0, 0.4 * phi - 5), max(0.0, 0.4 * phi - 3)


def hanna_2007(case: Case, work: Working) -> Estimate:
    _critical_depth(case, work)
    given = case.constants.hanna_a
    a = _given_surface(case, work, given.value) if given else _ghalys_surface(case, work)
    force = _reconstructed(case, work, a) if given else _from_table(case, work)

    def side() -> Polygon:
        heights = (case.H * (step / _POINTS) for step in range(_POINTS + 1))
        return [(case.B / 2 * math.exp(z / a), case.H - z) for z in heights]

    return Estimate(force, side)


def _critical_depth(case: Case, work: Working) -> None:
    shallow, deep = critical_ratios(case.phi)
    for symbol, title, offset, ratio, equation in (
        ("H_c", "Critical depth: the anchor is shallow above it", 5, shallow, 42),
        ("H_d", "The anchor is deep below this depth", 3, deep, 43),
    ):
        formula = f"[B] × (0.4 × [φ] − {offset})" if ratio else f"max(0, [B] × (0.4 × [φ] − {offset}))"
        work.step(symbol, title, formula, case.B * ratio, Measure.LENGTH, f"{_PAPER}, Eq. {equation}")
    if ratio_of(case) > round(shallow, 9):
        state = "deep" if ratio_of(case) > round(deep, 9) else "between shallow and deep"
        template = "It is for shallow anchors, and this one is {}: the critical depth is {}."
        work.warn(Message(template, state, length(case.B * shallow)))


def _ghalys_surface(case: Case, work: Working) -> float:
    """The chart of a is not available, so the surface is drawn to the rim of Ghaly's cone."""
    growth = case.H * tan(2 * case.phi / 3)
    source = f"Ghaly et al. (1991)†, in {_PAPER}"
    _influence(work, "[B] / 2 + [H] × tan(2 × [φ] / 3)", case.B / 2 + growth, source)
    a = case.H / math.log1p(2 * growth / case.B)
    template = "The surface ρ = (B/2)·exp(z/a) is drawn to that radius, with a = {}. It does not affect N."
    work.lines(lambda: [Remark(Message(template, length(a)))])
    return a


def _given_surface(case: Case, work: Working, a: float) -> float:
    if case.H / a > math.log1p(2 * _WIDEST * case.r):
        template = "a = {} is too small for this anchor: the surface would spread more than 3 times its depth"
        raise NotApplicable(Message(template, length(a)))
    work.step("a", "The constant of the surface, as given", "", a, Measure.LENGTH)
    radius = case.B / 2 * math.exp(case.H / a)
    _influence(work, "[B] / 2 × exp([H] / [a])", radius, f"{_PAPER}, Eq. 44")
    for symbol, title, formula, slope, equation in (
        ("θ_1", "The surface's angle from vertical at the plate", "[B] / (2 × [a])", case.B / (2 * a), 45),
        ("θ_2", "Its angle from horizontal at the ground", "[a] / [ρ_H]", a / radius, 46),
    ):
        degrees = math.degrees(math.atan(slope))
        work.step(symbol, title, f"atan({formula})", degrees, Measure.ANGLE, f"{_PAPER}, Eq. {equation}")
    return a


def _influence(work: Working, formula: str, radius: float, source: str) -> None:
    work.step("ρ_H", "Radius of influence at the ground", formula, radius, Measure.LENGTH, source)
    work.step("S", "Spacing at which anchors do not interact", "2 × [ρ_H]", 2 * radius, Measure.LENGTH)


def _reconstructed(case: Case, work: Working, a: float) -> float:
    work.warn("This is a reconstruction of the theory with your constant a, not the paper's own result.")
    if not _USUAL_A[0] <= a / case.B <= _USUAL_A[1]:
        template = "a/B is {}; the paper's values for helical anchors follow from 3.8 to 6.0."
        work.warn(Message(template, Amount(a / case.B)))
    if ratio_of(case) > _DEEPEST:
        work.warn(Message("H/B is {}; it was compared with tests up to about 8.", Amount(case.r)))
    if not ANGLES[0] <= case.phi <= ANGLES[-1]:
        work.warn(Message("φ is {}; the paper gives values from 25° to 45°.", angle(case.phi)))
    return reconstruct(case, work, a)


def _from_table(case: Case, work: Working) -> float:
    r = ratio_of(case)
    if r > _DEEPEST:
        raise NotApplicable(Message("its table can be stretched to H/B = 8, not to {}", Amount(case.r)))
    if case.phi < ANGLES[0]:
        raise NotApplicable(Message("its table starts at φ = 25°, and φ is {}", angle(case.phi)))
    if case.phi > ANGLES[-1]:
        work.warn(Message("φ is {}; its table ends at 45°, and the value there is used.", angle(case.phi)))
    if r > RATIOS[-1]:
        work.warn(Message("H/B is {}; its table ends at 7, and is extrapolated.", Amount(case.r)))
    work.lines(lambda: [Remark(f"N comes from the column for {'plates' if case.is_plate else 'helices'}.")])
    formula, factor = read(_PLATE if case.is_plate else _HELICAL, case, work)
    if r < RATIOS[0]:
        template = "H/B is {}; its table starts at 3, and N is taken to fall linearly to 1 at the ground."
        work.warn(Message(template, Amount(case.r)))
        formula, factor = f"1 + ({formula} − 1) × [r] / 3", 1 + (factor - 1) * case.r / 3
    return work.breakout(formula, factor)


METHOD = published(
    "hanna-2007",
    "Hanna 2007",
    hanna_2007,
    source=_PAPER,
    validity="Shallow helical anchors and plates in sand; tabulated for H/B from 3 to 7, φ from 25° to 45°.",
    constants=("hanna_a",),
    transition=critical_ratios,
)
