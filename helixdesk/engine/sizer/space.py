"""Every design that the sizer may try for one group."""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine.analysis.tieback import LEAST_SPACING
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.catalogue import helix_fields, shaft_fields
from helixdesk.engine.sizer.layouts import Placed, counts, layouts
from helixdesk.engine.sizer.products import Bill, HelixSet, bill, fits, products
from helixdesk.engine.structure.active_wedge import CLEARANCE, ActiveWedge
from helixdesk.engine.trig import cos
from helixdesk.model.anchor import Anchor
from helixdesk.model.layout import Layout
from helixdesk.model.project import Group, Project, Site
from helixdesk.model.sizing import Sizing
from helixdesk.units import Dimension, Measure, parse_quantity

DEFAULT_DEPTH = 30.0  # m

_STEP = {"SI": 0.25, "US": 1.0}  # m and ft
_MOST_DEPTHS = 240
_COVER, _LEAST_COVER = 5, 1.5  # diameters of the top helix, and m
_BENEATH = 3  # diameters of known ground under the tip
_BELOW_HEAD = 3  # diameters of shaft between a buried head and the top helix
_ROUNDING = 1e-9

Shape = tuple[float, ...]  # the helices' diameters, from the tip up


_OVERTURNING = ("moment_x", "moment_y", "permanent_moment_x", "permanent_moment_y", "mx", "my")


class Limits(NamedTuple):
    depth: float
    footprint: float
    anchors: int
    torque: float

    @classmethod
    def of(cls, sizing: Sizing) -> "Limits":
        return cls(
            sizing.most_depth.value if sizing.most_depth else DEFAULT_DEPTH,
            sizing.footprint.value if sizing.footprint else math.inf,
            sizing.most_anchors,
            sizing.rig_torque.value if sizing.rig_torque else math.inf,
        )


class Assembly(NamedTuple):
    """A shaft with its helices."""

    shaft: int  # its index in the space
    helices: HelixSet
    shape: Shape
    bill: Bill


class Candidate(NamedTuple):
    assembly: Assembly
    placed: Placed
    depth: int  # its index in the space


