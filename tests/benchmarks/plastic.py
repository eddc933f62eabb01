"""The elasto-plastic analysis: its accuracy, and its processor time."""

import resource
import sys
import time
from itertools import product
from unittest import mock

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.numerical.plastic import average
from helixdesk.engine.numerical.plastic.pull import checked_pull
from helixdesk.engine.soil.profile import Profile
from tests.benchmarks.measure import Row, standard_project
from tests.builders import clay, sand, site
from tests.validation import pulled
from tests.validation.pulled import beyond, last, plate


def _error(name, error, target, detail=""):
    return Row(name, 100 * abs(error), "%", target, f"{error:+.1%} {detail}")


def _timed(name, case, direction=Direction.UPLIFT, **options):
    start = time.process_time()
    *_, final = checked_pull(*case, direction, **options)
    return Row(f"Curve: {name}", time.process_time() - start, "s", 30, f"{final.capacity:.1f} kN")


def _wider(name, case, direction, softening):
    usual = last(case, direction, softening=softening).capacity
    with mock.patch.object(average, "SPREAD", 1.5 * average.SPREAD):
        change = last(case, direction, softening=softening).capacity / usual - 1
    return _error(
        f"Averaging half as far again: {name}, {direction.value}{', softening' * softening}", change, 10
    )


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

    yield _timed("clay, H/B = 5", plate(site(clay(30, 18, 40)), 1.5, 0.3))
    ground = standard_project().sites[0]
    cases = {
        "sand, H/B = 5": plate(site(sand(30, 16, 39)), 1.5, 0.3),
        "three helices, ten layers": (ground, Embedded.of(ground.groups[0].anchor, Profile.of(ground, 6.4))),
    }
    for name, case in cases.items():
        yield from (_timed(f"{name}, {direction.value}", case, direction) for direction in Direction)
        yield _timed(f"{name}, softening", case, softening=True)
    for name, direction, softening in product(cases, Direction, (False, True)):
        yield _wider(name, cases[name], direction, softening)
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )
    yield Row("Most memory", memory, "MB", 1000)
