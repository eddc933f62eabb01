"""Both bounds on one mesh after another, each refined where the two disagree most."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from helixdesk.engine.numerical.bounds.bernstein import Space, gauss
from helixdesk.engine.numerical.bounds.edges import Across, Edges, edges_of
from helixdesk.engine.numerical.bounds.lower import Lower, lower_bound
from helixdesk.engine.numerical.bounds.mesh import Mesh
from helixdesk.engine.numerical.bounds.problem import Problem
from helixdesk.engine.numerical.bounds.upper import Upper, upper_bound
from helixdesk.engine.numerical.results import Field, Floats, Stage

_REFINED_SHARE = 0.2
_GROWTH = 5  # triangles gained for each one refined, roughly


def stages(problem: Problem, mesh: Mesh, gap: float, most_elements: int) -> Iterator[Stage]:
    lowers: list[float] = []
    uppers: list[float] = []
    field = _field(problem, mesh, None)
    while True:
        space, edges = Space(mesh), edges_of(mesh, problem)
        with ThreadPoolExecutor(1) as pool:  # the solver releases the interpreter's lock
            pending = pool.submit(lower_bound, problem, mesh, space, edges)
            upper, lower = upper_bound(problem, mesh, space, edges), pending.result()
        if lower:
            lowers.append(lower.load * problem.force)
        if upper:
            uppers.append(upper.load * problem.force)
            field = _field(problem, mesh, (upper, edges))
        stage = Stage(max(lowers, default=None), min(uppers, default=None), field)
        yield stage

        count = min(int(_REFINED_SHARE * len(mesh)), (most_elements - len(mesh)) // _GROWTH)
        if (stage.gap is not None and stage.gap <= gap) or count < len(mesh) / 25:
            return
        if lower and upper:
            priority = disagreement(lower, upper, space, edges)
        else:
            priority = _shared(upper.flow, upper.slip, edges) if upper else mesh.areas
        mesh = mesh.refined(np.argsort(-priority)[:count])


def disagreement(lower: Lower, upper: Upper, space: Space, edges: Edges) -> Floats:
    """Each triangle's part of the gap, for a radian: dissipation less the lower bound's stress power."""
    power = sum(space.values(s) * space.values(e) for s, e in zip(lower.stress, upper.strain, strict=True))
    inside = upper.dissipation - (power * space.gauss_area / space.gauss_r**2).sum(axis=1)

    t, weights = gauss(6)
    basis = np.stack([(1 - t) ** 2, 2 * t * (1 - t), t**2])

    def along(coefficients: Floats) -> Floats:
        return coefficients.reshape(-1, 3) @ basis

    power = sum(along(force) * along(jump) for force, jump in zip(lower.traction, upper.jump, strict=True))
    work = np.repeat((power / along(space.r[edges.own])) @ weights, 3) * edges.length
    return _shared(inside, upper.sliding - work * ~edges.on(Across.AIR), edges)


def _shared(by_triangle: Floats, by_point: Floats, edges: Edges) -> Floats:
    """With half of what is on each edge going to either side."""
    halves = (np.bincount(side // 6, by_point / 2, len(by_triangle)) for side in (edges.own, edges.other))
    return by_triangle + sum(halves)


def _field(problem: Problem, mesh: Mesh, solved: tuple[Upper, Edges] | None) -> Field:
    corners = mesh.corners * [problem.length, -problem.length] + [0, problem.surface]
    if solved is None:
        return Field(corners, np.zeros((len(mesh), 2)), np.zeros(len(mesh)))
    upper, edges = solved
    r = mesh.corners[:, :, 0].mean(axis=1)
    u, w = (each.reshape(-1, 6).mean(axis=1) / r for each in upper.velocity)
    # Associated sand dissipates nothing, so the rate of shearing is what shows the mechanism in every soil.
    shearing = _shared(upper.flow, upper.slip, edges) / (r * mesh.areas * problem.length)
    return Field(corners, np.stack([u, -w], axis=1), np.maximum(shearing, 0))
