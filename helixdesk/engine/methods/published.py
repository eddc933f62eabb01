"""Fits a published formula for one plate in uniform sand to a real anchor on a layered site.

The formula gives the top helix's resistance in uplift. Gaps and compression stay as in the design method.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction, Embedded, Polygon
from helixdesk.engine.capacity.least_mechanism import least_mechanism
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.capacity.parts.gap import gaps
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.capacity.parts.wedge import along_shaft, mirrored
from helixdesk.engine.soil.profile import Slice
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import SYMBOL, Column, Line, Step, Table, angle, area, length, weight
from helixdesk.engine.trig import tan
from helixdesk.model.constants import Constants
from helixdesk.units import Amount, Measure, Message


class Case(NamedTuple):
    """One round plate in uniform sand, in the papers' symbols."""

    B: float
    H: float
    gamma: float  # effective
    phi: float
    psi: float
    phi_cv: float = 32.0
    shaft: float = 0.0
    inclination: float = 0.0
    constants: Constants = Constants()
    is_plate: bool = False  # or else a helix

    @property
    def r(self) -> float:
        return self.H / self.B

    @property
    def A(self) -> float:
        return math.pi * self.B**2 / 4

    def cone(self, half_angle: float) -> Callable[[], Polygon]:
        return lambda: [(self.B / 2, self.H), (self.B / 2 + self.H * tan(half_angle), 0.0)]


class Estimate(NamedTuple):
    force: float
    side: Callable[[], Polygon] | None = None  # the surface, as (radius, depth) from the plate's edge up


class Working:
    """Collects a formula's steps and warnings as it is calculated.

    A step's formula may use any earlier symbol, and B, H, r, A, d (the shaft), θ, γ′, φ, ψ and φ_cv.
    """

    RESULT = "Q_m"

    def __init__(self, case: Case, source: str = "") -> None:
        self.case, self.source = case, source
        self.warnings: list[Message] = []
        self._entries: list[tuple[str, Message | str, str, Amount, str] | Callable[[], Iterable[Line]]] = []

    def step(
        self,
        symbol: str,
        title: Message | str,
        formula: str,
        value: float,
        measure: Measure = Measure.NUMBER,
        source: str = "",
    ) -> float:
        self._entries.append((symbol, title, formula, Amount(value, measure), source))
        return value

    def lines(self, make: Callable[[], Iterable[Line]]) -> None:
        """Tables and remarks, made only if they are asked for. A table's total becomes a symbol."""
        self._entries.append(make)

    def warn(self, message: Message | str) -> None:
        self.warnings.append(message if isinstance(message, Message) else Message("{}", message))

    def capacity(self, formula: str, value: float, source: str = "") -> float:
        """The last step."""
        return self.step(self.RESULT, "Resistance in uplift", formula, value, Measure.FORCE, source)

    def breakout(self, formula: str, factor: float, source: str = "") -> float:
        """The last two steps, for a method that gives the breakout factor N."""
        self.step("N", "Breakout factor", formula, factor, source=source)
        return self.capacity("[N] × [γ′] × [H] × [A]", factor * self.case.gamma * self.case.H * self.case.A)

    def steps(self) -> list[Line]:
        case = self.case
        known = {"B": length(case.B), "H": length(case.H), "d": length(case.shaft), "γ′": weight(case.gamma)}
        known |= {
            "φ": angle(case.phi),
            "ψ": angle(case.psi),
            "φ_cv": angle(case.phi_cv),
            "θ": angle(case.inclination),
        }
        opening = [
            ("r", "Embedment ratio", "[H] / [B]", Amount(case.r), sources.GEOMETRY),
            ("A", "Gross area", "π × [B]² / 4", area(case.A), sources.GEOMETRY),
        ]
        lines: list[Line] = []
        for entry in [*opening, *self._entries]:
            if callable(entry):
                made = list(entry())
            else:
                symbol, title, formula, result, source = entry
                values = {name: known[name] for name in SYMBOL.findall(formula)}
                made = [Step(symbol, title, formula, values, result, source or self.source)]
            known |= {line.symbol: line.result for line in made if isinstance(line, Step)}
            known |= dict(line.total for line in made if isinstance(line, Table) and line.total)
            lines += made
        return lines


Formula = Callable[[Case, Working], Estimate]


