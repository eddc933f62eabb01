"""Every warning about what was typed and has no effect, or was left out and matters."""

from collections.abc import Callable, Iterator

from helixdesk.engine.analysis import unused
from helixdesk.engine.analysis.load_cases import about_idle_factors, about_load_cases
from helixdesk.engine.analysis.readings import about_lowered_angles
from helixdesk.engine.analysis.unread import Trial
from helixdesk.engine.analysis.water import Checked, about_water
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.design import Design
from helixdesk.model.problems import Notice, Place
from helixdesk.model.project import Group, Site


def about_inputs(
    loaded: LoadedGroup, here: Place, check: Callable[[Site, Group, Design], Checked], passed: bool
) -> Iterator[Notice]:
    """With places in the project, where `here` is the group's. `check` checks a group on other ground."""
    site, group, design = loaded.site, loaded.group, loaded.design
    axial = [way for way in Direction if loaded.working_load(way)]
    directions = axial or list(Direction)
    water = about_water(loaded, passed, directions, lambda other: check(other, group, design))
    yield from (notice.under(*here[:2]) for notice in (*water, *unused.in_site(site)))
    if loaded.method is DEFAULT:
        yield from (notice.under(*here[:2]) for notice in about_lowered_angles(site))
    yield from (
        notice.under("design") for notice in (*unused.in_design(design), *about_idle_factors(group, design))
    )
    own = unused.in_group(site, group, loaded.cap.count, bool(axial), bool(loaded.lateral))
    yield from (notice.under(*here) for notice in own)
    yield from (notice.under(*here) for notice in about_load_cases(loaded))
    yield from Trial(site, group, design, loaded.method, directions).notices(here)
