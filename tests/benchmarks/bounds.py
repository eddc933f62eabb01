"""The numerical bounds: their speed, and their accuracy on fine meshes."""

import resource
import time

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.numerical.bounds.refine import refine
from helixdesk.engine.soil.profile import Soil
from tests.benchmarks.measure import Row
from tests.validation.bounded import CLAY, PUBLISHED, SAND, plate
from tests.validation.pulled import drawn


def _speed(name, soil):
    start, used = time.perf_counter(), time.process_time()
    times = [
        (time.perf_counter() - start, f"{time.process_time() - used:.1f} s of CPU, gap {stage.gap:.1%}")
        for stage in refine(plate(soil, 5), Direction.UPLIFT)
    ]
    yield Row(f"First bounds at H/B = 5 in {name}", times[0][0], "s", 3, times[0][1])
    yield Row(f"A gap of 2% at H/B = 5 in {name}", times[-1][0], "s", 10, times[-1][1])


def _accuracy(case, cone=True):
    """How far either bound is outside the reference's. A closer bound is no fault, but a crossed one is."""
    lower, upper = case.solve(0.007, 2200, cone=cone)
    outside = 100 * max(0, 1 - lower / case.lower, upper / case.upper - 1)
    sound = lower <= case.exact <= upper if case.exact else lower <= min(upper, case.upper)
    name = case.name + ", without the cone's ray" * (not cone)
    return Row(name, outside if sound else float("inf"), "%", 1, f"{lower:.3f} to {upper:.3f}")


def _gap(name, anchor, direction):
    start = time.perf_counter()
    *_, last = refine(anchor, direction)
    detail = f"{len(last.field.corners)} triangles, {time.perf_counter() - start:.0f} s"
    return Row(f"Gap: {name}", 100 * last.gap, "%", 2, detail)


def _gaps():
    for name, soil in (("clay", Soil.clay(18, 50)), *((f"φ {phi}°", Soil.sand(18, phi)) for phi in (35, 45))):
        yield _gap(f"H/B 5, compression, {name}", plate(soil, 5), Direction.COMPRESSION)
    for name, (_, anchor), direction in map(drawn, [*range(100, 130), 136, 174]):
        if anchor.helices[-1].depth <= 5 * anchor.largest:
            yield _gap(name, anchor, direction)


def rows():
    yield from _speed("weightless clay", Soil.clay(0, 50))
    yield from _speed("clay", Soil.clay(18, 50))
    yield from _speed("sand", Soil.sand(18, 35))
    yield from map(_accuracy, PUBLISHED + CLAY + SAND)
    yield _accuracy(SAND[0], cone=False)
    yield from _gaps()
    yield Row("Most memory", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, "MB", 1000)
