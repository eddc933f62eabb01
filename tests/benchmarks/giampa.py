"""The elasto-plastic analysis on Giampa's 30 tests: his γ, φ and ψ, and every default."""

import math
import statistics

from helixdesk.engine.validation.database import uplift_tests
from tests.benchmarks.measure import Row
from tests.builders import sand, site
from tests.validation.pulled import last, plate


def rows():
    """The targets are the better figures of the finite-element results that he reports."""
    tests = [test for test in uplift_tests() if test.source == "Giampa 2014"]
    for name, softening in (("Peak strength", False), ("Softening", True)):
        ratios, at_criterion = [], 0
        for test in tests:
            ground = site(sand(30, test.soil.unit_weight, test.soil.phi, test.soil.psi))
            pulled = last(plate(ground, test.depth, test.diameter), softening=softening)
            if pulled.capacity:
                ratios.append(pulled.capacity / test.load)
                at_criterion += "no clear peak" in pulled.remark
        read = f"{at_criterion} read at the displacement criterion"
        yield Row(f"{name}: tests with a capacity", len(ratios), "", len(tests), read, at_least=True)
        bias = statistics.geometric_mean(ratios)
        spread = f"predicted / measured {bias:.2f}, from {min(ratios):.2f} to {max(ratios):.2f}"
        yield Row(f"{name}: factor by which the bias is out", max(bias, 1 / bias), "×", 1.22, spread)
        yield Row(f"{name}: deviation of the logarithm", statistics.stdev(map(math.log, ratios)), "", 0.23)
