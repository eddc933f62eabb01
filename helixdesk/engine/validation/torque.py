"""Expected over measured installation torque on the field piles, and the band that follows."""

from functools import cache
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.steel.torque import torque_factor
from helixdesk.engine.structure.descent import Descent
from helixdesk.engine.validation.bias import Bias
from helixdesk.engine.validation.classes import Series, SoilData
from helixdesk.engine.validation.piles import SOIL_DATA, Pile, anchor_of, field_piles, site_with
from helixdesk.model.design import Design
from helixdesk.model.project import Group


class TorqueBand(NamedTuple):
    """The multiples of the expected torque between which 90% of the measured ones lie, if log-normal."""

    low: float
    high: float
    tests: int


@cache
def _ratio(pile: Pile, method: Method, data: SoilData) -> float:
    anchor = anchor_of(pile)
    group = Group.model_construct(name=pile.name, anchor=anchor, method=method.id)
    factor = torque_factor(anchor)
    assert factor and pile.torque
    resisting = Descent.of(site_with(pile.sounding, data), group, Design()).at(pile.depth)
    return float(resisting / factor.result.value / pile.torque)


@cache
def torque_bias(
    method: Method = DEFAULT, data: SoilData = SoilData.CONE, series: Series | None = None
) -> Bias:
    """At the final depth. Without a `series`, of all the piles: no torque went into a derived qc."""
    piles = (pile for pile in field_piles() if pile.torque and series in (None, pile.series))
    found = Bias.of(_ratio(pile, method if method.bearing else DEFAULT, data) for pile in piles)
    assert found
    return found


def torque_band(anchor: Embedded, method: Method) -> TorqueBand | None:
    """None unless every helix ends in sand with one kind of data that the piles have, and no typed Nq."""
    profile = anchor.profile.with_cones
    soils = [profile.above(helix.depth).soil for helix in anchor.helices]
    data, *others = {SoilData.of(soil) for soil in soils}
    if others or data not in SOIL_DATA or any(soil.nq_is_typed for soil in soils):
        return None
    found = torque_bias(method, data)
    return TorqueBand(*found.ninety_percent(), found.tests)
