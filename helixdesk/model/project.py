"""A project: sites, each with its ground and its groups of anchors."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from pydantic import Field, model_validator

from helixdesk.model.anchor import OUTWARD, Anchor
from helixdesk.model.catalogue import Catalogue
from helixdesk.model.conditions import Conditions
from helixdesk.model.constants import Constants
from helixdesk.model.design import Design
from helixdesk.model.layout import MOST_ANCHORS, Layout, Position
from helixdesk.model.loads import Load
from helixdesk.model.numerical import MOST_ANALYSES, SavedAnalysis
from helixdesk.model.problems import InputError, Notice
from helixdesk.model.rakes import MOST_INCLINATIONS, Shafts, are_parallel, check_clearance, rakes_of
from helixdesk.model.readings import Readings
from helixdesk.model.record import Record
from helixdesk.model.records import AnchorRecord, CalibrationPoint, Proof, check_calibration
from helixdesk.model.sizing import Sizing
from helixdesk.model.soil import WATER_UNIT_WEIGHT, Layer
from helixdesk.model.spec import Spec
from helixdesk.model.title_block import TitleBlock
from helixdesk.model.waiver import MOST_WAIVERS, Waiver
from helixdesk.model.wall import Wall, WallLoad
from helixdesk.units import Amount, Measure, Message, Quantity, System

MOST_SITES = 2_000
MOST_LAYERS = 500
MOST_GROUPS = 10_000
MOST_LOADS = 500

_TOLERANCE = 1e-7  # m; depths typed in different units meet within it


class Group(Record):
    name: Annotated[str, Spec("Name", "As on the drawings.", "text")]
    anchor: Anchor
    layout: Layout = Layout(kind="single")
    loads: Annotated[tuple[Load, ...], Field(max_length=MOST_LOADS, fail_fast=True)] = ()
    method: Annotated[str, Spec("Method", "How one anchor's capacity is found.", "choice")] = (
        "least-mechanism-2"
    )
    group_rule: Annotated[
        str, Spec("Group rule", "How neighbouring anchors weaken one another.", "choice")
    ] = "overlap"
    curve: Annotated[str, Spec("Curve", "How displacement grows with load.", "choice")] = "default"
    constants: Constants = Constants()
    conditions: Conditions = Conditions()
    wall: Wall = Wall()
    records: Annotated[tuple[AnchorRecord, ...], Field(max_length=MOST_ANCHORS, fail_fast=True)] = ()
    uplift_proof: Proof | None = None
    compression_proof: Proof | None = None
    waived: Annotated[tuple[Waiver, ...], Field(max_length=MOST_WAIVERS, fail_fast=True)] = ()

    def with_wall(self) -> "Group":
        """As the engine sees a tieback: its head placed, and the wall's load cases after its own."""
        if not self.wall.is_given:
            return self
        conditions, own = self.conditions, (each for each in self.loads if not isinstance(each, WallLoad))
        if (depth := self.wall.head_depth) is not None:
            conditions = conditions.model_copy(update={"head_depth": Quantity(f"{depth:.6g} m", depth)})
        loads = (*own, *self.wall.cases(self.anchor.angle))
        return self.model_copy(update={"conditions": conditions, "loads": loads})

    def rakes(self) -> list[tuple[float, float]]:
        """For each anchor, in degrees: its angle from vertical, and the direction of its tip from +x."""
        return rakes_of(self.anchor, self.layout)

    @property
    def _shares_one_rake(self) -> bool:
        return not self.layout.has_own_rakes and not (self.anchor.azimuth == OUTWARD and self.anchor.angle)

    @property
    def is_parallel(self) -> bool:
        return self._shares_one_rake or are_parallel(self.rakes())

    def shafts(self) -> Shafts:
        return Shafts.of(self.layout.positions(), self.rakes(), self.anchor.depth.value, self.conditions)

    def inclined_anchors(self) -> list[Anchor]:
        """The anchor at each inclination that one of the piles has, the furthest from vertical first."""
        if self._shares_one_rake:
            return [self.anchor]
        angles = sorted({angle for angle, _ in self.rakes()}, reverse=True)
        if len(angles) > MOST_INCLINATIONS:
            cause = f"there are more different inclinations than the limit of {MOST_INCLINATIONS}"
            raise InputError(cause, ("layout", "points"))
        try:
            return [
                self.anchor
                if angle == self.anchor.angle
                else Anchor.build(self.anchor.__dict__ | {"inclination": f"{angle!r} deg"})
                for angle in angles
            ]
        except InputError as error:
            raise error.under("anchor") from None

    def as_steepest(self) -> "Group":
        """The same piles, with the greatest of their inclinations as the anchor's own."""
        steepest, layout = self.inclined_anchors()[0], self.layout
        if steepest is self.anchor:
            return self
        if layout.points:
            old = self.anchor.inclination or Quantity("0 deg", 0.0)
            points = tuple(Position(x, y, own or old, azimuth) for x, y, own, azimuth in layout.points)
            layout = layout.model_copy(update={"points": points})
        return self.model_copy(update={"anchor": steepest, "layout": layout})

    def check_consistency(self) -> None:
        if self.wall.is_given:
            self.wall.check_tieback(self.anchor, self.layout, self.conditions)
        highest = self.inclined_anchors()[-1].depths[-1]
        try:
            if self.is_parallel:
                self.layout.check_clearance(max(self.anchor.diameters), self.anchor.sides)
            else:
                check_clearance(self.shafts(), self.anchor, self.layout)
        except InputError as error:
            raise error.under("layout") from None
        head = self.wall.head_depth or self.conditions.below_ground
        if highest <= head + _TOLERANCE:
            cause = Message(
                "the top helix of '{}', at {}, must be below its head, at {}",
                self.name,
                Amount(highest, Measure.LENGTH),
                Amount(head, Measure.LENGTH),
            )
            raise InputError(cause, ("anchor", "depth"))
        seen = set()
        for index, record in enumerate(self.records):
            if record.number in seen:
                raise InputError(f"anchor {record.number} has two records", ("records", index, "number"))
            seen.add(record.number)

    def cautions(self) -> Iterator[Notice]:
        yield from (notice.under("anchor") for notice in self.anchor.cautions())
        yield from (notice.under("layout") for notice in self.layout.cautions())
        yield from (notice.under("constants") for notice in self.constants.cautions())
        yield from (notice.under("conditions") for notice in self.conditions.cautions())
        yield from (notice.under("wall") for notice in self.wall.cautions())
        for index, load in enumerate(self.loads):
            yield from (notice.under("loads", index) for notice in load.cautions())


