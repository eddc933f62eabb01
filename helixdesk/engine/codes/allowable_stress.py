"""The load combinations of ASCE 7 for allowable stress design, section 2.4. Editions differ in snow."""

from helixdesk.engine.codes.code import WORKING, Combination, FactorValues, LoadRule, rules_of

_COMMON = {"ibc_weight": 0.6, "asd_wind": 0.6, "asd_seismic": 0.7, "asd_together": 0.75}
EDITION_2016 = _COMMON | {"asd_snow": 1, "asd_snow_seismic": 0.75}
# The 2022 edition maps snow at the level of strength, as it does wind.
EDITION_2022 = _COMMON | {"asd_snow": 0.7, "asd_snow_seismic": 0.1}


def strength_rules(own: tuple[Combination, ...], factors: FactorValues) -> list[LoadRule]:
    snow, wind, seismic = (factors[f"asd_{kind}"] for kind in ("snow", "wind", "seismic"))
    part, relieving = factors["asd_together"], factors["ibc_weight"]
    return rules_of(
        own[0],
        {"dead": 1},
        {"dead": 1, "live": 1},
        {"dead": 1, "snow": snow},
        {"dead": 1, "live": part, "snow": part * snow},
        {"dead": 1, "wind": wind},
        {"dead": 1, "live": part, "wind": part * wind, "snow": part * snow},
        {"dead": relieving, "wind": wind},
        {"dead": 1, "seismic": seismic},
        {"dead": 1, "seismic": part * seismic, "live": part, "snow": factors["asd_snow_seismic"]},
        {"dead": relieving, "seismic": seismic},
    )


def service_rules(factors: FactorValues) -> list[LoadRule]:
    return strength_rules((WORKING,), factors)
