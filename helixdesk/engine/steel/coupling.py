"""A coupling from its bolts, which pass through the shaft's end and an outer sleeve in double shear.

The sleeve is of the shaft's steel, with the same edge distance and pitch. Its weld is not checked.
"""

import math
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.steel.section import CrossSection, corroded_steps, corrosion, cross_section
from helixdesk.engine.steel.strength import RUSTED_THROUGH, STEEL, Missing, Strength, shaft_strength
from helixdesk.engine.steps import Line, Remark, Step, force, least_of, size, steel_stress, torque
from helixdesk.model.anchor import Anchor
from helixdesk.model.steel import BOLT_KEYS
from helixdesk.units import Amount, Measure

# Tensile strength in kPa, and EN 1993-1-8's α_v with the threads in the shear plane.
_GRADES = {
    "4.6": (400e3, 0.6),
    "8.8": (800e3, 0.6),
    "10.9": (1000e3, 0.5),
    "a307": (413.7e3, 0.6),
    "a325": (827.4e3, 0.6),
    "a490": (1034.2e3, 0.5),
}
_THREADED = 0.75  # of a bolt's area; M12 has the least, 0.745
_AISC_SHEAR = 0.45  # F_nv over F_u, with the threads in the shear plane
_CLEARANCE = 0.002  # m: the least in a hole, and what AISC 360 adds to it for the net area
_LEAST_EDGE, _LEAST_PITCH = 1.2, 2.2  # in holes, by EN 1993-1-8, Table 3.3
_TURNING_MARGIN = 1.25  # on the bolts, so that they are not turned to the point of failure

_NEEDED = {
    "coupling_bolts": "the number of bolts in a coupling",
    "bolt_diameter": "the bolts' diameter",
    "bolt_grade": "the bolts' grade",
    "bolt_edge": "the bolts' edge distance",
    "bolt_pitch": "the bolts' pitch",
    "sleeve_wall": "the sleeve's wall",
    "shaft_yield": "the shaft's yield strength",
    "shaft_tensile": "the shaft's tensile strength",
}


class _Working:
    """Steps that share their symbols."""

    def __init__(self, values: dict[str, Amount], source: str) -> None:
        self.values, self.source, self.steps = values, source, list[Step]()

    def add(self, symbol: str, title: str, formula: str, result: Amount, source: str = "") -> float:
        self.values[symbol] = result
        self.steps.append(Step(symbol, title, formula, self.values, result, source or self.source))
        return result.value


class _Joint(NamedTuple):
    """When new, in m and kPa."""

    bolts: int
    diameter: float
    bolt_strength: float
    shear_share: float  # of the bolt's tensile strength on its whole area, by EN 1993-1-8
    edge: float
    pitch: float  # 0 with one bolt
    sleeve: float
    grade: float
    tensile: float

    @property
    def hole(self) -> float:
        """No smaller than a standard hole of either code."""
        return self.diameter + max(_CLEARANCE, self.diameter / 8)

    def working(self, anchor: Anchor, source: str) -> _Working:
        sizes = {"d": anchor.shaft, "d_b,new": self.diameter, "t_sl,new": self.sleeve, "c_h": _CLEARANCE}
        sizes |= {"e_1": self.edge, "p_1": self.pitch}
        stresses = {"f_y": self.grade, "f_u": self.tensile, "f_ub": self.bolt_strength}
        values = {key: size(each) for key, each in sizes.items()} | {"n_b": Amount(self.bolts)}
        found = _Working(values | {key: steel_stress(each) for key, each in stresses.items()}, source)
        found.add(
            "d_h,new", "Bolt hole", "[d_b,new] + max([c_h], [d_b,new] / 8)", size(self.hole), sources.COUPLING
        )
        return found


def missing_for_bolts(anchor: Anchor) -> Missing | None:
    steel = anchor.steel
    for key, what in _NEEDED.items():
        if getattr(steel, key) is None and (key != "bolt_pitch" or steel.coupling_bolts != 1):
            return Missing(what, (*STEEL, key))
    return None


def has_bolts(anchor: Anchor) -> bool:
    return any(getattr(anchor.steel, key) is not None for key in BOLT_KEYS)


def _joint(anchor: Anchor) -> _Joint:
    steel = anchor.steel
    assert steel.coupling_bolts and steel.bolt_grade

    def value(key: str) -> float:
        return float(getattr(steel, key).value)

    strength, shear = _GRADES[steel.bolt_grade]
    return _Joint(
        steel.coupling_bolts,
        value("bolt_diameter"),
        strength,
        shear * _THREADED,
        value("bolt_edge"),
        value("bolt_pitch") if steel.coupling_bolts > 1 else 0.0,
        value("sleeve_wall"),
        value("shaft_yield"),
        value("shaft_tensile"),
    )


