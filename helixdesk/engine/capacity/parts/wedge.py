"""A wedge of soil lifted by a helix."""

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, lesser, unless_absent
from helixdesk.engine.capacity.geometry import Embedded, Helix, Polygon
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.capacity.parts.rise import Frustum, Spread, rise, rise_steps
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Step, Table, angle, area, force, length
from helixdesk.engine.trig import tan
from helixdesk.units import Amount, Measure, Message

STEEPEST_TESTED = 45.0  # degrees from vertical, in Ovesen's tests

_WEIGHT = "π × ([r_b]² + [r_b] × [r_t] + [r_t]²) / 3"
_SHEAR = "π × ([t_b] × (2 × [r_b] + [r_t]) + [t_t] × ([r_b] + 2 × [r_t])) / 3"


def ovesen_factor(inclination: float, phi: Numbers) -> Numbers:
    """An inclined pull's capacity over a vertical one's (Ovesen 1981); angles in degrees, up to 45°."""
    x = inclination / 90
    return 1 - 0.33 * x + 1.27 * tan(phi) * x * x


class Wedge(Resistance):
    """From `helix` straight up to `top`, a layer boundary, or else to the ground: its weight and shear."""

    __slots__ = ("level", "rise", "spread", "top")

    def __init__(
        self, anchor: Embedded, helix: Helix, top: Numbers | None = None, spread: Spread = Spread.DILATION
    ) -> None:
        self.anchor, self.helix, self.top, self.spread = anchor, helix, top, spread
        self.rise = rise(anchor.profile, anchor.helices[: helix.number], spread)
        self.level = level = self.rise.to_ground() if top is None else self.rise.up_to(top)
        self.force = level.force
        if core := anchor.core:
            self.force = level.force + (
                core.area * level.per_core_area + core.perimeter * level.per_core_perimeter
            )

    @property
    def symbol(self) -> str:
        reach = "" if self.top is None else f",{tag(self.anchor.profile.below(self.top))}"
        return f"Q_w{self.helix.number}{reach}{'' if self.spread is Spread.DILATION else ',β'}"

    @property
    def frusta(self) -> tuple[Frustum, ...]:
        return tuple(each for each in self.rise.frusta if self.top is None or each.band.top >= self.top)

    def steps(self) -> list[Line]:
        core, name = self.anchor.core, self.anchor.name(self.helix)
        weight, shear, constants = _WEIGHT, _SHEAR, {}
        if core:
            weight = f"([A_0] + [P_0] × ([r_b] + [r_t]) / 2 + {weight})"
            shear = f"([P_0] × ([t_b] + [t_t]) / 2 + {shear})"
            constants = {"A_0": area(core.area), "P_0": length(core.perimeter)}
        columns = [
            Column("Layer", None),
            Column("h", Measure.LENGTH),
            Column("γ′", Measure.UNIT_WEIGHT),
            Column("r_b", Measure.LENGTH),
            Column("r_t", Measure.LENGTH),
            Column("t_b", Measure.STRESS),
            Column("t_t", Measure.STRESS),
            Column("W", Measure.FORCE, f"[γ′] × [h] × {weight}"),
            Column("S", Measure.FORCE, f"[h] × {shear}"),
            Column("ΔQ", Measure.FORCE, "[W] + [S]"),
        ]
        rows = [
            (
                tag(f.band.stratum),
                f.height,
                f.band.unit_weight,
                *f[2:],
                f.weight(core),
                f.shear(core),
                f.weight(core) + f.shear(core),
            )
            for f in self.frusta
        ]
        reach = length(self.top) if self.top else "the ground"
        title = Message("Weight W and shear S of the wedge from {} up to {}", name, reach)
        table = Table(title, columns, rows, sources.WEDGE, (self.symbol, force(self.force)), constants)
        return [*rise_steps(self.frusta, self.spread, name), table]

    def half_width(self, radius: float) -> float:
        return radius + (self.anchor.core.half_width if self.anchor.core else 0.0)

    def surface(self) -> list[Polygon]:
        side = []
        for frustum in self.frusta:
            side.append((self.half_width(frustum.lower_radius), frustum.band.bottom))
            side.append((self.half_width(frustum.upper_radius), frustum.band.top))
        return [mirrored(side, self.anchor.axis(self.helix.depth))]


def mirrored(side: Polygon, axis: float) -> Polygon:
    """A body of revolution in section, from its (radius, depth) side."""
    return [(axis + r, z) for r, z in side] + [(axis - r, z) for r, z in reversed(side)]


class Slanted(Resistance):
    """A wedge that reaches the ground, pulled at an angle."""

    __slots__ = ("factor", "phi", "wedge")

    def __init__(self, wedge: Resistance, phi: Numbers) -> None:
        self.anchor, self.helix, self.wedge, self.phi = wedge.anchor, wedge.helix, wedge, phi
        factor = lesser(1.0, ovesen_factor(min(self.anchor.inclination, STEEPEST_TESTED), phi))
        self.factor = unless_absent(phi, factor, 1.0)
        self.force = wedge.force * self.factor

    @property
    def symbol(self) -> str:
        return f"{self.wedge.symbol},θ"

    def steps(self) -> list[Line]:
        factor, theta = f"i_{self.helix.number}", min(self.anchor.inclination, STEEPEST_TESTED)
        return [
            *self.wedge.steps(),
            Step(
                factor,
                "Inclination factor, with θ at most 45° and the thickness-weighted φ of the sand above",
                "min(1, 1 − 0.33 × [θ] / 90 + 1.27 × tan([φ]) × ([θ] / 90)²)",
                {"θ": angle(theta), "φ": angle(self.phi)},
                Amount(self.factor),
                sources.OVESEN,
            ),
            Step(
                self.symbol,
                "The wedge under an inclined pull",
                f"[{factor}] × [{self.wedge.symbol}]",
                {factor: Amount(self.factor), self.wedge.symbol: force(self.wedge.force)},
                force(self.force),
                sources.OVESEN,
            ),
        ]

    def surface(self) -> list[Polygon]:
        return self.wedge.surface()

    def warnings(self) -> list[Message]:
        return self.wedge.warnings()


def along_shaft(wedge: Resistance) -> Resistance:
    """What a vertical wedge to the ground resists along its anchor's shaft."""
    phi = wedge.anchor.profile.mean_sand_phi(wedge.helix.depth) if wedge.anchor.inclination else None
    return wedge if phi is None else Slanted(wedge, phi)
