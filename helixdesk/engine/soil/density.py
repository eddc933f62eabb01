"""A sand's friction angle from its relative density: by Bolton, or by the Danish code."""

import math
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, greater, lesser, log
from helixdesk.engine.soil.correlations import CRITICAL_STATE_ANGLE
from helixdesk.engine.steps import Column, Line, Step, Table, angle, stress
from helixdesk.engine.trig import sin
from helixdesk.model.soil import Layer
from helixdesk.units import Amount, Measure, Message

_Q, _R, _CAP = 10.0, 1.0, 4.0
_STEEPEST = 60.0  # the model's limit on a typed friction angle
_LEAST_SPREAD = 0.1  # of the tests' densities: less cannot tell Q from R
_KPA = stress(1.0)


class Derived(NamedTuple):
    result: Amount
    origin: Message
    lines: list[Line]


class Bolton(NamedTuple):
    q: float
    r: float
    cap: float


def critical_state_angle(layer: Layer) -> float:
    return layer.critical_state_angle.value if layer.critical_state_angle else CRITICAL_STATE_ANGLE


def friction_from_density(layer: Layer, helix_stress: Numbers) -> Numbers:
    """φ in degrees, under σ′v in kPa. `derive_friction` shows the working."""
    if layer.correlation == "danish-code":
        return _danish_friction(layer)
    return _bolton_friction(layer, bolton_constants(layer), helix_stress)[-1]


def _bolton_friction(layer: Layer, constants: Bolton, helix_stress: Numbers) -> tuple[Numbers, ...]:
    """p′ in kPa, the dilatancy index ID·(Q − ln p′) − R, and φ = φcv + 3·IR in degrees (Bolton 1986)."""
    phi_cv, (q, r, cap) = critical_state_angle(layer), constants
    mean_stress = helix_stress * (1 + 2 * (1 - sin(phi_cv))) / 3  # Giampa's Eq. 9 misplaces the brackets
    index = (layer.relative_density or 0.0) * (q - log(greater(mean_stress, 1e-9))) - r
    index = lesser(cap, greater(0.0, index))
    return mean_stress, index, lesser(_STEEPEST, phi_cv + 3 * index)


def _danish_deductions(layer: Layer) -> tuple[float, float]:
    """In degrees: for silt, 2° at 10% and 5° at 20% and linear between; and for rounded grains."""
    silt = layer.silt_content or 0.0
    return max(20 * silt, 30 * silt - 1), 3.0 if layer.grains == "rounded" else 0.0


def _danish_friction(layer: Layer) -> float:
    """φ = 30 − 3/U + (14 − 4/U)·ID in degrees, less the deductions (DS 415)."""
    uniformity, (for_silt, for_grains) = layer.uniformity or 1.0, _danish_deductions(layer)
    return (
        30 - 3 / uniformity + (14 - 4 / uniformity) * (layer.relative_density or 0.0) - for_silt - for_grains
    )


def derive_friction(layer: Layer, helix_stress: float, tag: str = "") -> Derived:
    return (
        _danish_code(layer, tag) if layer.correlation == "danish-code" else _bolton(layer, helix_stress, tag)
    )


def _fitting_points(layer: Layer) -> list[tuple[float, float, float]]:
    """For each triaxial test: ID, its index IR, and IR + ID·ln p′, which is Q·ID − R."""
    points = []
    for test in layer.triaxial_tests:
        index = (test.friction_angle.value - critical_state_angle(layer)) / 3
        points.append(
            (test.relative_density, index, index + test.relative_density * math.log(test.mean_stress.value))
        )
    return points


def bolton_constants(layer: Layer) -> Bolton:
    """Each as typed, or else by least squares on the triaxial tests, or else Bolton's own."""
    q, r, points = layer.bolton_q, layer.bolton_r, _fitting_points(layer)
    cap = max([_CAP, *(index for _, index, _ in points)]) if layer.bolton_cap is None else layer.bolton_cap
    if not points:
        return Bolton(_Q if q is None else q, _R if r is None else r, cap)
    xs, ys = [x for x, _, _ in points], [y for _, _, y in points]
    mean_x, mean_y = sum(xs) / len(xs), sum(ys) / len(ys)
    if q is None and r is None and max(xs) - min(xs) >= _LEAST_SPREAD:
        q = sum((x - mean_x) * y for x, y in zip(xs, ys, strict=True)) / sum((x - mean_x) ** 2 for x in xs)
    if q is None:
        r = _R if r is None else r
        q = sum(x * (y + r) for x, y in zip(xs, ys, strict=True)) / sum(x * x for x in xs)
    return Bolton(q, q * mean_x - mean_y if r is None else r, cap)