def _crowded(joint: _Joint) -> Missing | None:
    """The formulas do not hold for holes that are too close to the end or to each other."""
    for key, what, given, least in (
        ("bolt_edge", "an edge distance", joint.edge, _LEAST_EDGE),
        ("bolt_pitch", "a pitch", joint.pitch or math.inf, _LEAST_PITCH),
    ):
        if given < least * joint.hole:
            times = math.ceil(100 * least * joint.hole / joint.diameter - 1e-9) / 100
            return Missing(f"a rating, or {what} of at least {times:g} bolt diameters", (*STEEL, key))
    return None


def coupling_strength(anchor: Anchor, years: float, rules: str = "plain") -> Strength | Missing:
    """Nominal strength in kN after `years` of corrosion: the maker's rating, or else from the bolts.

    It is the least of the bolts in shear, bearing, tear-out and the net section, each in the shaft or the
    sleeve, whichever is weaker. Every bolt counts as the weakest. It is by EN 1993-1-8 where `rules` is
    "eurocode", and otherwise by AISC 360 J3, J7 and D2. The bolts take compression too.
    """
    rated = shaft_strength(anchor, years, "coupling_rating")
    if not isinstance(rated, Missing) or rated.place[-1] != "coupling_rating" or not has_bolts(anchor):
        return rated
    if lacking := missing_for_bolts(anchor) or _crowded(_joint(anchor)):
        return lacking
    joint, loss, is_eurocode = _joint(anchor), corrosion(anchor, years), rules == "eurocode"
    shaft, found = cross_section(anchor, loss), joint.working(anchor, sources.AISC)
    found.source = sources.BOLTS_EUROCODE if is_eurocode else sources.AISC
    found.values |= {"c": size(loss), "d_o": size(shaft.outside), "d_i": size(shaft.inside)}
    bolt, hole, sleeve = max(0.0, joint.diameter - loss), joint.hole + loss, max(0.0, joint.sleeve - loss)
    found.add("d_b", "Bolt, corroded", "max(0, [d_b,new] − [c])", size(bolt), sources.GEOMETRY)
    found.add("d_h", "Hole, corroded", "[d_h,new] + [c]", size(hole), sources.GEOMETRY)
    found.add("t_sl", "Sleeve's wall, corroded", "max(0, [t_sl,new] − [c])", size(sleeve), sources.GEOMETRY)
    bearing = found.add(
        "t_b",
        "Steel that a bolt bears on: the shaft's or the sleeve's",
        "min([d_o] − [d_i], 2 × [t_sl])",
        size(min(2 * shaft.wall, 2 * sleeve)),
        sources.GEOMETRY,
    )
    share = joint.shear_share if is_eurocode else _AISC_SHEAR
    found.add(
        "R_v",
        "Bolts in double shear, through their threads",
        f"[n_b] × 2 × {share:g} × [f_ub] × π × [d_b]² / 4",
        force(joint.bolts * 2 * share * joint.bolt_strength * math.pi * bolt**2 / 4),
    )
    found.add(
        "R_b",
        "Bearing of bolts that pass through a tube, and so do not clamp it",
        "[n_b] × 1.8 × [f_y] × [d_b] × [t_b]",
        force(joint.bolts * 1.8 * joint.grade * bolt * bearing),
        sources.AISC,
    )
    if is_eurocode:
        _tear_out_by_eurocode(found, joint, shaft, loss)
    else:
        _tear_out_by_aisc(found, joint, loss)
    _net_section(found, joint, shaft, is_eurocode)
    modes = {symbol: found.values[symbol].value for symbol in ("R_v", "R_b", "R_t", "R_n")}
    least = least_of("R", "Strength of a coupling after corrosion", modes, found.source)

    def steps() -> list[Line]:
        note = (
            "The couplings supplied must have the bolts and sleeve listed with the steel, or stronger ones. "
            "The sleeve is taken to be outside the shaft and of its steel. Its weld is not checked."
        )
        return [Remark(note), *corroded_steps(anchor, years), shaft.step("A_s"), *found.steps, least]

    return Strength(max(least.result.value, RUSTED_THROUGH), steps, found.source)


def _tear_out_by_aisc(found: _Working, joint: _Joint, loss: float) -> None:
    """J3: 1.2·l_c·t·f_u for each bolt, with l_c the least clear distance from a hole."""
    hole, bearing = found.values["d_h"].value, found.values["t_b"].value
    clear = max(0.0, min(joint.edge - (hole + loss) / 2, (joint.pitch or math.inf) - hole))
    formula = "[e_1] − ([d_h] + [c]) / 2"
    formula = f"min({formula}, [p_1] − [d_h])" if joint.pitch else formula
    found.add("l_c", "Least clear distance from a hole", f"max(0, {formula})", size(clear))
    torn = force(joint.bolts * 1.2 * clear * bearing * joint.tensile)
    found.add("R_t", "Tear-out", "[n_b] × 1.2 × [l_c] × [t_b] × [f_u]", torn)


