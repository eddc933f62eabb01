"""One displacement step: elastic corrections with Nesterov's momentum, until the soil is in balance."""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.plastic.body import Body
from helixdesk.engine.numerical.plastic.mohr_coulomb import plastic_shear, returned
from helixdesk.engine.numerical.results import Floats

TOLERANCE = 1e-3  # the forces out of balance, over the anchor's load, both measured by their elastic energy
MOST_LAG = 0.01  # the work done by strength from an outdated confinement, over the anchor's work
MOST_ITERATIONS = 1500
_EAGER = 5  # iterations, after which the confinement follows the stress ever more slowly, or the two circle


class State(NamedTuple):
    displacement: float
    load: float
    moved: Floats
    rate: Floats  # the last step's movement, for a unit of the anchor's
    stress: Floats
    shear: Floats  # the plastic shear strain so far
    shearing: Floats  # the last step's, for a unit of the anchor's movement

    @classmethod
    def at_rest(cls, body: Body) -> "State":
        none = np.zeros_like(body.elements.depths)
        return cls(0.0, 0.0, 0 * body.unit, body.unit, body.ground.at_rest, none, none)


def step(body: Body, state: State, size: float, softening: bool) -> State | None:
    """None if it does not converge."""
    elastic, displacement = body.ground.elastic, state.displacement + size
    # The strain in a band depends on its width, so it is the slip across it that weakens it.
    strength = body.ground.strength(body.average.slip(state.shear + size * state.shearing), softening)
    averaged = (strength.sin_phi - strength.sin_psi) * body.elements.volumes / 2
    confinement = body.confinement(state.stress)
    guess = last = size * state.rate
    run = 0
    for count in range(1, MOST_ITERATIONS + 1):
        trial = state.stress + body.stress(guess)
        stress = returned(trial, elastic, strength, confinement)
        lag = body.confinement(stress) - confinement
        change, load = body.correction(stress, state.moved + guess, displacement)
        unbalanced = body.stiffness @ change
        if math.sqrt(abs(change @ unbalanced) * body.slope) < TOLERANCE * load:
            shear, moved = plastic_shear(trial, stress, elastic), state.moved + guess
            if (abs(lag) * averaged) @ shear < MOST_LAG * load * size:
                return State(
                    displacement, load, moved, guess / size, stress, state.shear + shear, shear / size
                )
        confinement += lag * min(1, _EAGER / count)
        better = guess + change
        run = run + 1 if unbalanced @ (better - last) > 0 else 0  # start again once the momentum runs uphill
        guess, last = better + run / (run + 3) * (better - last), better
    return None
