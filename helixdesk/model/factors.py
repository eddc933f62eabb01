"""The factors that a project may type over, as a national annex may ask. Each code gives its defaults."""

from typing import Annotated

from helixdesk.model.record import Record
from helixdesk.model.spec import Spec

_ABSENT = "the code's"


def _factor(label: str, help: str) -> Spec:
    limits, usual = ((0, 1.5), (0, 1)) if help == _HOLDS else ((0.5, 10), (1, 4))
    return Spec(label, help, "number", limits=limits, usual=usual, absent=_ABSENT)


def _resistance(key: str) -> Spec:
    name, direction = key.split("_")
    return _factor(f"{name.upper()}, {direction}", f"On a pile's resistance in {direction}.")


_HOLDS = "On permanent load that acts against the load being checked."
_Factor = float | None


class Factors(Record):
    steel: Annotated[_Factor, _factor("Steel", "Divides the steel's strength and buckling load.")] = None
    weight: Annotated[_Factor, _factor("Relieving load", _HOLDS)] = None
    ibc: Annotated[
        _Factor, _factor("IBC factor", "Divides each of the soil's and the steel's strengths.")
    ] = None
    ibc_weight: Annotated[_Factor, _factor("Relieving load", _HOLDS)] = None
    a1_permanent: Annotated[_Factor, _factor("A1, permanent", "γG.")] = None
    a1_variable: Annotated[_Factor, _factor("A1, variable", "γQ.")] = None
    a2_permanent: Annotated[_Factor, _factor("A2, permanent", "γG.")] = None
    a2_variable: Annotated[_Factor, _factor("A2, variable", "γQ.")] = None
    ec7_weight: Annotated[_Factor, _factor("Relieving load", _HOLDS)] = None
    m2_friction: Annotated[_Factor, _factor("M2, tan φ", "Divides tan φ.")] = None
    m2_cohesion: Annotated[_Factor, _factor("M2, c′", "Divides c′.")] = None
    m2_undrained: Annotated[_Factor, _factor("M2, su", "Divides su.")] = None
    r1_tension: Annotated[_Factor, _resistance("r1_tension")] = None
    r1_compression: Annotated[_Factor, _resistance("r1_compression")] = None
    r2_tension: Annotated[_Factor, _resistance("r2_tension")] = None
    r2_compression: Annotated[_Factor, _resistance("r2_compression")] = None
    r3_tension: Annotated[_Factor, _resistance("r3_tension")] = None
    r3_compression: Annotated[_Factor, _resistance("r3_compression")] = None
    r4_tension: Annotated[_Factor, _resistance("r4_tension")] = None
    r4_compression: Annotated[_Factor, _resistance("r4_compression")] = None
    upl_permanent: Annotated[_Factor, _factor("UPL, permanent", "On what lifts.")] = None
    upl_variable: Annotated[_Factor, _factor("UPL, variable", "On what lifts.")] = None
    upl_weight: Annotated[_Factor, _factor("UPL, weight", _HOLDS)] = None
    upl_anchor: Annotated[_Factor, _factor("UPL, anchor", "On its resistance.")] = None
    ec7_steel: Annotated[_Factor, _factor("Steel, γM", "On yield and on ratings.")] = None
    ec7_buckling: Annotated[
        _Factor,
        _factor("Buckling", "On the elastic buckling load, for imperfections; not the code's."),
    ] = None
    xi_mean: Annotated[
        _Factor,
        Spec("ξ on the mean", "ξ3.", "number", limits=(0.5, 10), usual=(1, 2), absent="by profiles"),
    ] = None
    xi_least: Annotated[
        _Factor,
        Spec("ξ on the least", "ξ4.", "number", limits=(0.5, 10), usual=(1, 2), absent="by profiles"),
    ] = None

    def typed(self) -> dict[str, float]:
        return {key: value for key, value in self.__dict__.items() if value is not None}