def _tear_out_by_eurocode(found: _Working, joint: _Joint, shaft: CrossSection, loss: float) -> None:
    """Table 3.4: k_1·α_b·f_u·d·t for each bolt. Only a solid bar has edges beside its holes."""
    bolt, hole, bearing = (found.values[symbol].value for symbol in ("d_b", "d_h", "t_b"))
    terms = {"([e_1] − [c] / 2) / (3 × [d_h])": (joint.edge - loss / 2) / (3 * hole)}
    terms |= {"[p_1] / (3 × [d_h]) − 0.25": joint.pitch / (3 * hole) - 0.25} if joint.pitch else {}
    terms |= {"[f_ub] / [f_u]": joint.bolt_strength / joint.tensile, "1": 1.0}
    along = max(0.0, min(terms.values()))
    found.add(
        "α_b", "Factor for the distances along the shaft", f"max(0, min({', '.join(terms)}))", Amount(along)
    )
    torn = joint.bolts * along * joint.tensile * bolt
    formula = "[n_b] × 2.5 × [α_b] × [f_u] × [d_b] × [t_b]"
    if shaft.inside:
        found.add("R_t", "Tear-out", formula, force(torn * 2.5 * bearing))
        return
    across = max(0.0, min(2.5, 1.4 * shaft.outside / hole - 1.7))
    found.add(
        "k_1", "Factor for the bar's width", "max(0, min(2.5, 1.4 × [d_o] / [d_h] − 1.7))", Amount(across)
    )
    formula = "[n_b] × [α_b] × [f_u] × [d_b] × min(2.5 × [t_b], [k_1] × [d_o])"
    found.add("R_t", "Tear-out", formula, force(torn * min(2.5 * bearing, across * shaft.outside)))


def _net_section(found: _Working, joint: _Joint, shaft: CrossSection, is_eurocode: bool) -> None:
    """Through one bolt's holes: f_u·A_n with holes 2 mm wider (D2 and B4.3), or 0.9·f_u·A_n (EN 1993-1-1)."""
    outside, hole, sleeve = (found.values[symbol].value for symbol in ("d", "d_h", "t_sl"))
    width, lost = ("[d_h]", hole) if is_eurocode else ("([d_h] + [c_h])", hole + _CLEARANCE)
    sides, perimeter = ("4", 4.0) if shaft.square else ("π", math.pi)
    found.values["A_s"] = Amount(shaft.area, Measure.STEEL_AREA)
    nets = shaft.area - lost * 2 * shaft.wall, sleeve * (perimeter * (outside + joint.sleeve) - 2 * lost)
    net = found.add(
        "A_n",
        "Net area: the shaft's or the sleeve's",
        f"max(0, min([A_s] − {width} × ([d_o] − [d_i]), "
        f"[t_sl] × ({sides} × ([d] + [t_sl,new]) − 2 × {width})))",
        Amount(max(0.0, min(nets)), Measure.STEEL_AREA),
    )
    formula, share = ("0.9 × [f_u] × [A_n]", 0.9) if is_eurocode else ("[f_u] × [A_n]", 1.0)
    found.add("R_n", "Rupture of the net section", formula, force(share * joint.tensile * net))


def turning_steps(anchor: Anchor) -> list[Step]:
    """The torques T_b and T_n in kN·m that a new bolted coupling can pass on, by the program's own estimate.

    Each bolt carries a couple across the shaft, in shear or in bearing. At the holes the shaft ruptures at
    f_u/√3·W_t·A_n/A_s. There are no steps without bolts, or for a square shaft, which its socket turns.
    """
    shaft = cross_section(anchor)
    if shaft.square or missing_for_bolts(anchor):
        return []
    joint = _joint(anchor)
    found = joint.working(anchor, sources.COUPLING)
    area, modulus = shaft.step("A_s", ",new"), shaft.step("W_t", ",new")
    found.values |= {area.symbol: area.result, modulus.symbol: modulus.result, "t_w": size(shaft.wall)}
    shear = joint.shear_share * joint.bolt_strength * math.pi * joint.diameter**2 / 4 * shaft.outside
    bearing = (
        1.8 * joint.grade * joint.diameter * min(shaft.wall, joint.sleeve) * (shaft.outside - shaft.wall)
    )
    found.add(
        "T_b",
        "Torque that a coupling's bolts can pass on, in shear or in bearing",
        f"[n_b] / {_TURNING_MARGIN} × min({joint.shear_share:g} × [f_ub] × π × [d_b,new]² / 4 × [d], "
        "1.8 × [f_y] × [d_b,new] × min([t_w], [t_sl,new]) × ([d] − [t_w]))",
        torque(joint.bolts / _TURNING_MARGIN * min(shear, bearing)),
    )
    left = max(0.01, 1 - 2 * joint.hole * shaft.wall / shaft.area)
    found.add(
        "T_n",
        "Torque at which the shaft ruptures at a bolt's holes",
        "[f_u] / sqrt(3) × [W_t,new] × max(0.01, 1 − 2 × [d_h,new] × [t_w] / [A_s,new])",
        torque(joint.tensile / math.sqrt(3) * shaft.torsion_modulus * left),
    )
    return [area, *found.steps]