def _top_depth(label: str, help: str) -> Spec:
    return Spec(label, help, "quantity", Measure.LENGTH, (0, 100), (0, 10), absent="none")


class Site(Record):
    name: Annotated[str, Spec("Name", "The borehole or location.", "text")]
    ground_level: Annotated[
        Quantity | None,
        Spec(
            "Ground level",
            "The elevation of the ground. With it, depths can be shown and typed as elevations.",
            measure=Measure.LENGTH,
            limits=(-12_000, 9_000),
            absent="not given",
        ),
    ] = None
    levels: Annotated[
        str,
        Spec(
            "Show",
            "For forms and figures only. Depths are what is stored, so they follow a change of ground level.",
            "choice",
            choices={"depths": "Depths", "elevations": "Elevations"},
        ),
    ] = "depths"
    water_depth: Annotated[
        Quantity | None,
        Spec(
            "Water depth",
            "From the ground down to the water table; negative for standing water.",
            measure=Measure.LENGTH,
            limits=(-5000, 5000),
            usual=(-100, 100),
            absent="not given",
        ),
    ] = None
    groundwater: Annotated[
        str | None,
        Spec(
            "Dry site",
            "Declare the site dry only if water will stay below the piles for their whole life.",
            "choice",
            choices={"none": "Declared dry"},
            absent="not declared",
        ),
    ] = None
    frost_depth: Annotated[
        Quantity | None,
        _top_depth("Frost depth", "Down to it the soil keeps its weight but has no strength."),
    ] = None
    scour_depth: Annotated[
        Quantity | None, _top_depth("Scour depth", "Down to it the soil has neither weight nor strength.")
    ] = None
    adfreeze: Annotated[
        Quantity | None,
        Spec(
            "Adfreeze",
            "The bond of frozen ground to a shaft. The default is 100 kPa in clay and 150 kPa in sand or "
            "gravel; type a lower one for sleeved shafts or ground that does not heave.",
            measure=Measure.STRESS,
            limits=(0, 5000),
            usual=(0, 300),
            absent="by soil",
        ),
    ] = None
    swelling_depth: Annotated[
        Quantity | None,
        _top_depth("Active depth", "Down to it clay swells and lifts the shafts, and gives no resistance."),
    ] = None
    swelling_pressure: Annotated[
        Quantity | None,
        Spec(
            "Swelling pressure",
            "From a swell test at constant volume.",
            measure=Measure.STRESS,
            limits=(0, 10_000),
            usual=(10, 1500),
            absent="not given",
        ),
    ] = None
    swelling_friction: Annotated[
        Quantity | None,
        Spec(
            "Swelling friction",
            "The angle of friction between the swelling clay and a shaft.",
            measure=Measure.ANGLE,
            limits=(0, 45),
            usual=(8, 25),
            absent="20°",
        ),
    ] = None
    settling_depth: Annotated[
        Quantity | None,
        Spec(
            "Settling depth",
            "Down to it the ground settles and drags the shafts down, and gives them no friction.",
            measure=Measure.LENGTH,
            limits=(0, 300),
            usual=(0, 50),
            absent="none",
        ),
    ] = None
    drag_factor: Annotated[
        float,
        Spec("Drag β", "Settling ground drags a shaft with β·σ′v.", "number", limits=(0, 3), usual=(0.1, 1)),
    ] = 0.3
    calibration: Annotated[
        tuple[CalibrationPoint, ...], Field(max_length=100, fail_fast=True)
    ] = ()  # of the drive
    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=MOST_LAYERS, fail_fast=True)]
    groups: Annotated[tuple[Group, ...], Field(max_length=MOST_GROUPS, fail_fast=True)]
    readings: Readings | None = None

    @property
    def depth(self) -> float:
        return sum(layer.thickness.value for layer in self.layers)

    @property
    def datum(self) -> float | None:
        """The ground's level, where depths are to be shown as elevations."""
        return self.ground_level.value if self.ground_level and self.levels == "elevations" else None

    @property
    def ignored_depth(self) -> float:
        return self._deepest_ignored[0]

    @property
    def _deepest_ignored(self) -> tuple[float, str]:
        depths = {key: getattr(self, key) for key in ("frost_depth", "scour_depth", "swelling_depth")}
        return max(
            ((depth.value if depth else 0.0, key) for key, depth in depths.items()), key=lambda d: d[0]
        )

    def check_consistency(self) -> None:
        check_calibration(self.calibration)
        (ignored, key), bottom = self._deepest_ignored, 0.0
        for index, layer in enumerate(self.layers):
            bottom += layer.thickness.value
            submerged = self.water_depth and self.water_depth.value < bottom - _TOLERANCE
            if submerged and layer.is_lighter_than_water:
                cause = Message(
                    "'{}' is under water, so it must be heavier than water ({}); give its total unit weight",
                    layer.name,
                    Amount(WATER_UNIT_WEIGHT, Measure.UNIT_WEIGHT),
                )
                raise InputError(cause, ("layers", index, "unit_weight"))
        if ignored >= bottom - _TOLERANCE:
            raise InputError("it takes in every layer", (key,))
        for index, group in enumerate(self.groups):
            if ignored and group.inclined_anchors()[-1].depths[-1] <= ignored + _TOLERANCE:
                cause = Message(
                    "the top helix of '{}' would be within the {} that {} takes",
                    group.name,
                    Amount(ignored, Measure.LENGTH),
                    "swelling clay" if key == "swelling_depth" else "frost or scour",
                )
                raise InputError(cause, ("groups", index, "anchor", "depth"))
            if group.wall.height and group.wall.height.value > bottom + _TOLERANCE:
                cause = Message(
                    "the wall of '{}' would go below the last layer, which ends at {}",
                    group.name,
                    Amount(bottom, Measure.LENGTH),
                )
                raise InputError(cause, ("groups", index, "wall", "height"))
            if group.anchor.depth.value > bottom + _TOLERANCE:
                cause = Message(
                    "the lowest helix of '{}', at {}, would be below the last layer, which ends at {}",
                    group.name,
                    Amount(group.anchor.depth.value, Measure.LENGTH),
                    Amount(bottom, Measure.LENGTH),
                )
                raise InputError(cause, ("groups", index, "anchor", "depth"))

    @property
    def water_is_assumed(self) -> bool:
        at_the_ground = self.water_depth is not None and not self.water_depth.value
        return at_the_ground and self.readings is not None and self.readings.water_assumed

    def cautions(self) -> Iterator[Notice]:
        yield from super().cautions()
        if self.water_is_assumed:
            message = Message(
                "{}: The readings give no water table, so it is taken at the ground.", self.name
            )
            yield Notice(message, ("water_depth",))
        for index, layer in enumerate(self.layers):
            yield from (notice.under("layers", index) for notice in layer.cautions())


