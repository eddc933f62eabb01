"""One displacement step: elastic corrections with Nesterov's momentum, until the soil is in balance."""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.plastic.body import Body
from helixdesk.engine.numerical.plastic.mohr_coulomb import plastic_shear, returned
from helixdesk.engine.numerical.results import Floats

TOLERANCE = 1e-3  # the forces out of balance, over the anchor's load, both measured by their elastic energy
MOST_ITERATIONS = 1500


class State(NamedTuple):
    displacement: float
    load: float
    moved: Floats
    rate: Floats  # the last step's movement, for a unit of the anchor's
    stress: Floats
    shear: Floats  # the plastic shear strain so far

    @classmethod
    def at_rest(cls, body: Body) -> "State":
        return cls(
            0.0, 0.0, 0 * body.unit, body.unit, body.ground.at_rest, np.zeros_like(body.elements.depths)
        )


def step(body: Body, state: State, size: float, softening: bool) -> State | None:
    """None if it does not converge."""
    elastic, displacement = body.ground.elastic, state.displacement + size
    # The strain in a band depends on the mesh, so it is the slip across it that softens it.
    strength = body.ground.strength(body.slip(state.shear) if softening else 0 * state.shear)
    guess = last = size * state.rate
    run = 0
    for _ in range(MOST_ITERATIONS):
        trial = state.stress + body.stress(guess)
        stress = returned(trial, elastic, strength)
        change, load = body.correction(stress, state.moved + guess, displacement)
        unbalanced = body.stiffness @ change
        if math.sqrt(abs(change @ unbalanced) * body.slope) < TOLERANCE * load:
            shear = state.shear + plastic_shear(trial, stress, elastic)
            return State(displacement, load, state.moved + guess, guess / size, stress, shear)
        better = guess + change
        run = run + 1 if unbalanced @ (better - last) > 0 else 0  # start again once the momentum runs uphill
        guess, last = better + run / (run + 3) * (better - last), better
    return None
