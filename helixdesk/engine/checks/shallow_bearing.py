"""A sand under little stress cannot bear what its qc, N or relative density suggests.

A share of qc does not fall towards the ground as a sand's bearing capacity does.
"""

import math
from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, anywhere, either, greater, lesser, many
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.least_mechanism import SECOND_VERSION
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.capacity.parts.revised_bearing import RevisedBearing, revised_unit_bearing
from helixdesk.engine.checks.check import Check, Outcome, governing
from helixdesk.engine.checks.soil import soil_check
from helixdesk.engine.soil.cone import ConeRoute
from helixdesk.engine.soil.correlations import bearing_factor
from helixdesk.engine.soil.profile import Profile, Soil
from helixdesk.engine.steps import Column, Line, Step, Table, force, stress
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.engine.trig import atan, sin, tan
from helixdesk.units import Measure, Message

NAME = "Bearing near the ground"

_DOWN = Direction.COMPRESSION


def footing_bearing(profile: Profile, soil: Soil, depth: Numbers, width: float) -> Numbers:
    """q = σ′v·Nq·sq·dq + 0.3·γ′·B·Nγ + c′·(Nq·sq·dq − 1)/tan φ in kPa, under a round footing in sand.

    Vesić (1975), not checked against the original: Reissner's Nq, Nγ = 2(Nq + 1)·tan φ, sq = 1 + tan φ and
    dq = 1 + 2·tan φ·(1 − sin φ)²·k, with γ′ the mean over B below. k is atan(z/B); his z/B up to 1 would
    make the bearing drop at one diameter's depth.
    """
    phi, ratio, above = soil.phi, greater(0.0, depth - profile.surface) / width, profile.stress(depth)
    nq = bearing_factor(phi, "reissner")
    deeper = 1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * atan(ratio) * math.pi / 180
    factor = nq * (1 + tan(phi)) * deeper
    own_weight = 0.3 * (profile.stress(depth + width) - above) * 2 * (nq + 1) * tan(phi)
    return above * factor + own_weight + soil.cohesion * (factor - 1) / tan(phi)


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """Called for only where a footing would bear less than the design method does. Load tests outrank it."""
    pushed = [each for each in loaded.axial if each.direction is _DOWN and each.force]
    if (
        loaded.method is not SECOND_VERSION
        or not pushed
        or proof_in_use(loaded.group, loaded.capacities[_DOWN])
    ):
        return
    found = []
    for is_reduced in (False, True):
        ground = loaded.reduced if is_reduced else loaded
        own = [each for each in pushed if bool(each.factors.reduction) == is_reduced]
        if ground and own:
            demand = max(own, key=lambda each: each.force * each.factors.soil_factor(_DOWN))
            found += _check(ground, demand)
    yield from governing(found)


def _shares(bearing: Bearing) -> tuple[Numbers, Numbers, Numbers]:
    """The unit bearing that the method takes, that of a footing, and the share of the first that is left."""
    anchor, helix, soil = bearing.anchor, bearing.helix, bearing.stratum.soil
    taken = revised_unit_bearing(anchor, helix, bearing.stratum, helix.depth, _DOWN)
    limit = either(
        (soil.cone_route != ConeRoute.NONE) > soil.nq_is_typed,
        lambda: footing_bearing(anchor.profile, soil, helix.depth, helix.diameter),
        lambda: taken,
    )
    return taken, limit, lesser(1.0, limit / greater(taken, 1e-12))


def _check(ground: LoadedGroup, demand: Demand) -> list[Check]:
    """R = min(R, η·n·R_b·s), with R_b the bearing mechanism and s the share of its bearing that is left."""
    capacity = ground.capacities[_DOWN]
    mechanism = next(each for each in capacity.mechanisms if each.kind == "bearing")
    anchor = mechanism.lead.anchor
    bearings = [RevisedBearing(anchor, helix, _DOWN) for helix in anchor.helices]
    shares = [_shares(each) for each in bearings]
    kept = sum(each.force * share for each, (*_, share) in zip(bearings, shares, strict=True))
    share = kept / sum(each.force for each in bearings)
    held = capacity.group * lesser(1.0, share * mechanism.force / capacity.single)
    if not anywhere(held < capacity.group * (1 - 1e-9)):
        return []
    usual = soil_check(demand, capacity, ground.design)

    def working() -> list[Line]:
        columns = [Column("Helix", None), Column("Q_b", Measure.FORCE), Column("q", Measure.STRESS)]
        columns += [
            Column("q_footing", Measure.STRESS),
            Column("ΔQ", Measure.FORCE, "[Q_b] × min(1, [q_footing] / [q])"),
        ]
        rows = [
            (str(each.helix.number), each.force, taken, limit, each.force * left)
            for each, (taken, limit, left) in zip(bearings, shares, strict=True)
        ]
        title = (
            "Each helix's bearing, limited to a round footing's: σ′v·Nq·sq·dq + 0.3·γ′·B·Nγ, and a term in c′"
        )
        values = {
            "R_soil": force(capacity.group),
            "R_1": force(capacity.single),
            "R_b": force(mechanism.force),
        }
        values |= {"Q_kept": force(kept), "ΣQ_b": force(kept / share)}
        formula = "[R_soil] × min(1, [Q_kept] / [ΣQ_b] × [R_b] / [R_1])"
        return [
            *usual.working(),
            Table(title, columns, rows, sources.VESIC_FOOTING, ("Q_kept", force(kept))),
            Step(
                "R",
                "Capacity with that bearing; R_b is the bearing mechanism",
                formula,
                values,
                force(held),
                sources.DESIGN_METHOD,
            ),
        ]

    check = usual._replace(
        name=NAME, capacity=held, topic="shallow bearing", place=("anchor", "depth"), working=working
    )
    if many(held):
        return [check]
    taken, limit, _ = min(shares, key=lambda each: each[2])
    remark = Message(
        "The sand is given a unit bearing of {} from its qc, N or relative density, but by its φ and the "
        "stress there a footing would fail at {}. Go deeper, check φ, or type an Nq.",
        stress(taken),
        stress(limit),
    )
    return [check._replace(remark=remark)]