class Project(Record):
    name: Annotated[str, Spec("Name", "The project's title.", "text")]
    units: Annotated[
        System,
        Spec(
            "Units", "For display only: no stored value changes.", "choice", choices={"SI": "SI", "US": "US"}
        ),
    ] = "SI"
    title_block: TitleBlock = TitleBlock()
    design: Design = Design()
    catalogue: Catalogue = Catalogue()
    sizing: Sizing = Sizing()
    sites: Annotated[tuple[Site, ...], Field(max_length=MOST_SITES, fail_fast=True)]
    numerical: Annotated[tuple[SavedAnalysis, ...], Field(max_length=MOST_ANALYSES)] = ()  # the latest last

    @model_validator(mode="before")
    @classmethod
    def _refuse_too_many_groups(cls, raw: Any) -> Any:
        if sum(len(_entries(site, "groups")) for site in _entries(raw, "sites")) > MOST_GROUPS:
            raise InputError(f"there are more groups than the limit of {MOST_GROUPS}", ("sites",))
        return raw

    def groups(self) -> Iterator[tuple[int, int]]:
        """The site index and group index of every group."""
        for site_index, site in enumerate(self.sites):
            for group_index in range(len(site.groups)):
                yield site_index, group_index


def _entries(holder: Any, key: str) -> Sequence[Any]:
    """The list at `key` in a record, or in input that has not been checked yet."""
    held = holder.get(key) if isinstance(holder, dict) else getattr(holder, key, None)
    return held if isinstance(held, list | tuple) else ()
