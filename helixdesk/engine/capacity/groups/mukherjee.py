"""Mukherjee's power laws for a group. They were fitted in newtons, and know nothing of spacing."""

from helixdesk.engine.arrays import Numbers, greater, lesser
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.steps import Line, Step, force
from helixdesk.units import Amount

SPACING = 2.5  # of his tests, in diameters

_NEWTON = 0.001  # kN
# The factor, the exponent and the equation. Eq. 4.4 is printed without its exponent.
_FITS = {Direction.UPLIFT: (1, 0.94, "4.10"), Direction.COMPRESSION: (2, 0.87, "4.4")}


def group_capacity(single: Numbers, anchors: int, direction: Direction) -> Numbers:
    """In kN, from one anchor's capacity in kN. As published: it can exceed `anchors` single anchors."""
    factor, exponent, _ = _FITS[direction]
    return factor * anchors * _NEWTON * (greater(single, 0.0) / _NEWTON) ** exponent


def design_capacity(single: Numbers, anchors: int, direction: Direction) -> Numbers:
    return lesser(group_capacity(single, anchors, direction), anchors * single)


def steps(mechanism: Mechanism, anchors: int, direction: Direction, symbol: str) -> list[Line]:
    factor, exponent, equation = _FITS[direction]
    source, one = f"Mukherjee (2015), Eq. {equation}", mechanism.symbol
    fitted = force(group_capacity(mechanism.force, anchors, direction))
    given = {"n": Amount(anchors), one: force(mechanism.force)}
    formula = f"{'' if factor == 1 else f'{factor} × '}[n] × [Q_N] × ([{one}] / [Q_N])^{exponent}"
    return [
        Step("Q_N", "One newton, the unit of the fit", "", {}, force(_NEWTON), source),
        Step("R_fit", "The group, by the fit", formula, given | {"Q_N": force(_NEWTON)}, fitted, source),
        Step(
            symbol,
            "No more than the anchors would hold apart",
            f"min([R_fit], [n] × [{one}])",
            given | {"R_fit": fitted},
            force(design_capacity(mechanism.force, anchors, direction)),
            source,
        ),
    ]
