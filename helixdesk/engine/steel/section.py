"""A shaft's cross-section, new or corroded."""

import math
from bisect import bisect_left
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.steps import Line, Step, size
from helixdesk.model.anchor import Anchor
from helixdesk.model.steel import HOLLOW, SQUARE
from helixdesk.units import Amount, Measure

STEEL_MODULUS = 200e6  # kPa

_CORROSION = {"bare": (40e-6, 0.8), "galvanised": (25e-6, 0.65)}  # m in the first year, and the power of time
# EN 14199: mm off each exposed face, by the age in years.
_AGES = (0, 5, 25, 50, 75, 100)
_FACE_LOSS = {"ordinary": (0, 0, 0.3, 0.6, 0.9, 1.2), "organic": (0, 0.2, 1.0, 1.75, 2.5, 3.25)}


class CrossSection(NamedTuple):
    square: bool
    outside: float
    inside: float

    def _hollowed(self, power: int) -> float:
        return self.outside**power - self.inside**power

    @property
    def area(self) -> float:
        return self._hollowed(2) * (1 if self.square else math.pi / 4)

    @property
    def second_moment(self) -> float:
        return self._hollowed(4) * (1 / 12 if self.square else math.pi / 64)

    @property
    def plastic_modulus(self) -> float:
        """A square's is that about its diagonal, the lesser, since it may stop turning anywhere."""
        return self._hollowed(3) * (math.sqrt(2) / 6 if self.square else 1 / 6)

    @property
    def elastic_modulus(self) -> float:
        """A square's is about its diagonal too."""
        reach = self.outside / (math.sqrt(2) if self.square else 2)
        return self.second_moment / reach if reach else 0.0

    @property
    def wall(self) -> float:
        return (self.outside - self.inside) / 2

    @property
    def torsion_modulus(self) -> float:
        """At first yield: a shaft must not twist for good as it goes in."""
        if not self.square:
            return self._hollowed(4) * math.pi / (16 * self.outside) if self.outside else 0.0
        return min(0.208 * self.outside**3, 2 * self.wall * (self.outside - self.wall) ** 2)

    def step(self, quantity: str, mark: str = "") -> Step:
        """`quantity` is "A_s", "I", "W_pl", "W_el" or "W_t"; `mark` is for the new section."""
        title, round_formula, square_formula, value, measure = {
            "A_s": ("Area", "π × ([o]² − [i]²) / 4", "[o]² − [i]²", self.area, Measure.STEEL_AREA),
            "I": (
                "Second moment",
                "π × ([o]^4 − [i]^4) / 64",
                "([o]^4 − [i]^4) / 12",
                self.second_moment,
                Measure.SECOND_MOMENT,
            ),
            "W_pl": (
                "Plastic modulus",
                "([o]³ − [i]³) / 6",
                "sqrt(2) × ([o]³ − [i]³) / 6",
                self.plastic_modulus,
                Measure.SECTION_MODULUS,
            ),
            "W_el": (
                "Elastic modulus",
                "π × ([o]^4 − [i]^4) / (32 × [o])",
                "sqrt(2) × ([o]^4 − [i]^4) / (12 × [o])",
                self.elastic_modulus,
                Measure.SECTION_MODULUS,
            ),
            "W_t": (
                "Torsion modulus",
                "π × ([o]^4 − [i]^4) / (16 × [o])",
                "min(0.208 × [o]³, ([o] − [i]) × ([o] + [i])² / 4)",
                self.torsion_modulus,
                Measure.SECTION_MODULUS,
            ),
        }[quantity]
        outside, inside = ("d", "d_i,new") if mark else ("d_o", "d_i")
        formula = (
            (square_formula if self.square else round_formula)
            .replace("[o]", f"[{outside}]")
            .replace("[i]", f"[{inside}]")
        )
        values = {outside: size(self.outside), inside: size(self.inside)}
        title += " of the shaft when new" if mark else " of the corroded shaft"
        return Step(quantity + mark, title, formula, values, Amount(value, measure), sources.SECTION)


