"""Layers proposed from a hole, and the engineer's changes to them. A refusal is an `InputError`."""

import math
from bisect import bisect
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from helixdesk.engine.site.data import Hole
from helixdesk.engine.site.layers import Basis, layers_between, written
from helixdesk.engine.site.log import THINNEST, Piece, repaired, span
from helixdesk.engine.site.saved import readings_of, tidy
from helixdesk.engine.site.segments import cone_boundaries
from helixdesk.engine.site.trace import Trace, interpret
from helixdesk.model.problems import InputError
from helixdesk.model.project import MOST_LAYERS, Site
from helixdesk.model.readings import DEEPEST, MOST_CONE_READINGS, MOST_LOG_ROWS
from helixdesk.model.soil import Layer
from helixdesk.units import Amount, Measure, Message, System

_SPT_LENGTH = 0.45  # m
_UNLOGGED = 0.5  # m; readings that go further below the log make more layers
_NO_WATER = (
    "No water table is recorded. It is taken at the ground, and friction angles are found as if the ground "
    "were dry: each is the cautious case. Give its depth if you know it."
)


@dataclass(frozen=True, eq=False)
class Proposal:
    hole: Hole
    source: str
    system: System
    boundaries: tuple[float, ...]  # from 0 to the end; layer i lies between i and i + 1
    water_depth: float | None  # None is dry, as in a site
    water_assumed: bool  # nobody gave it, so it is 0
    layers: tuple[Layer, ...]
    notes: tuple[str, ...]
    _basis: Basis = field(repr=False)
    _repairs: tuple[str, ...] = field(repr=False)


def propose(hole: Hole, source: str = "", system: System = "SI") -> Proposal:
    cone = hole.cone if hole.cone and len(hole.cone.depth) else None
    if max(len(hole.strata), len(hole.spt)) > MOST_LOG_ROWS:
        raise InputError(f"{hole.name} has more strata or SPTs than the limit of {MOST_LOG_ROWS}")
    if cone and len(cone.depth) > MOST_CONE_READINGS:
        raise InputError(f"{hole.name} has more cone readings than the limit of {MOST_CONE_READINGS}")
    pieces, notes = repaired(hole)
    assumed, water = hole.water_depth is None, hole.water_depth or 0.0
    trace = interpret(cone, water) if cone else None
    boundaries = _boundaries(hole, pieces, trace, notes)
    if trace and np.isnan(trace.index).all():
        notes.append(Message("The cone has no sleeve friction, so it cannot tell sand from clay."))
    repairs = tuple(note.text(system) for note in notes)
    return _made(Basis(hole, pieces, trace, water, assumed, system), source, boundaries, repairs)


def _boundaries(hole: Hole, pieces: list[Piece], trace: Trace | None, notes: list[Message]) -> list[float]:
    edges = [0.0, *(piece.base for piece in pieces)]
    tested = [test.depth + _SPT_LENGTH for test in hole.spt if test.refusal or test.n is not None]
    end = round(max([0.0, *tested, float(trace.depth[-1]) if trace else 0.0]), 3)
    if max(end, edges[-1]) > DEEPEST:
        limit = Amount(DEEPEST, Measure.LENGTH)
        raise InputError(Message("{} goes deeper than the limit of {}; check its units", hole.name, limit))
    if end - edges[-1] >= (_UNLOGGED if pieces else THINNEST):
        if pieces or not trace:
            notes.append(Message("There are readings but no log from {}.", span(edges[-1], end)))
        edges += [*(cone_boundaries(trace, edges[-1], end) if trace else ()), end]
    if len(edges) < 2:
        raise InputError(f"{hole.name} has no strata, SPTs or cone readings to make layers from")
    return edges


def _made(basis: Basis, source: str, boundaries: list[float], repairs: tuple[str, ...]) -> Proposal:
    if len(boundaries) - 1 > MOST_LAYERS:
        raise InputError(f"{basis.hole.name} would have more layers than the limit of {MOST_LAYERS}")
    return Proposal(
        basis.hole,
        source,
        basis.system,
        tuple(boundaries),
        basis.water,
        basis.water_assumed,
        layers_between(basis, boundaries),
        (*repairs, *[_NO_WATER] * basis.water_assumed),
        basis,
        repairs,
    )


def _with_boundaries(proposal: Proposal, boundaries: list[float]) -> Proposal:
    return _made(proposal._basis, proposal.source, boundaries, proposal._repairs)


def _require_inner(proposal: Proposal, index: int) -> None:
    if not 0 < index < len(proposal.boundaries) - 1:
        raise InputError("only a boundary between two layers can be moved or removed")


def moved(proposal: Proposal, index: int, depth: float) -> Proposal:
    """Boundary `index` at `depth`, or as near as its neighbours allow."""
    _require_inner(proposal, index)
    if not math.isfinite(depth):
        raise InputError("a depth is needed")
    edges = list(proposal.boundaries)
    edges[index] = round(min(max(depth, edges[index - 1] + THINNEST), edges[index + 1] - THINNEST), 4)
    return _with_boundaries(proposal, edges)


def merged(proposal: Proposal, index: int) -> Proposal:
    """Without boundary `index`."""
    _require_inner(proposal, index)
    return _with_boundaries(proposal, [edge for at, edge in enumerate(proposal.boundaries) if at != index])


def split(proposal: Proposal, depth: float) -> Proposal:
    edges, margin = list(proposal.boundaries), THINNEST - 1e-9
    if not any(top + margin <= depth <= base - margin for top, base in pairwise(edges)):
        raise InputError("a layer can be split only at a depth inside it")
    edges.insert(bisect(edges, depth), round(depth, 4))
    return _with_boundaries(proposal, edges)


def with_water(proposal: Proposal, depth: float | None) -> Proposal:
    """The engineer's own water table, where None is dry. The boundaries stay."""
    if depth is not None:
        Site.specs()["water_depth"].read(f"{depth:.4f} m")
    basis, cone = proposal._basis, proposal.hole.cone
    trace = interpret(cone, depth) if cone and basis.trace else None
    basis = replace(basis, trace=trace, water=depth, water_assumed=False)
    return _made(basis, proposal.source, list(proposal.boundaries), proposal._repairs)


def site_of(proposal: Proposal) -> Site:
    water = proposal.water_depth
    return Site.build(
        {
            "name": tidy(proposal.hole.name) or tidy(proposal.source) or "Site",
            "water_depth": None if water is None else written(water, Measure.LENGTH, proposal.system, 5),
            "layers": proposal.layers,
            "groups": (),
            "readings": readings_of(proposal.hole, proposal.source, proposal.water_assumed),
        }
    )
