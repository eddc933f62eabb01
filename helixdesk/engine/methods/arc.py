"""The circular slip line of Balla and Vesić, who differ only in the stresses that they count on it."""

import math

import numpy as np

from helixdesk.engine.capacity.geometry import Polygon
from helixdesk.engine.methods import kotter
from helixdesk.engine.methods.published import Case, Estimate, Working
from helixdesk.engine.steps import Column, Line, Table, angle, force, length, stress, weight
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.units import Measure

# Kötter's equation has a closed solution on a circle.
_SHEAR = (
    "[τ_c] × (exp(−2 × tan([φ]) × ([α] − [α_0]) × π / 180) × cos([α_0] + [φ] + [β]) − cos([α] + [φ] + [β]))"
)


def on_arc(case: Case, work: Working, *, with_normal_stress: bool) -> Estimate:
    phi, gamma = case.phi, case.gamma
    top = kotter.top_slope(case, work)
    radius = work.step("R", "Radius of the arc", "[H] / cos([α_0])", case.H / cos(top), Measure.LENGTH)
    lag = math.degrees(math.atan(2 * tan(phi)))
    work.step("β", "Phase in the solution of Kötter's equation", "atan(2 × tan([φ]))", lag, Measure.ANGLE)
    scale = gamma * radius * sin(phi) * cos(lag)
    work.step("τ_c", "Its scale of stress", "[γ′] × [R] × sin([φ]) × cos([β])", scale, Measure.STRESS)

    alpha = kotter.slopes(phi)
    sine = np.sin(alpha)
    arc = radius * kotter.sweep(phi) * kotter.slices().shares
    rho = case.B / 2 + radius * (1 - sine)
    tau = kotter.shear(phi, gamma, radius)
    downward = sine - np.cos(alpha) / tan(phi) if with_normal_stress else sine
    soil = gamma * math.pi * rho * rho * sine * arc
    side = 2 * math.pi * rho * tau * downward * arc
    total = float((soil + side).sum())

    def table() -> list[Line]:
        share = "(sin([α]) − cos([α]) / tan([φ]))" if with_normal_stress else "sin([α])"
        columns = [
            Column("α", Measure.ANGLE),
            Column("Δs", Measure.LENGTH),
            Column("ρ", Measure.LENGTH, "[B] / 2 + [R] × (1 − sin([α]))"),
            Column("τ", Measure.STRESS, _SHEAR),
            Column("W", Measure.FORCE, "[γ′] × π × [ρ]² × sin([α]) × [Δs]"),
            Column("S", Measure.FORCE, f"2 × π × [ρ] × [τ] × {share} × [Δs]"),
            Column("ΔQ", Measure.FORCE, "[W] + [S]"),
        ]
        rows = np.column_stack([np.degrees(alpha), arc, rho, tau, soil, side, soil + side]).tolist()
        constants = {"B": length(case.B), "R": length(radius), "γ′": weight(gamma), "τ_c": stress(scale)}
        constants |= {"φ": angle(phi), "α_0": angle(top), "β": angle(lag)}
        title = "Weight W and side force S on lengths Δs of the arc, from the ground down, at Gauss points"
        return [Table(title, columns, rows, work.source, ("Q_arc", force(total)), constants)]

    def outline() -> Polygon:
        return [
            (case.B / 2 + radius * (1 - math.sin(slope)), max(0.0, case.H - radius * math.cos(slope)))
            for slope in kotter.slopes(phi, kotter.DRAWN).tolist()
        ]

    work.lines(table)
    factor = total / (gamma * case.H * case.A)
    return Estimate(work.breakout("[Q_arc] / ([γ′] × [H] × [A])", factor), outline)
