"""Hanna's limit equilibrium, reconstructed: Eq. 4 to 21 integrated numerically for a given constant a.

The paper's closed form, Eq. 33, cannot give its own values: it puts cot α into a fit that was made for
α in degrees, and Eq. 7 lacks a "− 1".
"""

import math
from functools import cache

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.published import Case, Working
from helixdesk.engine.steps import Column, Line, Table, angle, force, length, weight
from helixdesk.engine.trig import cos, sin
from helixdesk.units import Amount, Measure, Message

SOURCE = "Reconstruction of Hanna et al. (2007)"

_DENSE = 40.0  # φ from which Davis's angle is used
# Table 1, for φ = 10° to 45° in steps of 5°.
_K1 = (1.7478, 2.8307, 4.8251, 8.6965, 16.753, 35.066, 81.697, 220.7)
_K2 = (-0.0037, -0.0886, -0.183, -0.2844, -0.3934, -0.5109, -0.64, -0.7842)
_COLUMNS = (
    Column("z", Measure.LENGTH),
    Column("Δz", Measure.LENGTH),
    Column("ρ", Measure.LENGTH, "[B] / 2 × exp([z] / [a])"),
    Column("α", Measure.ANGLE, "atan([a] / [ρ])"),
    Column("K′_p", Measure.NUMBER, "[k_1] × [α]^[k_2]"),
    Column("τ", Measure.STRESS, "[K′_p] × [γ′] × ([H] − [z]) × sin([φ*])"),
    Column("ΔT", Measure.FORCE, "2 × π × [ρ] × [τ] × sin([α]) × [Δz]"),
)


def davis_angle(phi: float) -> float:
    """Eq. 49, with ψ = φ − 30°."""
    return math.degrees(math.atan(cos(phi - 30) * sin(phi) / (1 - sin(phi - 30) * sin(phi))))


@cache
def _gauss() -> list[tuple[float, float]]:
    """Heights and thicknesses, as shares of H: ten such slices give the integral to four figures."""
    from numpy.polynomial.legendre import leggauss

    return [(float(1 + x) / 2, float(w) / 2) for x, w in zip(*leggauss(10), strict=True)]


def reconstruct(case: Case, work: Working, a: float) -> float:
    phi = _working_angle(case, work)
    k1, k2 = _passive_constants(phi, work)
    rows = []
    for height, share in _gauss():
        z, dz = height * case.H, share * case.H
        radius = case.B / 2 * math.exp(z / a)
        alpha = math.degrees(math.atan(a / radius))
        passive = k1 * alpha**k2
        tau = passive * case.gamma * (case.H - z) * sin(phi)
        # Eq. 10 itself: its series, Eq. 12, turns negative on a wide surface.
        rows.append((z, dz, radius, alpha, passive, tau, 2 * math.pi * radius * tau * sin(alpha) * dz))
    shear = sum(row[-1] for row in rows)

    def table() -> list[Line]:
        constants = {"B": length(case.B), "H": length(case.H), "a": length(a), "γ′": weight(case.gamma)}
        constants |= {"φ*": angle(phi), "k_1": Amount(k1), "k_2": Amount(k2)}
        title = "Vertical shear on the surface, at Gauss's points z above the plate"
        return [Table(title, _COLUMNS, rows, f"{SOURCE}, Eq. 9 to 21", ("T_v", force(shear)), constants)]

    work.lines(table)
    held = work.step(
        "W",
        "Weight of the sand inside the surface",
        "π / 8 × [γ′] × [B]² × [a] × (exp(2 × [H] / [a]) − 1)",
        math.pi / 8 * case.gamma * case.B**2 * a * math.expm1(2 * case.H / a),
        Measure.FORCE,
        f"{SOURCE}, Eq. 7",
    )
    return work.capacity("[T_v] + [W]", shear + held, f"{SOURCE}, Eq. 4")


def _working_angle(case: Case, work: Working) -> float:
    if case.phi < _DENSE:
        return work.step("φ*", "Friction angle, unchanged below 40°", "[φ]", case.phi, Measure.ANGLE)
    formula = "atan(cos([φ] − 30) × sin([φ]) / (1 − sin([φ] − 30) × sin([φ])))"
    title, source = "Davis's friction angle, for dense sand", "Hanna et al. (2007), Eq. 49"
    phi = work.step("φ*", title, formula, davis_angle(case.phi), Measure.ANGLE, source)
    if phi < _DENSE:
        template = "From φ = 40° it takes Davis's lower angle, here {}, so it gives less than at 39.9°."
        work.warn(Message(template, angle(phi)))
    return phi


def _passive_constants(phi: float, work: Working) -> tuple[float, float]:
    if not 10 <= phi <= 45:
        raise NotApplicable(Message("its passive pressures cover angles from 10° to 45°, not {}", angle(phi)))
    i, source = min(int(phi // 5) - 2, len(_K1) - 2), "Hanna et al. (2007), Table 1"
    below = 10 + 5 * i
    u = work.step("u", "Share of the way between rows", f"([φ*] − {below}) / 5", (phi - below) / 5)
    (a, b), (c, d) = _K1[i : i + 2], _K2[i : i + 2]
    k1 = work.step(
        "k_1", "Passive-pressure factor", f"{a} × ({b} / {a})^[u]", a * (b / a) ** u, source=source
    )
    formula = f"−{-c} − ({-d} − {-c}) × [u]"
    return k1, work.step("k_2", "Passive-pressure exponent", formula, c + (d - c) * u, source=source)
