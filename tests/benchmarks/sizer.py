"""Capacity against depth, and the sizer."""

import random

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.capacity.groups.plan import plan_of
from helixdesk.engine.sizer.layouts import layouts
from helixdesk.engine.sizer.search import size
from helixdesk.engine.sizer.space import Candidate, Space
from tests.benchmarks.measure import Row, median_ms, seconds, standard_project
from tests.engine.sized_samples import rebuilt

SIGNED = [
    {"name": "Dead", "kind": "service", "fz": "-200 kN"},
    {"name": "Wind", "kind": "service", "fz": "100 kN", "fx": "30 kN", "my": "60 kNm"},
]


def _with(whole, sizing=None, **changes):
    ground = whole.sites[0]
    ground = rebuilt(ground, groups=(rebuilt(ground.groups[0], **changes),))
    return rebuilt(whole, sites=(ground,), sizing=sizing or {})


def _sized(whole):
    """Seconds, with no layout remembered from before, and the result."""
    layouts.cache_clear()
    plan_of.cache_clear()
    found = []
    return seconds(lambda: found.append(size(whole, whole.sites[0], whole.sites[0].groups[0]))), found[0]


def _one_check(whole):
    ground, rng, groups = whole.sites[0], random.Random(0), []
    space = Space(whole, ground, ground.groups[0])
    for each in rng.sample(space.assemblies, 200):
        placed, depth = (
            rng.choice(space.layouts(each.shape, space.limits)),
            rng.choice(space.span(each.shape)),
        )
        groups.append(space.build(Candidate(each, placed, depth)))
    return seconds(lambda: [check_group(ground, group, whole.design) for group in groups]) / len(groups)


def rows():
    whole = standard_project()
    ground = whole.sites[0]
    profile = median_ms(lambda: depth_profile(ground, ground.groups[0], whole.design), 20)
    yield Row("Capacity at 200 depths", profile, "ms", 50)
    taken, found = _sized(whole)
    yield Row("Sizing", taken, "s", 2, f"{found.candidates} designs")
    yield Row(
        "Sizing, against one by one", found.candidates * _one_check(whole) / taken, "×", 30, at_least=True
    )
    sheared = [{"name": "Wind", "uplift": "200 kN", "shear": "40 kN"}]
    for name, case in {
        "Sizing with shear": _with(whole, loads=sheared, conditions={"deflection_limit": "15 mm"}),
        "Sizing with shear on fixed heads": _with(
            whole, loads=sheared, conditions={"deflection_limit": "15 mm", "head": "fixed"}
        ),
        "Sizing with signed loads through the cap": _with(whole, loads=SIGNED),
        "Sizing when the load is too great": _with(whole, loads=[{"name": "Wind", "uplift": "20000 kN"}]),
        "Sizing when the limits are too tight": _with(whole, {"rig_torque": "2 kN*m", "footprint": "1 m"}),
    }.items():
        taken, found = _sized(case)
        yield Row(name, taken, "s", 2, f"{found.candidates} designs, {len(found.options)} options")