def _bolton(layer: Layer, helix_stress: float, tag: str) -> Derived:
    density, phi_cv, (q, r, cap) = (
        layer.relative_density or 0.0,
        critical_state_angle(layer),
        bolton_constants(layer),
    )
    mean_stress, index, degrees = _bolton_friction(layer, Bolton(q, r, cap), helix_stress)
    phi = angle(degrees)
    p, i = f"p′_{tag}", f"I_R,{tag}"
    lines: list[Line] = [
        *_fit_lines(layer, Bolton(q, r, cap), tag),
        Step(
            p,
            Message("Mean stress for {}, from σ′v at the lowest helix", layer.name),
            "[σ′_v] × (1 + 2 × (1 − sin([φ_cv]))) / 3",
            {"σ′_v": stress(helix_stress), "φ_cv": angle(phi_cv)},
            stress(mean_stress),
            sources.BOLTON,
        ),
        Step(
            i,
            "Dilatancy index, with p₁ = 1 kPa",
            "min([I_max], max(0, [I_D] × ([Q] − ln([" + p + "] / [p_1])) − [R]))",
            {
                "I_max": Amount(cap),
                "I_D": Amount(density),
                "Q": Amount(q),
                "R": Amount(r),
                p: stress(mean_stress),
                "p_1": _KPA,
            },
            Amount(index),
            sources.BOLTON,
        ),
        Step(
            f"φ_{tag}",
            Message("Friction angle of {}", layer.name),
            f"[φ_cv] + 3 × [{i}]" if phi.value < _STEEPEST else f"min(60, [φ_cv] + 3 × [{i}])",
            {"φ_cv": angle(phi_cv), i: Amount(index)},
            phi,
            sources.BOLTON,
        ),
    ]
    fitted = layer.triaxial_tests and (layer.bolton_q is None or layer.bolton_r is None)
    origin = Message(
        "Bolton, from ID = {} at p′ = {}, with Q = {} and R = {}{}{}",
        Amount(density),
        stress(mean_stress),
        f"{q:.3g}",
        f"{r:.3g}",
        f" from {len(layer.triaxial_tests)} triaxial tests" if fitted else "",
        f"; the index is at its cap of {cap:.3g}" if index == cap else "",
    )
    return Derived(phi, origin, lines)


def _fit_lines(layer: Layer, constants: Bolton, tag: str) -> list[Line]:
    if not layer.triaxial_tests:
        return []
    columns = [
        Column("I_D", Measure.NUMBER),
        Column("p′", Measure.STRESS),
        Column("φ", Measure.ANGLE),
        Column("φ_fit", Measure.ANGLE, "[φ_cv] + 3 × ([I_D] × ([Q] − ln([p′] / [p_1])) − [R])"),
    ]
    phi_cv, rows = critical_state_angle(layer), []
    for test in layer.triaxial_tests:
        index = test.relative_density * (constants.q - math.log(test.mean_stress.value)) - constants.r
        rows.append(
            (test.relative_density, test.mean_stress.value, test.friction_angle.value, phi_cv + 3 * index)
        )
    given = {"Q": Amount(constants.q), "R": Amount(constants.r), "φ_cv": angle(phi_cv), "p_1": _KPA}
    title = Message("Triaxial tests of {}, against Q and R: by least squares, unless typed", layer.name)
    return [Table(title, columns, rows, sources.BOLTON, constants=given)]


def _danish_code(layer: Layer, tag: str) -> Derived:
    density, uniformity = layer.relative_density or 0.0, layer.uniformity or 1.0
    (for_silt, for_grains), phi = _danish_deductions(layer), angle(_danish_friction(layer))
    step = Step(
        f"φ_{tag}",
        Message("Friction angle of {}, less what silt and rounded grains take off", layer.name),
        "30 − 3 / [U] + (14 − 4 / [U]) × [I_D] − [Δ_silt] − [Δ_grains]",
        {
            "U": Amount(uniformity),
            "I_D": Amount(density),
            "Δ_silt": angle(for_silt),
            "Δ_grains": angle(for_grains),
        },
        phi,
        sources.DANISH_CODE,
    )
    origin = Message("the Danish code, from ID = {} and U = {}", Amount(density), Amount(uniformity))
    return Derived(phi, origin, [step])
