"""How the elasto-plastic capacity changes when the mesh size is halved. It takes about 20 minutes."""

from concurrent.futures import ProcessPoolExecutor
from itertools import product
from multiprocessing import get_context

from helixdesk.engine.capacity.geometry import Direction
from tests.benchmarks.measure import Row
from tests.builders import sand, site
from tests.validation.pulled import drawn, last, plate

# φ, ψ, H/B and B
SANDS = [(32, 0, 3, 0.25), (36, 5, 2, 0.25), (42, 12, 3, 0.25), (45, 16, 5, 0.25)]
SANDS += [(39, 8, 4, 0.3), (48, 20, 2, 0.2), (35, 3, 3, 0.4), (43, 14, 7, 0.15)]
SEEDS = range(100, 120)  # the mesh and the averaging were developed on seeds below 40


def _uniform(phi, psi, ratio, diameter):
    case = plate(site(sand(30, 16, phi, psi)), ratio * diameter, diameter)
    return f"φ {phi}°, ψ {psi}°, H/B {ratio}", case, Direction.UPLIFT


def _halved(job):
    (name, case, direction), softening = job
    name += ", softening" * softening
    coarse, fine = (last(case, direction, softening=softening, fineness=each).capacity for each in (1, 2))
    if not (coarse and fine):
        return Row(name, float("inf"), "%", 5, f"did not converge: {coarse} and {fine} kN")
    change = fine / coarse - 1
    return Row(name, 100 * abs(change), "%", 5, f"{change:+.1%}, from {coarse:.2f} to {fine:.2f} kN")


def rows():
    cases = [*map(drawn, SEEDS), *(_uniform(*each) for each in SANDS)]
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        yield from pool.map(_halved, product(cases, (False, True)))
