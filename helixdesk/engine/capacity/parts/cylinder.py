"""Side shear on a cylinder of soil that moves with the anchor."""

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, exp
from helixdesk.engine.capacity.geometry import Embedded, Helix, Polygon
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.soil.profile import Slice, Soil, Stratum
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Step, Table, angle, force, length
from helixdesk.engine.trig import cos, tan
from helixdesk.units import Amount, Measure, Message


def _friction(soil: Soil) -> Numbers:
    """K·tan φ, with K = 0.09·e^(0.08φ): Perko's (2009) fit to Mitsch and Clemence (1985). 0 in clay."""
    return 0.09 * exp(0.08 * soil.phi) * tan(soil.phi)


def side_shear(band: Slice) -> Numbers:
    """τ = K·tan φ·σ′v + (su or c′), in kPa, as the mean over a slice."""
    return _friction(band.stratum.soil) * band.mid_stress + band.stratum.soil.cohesion


class Cylinder(Resistance):
    """From `helix` down the shaft to `bottom`, where its diameter is `lower_diameter`."""

    __slots__ = ("bottom", "is_plug", "lower_diameter")

    def __init__(
        self, anchor: Embedded, helix: Helix, bottom: Numbers, lower_diameter: float, is_plug: bool = False
    ) -> None:
        self.anchor, self.helix, self.is_plug = anchor, helix, is_plug
        self.bottom, self.lower_diameter = bottom, lower_diameter
        integral = anchor.profile.integral(side_shear, helix.depth, bottom)
        self.force = self._perimeter() * integral / cos(anchor.inclination)

    @classmethod
    def between(cls, anchor: Embedded, upper: Helix, lower: Helix) -> "Cylinder":
        return cls(anchor, upper, lower.depth, lower.diameter)

    @property
    def is_plug_to_tip(self) -> bool:
        return bool(self.is_plug and self.bottom == self.anchor.helices[-1].depth)

    @property
    def label(self) -> str:
        number = self.helix.number
        if self.is_plug_to_tip:
            return f"{number},tip"
        return f"{number},{tag(self.anchor.profile.below(self.bottom))}" if self.is_plug else str(number)

    def _perimeter(self) -> float:
        return self.anchor.perimeter((self.helix.diameter + self.lower_diameter) / 4)

    @property
    def symbol(self) -> str:
        return f"Q_c{self.label}"

    def steps(self) -> list[Line]:
        anchor, perimeter = self.anchor, f"P_c{self.label}"
        bands = list(anchor.profile.between(self.helix.depth, self.bottom))
        rows = []
        for band in bands:
            soil, along = band.stratum.soil, (band.bottom - band.top) / cos(anchor.inclination)
            middle, shear = band.mid_stress, side_shear(band)
            rows.append(
                (
                    tag(band.stratum),
                    band.top,
                    along,
                    _friction(soil),
                    middle,
                    soil.cohesion,
                    shear,
                    self._perimeter() * along * shear,
                )
            )
        columns = [
            Column("Layer", None),
            Column("z_top", Measure.LENGTH),
            Column("L", Measure.LENGTH),
            Column("f", Measure.NUMBER),
            Column("σ′_mid", Measure.STRESS),
            Column("c", Measure.STRESS),
            Column("τ", Measure.STRESS, "[f] × [σ′_mid] + [c]"),
            Column("ΔQ", Measure.FORCE, f"[{perimeter}] × [L] × [τ]"),
        ]
        title = Message(
            "Side shear from {} to {}; L is along the shaft, and c is su or c′",
            length(self.helix.depth),
            length(self.bottom),
        )
        return [
            *(_friction_step(band.stratum) for band in bands if band.stratum.soil.is_sand),
            self._perimeter_step(perimeter),
            Table(
                title,
                columns,
                rows,
                sources.TRADE,
                (self.symbol, force(self.force)),
                {perimeter: length(self._perimeter())},
            ),
        ]

    def _perimeter_step(self, symbol: str) -> Step:
        values = {"D_upper": length(self.helix.diameter), "D_lower": length(self.lower_diameter)}
        formula = "π × ([D_upper] + [D_lower]) / 2"
        if self.helix.diameter == self.lower_diameter:
            formula, values = "π × [D]", {"D": length(self.lower_diameter)}
        if self.anchor.core:
            formula, values = f"[P_0] + {formula}", values | {"P_0": length(self.anchor.core.perimeter)}
        return Step(
            symbol, "Perimeter of the cylinder", formula, values, length(self._perimeter()), sources.GEOMETRY
        )

    def surface(self) -> list[Polygon]:
        top, upper, lower = self.helix.depth, self.helix.diameter / 2, self.lower_diameter / 2
        corners = [(top, -upper), (top, upper), (self.bottom, lower), (self.bottom, -lower)]
        return [[self.anchor.edge(depth, across) for depth, across in corners]]


def _friction_step(stratum: Stratum) -> Step:
    return Step(
        f"f_{tag(stratum)}",
        Message("Side-shear factor of {}", stratum.name),
        "0.09 × exp(0.08 × [φ]) × tan([φ])",
        {"φ": angle(stratum.soil.phi)},
        Amount(_friction(stratum.soil)),
        sources.TRADE,
    )
