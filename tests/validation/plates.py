"""One plate in uniform sand, put through a published method as the program does it."""

import csv
import math
from pathlib import Path
from typing import NamedTuple

import pytest

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.soil.profile import Soil
from helixdesk.engine.steps import Step
from helixdesk.engine.validation.bias import Bias
from helixdesk.engine.validation.database import plate_in, uplift_tests
from helixdesk.model.constants import Constants

INCH, FOOT, LBF = 0.0254, 0.3048, 0.0044482216
PCF = LBF / FOOT**3


class Pulled(NamedTuple):
    part: object
    overburden: float

    @property
    def force(self):
        return self.part.force

    @property
    def factor(self):
        return self.part.force / self.overburden

    @property
    def warnings(self):
        return " ".join(message.text("SI") for message in self.part.warnings())

    @property
    def side(self):
        """The surface's (radius, depth) from the plate up."""
        (outline,) = self.part.surface()
        return outline[: len(outline) // 2]

    def value(self, symbol):
        return next(s.result.value for s in self.part.steps() if isinstance(s, Step) and s.symbol == symbol)


def pull(method, diameter, depth, phi, gamma=17.0, *, psi=None, shaft=0.0, **constants):
    anchor = plate_in(Soil.sand(gamma, phi, psi), diameter, depth, shaft, True, Constants.build(constants))
    (mechanism,) = METHODS[method].mechanisms(anchor, Direction.UPLIFT)
    return Pulled(mechanism.lead, gamma * depth * math.pi * diameter**2 / 4)


def pull_test(method, test, **constants):
    soil = test.soil
    return pull(
        method,
        test.diameter,
        test.depth,
        soil.phi,
        soil.unit_weight,
        psi=soil.psi,
        shaft=test.shaft,
        **constants,
    )


def load_tests(source):
    return [test for test in uplift_tests() if test.source == source]


def bias_on(tests, method, **constants):
    return Bias.of(pull_test(method, test, **constants).force / test.load for test in tests)


def on_giampas_tests(method):
    return bias_on(load_tests("Giampa 2014"), method)


def printed(text):
    """A number that is right to its last printed digit."""
    return pytest.approx(float(text), abs=0.5 * 10 ** -len(text.partition(".")[2]))


def published_rows(name):
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def over_saeedys_figures(method, column):
    """(his row, our capacity over his), for each capacity that he gives in Tables X to XIV."""
    keys = ("B_m", "H_m", "phi_deg", "gamma_kN_m3")
    return [
        (row, pull(method, *(float(row[key]) for key in keys)).force / float(row[column]))
        for row in published_rows("saeedy-predictions.csv")
        if row[column]
    ]
