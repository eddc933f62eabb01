"""Saeedy's log spiral, as his program computes it, with the integrals converged."""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Polygon
from helixdesk.engine.methods import kotter
from helixdesk.engine.methods.kotter import Array
from helixdesk.engine.methods.limits import INCH, bounded, exceeds, warn_if_phi_outside
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.steps import Column, Line, Remark, Table, angle, force, length, size, weight
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.units import Amount, Measure, Message

_SMALLEST_PLATE, _LARGEST_PLATE = 1.0, 3.5  # inches: the tests that Eq. 5.1 was fitted to
_LARGE_PLATE_RATIO = 6.0  # his advice for larger plates; the polynomial would give 82 at 10 in
_DEEPEST_TEST = 14.0  # H/B
_AT_REST = 0.5  # K0 in his program

_POLYNOMIAL = "27.85971 − 22.43521 × [b] + 8.441958 × [b]² − 1.372482 × [b]³ + 0.0806472 × [b]^4"


def transition_ratio(diameter: float) -> float:
    """H_T/B, by Eq. 5.1."""
    b = max(diameter / INCH, _SMALLEST_PLATE)
    if exceeds(b, _LARGEST_PLATE):
        return _LARGE_PLATE_RATIO
    return 27.85971 - 22.43521 * b + 8.441958 * b**2 - 1.372482 * b**3 + 0.0806472 * b**4


class Spiral(NamedTuple):
    phi: float
    first_radius: float
    pole: float  # its height above the plate
    reach: float  # R at the plate's edge

    def polar_radius(self, places: Array) -> Array:
        return self.first_radius * np.exp(kotter.sweep(self.phi) * tan(self.phi) * places)

    def radius(self, places: Array) -> Array:
        """R, which his program measures from the plate's level under the pole."""
        s = self.polar_radius(places)
        cosine = np.cos(kotter.slopes(self.phi, places) + math.radians(self.phi))
        found: Array = np.sqrt(s * (s + 2 * self.pole * cosine) + self.pole**2)
        return found

    def spread(self, places: Array, radius: Array) -> Array:
        """How far the surface lies outside the plate's edge."""
        return self.reach - radius * np.sin(kotter.slopes(self.phi, places))


@bounded
def saeedy(case: Case, work: Working) -> Estimate:
    warn_if_phi_outside(case, work, 20, 45)
    height = _height(case, work)
    shear_at_top = _shear_at_top(case, work, height) if height < case.H else 0.0
    return on_spiral(case, work, height, shear_at_top)


def _height(case: Case, work: Working) -> float:
    inches, ratio = case.B / INCH, transition_ratio(case.B)
    title, is_large = "H/B at which it turns deep", exceeds(inches, _LARGEST_PLATE)
    if is_large:
        work.step("r_T", title, "", ratio, source="Saeedy (1971), section 6.1")
    else:
        work.step("B_1", "One inch", "", INCH, Measure.LENGTH)
        work.step("b", "Diameter in inches", "max(1, [B] / [B_1])", max(inches, _SMALLEST_PLATE))
        work.step("r_T", title, _POLYNOMIAL, ratio, source="Saeedy (1971), Eq. 5.1")

    is_deep = exceeds(case.r, ratio)
    if exceeds(_SMALLEST_PLATE, inches):
        template = "B is {}; his rule for deep anchors starts at {}, and is held at that size."
        work.warn(Message(template, size(case.B), size(INCH)))
    if is_deep and is_large:
        template = "H/B is {}, so it is deep; his rule for deep anchors was tested only on plates up to {}."
        work.warn(Message(template, Amount(case.r), size(_LARGEST_PLATE * INCH)))
    if exceeds(case.r, _DEEPEST_TEST):
        template = "H/B is {}; his tests end at 14 and were levelling off, while the formula keeps rising."
        work.warn(Message(template, Amount(case.r)))
    height = ratio * case.B if is_deep else case.H
    return work.step("H_T", "Height of the surface", "min([H], [r_T] × [B])", height, Measure.LENGTH)


def _shear_at_top(case: Case, work: Working, height: float) -> float:
    advice = "Deep: the surface ends below the ground. A larger plate gains more than a deeper one does."
    work.lines(lambda: [Remark(advice)])
    return work.step(
        "τ_0",
        "Shear at the top of the surface, with K0 = 0.5",
        "0.5 × [γ′] × ([H] − [H_T]) × tan([φ])",
        _AT_REST * case.gamma * (case.H - height) * tan(case.phi),
        Measure.STRESS,
        "Saeedy (1971), Eq. 6.2",
    )


