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


def _leading(label: str, help: str = "On it where it leads a combination.") -> Spec:
    return Spec(label, help, "number", limits=(0.3, 5), usual=(0.5, 2), absent=_ABSENT)


def _companion(label: str, help: str = "On it where another load leads.") -> Spec:
    return Spec(label, help, "number", limits=(0, 2), usual=(0.1, 1.5), absent=_ABSENT)


def _phi(label: str, help: str) -> Spec:
    return Spec(label, f"Multiplies {help}.", "number", limits=(0.05, 1), usual=(0.2, 0.95), absent=_ABSENT)


_ALONE, _WITH_OTHERS = "On dead load by itself.", "On dead load with other loads."
_PUSHED, _PULLED = "the soil's resistance in compression", "the soil's resistance in uplift"
_SIDEWAYS, _WITH_SEISMIC = "the soil's lateral resistance", "On it in an earthquake."
_ON_A_WALL = "On the earth load of a tieback's wall, in every combination. It is recalled."
_HOLDS = "On permanent load that acts against the load being checked."
_Factor = float | None


class Factors(Record):
    steel: Annotated[_Factor, _factor("Steel", "Divides the steel's strength and buckling load.")] = None
    weight: Annotated[_Factor, _factor("Relieving load", _HOLDS)] = None
    ibc: Annotated[
        _Factor, _factor("IBC factor", "Divides each of the soil's and the steel's strengths.")
    ] = None
    ibc_plate: Annotated[
        _Factor, _factor("Plate, uplift", "Divides a plate's calculated uplift, by 1810.3.3.1.5.")
    ] = None
    ibc_plate_wind: Annotated[
        _Factor, _factor("Plate, W or E", "The same, in combinations with wind or earthquake.")
    ] = None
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
    ec7_steel: Annotated[_Factor, _factor("Steel, γM", "On yield; ratings take at least 1.25.")] = None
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
    ec7_model: Annotated[
        _Factor, _factor("Model factor", "γRd, on a resistance that is calculated and not from load tests.")
    ] = None
    psi_live: Annotated[_Factor, _companion("ψ0, live")] = None
    psi_snow: Annotated[_Factor, _companion("ψ0, snow")] = None
    psi_wind: Annotated[_Factor, _companion("ψ0, wind")] = None
    lrfd_compression: Annotated[_Factor, _phi("φ, compression", _PUSHED)] = None
    lrfd_uplift: Annotated[_Factor, _phi("φ, uplift", _PULLED)] = None
    lrfd_lateral: Annotated[_Factor, _phi("φ, lateral", _SIDEWAYS)] = None
    lrfd_dead_alone: Annotated[_Factor, _leading("Dead, alone", _ALONE)] = None
    lrfd_dead: Annotated[_Factor, _leading("Dead", _WITH_OTHERS)] = None
    lrfd_weight: Annotated[_Factor, _factor("Relieving load", _HOLDS)] = None
    lrfd_earth: Annotated[_Factor, _leading("Earth pressure", _ON_A_WALL)] = None
    lrfd_live: Annotated[_Factor, _leading("Live")] = None
    lrfd_snow: Annotated[_Factor, _leading("Snow")] = None
    lrfd_wind: Annotated[_Factor, _leading("Wind")] = None
    lrfd_seismic: Annotated[_Factor, _leading("Seismic")] = None
    lrfd_live_companion: Annotated[_Factor, _companion("Live, companion")] = None
    lrfd_snow_companion: Annotated[_Factor, _companion("Snow, companion")] = None
    lrfd_wind_companion: Annotated[_Factor, _companion("Wind, companion")] = None
    lrfd_snow_seismic: Annotated[_Factor, _companion("S with E", _WITH_SEISMIC)] = None
    nbcc_compression: Annotated[_Factor, _phi("φ, compression", _PUSHED)] = None
    nbcc_uplift: Annotated[_Factor, _phi("φ, uplift", _PULLED)] = None
    nbcc_lateral: Annotated[_Factor, _phi("φ, lateral", _SIDEWAYS)] = None
    nbcc_tested_compression: Annotated[
        _Factor, _phi("φ, tested compr.", f"{_PUSHED}, after static load tests")
    ] = None
    nbcc_tested_uplift: Annotated[
        _Factor, _phi("φ, tested uplift", f"{_PULLED}, after static load tests")
    ] = None
    nbcc_dead_alone: Annotated[_Factor, _leading("Dead, alone", _ALONE)] = None
    nbcc_dead: Annotated[_Factor, _leading("Dead", _WITH_OTHERS)] = None
    nbcc_weight: Annotated[_Factor, _factor("Relieving load", _HOLDS)] = None
    nbcc_earth: Annotated[_Factor, _leading("Earth pressure", _ON_A_WALL)] = None
    nbcc_live: Annotated[_Factor, _leading("Live")] = None
    nbcc_snow: Annotated[_Factor, _leading("Snow")] = None
    nbcc_wind: Annotated[_Factor, _leading("Wind")] = None
    nbcc_seismic: Annotated[_Factor, _leading("Seismic")] = None
    nbcc_live_companion: Annotated[_Factor, _companion("Live, companion")] = None
    nbcc_snow_companion: Annotated[_Factor, _companion("Snow, companion")] = None
    nbcc_wind_companion: Annotated[_Factor, _companion("Wind, companion")] = None
    nbcc_with_wind: Annotated[
        _Factor, _companion("L or S with W", "On live load or snow where wind leads.")
    ] = None
    nbcc_live_seismic: Annotated[_Factor, _companion("L with E", _WITH_SEISMIC)] = None
    nbcc_snow_seismic: Annotated[_Factor, _companion("S with E", _WITH_SEISMIC)] = None
    as_soil: Annotated[_Factor, _phi("φg", "the soil's resistance in every direction")] = None
    as_dead_alone: Annotated[_Factor, _leading("Dead, alone", _ALONE)] = None
    as_dead: Annotated[_Factor, _leading("Dead", _WITH_OTHERS)] = None
    as_weight: Annotated[_Factor, _factor("Relieving load", _HOLDS)] = None
    as_earth: Annotated[_Factor, _leading("Earth pressure", _ON_A_WALL)] = None
    as_live: Annotated[_Factor, _leading("Live")] = None
    as_wind: Annotated[_Factor, _leading("Wind")] = None
    as_live_companion: Annotated[_Factor, _companion("Live, companion")] = None
    phi_steel: Annotated[_Factor, _phi("φ, steel", "the steel's strength; ratings take at most 0.75")] = None
    elastic_buckling: Annotated[
        _Factor, _factor("Buckling", "On the elastic buckling load, for imperfections; not the code's.")
    ] = None
    ibc_weight: Annotated[_Factor, _factor("ASD, relieving", _HOLDS)] = None
    asd_snow: Annotated[_Factor, _leading("ASD, snow")] = None
    asd_wind: Annotated[_Factor, _leading("ASD, wind")] = None
    asd_seismic: Annotated[_Factor, _leading("ASD, seismic")] = None
    asd_together: Annotated[_Factor, _companion("ASD, together", "On variable loads that act together.")] = (
        None
    )
    asd_snow_seismic: Annotated[_Factor, _companion("ASD, S with E", _WITH_SEISMIC)] = None

    def typed(self) -> dict[str, float]:
        return {key: value for key, value in self.__dict__.items() if value is not None}
