"""Moves an anchor through elasto-plastic ground, a step at a time."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.numerical.plastic.reading import CRITERION, capacity, is_level
from helixdesk.engine.numerical.results import Field, Pulled
from helixdesk.model.project import Site

if TYPE_CHECKING:
    from helixdesk.engine.numerical.plastic.body import Body
    from helixdesk.engine.numerical.plastic.step import State

GROWTH = 0.2  # a step is at most this share of the displacement so far
LARGEST_STEP = 0.04  # of the whole displacement
MOST_HALVINGS = 3
MOST_CHANGE = 0.05  # of the capacity, on a coarser mesh


def pull(
    site: Site, anchor: Embedded, direction: Direction, *, softening: bool = False, fineness: float = 1.0
) -> Iterator[Pulled]:
    """The curve after each step. A `fineness` of 2 halves the size of the elements."""
    if anchor.inclination:
        raise NotApplicable("the analysis is axisymmetric, so the anchor must be vertical")
    if anchor.core:
        raise NotApplicable("the analysis is of one anchor, not of a block")
    if anchor.helices[0].depth <= anchor.profile.surface:
        raise NotApplicable(f"{anchor.name(anchor.helices[0])} is not below the depth of frost or scour")
    return _steps(site, anchor, 1 if direction is Direction.COMPRESSION else -1, softening, fineness)


def checked_pull(
    site: Site, anchor: Embedded, direction: Direction, *, softening: bool = False, fineness: float = 1.0
) -> Iterator[Pulled]:
    """As `pull`, and the last result says how far its own capacity depends on the mesh."""
    for pulled in pull(site, anchor, direction, softening=softening, fineness=fineness):
        if pulled.capacity is None:
            yield pulled
            continue
        try:
            *_, rough = pull(site, anchor, direction, softening=softening, fineness=fineness / 2)
            change = None if rough.capacity is None else rough.capacity / pulled.capacity - 1
        except NotApplicable:
            change = None
        yield pulled._replace(remark=f"{pulled.remark} {_about_mesh(change)}")


def _about_mesh(change: float | None) -> str:
    if change is None:
        return "Its dependence on the mesh is not known, since a coarser mesh gave no capacity."
    doubt = ", so it may still depend on the mesh" if abs(change) > MOST_CHANGE else ""
    return f"Elements of twice the size give {abs(change):.1%} {'more' if change > 0 else 'less'}{doubt}."


def _steps(site: Site, anchor: Embedded, sense: int, softening: bool, fineness: float) -> Iterator[Pulled]:
    # These bring in scipy and scikit-fem, which are slow to import.
    from helixdesk.engine.numerical.plastic.body import Body
    from helixdesk.engine.numerical.plastic.step import State, step

    body = Body(site, anchor, sense, fineness)
    state, end = State.at_rest(body), CRITERION * anchor.largest
    first = min(_first_load(anchor) / body.slope, end / 200)
    displacements, loads = [0.0], [0.0]

    def so_far(done: float, found: float | None = None, remark: str = "") -> Pulled:
        return Pulled(np.array(displacements), np.array(loads), _field(body, state), done, found, remark)

    while True:
        size, left = (
            min(max(first, GROWTH * state.displacement), LARGEST_STEP * end),
            end - state.displacement,
        )
        size = left if left < 1.2 * size else size
        tries = (step(body, state, size / 2**halvings, softening) for halvings in range(MOST_HALVINGS + 1))
        if (after := next(filter(None, tries), None)) is None:
            reached = f"a displacement of {state.displacement / anchor.largest:.1%} of the largest diameter"
            yield so_far(1.0, None, f"The analysis did not converge beyond {reached}, and has no capacity.")
            return
        state = after
        displacements.append(state.displacement)
        loads.append(state.load)
        if state.displacement > end * (1 - 1e-9) or is_level(displacements, loads):
            break
        yield so_far(float(np.sqrt(state.displacement / end)))

    found, remark = capacity(displacements, loads)
    yield so_far(1.0, found, " ".join([remark, *_cautions(body, state, softening)]))


def _cautions(body: "Body", state: "State", softening: bool) -> Iterator[str]:
    ground, yielded = body.ground, state.shear > 1e-9
    if ((ground.phi > 0) if softening else (ground.psi < ground.phi))[yielded].any():
        yield (
            "In sand it depends on the width assumed for shear bands, and has been tried only on 30 shallow "
            "uplift tests, some of which it overpredicted. The manual gives the figures."
        )
    if ground.k0_is_limited:
        yield "K0 was brought within the soil's active and passive limits."


def _first_load(anchor: Embedded) -> float:
    """Well below any capacity: half the overburden and cohesion on the helix where they are least."""
    profile = anchor.profile
    return min(
        anchor.area(helix.diameter / 2)
        * (profile.stress(helix.depth) + profile.above(helix.depth).soil.cohesion)
        / 2
        for helix in anchor.helices
    )


def _field(body: "Body", state: "State") -> Field:
    movement = state.rate.reshape(2, -1).T[body.elements.nodes[:, 3:]].mean(axis=1)
    return Field(body.elements.corners, movement, state.shear.reshape(-1, 3).mean(axis=1))
