"""One helix or plate in uniform dry sand, under any method."""

import math

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.soil.profile import Soil
from helixdesk.engine.steps import Step
from helixdesk.engine.validation.database import plate_in
from helixdesk.model.constants import Constants
from tests.calculator import mistakes


def lead(method, r, phi, B=0.3, gamma=17, plate=False, **constants):
    anchor = plate_in(Soil.sand(gamma, phi), B, round(r * B, 12), 0, plate, Constants.build(constants))
    return method.mechanisms(anchor, Direction.UPLIFT)[0].lead


def factor(method, r, phi, B=0.3, **more):
    return lead(method, r, phi, B, **more).force / (17 * r * B * math.pi * B**2 / 4)


def results(lines):
    return {line.symbol: line.result.value for line in lines if isinstance(line, Step)}


def told(part):
    return " ".join(warning.text("SI") for warning in part.warnings())


def wrong_steps(lines):
    return mistakes(lines, "SI") + mistakes(lines, "US")
