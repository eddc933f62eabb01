"""The elevations of a site and of a group, where the ground's level is given."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from helixdesk.engine.analysis.result import Result
from helixdesk.model.project import Site
from helixdesk.sheets.blocks import Field, Grid
from helixdesk.units import Measure, System


def site_levels(site: Site, system: System) -> Iterator[Grid]:
    given = ("Water table", site.water_depth), ("Frost line", site.frost_depth), ("Scour", site.scour_depth)
    bases = accumulate(layer.thickness.value for layer in site.layers)
    depths = [("Ground", 0.0), *((name, depth.value) for name, depth in given if depth)]
    depths += [(f"Base of L{number}", base) for number, base in enumerate(bases, 1)]
    return _levels(site, depths, system)


def group_levels(result: Result, system: System) -> Iterator[Grid]:
    anchor, group = result.arrangement.anchor, result.group
    depths = [("Head", group.conditions.head_at(anchor.inclination))]
    depths += [("Base of the wall", group.wall.height.value)] if group.wall.height else []
    depths += [(anchor.name(helix).capitalize(), helix.depth) for helix in anchor.helices]
    return _levels(result.site, depths, system)


def _levels(site: Site, depths: Iterable[tuple[str, float]], system: System) -> Iterator[Grid]:
    if site.ground_level:
        unit, factor = Measure.LENGTH.unit(system), Measure.LENGTH.factor(system)
        rows = [
            [name, *(f"{value / factor:z.3f}" for value in (depth, site.ground_level.value - depth))]
            for name, depth in sorted(depths, key=lambda each: each[1])
        ]
        fields = [
            Field("Of", share=1),
            *(Field(title, unit, number=True) for title in ("Depth", "Elevation")),
        ]
        yield Grid(fields, rows, "Levels", note="The working is in depths below the ground.")