class Published(Resistance):
    __slots__ = ("bands", "estimate", "working")

    def __init__(self, anchor: Embedded, formula: Formula, source: str) -> None:
        self.anchor, self.helix = anchor, anchor.helices[0]
        self.bands = list(anchor.profile.between(anchor.profile.surface, self.helix.depth))
        if not all(band.stratum.soil.is_sand for band in self.bands):
            raise NotApplicable(f"it is for sand, and clay lies above {anchor.name(self.helix)}")
        self.working = Working(uniform_case(anchor, self.bands), source)
        self.estimate = formula(self.working.case, self.working)
        self.force = self.estimate.force
        if not 0 < self.force < math.inf:
            raise NotApplicable("its formula gives no positive capacity here")

    @property
    def symbol(self) -> str:
        return Working.RESULT

    def steps(self) -> list[Line]:
        return [*(self._means() if len(self.bands) > 1 else []), *self.working.steps()]

    def surface(self) -> list[Polygon]:
        side = self.estimate.side
        lowered = [(radius, depth + self.anchor.profile.surface) for radius, depth in side()] if side else []
        return [mirrored(lowered, self.anchor.axis(self.helix.depth))] if side else []

    def warnings(self) -> list[Message]:
        case, found = self.working.case, list(self.working.warnings)
        if len({band.stratum for band in self.bands}) > 1:
            template = "It is for uniform sand, and takes the means above {}: φ {}, ψ {}, γ′ {}."
            means = angle(case.phi), angle(case.psi), weight(case.gamma)
            found.append(Message(template, self.anchor.name(self.helix), *means))
        return found

    def _means(self) -> list[Line]:
        case, lines = self.working.case, list[Line]()
        for symbol, noun, measure, mean, values in [
            (
                "γ′",
                "effective unit weight",
                Measure.UNIT_WEIGHT,
                case.gamma,
                [b.unit_weight for b in self.bands],
            ),
            ("φ", "friction angle", Measure.ANGLE, case.phi, [b.stratum.soil.phi for b in self.bands]),
            ("ψ", "dilation angle", Measure.ANGLE, case.psi, [b.stratum.soil.psi for b in self.bands]),
        ]:
            if max(values) > min(values):
                columns = [Column("Layer", None), Column("h", Measure.LENGTH), Column("x", measure)]
                columns.append(Column("Δ", measure, "[x] × [h] / [H]"))
                rows = [
                    (tag(b.stratum), b.bottom - b.top, x, x * (b.bottom - b.top) / case.H)
                    for b, x in zip(self.bands, values, strict=True)
                ]
                total, title = (symbol, Amount(mean, measure)), f"Mean {noun} above the top helix"
                lines.append(Table(title, columns, rows, sources.DESIGN_METHOD, total, {"H": length(case.H)}))
        return lines


def uniform_case(anchor: Embedded, bands: list[Slice]) -> Case:
    """Its ground is where the soil's strength begins."""
    top = anchor.helices[0]
    depth = top.depth - anchor.profile.surface
    gamma = phi = psi = phi_cv = 0.0
    for band in bands:
        share, soil = (band.bottom - band.top) / depth, band.stratum.soil
        gamma += share * band.unit_weight
        phi += share * soil.phi
        psi += share * soil.psi
        phi_cv += share * soil.phi_cv
    # Rounded, so that a mean of equal angles stays on the edge of a table that it lies on.
    angles = round(phi, 10), round(psi, 10), round(phi_cv, 10)
    return Case(
        top.diameter,
        depth,
        gamma,
        *angles,
        anchor.shaft,
        anchor.inclination,
        anchor.constants,
        anchor.noun == "plate",
    )


def published(
    id: str,
    title: str,
    formula: Formula,
    *,
    source: str,
    validity: str,
    constants: tuple[str, ...] = (),
    transition: Callable[[float, float], tuple[float, ...]] | None = None,
    knows_inclination: bool = False,
) -> Method:
    def for_vertical(case: Case, work: Working) -> Estimate:
        if case.inclination:
            work.warn("It is for a vertical pull; Ovesen's factor, at most 1, allows for the inclination.")
        return formula(case, work)

    def mechanisms(anchor: Embedded, direction: Direction) -> list[Mechanism]:
        if direction is Direction.COMPRESSION:
            return least_mechanism(anchor, direction)
        top = Published(anchor, formula if knows_inclination else for_vertical, source)
        lead = top if knows_inclination else along_shaft(top)
        return [Mechanism("breakout", lead, gaps(anchor, direction), sources.DESIGN_METHOD)]

    return Method(id, title, mechanisms, source, validity, constants, transition, uplift_only=True)
