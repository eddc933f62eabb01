"""The steps, and a few words, that say how each value that a layer leaves empty was found."""

from helixdesk.engine import sources
from helixdesk.engine.soil import in_situ, reported
from helixdesk.engine.soil.density import Derived, derive_friction
from helixdesk.engine.soil.reported import Placed
from helixdesk.engine.steps import Line, Step, angle, length, stress, weight
from helixdesk.model.soil import WATER_UNIT_WEIGHT
from helixdesk.units import Amount, Measure, Message

READING_NAMES = {"relative_density": "the relative density", "cone_resistance": "qc", "spt_n": "N60"}

_FRICTION_AUTHORS = {"spt_n": "Wolff", "cone_resistance": "Kulhawy and Mayne"}
_PA, _KPA = stress(in_situ.PA), stress(1.0)
_LEAST_STRESS = stress(in_situ.LEAST_STRESS)


def derivations(placed: Placed, helix_stress: float, tag: str = "") -> dict[str, Derived]:
    """By the key of the layer's field. Two of them may share a step."""
    layer, found = placed.layer, {}
    if source := layer.follows_from("unit_weight"):
        found["unit_weight"] = (_spt_weight if source == "spt_n" else _cone_weight)(placed, tag)
    if source := layer.follows_from("undrained_strength"):
        found["undrained_strength"] = (_spt_strength if source == "spt_n" else _cone_strength)(placed, tag)
    if (source := layer.follows_from("friction_angle")) == "relative_density":
        found["friction_angle"] = derive_friction(layer, helix_stress, tag)
    elif source:
        route = _spt_friction if source == "spt_n" else _cone_friction
        found["friction_angle"] = route(placed, helix_stress, tag)
    return found


def reading_origins(placed: Placed) -> dict[str, Message]:
    """Of each value that follows from N60 or qc, in words that hold for every group on the site."""
    source = placed.layer.follows_from("friction_angle")
    words = {key: Message("By {}.", found.origin) for key, found in derivations(placed, 0.0).items()}
    if source == "relative_density":
        del words["friction_angle"]
    elif source:
        words["friction_angle"] = Message(
            "By {}, from {}, at the stress of the lowest helix or of the layer's middle if that is greater.",
            _FRICTION_AUTHORS[source],
            READING_NAMES[source],
        )
    return words


def _blows(placed: Placed) -> Amount:
    return Amount(reported.blows(placed.layer))


def _cone(placed: Placed) -> Amount:
    return Amount(reported.cone(placed.layer), Measure.CONE)


def _middle_stress(placed: Placed, tag: str, effective: bool) -> Step:
    values = {
        "σ_top": stress(placed.top_stress),
        "γ": weight(placed.unit_weight),
        "h": length(placed.layer.thickness.value),
    }
    formula = "[σ_top] + [γ] × [h] / 2"
    if effective and placed.pore_pressure:
        formula += " − [γ_w] × [h_w]"
        values |= {"γ_w": weight(WATER_UNIT_WEIGHT), "h_w": length(placed.pore_pressure / WATER_UNIT_WEIGHT)}
    return Step(
        f"σ′_mid,{tag}" if effective else f"σ_mid,{tag}",
        Message("{} stress at the middle of {}", "Effective" if effective else "Total", placed.layer.name),
        formula,
        values,
        stress(placed.effective_stress if effective else placed.total_stress),
        sources.EFFECTIVE_STRESS,
    )


def _spt_weight(placed: Placed, tag: str) -> Derived:
    n, result = _blows(placed), weight(placed.unit_weight)
    if placed.layer.kind == "clay":
        formula, rule = "min(120, 80 + 2 × [N_60])", "80 + 2N pcf, up to 120"
    elif n.value >= 11:
        formula, rule = "min(130, 90 + [N_60])", "90 + N pcf, up to 130"
    else:
        formula, rule = ("100", "100 pcf from N = 8 to 11") if n.value >= 8 else ("90", "90 pcf below N = 8")
    step = Step(
        f"γ_{tag}",
        Message("Unit weight of {}, from N60 = {}, with γ₁ = 1 pcf", placed.layer.name, n),
        f"[γ_1] × {formula}",
        {"γ_1": weight(in_situ.PCF)} | ({"N_60": n} if "N_60" in formula else {}),
        result,
        sources.TRADE,
    )
    return Derived(result, Message("the makers' rule ({}), from N60 = {}", rule, n), [step])


