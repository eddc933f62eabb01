"""The shafts and sets of helices that the sizer tries, and what they weigh and cost."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from helixdesk.engine.catalogue import generic
from helixdesk.engine.steel.section import CrossSection
from helixdesk.model.catalogue import HelixProduct, ShaftProduct
from helixdesk.model.project import Project
from helixdesk.model.sizing import Sizing
from helixdesk.model.steel import SQUARE

MOST_HELICES = 4

_DENSITY = 7850  # kg/m³
_LEAST_RATIO = 1.5  # of a helix to its shaft, or there is little left to bear on

HelixSet = tuple[HelixProduct, ...]  # from the tip up


class Bill(NamedTuple):
    """For one anchor: of its helices and installation, and of each metre of its shaft."""

    mass: tuple[float, float]
    price: tuple[float, float] | None


def products(project: Project) -> tuple[list[ShaftProduct], list[HelixSet]]:
    catalogues = [project.catalogue, *[generic(project.units)] * (project.sizing.products == "all")]
    return (
        [shaft for each in catalogues for shaft in each.shaft_products],
        [helices for each in catalogues for helices in _helix_sets(each.helix_products)],
    )


def _helix_sets(helices: Sequence[HelixProduct]) -> Iterator[HelixSet]:
    """Equal, or tapering through neighbouring sizes. An anchor has one plate, so a set has too."""
    ranges = defaultdict(list)
    for helix in sorted(helices, key=lambda each: each.diameter.value):
        ranges[helix.thickness.value, helix.helix_yield.value, helix.helix_rating is None].append(helix)
    for sizes in ranges.values():
        for first, helix in enumerate(sizes):
            for count in range(1, MOST_HELICES + 1):
                yield (helix,) * count
                run = tuple(sizes[first : first + count])
                if len(run) == count > 1 and all(
                    a.diameter.value < b.diameter.value for a, b in pairwise(run)
                ):
                    yield run


def fits(shaft: ShaftProduct, helices: HelixSet) -> bool:
    return helices[0].diameter.value >= _LEAST_RATIO * shaft.diameter.value


def bill(shaft: ShaftProduct, helices: HelixSet, sizing: Sizing) -> Bill:
    square, outside = shaft.shape in SQUARE, shaft.diameter.value
    per_metre = (
        _DENSITY * CrossSection(square, outside, outside - 2 * shaft.wall.value if shaft.wall else 0).area
    )
    hole = CrossSection(square, outside, 0).area
    plates = [_DENSITY * (math.pi * h.diameter.value**2 / 4 - hole) * h.thickness.value for h in helices]

    def priced(own: float | None, mass: float) -> float:
        by_mass = math.nan if sizing.price_per_kg is None else sizing.price_per_kg * mass
        return by_mass if own is None else own

    own = shaft.price / shaft.priced_length.value if shaft.price is not None and shaft.priced_length else None
    fixed = sum(priced(helix.price, mass) for helix, mass in zip(helices, plates, strict=True))
    price = fixed + (sizing.price_per_anchor or 0), priced(own, per_metre)
    return Bill((sum(plates), per_metre), None if math.isnan(sum(price)) else price)
