"""The elasto-plastic analysis: its accuracy, and its processor time."""

import resource
import sys
import time

from helixdesk.engine.design.geometry import Direction, Embedded
from helixdesk.engine.soil.profile import Profile
from tests.benchmarks.measure import Row, standard_project
from tests.builders import clay, sand, site
from tests.validation import pulled
from tests.validation.pulled import beyond, last, plate

# φ, ψ, H/B and B. The last four had no part in the choice of the softening's averaging length.
SANDS = [(32, 0, 3, 0.25), (36, 5, 2, 0.25), (42, 12, 3, 0.25), (45, 16, 5, 0.25)]
SANDS += [(39, 8, 4, 0.3), (48, 20, 2, 0.2), (35, 3, 3, 0.4), (43, 14, 7, 0.15)]


def _error(name, error, target, detail=""):
    return Row(name, 100 * abs(error), "%", target, f"{error:+.1%} {detail}")


def _timed(case, direction=Direction.UPLIFT, **options):
    start = time.process_time()
    return last(case, direction, **options).capacity, time.process_time() - start


def _halved(name, case, direction=Direction.UPLIFT, **options):
    coarse, taken = _timed(case, direction, **options)
    fine = last(case, direction, fineness=2, **options).capacity
    yield Row(f"Curve: {name}", taken, "s", 30)
    if coarse and fine:
        yield _error(f"Half the mesh size: {name}", fine / coarse - 1, 5, f"{coarse:.2f} to {fine:.2f} kN")
    else:
        yield Row(f"Half the mesh size: {name}", float("nan"), "%", 5, "did not converge")


def rows():
    for poisson in (0, 0.3, 0.49):
        yield _error(f"First slope, ν = {poisson}", pulled.slope_error(poisson), 3)
    for ratio, bounds in pulled.CLAY_BOUNDS.items():
        factor = pulled.clay_factor(ratio)
        yield _error(f"Limit in clay, H/B = {ratio}", beyond(factor, bounds), 5, f"N = {factor:.2f}")
    for (phi, ratio), bounds in pulled.SAND_BOUNDS.items():
        factor = pulled.sand_factor(phi, ratio)
        yield _error(
            f"Limit at ψ = φ = {phi}°, H/B = {ratio}", beyond(factor, bounds), 5, f"N = {factor:.2f}"
        )

    yield from _halved("clay, H/B = 2", plate(site(clay(30, 18, 40)), 0.5, 0.25))
    for phi, psi, ratio, diameter in SANDS:
        name = f"φ {phi}°, ψ {psi}°, H/B {ratio}"
        case = plate(site(sand(30, 16, phi, psi)), ratio * diameter, diameter)
        yield from _halved(name, case)
        if psi:
            yield from _halved(f"{name}, softening", case, softening=True)
    yield from _halved("φ 36°, compression", plate(site(sand(30, 16, 36)), 2, 0.25), Direction.COMPRESSION)

    ground = standard_project().sites[0]
    triple = ground, Embedded.of(ground.groups[0].anchor, Profile.of(ground, 6.4))
    for direction in Direction:
        found, taken = _timed(triple, direction)
        yield Row(f"Curve: three helices, ten layers, {direction.value}", taken, "s", 30, f"{found:.1f} kN")
    found, taken = _timed(triple, softening=True)
    yield Row("Curve: three helices, ten layers, softening", taken, "s", 30, f"{found:.1f} kN")
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )
    yield Row("Most memory", memory, "MB", 1000)