def _cone_weight(placed: Placed, tag: str) -> Derived:
    middle, result = _middle_stress(placed, tag, True), weight(placed.unit_weight)
    values = {
        "γ_w": weight(WATER_UNIT_WEIGHT),
        middle.symbol: middle.result,
        "p_a": _PA,
        "q_c": stress(_cone(placed).value),
    }
    sigma = f"[{middle.symbol}]"
    if middle.result.value < in_situ.LEAST_STRESS:
        sigma, values["σ′_min"] = f"max([σ′_min], {sigma})", _LEAST_STRESS
    formula = f"1.95 × [γ_w] × ({sigma} / [p_a] × {reported.FRICTION_RATIO} × [q_c] / [p_a])^0.06"
    for limit, bound, symbol in zip(in_situ.CONE_WEIGHTS, ("max", "min"), ("γ_min", "γ_max"), strict=True):
        if result.value == limit:
            formula, values[symbol] = f"{bound}([{symbol}], {formula})", result
    title = Message("Unit weight of {}, with fs as 0.6% of qc; by iteration on the stress", placed.layer.name)
    origin = Message("Mayne, from qc = {} and fs = 0.6% of it", _cone(placed))
    return Derived(result, origin, [middle, Step(f"γ_{tag}", title, formula, values, result, sources.MAYNE)])


def _spt_strength(placed: Placed, tag: str) -> Derived:
    result = stress(reported.undrained_strength(placed))
    step = Step(
        f"s_u,{tag}",
        Message("Undrained strength of {}, with p₁ = 1 kPa", placed.layer.name),
        "6 × [p_1] × [N_60]",
        {"p_1": _KPA, "N_60": _blows(placed)},
        result,
        sources.TERZAGHI_PECK,
    )
    return Derived(result, Message("Terzaghi and Peck (6N kPa), from N60 = {}", _blows(placed)), [step])


def _cone_strength(placed: Placed, tag: str) -> Derived:
    middle, result = _middle_stress(placed, tag, False), stress(reported.undrained_strength(placed))
    formula = f"([q_c] − [{middle.symbol}]) / [N_kt]"
    values = {"q_c": stress(_cone(placed).value), middle.symbol: middle.result, "N_kt": Amount(in_situ.NKT)}
    if result.value == reported.LEAST_STRENGTH:
        formula, values["s_min"] = f"max([s_min], {formula})", result
    title = Message("Undrained strength of {}", placed.layer.name)
    step = Step(f"s_u,{tag}", title, formula, values, result, sources.CONE_GUIDE)
    origin = Message("(qc − σv)/14, from qc = {} and σv = {} at its middle", _cone(placed), middle.result)
    return Derived(result, origin, [middle, step])


def _friction_stress(placed: Placed, helix_stress: float, tag: str) -> tuple[Step, Step]:
    middle = _middle_stress(placed, tag, True)
    return middle, Step(
        f"σ′_φ,{tag}",
        Message("Stress for φ of {}: at the lowest helix, or at its middle if more", placed.layer.name),
        f"max([σ′_v], [{middle.symbol}], [σ′_min])",
        {"σ′_v": stress(helix_stress), middle.symbol: middle.result, "σ′_min": _LEAST_STRESS},
        stress(reported.friction_stress(placed, helix_stress)),
        sources.DESIGN_METHOD,
    )


def _spt_friction(placed: Placed, helix_stress: float, tag: str) -> Derived:
    (middle, sigma), n, n1 = _friction_stress(placed, helix_stress, tag), _blows(placed), f"N_1,{tag}"
    normalised = Amount(in_situ.normalised_blows(n.value, sigma.result.value))
    result = angle(reported.friction_angle(placed, helix_stress))
    lines: list[Line] = [
        middle,
        sigma,
        Step(
            n1,
            "Blow count corrected for stress, (N1)60",
            f"min(50, [N_60] × min(1.7, sqrt([p_a] / [{sigma.symbol}])))",
            {"N_60": n, "p_a": _PA, sigma.symbol: sigma.result},
            normalised,
            sources.LIAO_WHITMAN,
        ),
        Step(
            f"φ_{tag}",
            Message("Friction angle of {}", placed.layer.name),
            f"27.1 + 0.3 × [{n1}] − 0.00054 × [{n1}]²",
            {n1: normalised},
            result,
            sources.WOLFF,
        ),
    ]
    return Derived(result, Message("Wolff, from N60 = {} at σ′v = {}", n, sigma.result), lines)


def _cone_friction(placed: Placed, helix_stress: float, tag: str) -> Derived:
    middle, sigma = _friction_stress(placed, helix_stress, tag)
    result = angle(reported.friction_angle(placed, helix_stress))
    formula = f"17.6 + 11 × ln([q_c] / sqrt([p_a] × [{sigma.symbol}])) / ln(10)"
    if result.value in (in_situ.MOST_CONE_FRICTION, reported.LEAST_FRICTION):
        formula = (
            f"{'max' if result.value == reported.LEAST_FRICTION else 'min'}({result.value:g}, {formula})"
        )
    step = Step(
        f"φ_{tag}",
        Message("Friction angle of {}", placed.layer.name),
        formula,
        {"q_c": stress(_cone(placed).value), "p_a": _PA, sigma.symbol: sigma.result},
        result,
        sources.KULHAWY_MAYNE,
    )
    origin = Message("Kulhawy and Mayne, from qc = {} at σ′v = {}", _cone(placed), sigma.result)
    return Derived(result, origin, [middle, sigma, step])