class Space:
    """Its depths reach past the project's limit, so that looser limits can be tried in it too."""

    def __init__(self, project: Project, site: Site, group: Group) -> None:
        # Load tests prove the anchors that were tested, not others; but a shortfall is the ground's.
        proofs = {key: getattr(group, key) for key in ("uplift_proof", "compression_proof")}
        group = group.model_copy(
            update={key: None for key, each in proofs.items() if each and each.least >= 1}
        )
        self._kept: dict[str, object] = {"records": group.records, "waived": group.waived}
        self._kept |= {"loads": group.loads, "conditions": group.conditions}
        group, self._wedge = group.with_wall(), ActiveWedge.of(site, group)
        # Records are of other anchors, and only the waiver for pre-drilling widens the search.
        waived = tuple(each for each in group.waived if each.check == "installability")
        group, self.is_predrilled = group.model_copy(update={"records": (), "waived": waived}), bool(waived)
        self.project, self.site, self.group = project, site, group
        self.limits = Limits.of(project.sizing)
        self.shafts, sets = products(project)
        system = project.units
        reach = min(site.depth, max(self.limits.depth, DEFAULT_DEPTH)) / Measure.LENGTH.factor(system)
        step = _STEP[system] * math.ceil(reach / _STEP[system] / _MOST_DEPTHS)
        self._depths = [
            parse_quantity(f"{step * index:g} {Measure.LENGTH.unit(system)}", Dimension.LENGTH)
            for index in range(1, int(reach / step + _ROUNDING) + 1)
        ]
        self.depths: Floats = np.array([depth.value for depth in self._depths])
        self._lean = cos(group.anchor.angle)
        self._lengths: list[float] = group.conditions.shaft_length(self.depths, group.anchor.angle).tolist()
        self._turned = any(load.part(key) for load in group.loads for key in _OVERTURNING)
        self._layout_of: dict[Plan, Layout] = {}
        self._fitted = [shaft_fields(group.anchor.steel, shaft) for shaft in self.shafts]
        self._spans: dict[tuple[Shape, float], range] = {}
        self._layouts: dict[tuple[float, float, int], list[Placed]] = {}
        shapes = [tuple(helix.diameter.value for helix in each) for each in sets]
        fitting = [
            Assembly(index, each, shape, bill(shaft, each, project.sizing))
            for index, shaft in enumerate(self.shafts)
            for each, shape in zip(sets, shapes, strict=True)
            if fits(shaft, each)
        ]
        self.has_products = bool(fitting)
        self.assemblies = [each for each in fitting if self.span(each.shape)]

    @property
    def rakes_outward(self) -> bool:
        return bool(self.group.anchor.angle) and self.group.anchor.azimuth == "outward"

    def rises(self, shape: Shape) -> Floats:
        """Of each helix over the lowest, at the trade's spacing."""
        return np.cumsum([0, *shape[:-1]]) * 3 * self._lean

    def span(self, shape: Shape, deepest: float = math.inf) -> range:
        """The depths at which these helices have their cover, and known ground beneath."""
        if (shape, deepest) not in self._spans:
            cover = self.site.ignored_depth + max(_COVER * shape[-1], _LEAST_COVER)
            cover = max(cover, self.site.settling_depth.value if self.site.settling_depth else 0.0)
            cover = max(cover, self.group.conditions.below_ground + _BELOW_HEAD * shape[-1] * self._lean)
            last = min(deepest, self.site.depth - _BENEATH * shape[-1])
            if self._wedge:
                cover = max(cover, self._wedge.depth_past(CLEARANCE * max(shape)))
            spacing = self.group.wall.spacing
            if spacing and spacing.value < LEAST_SPACING * max(shape) - _ROUNDING:
                last = 0.0
            ends = self.depths.searchsorted([cover + self.rises(shape)[-1] - _ROUNDING, last + _ROUNDING])
            self._spans[shape, deepest] = range(*ends.tolist())
        return self._spans[shape, deepest]

    def layouts_of(self, shape: Shape, count: int) -> tuple[Placed, ...]:
        footprint = self.project.sizing.footprint
        return layouts(
            count, shape[-1], self.project.units, footprint.value if footprint else None, self._turned
        )

    def layouts(self, shape: Shape, limits: Limits) -> list[Placed]:
        """Fewest anchors first, then closest."""
        key = shape[-1], limits.footprint, limits.anchors
        if key not in self._layouts:
            most = 1 if self.group.wall.is_given else limits.anchors  # a tieback stands for its row
            every = (each for count in counts(most) for each in self.layouts_of(shape, count))
            self._layouts[key] = [each for each in every if each.width <= limits.footprint + _ROUNDING]
            self._layout_of |= {each.plan: each.layout for each in self._layouts[key]}
        return self._layouts[key]

    def group_in(self, plan: Plan) -> Group:
        """With its own anchor, in one of the `layouts`."""
        return self.group.model_copy(update={"layout": self._layout_of[plan]})

    def size(self, assembly: Assembly, limits: Limits) -> int:
        return len(self.span(assembly.shape, limits.depth)) * len(self.layouts(assembly.shape, limits))

    def anchor(self, assembly: Assembly, depth: int) -> Anchor:
        shaft = self._fitted[assembly.shaft]
        fields = {
            "kind": "helical",
            "depth": self._depths[depth],
            "inclination": self.group.anchor.inclination,
            "azimuth": self.group.anchor.azimuth,
        }
        return Anchor.build(fields | shaft | helix_fields(shaft["steel"], assembly.helices))

    def build(self, candidate: Candidate) -> Group:
        anchor = self.anchor(candidate.assembly, candidate.depth)
        return Group.build(self.group.__dict__ | {"anchor": anchor, "layout": candidate.placed.layout})

    def offer(self, candidate: Candidate) -> Group:
        """With the group's own records and waivers, which the search leaves out."""
        return self.build(candidate).model_copy(update=self._kept)

    def mass(self, assembly: Assembly, count: int, depth: int) -> float:
        fixed, per_metre = assembly.bill.mass
        return count * (fixed + per_metre * self._lengths[depth])

    def price(self, assembly: Assembly, count: int, depth: int) -> float | None:
        price = assembly.bill.price
        return None if price is None else count * (price[0] + price[1] * self._lengths[depth])

    def cost(self, assembly: Assembly, count: int, depth: int) -> tuple[float, float]:
        """What options are ordered by, unpriced last. It never falls with depth or number."""
        price = self.price(assembly, count, depth) if self.project.sizing.order == "price" else 0.0
        return math.inf if price is None else price, self.mass(assembly, count, depth)
