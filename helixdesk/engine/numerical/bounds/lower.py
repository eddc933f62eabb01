"""The lower bound: the greatest load that a stress field carries in equilibrium and nowhere past yield.

The fields are r times the stresses, with tension positive, which makes equilibrium exact for polynomials.
"""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.bounds.bernstein import Matrix, Space
from helixdesk.engine.numerical.bounds.edges import Across, Edges
from helixdesk.engine.numerical.bounds.mesh import TOUCHING, Mesh
from helixdesk.engine.numerical.bounds.problem import Bands, Problem
from helixdesk.engine.numerical.bounds.program import Program, times
from helixdesk.engine.numerical.results import Floats


class Lower(NamedTuple):
    load: float
    stress: list[Floats]  # r × (σr, σz, σθ, τ), by coefficient
    traction: list[Floats]  # r × (radial, vertical), by point of the edges


def lower_bound(problem: Problem, mesh: Mesh, space: Space, edges: Edges) -> Lower | None:
    soil = problem.bands.at(np.repeat(mesh.corners[:, :, 1].mean(axis=1), space.size))
    r, live, program = space.r * space.off_axis, space.off_axis, Program(4 * len(space.r) + 2)
    s_r, s_z, shear, radius = (program.unknowns(r) for _ in range(4))

    # Radial equilibrium defines the hoop stress.
    hoop = space.times_r @ (space.d_r @ s_r + space.d_z @ shear)
    weight = space.reduced(soil.weight) * space.reduced_r * (space.reduced_r > TOUCHING)
    program.zero(space.d_r @ shear + space.d_z @ s_z - program.constant(weight))

    # Mohr-Coulomb, for each pair of principal stresses.
    sine, mean = np.sin(soil.phi), (s_r + s_z) / 2
    strength = program.constant(soil.cohesion * np.cos(soil.phi) * r)
    program.cone(*(times(1 / r[live], each[live]) for each in (radius, (s_r - s_z) / 2, shear)))
    program.positive(
        strength - times(sine, mean) - radius,
        2 * strength - times(1 + sine, mean + radius) + times(1 - sine, hoop),
        2 * strength - times(1 + sine, hoop) + times(1 - sine, mean - radius),
    )

    t_r, t_z = (
        times(edges.n_r, a[edges.own]) + times(edges.n_z, b[edges.own])
        for a, b in ((s_r, shear), (shear, s_z))
    )
    inner = edges.on(Across.SOIL)
    for own, a, b in ((t_r, s_r, shear), (t_z, shear, s_z)):
        program.zero((own - times(edges.n_r, a[edges.other]) - times(edges.n_z, b[edges.other]))[inner])
    program.zero(shear[edges.own[~edges.on(Across.SOIL, Across.ROUGH)]])
    program.zero((s_z + program.constant(problem.surcharge * r))[edges.own[edges.on(Across.AIR)]])
    program.positive(-s_z[edges.own[edges.on(Across.PARTING)]])

    wall, base = (edges.own[edges.on(kind) & live[edges.own]] for kind in (Across.WALL, Across.BASE))
    beside = Bands(*(values[wall] for values in soil))
    _extend_outward(program, times(-1 / r[wall], s_r[wall]), beside, space.z[wall])
    _extend_downward(program, times(-1 / r[base], s_z[base]), problem.bands, float(space.z.min()))

    load = 2 * math.pi * problem.velocity * (edges.length * edges.on_plate) @ t_z
    if problem.plates[0].z > -TOUCHING:  # the surcharge bears on the plate itself
        load[0] += problem.velocity * problem.surcharge * math.pi * problem.plates[0].radius ** 2
    best = program.minimise(-load)
    if best is None:
        return None
    stress, traction = (
        [each @ best.unknowns for each in group] for group in ((s_r, s_z, hoop, shear), (t_r, t_z))
    )
    return Lower(-best.value, stress, traction)


def _passive(soil: Bands) -> tuple[Floats, Floats]:
    """The greatest pressure is the first of these times the least, plus the second."""
    ratio = (1 + np.sin(soil.phi)) / (1 - np.sin(soil.phi))
    return ratio, 2 * soil.cohesion * np.sqrt(ratio)


def _extend_outward(program: Program, pressure: Matrix, soil: Bands, z: Floats) -> None:
    """Past the wall, the ground carries its own weight, and the wall's pressure all round."""
    (ratio, extra), overburden = _passive(soil), soil.overburden(z)
    program.positive(
        program.constant(ratio * overburden + extra) - pressure,
        times(ratio, pressure) + program.constant(extra - overburden),
    )


def _extend_downward(program: Program, pressure: Matrix, bands: Bands, base: float) -> None:
    """Columns carry the base's pressure down. At each depth, one horizontal pressure must suit them all."""
    z = np.array([base, *bands.top[bands.top < base]])  # each band is weakest at its top
    soil, count = bands.at(z), pressure.shape[0]
    (ratio, extra), overburden = _passive(soil), soil.overburden(z)
    more, less = (program.unknowns(np.ones(1)) for _ in range(2))
    excess = pressure - program.constant(np.full(count, overburden[0]))
    most = program.constant(overburden) + more[[0] * len(z)]
    least = program.constant(overburden) - less[[0] * len(z)]
    program.positive(
        more,
        less,
        more[[0] * count] - excess,
        less[[0] * count] + excess,
        times(ratio**2, least) + program.constant((ratio + 1) * extra) - most,
    )
