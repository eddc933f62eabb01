"""The corroded shaft as a member: local buckling of its wall, its column curve, and N with M.

`rules` is "aisc" for AISC 360; "eurocode" and "plain" both follow EN 1993-1-1. Strengths are nominal.
Steps take up from `corroded_steps`, which the caller prints first.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, greater, lesser, sqrt, where
from helixdesk.engine.steel.section import (
    STEEL_MODULUS,
    CrossSection,
    corrosion,
    cross_section,
    missing_for_section,
)
from helixdesk.engine.steel.strength import RUSTED_THROUGH, STEEL, Missing, Strength
from helixdesk.engine.steps import Line, Step, force, size, steel_stress
from helixdesk.model.anchor import Anchor
from helixdesk.units import Amount, Measure

_REFERENCE_YIELD = 235e3  # kPa, at which ε is 1
_IMPERFECTION = 0.49  # of buckling curve c: cold-formed tubes, and solid bars
_NO_AREA, _NO_MODULUS = 1e-12, 1e-15  # of a shaft that has rusted through, so that a ratio stays finite


class Derived(NamedTuple):
    value: Numbers
    steps: Callable[[], list[Line]]


class _Limit(NamedTuple):
    """On a wall's slenderness: factor·(stress/f_y)^power, the power being 1 if round and ½ if square."""

    factor: float
    stress: float


class _Limits(NamedTuple):
    plastic: _Limit
    elastic: _Limit
    squash: _Limit  # for the whole area to yield in compression


def _limits(stress: float, *factors: float) -> _Limits:
    return _Limits(*(_Limit(factor, stress) for factor in factors))


# By whether the rules are AISC's (Table B4.1) or not (EN 1993-1-1, Table 5.2), then whether it is square.
_LIMITS = {
    (True, False): _limits(STEEL_MODULUS, 0.07, 0.31, 0.11),
    (True, True): _limits(STEEL_MODULUS, 1.12, 1.4, 1.4),
    (False, False): _limits(_REFERENCE_YIELD, 70, 90, 90),
    (False, True): _limits(_REFERENCE_YIELD, 38, 42, 42),
}
_THINNEST = _Limit(0.45, STEEL_MODULUS)  # the end of AISC 360 E7 for round tubes


class _Member(NamedTuple):
    section: CrossSection
    grade: float
    is_aisc: bool

    @property
    def source(self) -> str:
        return sources.AISC if self.is_aisc else sources.STEEL_EUROCODE

    @property
    def limits(self) -> _Limits:
        return _LIMITS[self.is_aisc, self.section.square]

    @property
    def slenderness(self) -> float:
        """d/t, or a square tube's flat, d − 3t, over t. It is 0 where there is no wall to buckle."""
        section = self.section
        if not section.inside or section.wall <= 0:
            return 0.0
        return max(0.0, section.outside / section.wall - (3 if section.square else 0))

    def most(self, limit: _Limit) -> float:
        return float(limit.factor * (limit.stress / self.grade) ** (0.5 if self.section.square else 1))

    def within(self, limit: _Limit) -> bool:
        return self.slenderness <= self.most(limit)

    def too_slender(self, limit: _Limit) -> Missing:
        what = (
            f"a thicker wall, or a check of local buckling: the corroded wall's slenderness is "
            f"{self.slenderness:.1f}, and the limit is {self.most(limit):.1f}"
        )
        return Missing(what, ("anchor", "shaft_wall"))

    def class_steps(self, limit: _Limit, symbol: str, purpose: str) -> list[Line]:
        if not self.slenderness:
            return []
        section, stress = self.section, "E" if self.is_aisc else "f_235"
        values = {"d_o": size(section.outside), "d_i": size(section.inside)}
        values |= {stress: steel_stress(limit.stress), "f_y": steel_stress(self.grade)}
        ratio, grades = "2 × [d_o] / ([d_o] − [d_i])", f"[{stress}] / [f_y]"
        if section.square:
            ratio, grades = f"max(0, {ratio} − 3)", f"sqrt({grades})"
        most = f"{limit.factor:g} × {grades}"
        return [
            Step("λ_w", "Slenderness of the wall", ratio, values, Amount(self.slenderness), self.source),
            Step(symbol, f"Its limit {purpose}", most, values, Amount(self.most(limit)), self.source),
        ]


