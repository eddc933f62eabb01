"""Both bounds on one mesh after another, each refined where the two disagree most."""

import itertools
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

_QUADRATIC_MESHES = 3  # then cubics, which cost thrice as much but close a smooth mechanism much sooner
_REFINED_SHARE = 0.2
_GROWTH = 5  # triangles gained for each one refined, roughly
_MOST_AT_ONCE = 25_000  # coefficients of a field: with more, two solves at once would take a gigabyte


def stages(problem: Problem, mesh: Mesh, gap: float, most_elements: int) -> Iterator[Stage]:
    lowers: list[float] = []
    uppers: list[float] = []
    field, degree = _field(problem, mesh, None), 2
    for solved in itertools.count(1):
        space = Space(mesh, degree)
        edges = edges_of(mesh, space, problem)
        lower, upper = _both(problem, mesh, space, edges)
        if lower:
            lowers.append(lower.load * problem.force)
        if upper:
            uppers.append(upper.load * problem.force)
            field = _field(problem, mesh, (upper, edges))
        stage = Stage(max(lowers, default=None), min(uppers, default=None), field)
        yield stage
        if stage.gap is not None and stage.gap <= gap:
            return

        # The gap falls about as fast as the triangles grow in number, and a costly mesh should not overshoot.
        enough = 1.25 * len(mesh) * stage.gap / gap if stage.gap and gap and degree == 3 else most_elements
        count = int(min(_REFINED_SHARE * len(mesh), (min(enough, most_elements) - len(mesh)) / _GROWTH))
        is_full = count < len(mesh) / 25
        if degree == 2 and len(mesh) <= most_elements and (is_full or solved >= _QUADRATIC_MESHES):
            degree = 3
        elif is_full:
            return
        else:
            mesh = mesh.refined(np.argsort(-_priority(mesh, lower, upper, space, edges))[:count])


def _both(problem: Problem, mesh: Mesh, space: Space, edges: Edges) -> tuple[Lower | None, Upper | None]:
    if len(space.r) > _MOST_AT_ONCE:
        return lower_bound(problem, mesh, space, edges), upper_bound(problem, mesh, space, edges)
    with ThreadPoolExecutor(1) as pool:  # the solver releases the interpreter's lock
        pending = pool.submit(lower_bound, problem, mesh, space, edges)
        upper = upper_bound(problem, mesh, space, edges)
        return pending.result(), upper


def _priority(mesh: Mesh, lower: Lower | None, upper: Upper | None, space: Space, edges: Edges) -> Floats:
    if lower and upper:
        return disagreement(lower, upper, space, edges)
    return _shared(upper.flow, upper.slip, edges) if upper else mesh.areas


def disagreement(lower: Lower, upper: Upper, space: Space, edges: Edges) -> Floats:
    """Each triangle's part of the gap, for a radian: dissipation less the lower bound's stress power."""
    power = sum(space.values(s) * space.values(e) for s, e in zip(lower.stress, upper.strain, strict=True))
    inside = upper.dissipation - (power * space.gauss_area / space.gauss_r**2).sum(axis=1)

    t, weights = gauss(6)
    basis = space.along_side(t)

    def along(coefficients: Floats) -> Floats:
        return coefficients.reshape(-1, len(basis)) @ basis

    power = sum(along(force) * along(jump) for force, jump in zip(lower.traction, upper.jump, strict=True))
    work = np.repeat((power / along(space.r[edges.own])) @ weights, len(basis)) * edges.length
    return _shared(inside, upper.sliding - work * ~edges.on(Across.AIR), edges)


def _shared(by_triangle: Floats, by_point: Floats, edges: Edges) -> Floats:
    """With half of what is on each edge going to either side."""
    halves = (np.bincount(side, by_point / 2, len(by_triangle)) for side in edges.triangles)
    return by_triangle + sum(halves)


def _field(problem: Problem, mesh: Mesh, solved: tuple[Upper, Edges] | None) -> Field:
    corners = mesh.corners * [problem.length, -problem.length] + [0, problem.surface]
    if solved is None:
        return Field(corners, np.zeros((len(mesh), 2)), np.zeros(len(mesh)))
    upper, edges = solved
    r = mesh.corners[:, :, 0].mean(axis=1)
    u, w = (each.reshape(len(mesh), -1).mean(axis=1) / r for each in upper.velocity)
    # Associated sand dissipates nothing, so the rate of shearing is what shows the mechanism in every soil.
    shearing = _shared(upper.flow, upper.slip, edges) / (r * mesh.areas * problem.length)
    return Field(corners, np.stack([u, -w], axis=1), np.maximum(shearing, 0))
