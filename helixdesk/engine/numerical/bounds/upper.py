"""The upper bound: the least load whose work pays for a mechanism that obeys the flow rule.

The fields are r times the velocities, which makes r² times each strain rate a polynomial.
"""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.bounds.bernstein import Space
from helixdesk.engine.numerical.bounds.edges import Across, Edges
from helixdesk.engine.numerical.bounds.mesh import TOUCHING, Mesh
from helixdesk.engine.numerical.bounds.problem import Problem
from helixdesk.engine.numerical.bounds.program import Program, times
from helixdesk.engine.numerical.results import Floats


class Upper(NamedTuple):
    load: float
    velocity: list[Floats]  # r × (u, w), by coefficient
    strain: list[Floats]  # r² × (εr, εz, εθ, γ), by coefficient
    jump: list[Floats]  # r × (radial, vertical), by point of the edges
    dissipation: Floats  # for a radian, by triangle
    sliding: Floats  # the same, by point of the edges
    flow: Floats  # the sum of the principal strain rates' sizes, integrated, by triangle
    slip: Floats  # the sliding velocity, integrated, by point of the edges


def upper_bound(problem: Problem, mesh: Mesh, space: Space, edges: Edges) -> Upper | None:
    soil = problem.bands.at(np.repeat(mesh.corners[:, :, 1].mean(axis=1), space.size))
    r, live = space.r * space.off_axis, space.off_axis
    program = Program(4 * len(r) + 3 * len(edges.own))
    # Movement dies away from the plates, and the solver needs several times fewer steps if it is told so.
    distance = np.min([np.hypot(space.r, space.z - plate.z) for plate in problem.plates], axis=0)
    likely = r / (1 + distance) ** 2
    u, w = program.unknowns(likely), program.unknowns(likely)

    e_r = space.times_r @ space.d_r @ u - u
    e_z = space.times_r @ space.d_z @ w
    shear = space.times_r @ (space.d_z @ u + space.d_r @ w) - w

    # The flow rule: the volume grows at sin φ times `flow`.
    size, clay = likely * r / space.height, soil.phi == 0
    in_plane = program.unknowns(size)
    flow = program.unknowns(size * clay) + times(~clay / np.where(clay, 1, np.sin(soil.phi)), e_r + e_z + u)
    program.zero((space.d_r @ u + space.d_z @ w)[space.reduced(clay)])
    program.cone(*(times(1 / size[live], each[live]) for each in (in_plane, e_r - e_z, shear)))
    program.positive(in_plane - e_r - e_z, in_plane + e_r + e_z, flow - in_plane - u, flow - in_plane + u)

    own, other, inner = edges.own, edges.other, edges.on(Across.SOIL)
    j_r = times(inner, u[other]) - u[own]
    j_z = times(inner, w[other]) - w[own] + program.constant(problem.velocity * r[own] * edges.on_plate)
    opening = times(edges.n_r, j_r) + times(edges.n_z, j_z)
    along = times(edges.n_r, j_z) - times(edges.n_z, j_r)

    # Between two soils, the slip may be shared between a band in each.
    rough = ~edges.on(Across.AIR, Across.SMOOTH, Across.PARTING)
    unlike = (soil.phi[own] != soil.phi[other]) | (soil.cohesion[own] != soil.cohesion[other])
    near, far, along_far = (program.unknowns(likely[own] * where) for where in (rough, unlike, unlike))
    along_near = times(rough, along) - along_far
    program.positive(near - along_near, near + along_near, far - along_far, far + along_far)
    dilation = times(np.tan(soil.phi[own]), near) + times(np.tan(soil.phi[other]), far)
    program.zero((opening - dilation)[~edges.on(Across.AIR, Across.PARTING)])
    program.positive(opening[edges.on(Across.PARTING)])

    flow = times(space.integrals(-1) * live, flow)
    dissipation = times(soil.cohesion * np.cos(soil.phi), flow)
    sliding = times(edges.length * soil.cohesion[own], near) + times(edges.length * soil.cohesion[other], far)
    lifting = (soil.weight * space.integrals(0)) @ w
    lifting += problem.surcharge * (edges.length * edges.on(Across.AIR)) @ w[own]
    load = 2 * math.pi * (dissipation.sum(axis=0) + sliding.sum(axis=0) + lifting)
    if problem.plates[0].z > -TOUCHING:  # the surcharge bears on the plate itself
        load[0] += problem.velocity * problem.surcharge * math.pi * problem.plates[0].radius ** 2
    best = program.minimise(load)
    if best is None:
        return None
    x = best.unknowns
    return Upper(
        best.value,
        [u @ x, w @ x],
        [e_r @ x, e_z @ x, u @ x, shear @ x],
        [j_r @ x, j_z @ x],
        (dissipation @ x).reshape(len(mesh), -1).sum(axis=1),
        sliding @ x,
        (flow @ x).reshape(len(mesh), -1).sum(axis=1),
        edges.length * ((near + far) @ x),
    )