def _member(anchor: Anchor, years: float, rules: str) -> _Member | Missing:
    if lacking := missing_for_section(anchor):
        return Missing(*lacking)
    if anchor.steel.shaft_yield is None:
        return Missing("the shaft's yield strength", (*STEEL, "shaft_yield"))
    return _Member(
        cross_section(anchor, corrosion(anchor, years)), anchor.steel.shaft_yield.value, rules == "aisc"
    )


def bending_modulus(anchor: Anchor, years: float, rules: str = "plain") -> Derived | Missing:
    """W in m³, such that the bending strength is f_y·W: plastic or elastic, by the wall's class.

    AISC 360 lets a noncompact round tube have (1 + 0.021·E/(f_y·d/t))·W_el (F8), and holds a bar to
    1.6·W_el (F11). A noncompact square tube is given its elastic modulus under all rules.
    """
    member = _member(anchor, years, rules)
    if isinstance(member, Missing):
        return member
    section, limits = member.section, member.limits
    if not member.within(limits.elastic):
        return member.too_slender(limits.elastic)
    plastic, elastic, compact = (
        section.plastic_modulus,
        section.elastic_modulus,
        member.within(limits.plastic),
    )
    if compact and member.is_aisc and plastic > 1.6 * elastic and not section.inside:
        formula, value = "min([W_pl], 1.6 × [W_el])", 1.6 * elastic
    elif compact:
        formula, value = "[W_pl]", plastic
    elif member.is_aisc and not section.square:
        formula = "min([W_pl], (1 + 0.021 × [E] / ([f_y] × [λ_w])) × [W_el])"
        value = min(plastic, (1 + 0.021 * STEEL_MODULUS / (member.grade * member.slenderness)) * elastic)
    else:
        formula, value = "[W_el]", elastic

    def steps() -> list[Line]:
        classes = member.class_steps(limits.plastic, "λ_pl", "for the plastic modulus")
        if not compact:
            classes += member.class_steps(limits.elastic, "λ_el", "for the elastic modulus")[1:]
        moduli = [section.step(symbol) for symbol in ("W_pl", "W_el") if symbol in formula]
        values = {step.symbol: step.result for step in moduli} | _wall_values(member)
        result = Amount(value, Measure.SECTION_MODULUS)
        return [*classes, *moduli, Step("W", "Modulus for bending", formula, values, result, member.source)]

    return Derived(max(value, _NO_MODULUS), steps)


def _wall_values(member: _Member) -> dict[str, Amount]:
    return {
        "E": steel_stress(STEEL_MODULUS),
        "f_y": steel_stress(member.grade),
        "λ_w": Amount(member.slenderness),
    }


def effective_share(anchor: Anchor, years: float, rules: str = "plain") -> Derived | Missing:
    """Q, the share of the area that yields in compression before the wall buckles.

    It is 1 for a stocky wall. A slender round tube has 2/3 + 0.038·E/(f_y·d/t) by AISC 360 E7. Any other
    slender wall is past what the program checks.
    """
    member = _member(anchor, years, rules)
    if isinstance(member, Missing):
        return member
    squash = member.limits.squash
    if member.within(squash):
        return Derived(1.0, lambda: member.class_steps(squash, "λ_r", "for the whole area to yield"))
    if not member.is_aisc or member.section.square:
        return member.too_slender(squash)
    if not member.within(_THINNEST):
        return member.too_slender(_THINNEST)
    share = min(1.0, 2 / 3 + 0.038 * STEEL_MODULUS / (member.grade * member.slenderness))
    formula, title = "min(1, 2 / 3 + 0.038 × [E] / ([f_y] × [λ_w]))", "Share of the area that is effective"
    return Derived(
        share,
        lambda: [
            *member.class_steps(squash, "λ_r", "for the whole area to yield"),
            Step("Q_w", title, formula, _wall_values(member), Amount(share), member.source),
        ],
    )