def _spiral(case: Case, work: Working, height: float, top: float) -> Spiral:
    phi = case.phi

    def step(symbol: str, title: str, formula: str, value: float) -> float:
        return work.step(symbol, title, formula, value, Measure.LENGTH)

    formula = "[H_T] × tan([α_0]) / sin([α_0] + [φ])"
    first = step("s_0", "First radius of the spiral", formula, height * tan(top) / sin(top + phi))
    formula = "[H_T] − [s_0] × cos([α_0] + [φ])"
    pole = step("h", "Height of its pole above the plate", formula, height - first * cos(top + phi))
    formula = "[s_0] × exp((90 − [α_0]) × π / 180 × tan([φ]))"
    last = step("s_90", "Its last radius", formula, first * math.exp(kotter.sweep(phi) * tan(phi)))
    reach = math.sqrt(last**2 + pole**2 - 2 * last * pole * sin(phi))
    step("R_90", "R at the plate's edge", "sqrt([s_90]² + [h]² − 2 × [s_90] × [h] × sin([φ]))", reach)

    spread = reach - height * tan(top)
    formula = "[B] / 2 + [R_90] − [H_T] × tan([α_0])"
    radius = step("ρ_0", "Radius of the surface at its top", formula, case.B / 2 + spread)
    work.step("n_s", "Space ratio", "[H_T] / ([ρ_0] − [B] / 2)", height / spread)
    step("D_s", "Diameter at the top: the least spacing for full capacity", "2 × [ρ_0]", 2 * radius)
    return Spiral(phi, first, pole, reach)


def on_spiral(case: Case, work: Working, height: float, shear_at_top: float) -> Estimate:
    """As in his program, equal steps of slope go with equal steps of depth, whatever the spiral's shape."""
    top = kotter.top_slope(case, work)
    spiral = _spiral(case, work, height, top)
    radius = spiral.radius(kotter.slices().places)
    rho = case.B / 2 + spiral.spread(kotter.slices().places, radius)
    tau = kotter.shear(case.phi, case.gamma, radius, shear_at_top)
    thickness = height * kotter.slices().shares
    soil = case.gamma * math.pi * rho * rho * thickness
    side = 2 * math.pi * rho * tau * thickness
    total = float((soil + side).sum())

    def table() -> list[Line]:
        s = "[s_0] × exp(([α] − [α_0]) × π / 180 × tan([φ]))"
        columns = [
            Column("α", Measure.ANGLE),
            Column("Δz", Measure.LENGTH),
            Column("s", Measure.LENGTH, s),
            Column("R", Measure.LENGTH, "sqrt([s]² + [h]² + 2 × [s] × [h] × cos([α] + [φ]))"),
            Column("ρ", Measure.LENGTH, "[B] / 2 + [R_90] − [R] × sin([α])"),
            Column("τ", Measure.STRESS),
            Column("W", Measure.FORCE, "[γ′] × π × [ρ]² × [Δz]"),
            Column("S", Measure.FORCE, "2 × π × [ρ] × [τ] × [Δz]"),
            Column("ΔQ", Measure.FORCE, "[W] + [S]"),
        ]
        alpha, polar = np.degrees(kotter.slopes(case.phi)), spiral.polar_radius(kotter.slices().places)
        rows = np.column_stack([alpha, thickness, polar, radius, rho, tau, soil, side, soil + side]).tolist()
        constants = {"B": length(case.B), "γ′": weight(case.gamma), "φ": angle(case.phi), "α_0": angle(top)}
        constants |= {"s_0": length(spiral.first_radius), "h": length(spiral.pole)}
        constants |= {"R_90": length(spiral.reach)}
        start = "τ_0" if shear_at_top else "0"
        equation = "dτ/dα = γ′ × R × sin(φ) × sin(α + φ) − 2 × τ × tan(φ)"
        title = "Weight W and shear S of slices Δz thick, from the top down, at Gauss points"
        return [
            Remark(f"τ is integrated from {start} at α_0 by Kötter's equation, {equation}, α in radians."),
            Table(title, columns, rows, work.source, ("Q_sp", force(total)), constants),
        ]

    def outline() -> Polygon:
        radii = case.B / 2 + spiral.spread(kotter.DRAWN, spiral.radius(kotter.DRAWN))
        return list(zip(radii.tolist(), (case.H - height * (1 - kotter.DRAWN)).tolist(), strict=True))

    work.lines(table)
    shaft = case.gamma * math.pi * case.shaft**2 / 4 * height
    work.step("W_d", "Soil that the shaft replaces", "[γ′] × π × [d]² / 4 × [H_T]", shaft, Measure.FORCE)
    return Estimate(work.capacity("[Q_sp] − [W_d]", total - shaft), outline)


METHOD = published(
    "saeedy-1971",
    "Saeedy 1971",
    saeedy,
    source="Saeedy (1971)",
    validity="Plates in sand, φ from 20° to 45°; deep ones tested to H/B = 14, at B up to 89 mm (3.5 in).",
    transition=lambda phi, diameter: (transition_ratio(diameter),),
)
