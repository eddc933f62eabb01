"""The steps that describe the ground: derived parameters and effective stress."""

from helixdesk.engine import sources
from helixdesk.engine.soil.cone import ConeRoute
from helixdesk.engine.soil.correlations import bearing_factor
from helixdesk.engine.soil.profile import Profile, Reduction, Soil, Stratum
from helixdesk.engine.soil.reported import placed_layers, vertical_stress
from helixdesk.engine.soil.reported_working import derivations
from helixdesk.engine.steps import (
    Column,
    Line,
    Section,
    Step,
    Table,
    angle,
    length,
    stress,
    weight,
    without_repeats,
)
from helixdesk.model.project import Site
from helixdesk.units import Amount, Measure, Message


def tag(stratum: Stratum) -> str:
    """The subscript that names a layer."""
    return f"L{stratum.layer + 1}" + ("" if stratum.soil.is_sand or stratum.soil.cohesion else "°")


def stress_step(profile: Profile, depth: float, symbol: str) -> Step:
    band = profile.slices[profile.slice_index(depth - 1e-9)]
    return Step(
        symbol,
        Message("Effective stress at {}", length(depth)),
        "[σ′_top] + [γ′] × [h]",
        {"σ′_top": stress(band.top_stress), "γ′": weight(band.unit_weight), "h": length(depth - band.top)},
        stress(profile.stress(depth)),
        sources.EFFECTIVE_STRESS,
    )


def ground_section(site: Site, profile: Profile, helix_depth: float) -> Section:
    helix_stress, lines = vertical_stress(site, helix_depth), list[Line]()
    for stratum, placed in zip(profile.layers, placed_layers(site), strict=True):
        found = derivations(placed, helix_stress, tag(stratum)).values()
        lines += without_repeats((line for each in found for line in each.lines), [])
    lines += [
        _dilation_step(stratum)
        for stratum, layer in zip(profile.layers, site.layers, strict=True)
        if stratum.soil.is_sand and layer.dilation_angle is None
    ]
    columns = [
        Column("Layer", None),
        Column("z_top", Measure.LENGTH),
        Column("h", Measure.LENGTH),
        Column("γ′", Measure.UNIT_WEIGHT),
        Column("σ′_top", Measure.STRESS),
        Column("σ′_bottom", Measure.STRESS, "[σ′_top] + [γ′] × [h]"),
    ]
    rows = [
        (
            f"{tag(band.stratum)} {band.stratum.name}",
            band.top,
            band.bottom - band.top,
            band.unit_weight,
            band.top_stress,
            band.stress(band.bottom),
        )
        for band in profile.between(0, profile.known_depth)
    ]
    title = "Effective stress; under water, γ′ is the unit weight less that of water"
    return Section("Ground", [*lines, Table(title, columns, rows, sources.EFFECTIVE_STRESS)])


def reduced_ground_section(site: Site, whole: Profile, reduced: Profile, reduction: Reduction) -> Section:
    """The strengths of `whole`, each over its partial factor."""
    lines: list[Line] = []
    for before, after, layer in zip(whole.layers, reduced.layers, site.layers, strict=True):
        was, soil, at = before.soil, after.soil, tag(after)
        angles = [("φ", was.phi, soil.phi), *([("ψ", was.psi, soil.psi)] if layer.dilation_angle else [])]
        for name, old, new in angles if soil.is_sand else []:
            values = {name: angle(old), "γ_φ": Amount(reduction.friction)}
            title = Message("Design {} of {}", name, after.name)
            lines.append(
                Step(
                    f"{name}_{at}",
                    title,
                    f"atan(tan([{name}]) / [γ_φ])",
                    values,
                    angle(new),
                    sources.EUROCODE,
                )
            )
        if soil.is_sand and not layer.dilation_angle:
            lines.append(_dilation_step(after))
        if soil.cohesion:
            name, factor = ("c′", reduction.cohesion) if soil.is_sand else ("s_u", reduction.undrained)
            values = {name: stress(was.cohesion), "γ_M": Amount(factor)}
            title = Message("Design strength of {}", after.name)
            lines.append(
                Step(f"s_{at}", title, f"[{name}] / [γ_M]", values, stress(soil.cohesion), sources.EUROCODE)
            )
    return Section("Ground, with its strength reduced by M2", lines)


def _dilation_step(stratum: Stratum) -> Step:
    soil = stratum.soil
    formula = "max(0, ([φ] − [φ_cv]) / 0.8)"
    return Step(
        f"ψ_{tag(stratum)}",
        Message("Dilation angle of {}", stratum.name),
        formula if soil.psi < soil.phi else f"min([φ], {formula})",
        {"φ": angle(soil.phi), "φ_cv": angle(soil.phi_cv)},
        angle(soil.psi),
        sources.BOLTON,
    )


def cone_steps(profile: Profile, stratum: Stratum, depth: float, at: str) -> list[Step]:
    """Ending in the qc of a sand that has one. `at` is the subscript of the stress at `depth`."""
    soil, sigma = stratum.soil, stress_step(profile, depth, f"σ′_{at}")
    formula, values, source = cone_formula(profile, soil, sigma.symbol)
    result = stress(profile.cone_resistance(soil, sigma.result.value))
    title = Message("Cone resistance of {}", stratum.name)
    if formula == "[q_c]":
        return [Step(f"q_c,{tag(stratum)}", title, "", {}, result, sources.LAYER)]
    if sigma.symbol not in formula:
        return [Step(f"q_c,{tag(stratum)}", title, formula, values, result, source)]
    values = {**values, sigma.symbol: sigma.result}
    return [sigma, Step(f"q_c,{tag(stratum)},{at}", title, formula, values, result, source)]


def cone_formula(profile: Profile, soil: Soil, sigma: str) -> tuple[str, dict[str, Amount], str]:
    """How qc follows from the layer under the stress named `sigma`: the formula, its values, its source."""
    reading, one = soil.cone_reading, {"p_1": stress(1.0)}
    if soil.cone_route == ConeRoute.DENSITY:
        formula, source = f"157 × [p_1] × ([{sigma}] / [p_1])^0.55 × exp(2.41 × [I_D])", sources.BALDI
        values = one | {"I_D": Amount(reading)}
    elif soil.cone_route == ConeRoute.BLOWS:
        formula, values, source = "400 × [p_1] × [N_60]", one | {"N_60": Amount(reading)}, sources.ROBERTSON
    else:
        formula, values, source = "[q_c]", {"q_c": stress(reading)}, sources.DESIGN_METHOD
    if profile.stress_scoured and soil.cone_route != ConeRoute.DENSITY:
        formula += f" × ([{sigma}] / ([{sigma}] + [σ′_scoured]))^0.55"
        values["σ′_scoured"] = stress(profile.stress_scoured)
    if soil.cone_share != 1:
        formula += " × [N_q,d] / [N_q,k]"
        design = bearing_factor(soil.phi, profile.bearing_rule)
        values |= {"N_q,d": Amount(design), "N_q,k": Amount(design / soil.cone_share)}
    return formula, values, source