def corrosion(anchor: Anchor, years: float) -> float:
    """Off a wall or a plate in all, half on each face."""
    steel = anchor.steel
    if steel.corrosion_loss:
        return 2 * steel.corrosion_loss.value
    if steel.corrosion in _FACE_LOSS:
        (early, first), (late, second) = _tabled(steel.corrosion, years)
        return 2 * (first + (second - first) * (years - early) / (late - early))
    rate, power = _CORROSION[steel.coating]
    return float(rate * years**power)


def _tabled(soil: str, years: float) -> list[tuple[float, float]]:
    """The ages on either side of `years`, or the last two, each with its loss in m."""
    after = min(max(1, bisect_left(_AGES, years)), len(_AGES) - 1)
    return [(_AGES[index], _FACE_LOSS[soil][index] / 1000) for index in (after - 1, after)]


def cross_section(anchor: Anchor, loss: float = 0.0) -> CrossSection:
    outside = max(0.0, anchor.shaft - loss)
    inside = anchor.shaft - 2 * anchor.shaft_wall.value + loss if anchor.shaft_wall else 0.0
    return CrossSection(anchor.steel.shape in SQUARE, outside, min(outside, inside))


def missing_for_section(anchor: Anchor) -> tuple[str, tuple[str, ...]] | None:
    """What the section still needs, and where. A forgotten wall must not make a solid bar."""
    if not anchor.shaft:
        return "the shaft's diameter", ("anchor", "shaft_diameter")
    if anchor.steel.shape is None:
        return "the shaft's shape", ("anchor", "steel", "shape")
    if anchor.steel.shape in HOLLOW and anchor.shaft_wall is None:
        return "the shaft's wall", ("anchor", "shaft_wall")
    return None


def loss_step(anchor: Anchor, years: float) -> Step:
    steel, loss = anchor.steel, size(corrosion(anchor, years))
    if steel.corrosion_loss:
        title, values = (
            "Corrosion over the design life, on both faces",
            {"c_face": size(steel.corrosion_loss.value)},
        )
        return Step("c", title, "2 × [c_face]", values, loss, sources.TYPED)
    if steel.corrosion in _FACE_LOSS:
        (early, first), (late, second) = _tabled(steel.corrosion, years)
        title = f"Corrosion in {steel.corrosion} soil over the design life, on both faces"
        formula = f"2 × ([c_{early}] + ([c_{late}] − [c_{early}]) × ([t_life] − {early}) / {late - early})"
        values = {f"c_{early}": size(first), f"c_{late}": size(second), "t_life": Amount(years)}
        return Step("c", title, formula, values, loss, sources.MICROPILES)
    rate, power = _CORROSION[anchor.steel.coating]
    title = f"Corrosion of {anchor.steel.coating} steel over the design life, half on each face"
    values = {"c_1": size(rate), "t_life": Amount(years)}
    return Step("c", title, f"[c_1] × [t_life]^{power}", values, loss, sources.CORROSION)


def corroded_steps(anchor: Anchor, years: float) -> list[Line]:
    loss = loss_step(anchor, years)
    section, values = cross_section(anchor, loss.result.value), {"d": size(anchor.shaft), "c": loss.result}
    lines: list[Line] = [
        loss,
        Step(
            "d_o", "Outside, corroded", "max(0, [d] − [c])", values, size(section.outside), sources.GEOMETRY
        ),
    ]
    if anchor.shaft_wall:
        values = {**values, "t_w": size(anchor.shaft_wall.value), "d_o": size(section.outside)}
        lines.append(
            Step(
                "d_i",
                "Inside, corroded",
                "min([d_o], [d] − 2 × [t_w] + [c])",
                values,
                size(section.inside),
                sources.GEOMETRY,
            )
        )
    return lines
