"""Meyerhof and Adams's cylinder with a shape factor, which stops short of the ground over a deep plate."""

from bisect import bisect_right

from helixdesk.engine.methods.limits import bounded, warn_if_phi_outside
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.trig import tan
from helixdesk.units import Measure

_ANGLES = (20, 25, 30, 35, 40, 45, 48)
_SHAPE_COEFFICIENTS = (0.05, 0.10, 0.15, 0.25, 0.35, 0.50, 0.60)
_LIMITING_RATIOS = (2.5, 3, 4, 5, 7, 9, 11)
_UPLIFT_COEFFICIENT = 0.95


def _read(row: tuple[float, ...], phi: float) -> tuple[str, float]:
    """A formula and its value: linear between the table's columns, and level beyond them."""
    if not _ANGLES[0] < phi < _ANGLES[-1]:
        return "", row[0 if phi <= _ANGLES[0] else -1]
    right = bisect_right(_ANGLES, phi)
    (low, high), (first, second) = _ANGLES[right - 1 : right + 1], row[right - 1 : right + 1]
    formula = f"{first} + ({second} − {first}) × ([φ] − {low}) / {high - low}"
    return formula, first + (second - first) * (phi - low) / (high - low)


@bounded
def meyerhof_adams(case: Case, work: Working) -> Estimate:
    warn_if_phi_outside(case, work, _ANGLES[0], _ANGLES[-1], ", and the table's nearest column is used")
    m = work.step("m", "Shape coefficient, from their table", *_read(_SHAPE_COEFFICIENTS, case.phi))
    limit = work.step(
        "r_T", "H/B at which it turns deep, from their table", *_read(_LIMITING_RATIOS, case.phi)
    )
    height = min(case.H, limit * case.B)
    work.step("H_T", "Height of the surface", "min([H], [r_T] × [B])", height, Measure.LENGTH)
    shape = work.step("s", "Shape factor", "1 + [m] × [H_T] / [B]", 1 + m * height / case.B)
    work.step("K_u", "Uplift coefficient", "", _UPLIFT_COEFFICIENT)
    symbol, ratio = "r", case.r
    if height < case.H:
        symbol, ratio = "r_e", (2 * case.H - height) * height / (case.H * case.B)
        formula = "(2 × [H] − [H_T]) × [H_T] / ([H] × [B])"
        work.step(symbol, "Embedment ratio in the shear term of a deep plate", formula, ratio)
    factor = 1 + 2 * shape * _UPLIFT_COEFFICIENT * ratio * tan(case.phi)
    force = work.breakout(f"1 + 2 × [s] × [K_u] × [{symbol}] × tan([φ])", factor)
    return Estimate(force, lambda: [(case.B / 2, case.H), (case.B / 2, case.H - height)])


METHOD = published(
    "meyerhof-adams",
    "Meyerhof–Adams",
    meyerhof_adams,
    source="Meyerhof and Adams (1968)†, in Saeedy (1971)",
    validity="Shallow and deep plates in sand, φ from 20° to 48°.",
    transition=lambda phi, diameter: (_read(_LIMITING_RATIOS, phi)[1],),
)
