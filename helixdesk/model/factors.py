"""Every factor of the design rules. Each can be typed over, as a national annex may ask."""

from typing import Annotated

from helixdesk.model.record import Record
from helixdesk.model.spec import Spec

_GLOBAL, _IBC = ("global",), ("ibc",)
_DA1, _DA2, _DA3 = ("ec7-da1",), ("ec7-da2",), ("ec7-da3",)
_EC7 = _DA1 + _DA2 + _DA3


def _factor(label: str, help: str, default: float, rules: tuple[str, ...]) -> Spec:
    limits, usual = ((0, 1.5), (0, 1)) if help == _HOLDS else ((0.5, 10), (1, 4))
    return Spec(
        label, help, "number", limits=limits, usual=usual, absent=f"{default:g}", starter=default, rules=rules
    )


def _resistance(key: str, default: float, rules: tuple[str, ...]) -> Spec:
    name, direction = key.split("_")
    return _factor(f"{name.upper()}, {direction}", f"On a pile's resistance in {direction}.", default, rules)


_HOLDS = "On permanent load that acts against the load being checked."
_Factor = float | None


class Factors(Record):
    steel: Annotated[
        _Factor, _factor("Steel", "Divides the steel's strength and buckling load.", 2, _GLOBAL)
    ] = None
    weight: Annotated[_Factor, _factor("Relieving load", _HOLDS, 0.9, _GLOBAL)] = None
    ibc: Annotated[
        _Factor, _factor("IBC factor", "Divides each of the soil's and the steel's strengths.", 2, _IBC)
    ] = None
    ibc_weight: Annotated[_Factor, _factor("Relieving load", _HOLDS, 0.6, _IBC)] = None
    a1_permanent: Annotated[_Factor, _factor("A1, permanent", "γG.", 1.35, _EC7)] = None
    a1_variable: Annotated[_Factor, _factor("A1, variable", "γQ.", 1.5, _EC7)] = None
    a2_permanent: Annotated[_Factor, _factor("A2, permanent", "γG.", 1, _DA1)] = None
    a2_variable: Annotated[_Factor, _factor("A2, variable", "γQ.", 1.3, _DA1)] = None
    ec7_weight: Annotated[_Factor, _factor("Relieving load", _HOLDS, 1, _EC7)] = None
    m2_friction: Annotated[_Factor, _factor("M2, tan φ", "Divides tan φ.", 1.25, _DA3)] = None
    m2_cohesion: Annotated[_Factor, _factor("M2, c′", "Divides c′.", 1.25, _DA3)] = None
    m2_undrained: Annotated[_Factor, _factor("M2, su", "Divides su.", 1.4, _DA3)] = None
    r1_tension: Annotated[_Factor, _resistance("r1_tension", 1.25, _DA1)] = None
    r1_compression: Annotated[_Factor, _resistance("r1_compression", 1, _DA1)] = None
    r2_tension: Annotated[_Factor, _resistance("r2_tension", 1.15, _DA2)] = None
    r2_compression: Annotated[_Factor, _resistance("r2_compression", 1.1, _DA2)] = None
    r3_tension: Annotated[_Factor, _resistance("r3_tension", 1.1, _DA3)] = None
    r3_compression: Annotated[_Factor, _resistance("r3_compression", 1, _DA3)] = None
    r4_tension: Annotated[_Factor, _resistance("r4_tension", 1.6, _DA1)] = None
    r4_compression: Annotated[_Factor, _resistance("r4_compression", 1.3, _DA1)] = None
    upl_permanent: Annotated[_Factor, _factor("UPL, permanent", "On what lifts.", 1, _EC7)] = None
    upl_variable: Annotated[_Factor, _factor("UPL, variable", "On what lifts.", 1.5, _EC7)] = None
    upl_weight: Annotated[_Factor, _factor("UPL, weight", _HOLDS, 0.9, _EC7)] = None
    upl_anchor: Annotated[_Factor, _factor("UPL, anchor", "On its resistance.", 1.4, _EC7)] = None
    ec7_steel: Annotated[_Factor, _factor("Steel, γM", "On yield and on ratings.", 1, _EC7)] = None
    ec7_buckling: Annotated[
        _Factor,
        _factor("Buckling", "On the elastic buckling load, for imperfections; not the code's.", 1.5, _EC7),
    ] = None
    xi_mean: Annotated[
        _Factor,
        Spec(
            "ξ on the mean", "ξ3.", "number", limits=(0.5, 10), usual=(1, 2), absent="by profiles", rules=_EC7
        ),
    ] = None
    xi_least: Annotated[
        _Factor,
        Spec(
            "ξ on the least",
            "ξ4.",
            "number",
            limits=(0.5, 10),
            usual=(1, 2),
            absent="by profiles",
            rules=_EC7,
        ),
    ] = None

    def value(self, key: str) -> float:
        typed: float | None = getattr(self, key)
        return float(self.specs()[key].starter) if typed is None else typed

    @classmethod
    def keys_for(cls, rules: str) -> list[str]:
        return [key for key, spec in cls.specs().items() if rules in spec.rules]
