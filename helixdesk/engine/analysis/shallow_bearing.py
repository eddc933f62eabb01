"""The warning that a sand under little stress cannot bear what its qc, N or relative density suggests.

A share of qc does not fall towards the ground as a sand's bearing capacity does.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.least_mechanism import SECOND_VERSION
from helixdesk.engine.capacity.parts.revised_bearing import revised_unit_bearing
from helixdesk.engine.soil.correlations import bearing_factor
from helixdesk.engine.soil.profile import Profile, Soil
from helixdesk.engine.steps import length, stress
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.trig import sin, tan
from helixdesk.model.problems import Notice
from helixdesk.units import Message

_DOWN = Direction.COMPRESSION


def footing_bearing(profile: Profile, soil: Soil, depth: float, width: float) -> float:
    """q = σ′v·Nq·sq·dq + 0.3·γ′·B·Nγ + c′·(Nq·sq·dq − 1)/tan φ in kPa, under a round footing in sand.

    Vesić (1975), not checked against the original: Reissner's Nq, Nγ = 2(Nq + 1)·tan φ, sq = 1 + tan φ and
    dq = 1 + 2·tan φ·(1 − sin φ)²·k, where k is z/B up to 1 and atan(z/B) beyond. γ′ is the mean over B below.
    """
    phi, ratio, above = soil.phi, max(0.0, depth - profile.surface) / width, profile.stress(depth)
    nq = bearing_factor(phi, "reissner")
    deeper = 1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * (ratio if ratio <= 1 else math.atan(ratio))
    factor = nq * (1 + tan(phi)) * deeper
    own_weight = 0.3 * (profile.stress(depth + width) - above) * 2 * (nq + 1) * tan(phi)
    return float(above * factor + own_weight + soil.cohesion * (factor - 1) / tan(phi))


class Excess(NamedTuple):
    name: str  # of the sand
    depth: float
    taken: float  # the unit bearing from its reading
    limit: float  # that of a footing


def excess_bearing(loaded: LoadedGroup) -> Excess | None:
    """The first sand that the governing mechanism in compression bears on more than a footing could."""
    only_pulled = loaded.working_load(Direction.UPLIFT) and not loaded.working_load(_DOWN)
    if loaded.method is not SECOND_VERSION or only_pulled:
        return None
    for part in loaded.capacities[_DOWN].governing.mechanism.parts:
        stratum, anchor = part.bears_on(), part.anchor
        if not (stratum and stratum.soil.is_sand and stratum.soil.cone_route) or stratum.soil.nq_is_typed:
            continue
        depth = min(max(part.helix.depth, stratum.top), stratum.bottom)
        taken = revised_unit_bearing(anchor, part.helix, stratum, depth, _DOWN)
        limit = footing_bearing(anchor.profile, stratum.soil, depth, anchor.width(part.helix))
        if taken > limit:
            return Excess(stratum.name, depth, taken, limit)
    return None


def about_shallow_bearing(loaded: LoadedGroup) -> Iterator[Notice]:
    """With its place in the group."""
    if found := excess_bearing(loaded):
        message = Message(
            "The capacity in compression may be unsafe. At {}, {} is given a unit bearing of {} from its "
            "qc, N or relative density, but by its φ and the stress there a footing would fail at {}. "
            "Go deeper, check φ, or type an Nq.",
            length(found.depth),
            found.name,
            stress(found.taken),
            stress(found.limit),
        )
        yield Notice(message, ("anchor", "depth"))