def column_strength(
    anchor: Anchor, years: float, critical: Numbers, rules: str = "plain"
) -> Strength | Missing:
    """P_n in kN, from the elastic critical load P_cr in kN, at one depth or many. It may be infinite.

    With P_y = f_y·A_s, AISC 360 E3 gives P_n = Q·P_y·0.658^(P_y/P_cr), or Q·0.877·P_cr once P_y/P_cr is past
    2.25. Otherwise P_n = χ·P_y, on curve c of EN 1993-1-1, 6.3.1.2. Both allow for an initial bow.
    """
    member, share = _member(anchor, years, rules), effective_share(anchor, years, rules)
    if isinstance(member, Missing):
        return member
    if isinstance(share, Missing):
        return share
    squash = member.grade * max(member.section.area, _NO_AREA)
    ratio = squash / greater(critical, RUSTED_THROUGH)
    if member.is_aisc:
        reduction = where(ratio <= 2.25, 0.658**ratio, 0.877 / greater(ratio, 2.25))
    else:
        phi = 0.5 * (1 + _IMPERFECTION * (sqrt(ratio) - 0.2) + ratio)
        reduction = lesser(1.0, 1 / (phi + sqrt(phi**2 - ratio)))
    strength = share.value * reduction * squash

    def steps() -> list[Line]:
        area = member.section.step("A_s")
        values = {"f_y": steel_stress(member.grade), "A_s": area.result, "P_y": force(squash)}
        values |= {"λ_c": Amount(math.sqrt(ratio)), "χ": Amount(reduction), "Q_w": Amount(share.value)}

        def step(symbol: str, title: str, formula: str) -> Step:
            return Step(symbol, title, formula, values, values[symbol], member.source)

        lines = [*share.steps(), area, step("P_y", "Load that yields the whole section", "[f_y] × [A_s]")]
        values["P_n"], whole = force(strength), "[P_y]" if share.value == 1 else "[Q_w] × [P_y]"
        if not ratio:
            return [*lines, step("P_n", "Strength of a shaft that cannot buckle", whole)]
        values["P_cr"] = force(greater(critical, RUSTED_THROUGH))
        lines.append(step("λ_c", "Slenderness as a column", "sqrt([P_y] / [P_cr])"))
        if member.is_aisc:
            curve = "0.658^([λ_c]²)" if ratio <= 2.25 else "0.877 / [λ_c]²"
        else:
            values["Φ"], curve = Amount(phi), "min(1, 1 / ([Φ] + sqrt([Φ]² − [λ_c]²)))"
            lines.append(step("Φ", "On curve c", f"0.5 × (1 + {_IMPERFECTION} × ([λ_c] − 0.2) + [λ_c]²)"))
        return [
            *lines,
            step("χ", "Reduction for buckling", curve),
            step("P_n", "Strength as a column", f"[χ] × {whole}"),
        ]

    return Strength(greater(strength, RUSTED_THROUGH), steps, member.source)


def interaction(axial: Numbers, bending: Numbers, rules: str = "plain") -> Derived:
    """The utilisation u_NM under both, from u_N and u_M: each a load over its factored strength.

    They add, except by AISC 360 H1. Its two lines meet at u_N = 0.2 on the limit, so the greater of them
    passes exactly what the code passes, and has no jump at 0.2 within the limit.
    """
    if rules == "aisc":
        formula, source = "max([u_N] + 8 / 9 × [u_M], [u_N] / 2 + [u_M])", sources.AISC
        value = greater(axial + 8 / 9 * bending, axial / 2 + bending)
    else:
        formula, source, value = "[u_N] + [u_M]", sources.STEEL_EUROCODE, axial + bending

    def steps() -> list[Line]:
        values = {"u_N": Amount(axial), "u_M": Amount(bending)}
        return [Step("u_NM", "Axial force and bending together", formula, values, Amount(value), source)]

    return Derived(value, steps)
