"""The sizer lists what checking every design would, and says why when there is nothing to list."""

import json
import math
import random

import numpy as np
import pytest

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.catalogue import generic
from helixdesk.engine.sizer.bounds import Bounds
from helixdesk.engine.sizer.search import size
from helixdesk.engine.sizer.space import Candidate, Space
from helixdesk.engine.sizer.verdict import fault
from helixdesk.reports.size import as_data, as_text
from tests.benchmarks.measure import standard_project
from tests.builders import anchor, clay, group, plate, project, sand, site
from tests.engine.sized_samples import random_loads, random_settings, random_site, rebuilt
from tests.engine.test_expected_torque import expected_log


def sized(whole, **more):
    return size(whole, whole.sites[0], whole.sites[0].groups[0], **more)


def few_products(shafts=(4, 6), helices=(7, 8)):
    every = generic("SI")
    return {
        "shaft_products": [every.shaft_products[index] for index in shafts],
        "helix_products": [every.helix_products[index] for index in helices],
    }


def small(*layers, uplift=150, loads=None, catalogue=None, **sizing):
    leg = group(anchor(0.3, 2), uplift=uplift, **({"loads": loads} if loads else {}))
    ground = site(*(layers or [sand(9, 19, 33)]), groups=[leg])
    return project(ground, catalogue=catalogue or few_products(), sizing={"products": "own", **sizing})


def random_project(seed, lateral):
    rng = random.Random(seed)
    more, design = random_settings(rng, lateral)
    one = anchor(0.3, 2, inclination=rng.choice([None, 30]))
    leg = group(one, loads=random_loads(rng, rng.choice([40, 90]), lateral), **more)
    sizing = {"products": "own", "most_anchors": rng.choice([2, 3, 4]), "footprint": "1.05 m"}
    sizing |= {"rig_torque": rng.choice([None, "9 kN*m"])}
    catalogue = few_products([rng.choice([4, 5, 6])], rng.choice([(7, 8), (2, 8), (9,)]))
    return project(
        rebuilt(random_site(rng, 5.5), groups=(leg,)), design=design, catalogue=catalogue, sizing=sizing
    )


def assert_as_brute_force(whole):
    ground, best, tried = whole.sites[0], {}, 0
    space = Space(whole, ground, ground.groups[0])
    bounds, limits = Bounds(space, lambda: None), space.limits
    for assembly in space.assemblies:
        apart = bounds.apart(assembly, limits)
        for row, placed in enumerate(space.layouts(assembly.shape, limits)):
            together = np.maximum(
                bounds.together(assembly, placed.plan), bounds.in_the_ground(assembly, placed.plan, limits)
            )
            for depth in space.span(assembly.shape, limits.depth):
                tried += 1
                result = check_group(ground, space.build(Candidate(assembly, placed, depth)), whole.design)
                found = fault(result, limits.torque)
                assert found or max(apart[row, depth], together[depth]) <= 1 + 1e-9
                if not found:
                    assert bounds.as_logged(assembly, placed.plan, depth) <= 1 + 1e-9
                    family = assembly.shaft, assembly.shape, placed.plan.count
                    best[family] = min(best.get(family, math.inf), space.mass(assembly, family[2], depth))
    found = sized(whole, count=1000)
    assert [option.mass for option in found.options] == sorted(best.values())
    assert (found.candidates, found.obstacle is None) == (tried, bool(best))
    return found


@pytest.mark.parametrize("seed", range(10))
def test_finds_what_brute_force_finds(seed):
    assert assert_as_brute_force(random_project(seed, lateral=seed % 4 == 3)).candidates > 20


def test_a_weak_layer_does_not_fool_it():
    layers = clay(2, 17, 20), sand(1.5, 20, 38), clay(3, 16, 8)
    found = assert_as_brute_force(small(*layers, uplift=20, most_anchors=1))
    assert 2 < found.options[0].group.anchor.depth.value <= 3.5


@pytest.mark.parametrize("units", ["SI", "US"])
def test_every_printed_option_passes_when_put_in_the_file(units):
    whole = rebuilt(standard_project(), units=units)
    (printed,) = json.loads(json.dumps(as_data(whole)))["groups"]
    assert printed["candidates"] > 10_000 and len(printed["options"]) == 8
    for option in printed["options"]:
        leg = rebuilt(whole.sites[0].groups[0], anchor=option["anchor"], layout=option["layout"])
        result = check_group(rebuilt(whole.sites[0], groups=(leg,)), leg, whole.design)
        assert result.passed and any(check.id == "installability" for check in result.checks)
        assert option["utilisation"] == result.governing_check.utilisation
        assert option["anchor"]["depth"].endswith(" m" if units == "SI" else " ft")


def test_mass_and_price():
    whole = small(
        uplift=20, most_anchors=1, price_per_kg=2, price_per_anchor=100, catalogue=few_products([4], [8])
    )
    best = sized(whole).options[0]
    shaft = math.pi * 0.0063 * (0.0761 - 0.0063) * best.group.anchor.depth.value
    assert best.mass == pytest.approx(7850 * (shaft + math.pi / 4 * (0.3**2 - 0.0761**2) * 0.012))
    assert best.price == pytest.approx(100 + 2 * best.mass)


def test_orders_by_price():
    options = sized(small(order="price", price_per_kg=1, price_per_anchor=1000), count=30).options
    prices, masses = [each.price for each in options], [each.mass for each in options]
    assert prices == sorted(prices) and masses != sorted(masses)


@pytest.mark.parametrize(
    ("sizing", "words"),
    [
        ({"most_depth": "1 m"}, "the greatest depth of 1 m (a depth of"),
        ({"footprint": "0.2 m"}, "the footprint of 0.2 m (a footprint of"),
        ({"most_anchors": 1}, "number of anchors ("),
        ({"rig_torque": "1 kN*m"}, "the rig's torque of 1 kN·m (a torque of"),
        ({"most_depth": "1 m", "most_anchors": 1}, "one limit is not enough"),
    ],
)
def test_names_the_limit_in_the_way(sizing, words):
    found = sized(small(uplift=400, **sizing))
    assert not found.options and words in found.obstacle.text("SI")


def test_names_the_check_in_the_way():
    assert "fails 'Load: uplift'" in sized(small(clay(9, 17, 10), uplift=9000)).obstacle.text("SI")
    sheared = small(clay(5, 17, 10), loads=[{"name": "Push", "shear": "3000 kN"}])
    assert "Lateral resistance" in sized(sheared).obstacle.text("SI")


def test_says_why_there_is_nothing_to_search():
    for whole, words in [
        (small(uplift=None), "no loads"),
        (small(uplift=0), "no loads"),
        (small(sand(2, 19, 33)), "The layers end at 2 m"),
        (small(catalogue=few_products(helices=())), "catalogue"),
        (project(site(sand(9, 19, 33), groups=[group(plate(1, None, 2), uplift=10)])), "plate"),
    ]:
        assert words in sized(whole).obstacle.text("SI")


def test_reports_progress_and_can_be_cancelled():
    calls = []
    found = sized(small(), progress=lambda *call: calls.append(call))
    assert calls == sorted(calls) and calls[-1] == (found.candidates, found.candidates) and len(calls) > 10
    with pytest.raises(ZeroDivisionError):
        sized(small(), progress=lambda done, total: 1 / 0)


def test_the_text_says_whether_every_group_was_sized():
    text, passed = as_text(small())
    assert passed and "1. " in text and "PASS" in text and "Not done: Couplings" not in text
    assert not as_text(small(most_depth="1 m"))[1]


def test_no_option_stands_on_the_very_top_of_its_bearing_layer():
    """Bearing is not averaged, so a tip that only touches the sand would pass, and be the lightest."""
    whole = small(clay(6, 16, 15), sand(6, 19, 36), loads=[{"name": "Dead", "compression": "40 kN"}])
    options = sized(whole).options
    assert options
    assert all(abs(option.group.anchor.depth.value - 6) > 0.1 for option in options)


def test_every_option_is_expected_to_reach_its_minimum_torque():
    """In compression the sand holds the load from just inside it, long before the mean torque shows that."""
    whole = small(clay(4, 16, 15), sand(8, 19, 36), loads=[{"name": "Dead", "compression": "40 kN"}])
    options = sized(whole).options
    assert options
    for option in options:
        result = check_group(whole.sites[0], option.group, whole.design)
        assert expected_log(result, 0.25).status == "accepted"


@pytest.mark.parametrize(
    ("head", "parts"),
    [
        ("free", {"fz": "-70 kN", "fx": "3 kN"}),
        ("pinned", {"fz": "-50 kN", "mx": "15 kNm", "my": "6 kNm"}),
        ("fixed", {"fz": "40 kN", "fx": "12 kN"}),
    ],
)
def test_with_signed_loads_through_the_cap_it_finds_what_brute_force_finds(head, parts):
    leg = group(anchor(0.3, 2), loads=[{"name": "S", "kind": "service", **parts}], conditions={"head": head})
    sizing = {"products": "own", "most_anchors": 4, "footprint": "1.3 m"}
    whole = project(site(sand(4.5, 19, 33), groups=[leg]), catalogue=few_products([5], [8]), sizing=sizing)
    assert assert_as_brute_force(whole).options


@pytest.mark.parametrize(("pushed", "pulled"), [("30 1/m", "12 1/m"), ("12 1/m", "30 1/m")])
def test_it_finds_what_brute_force_finds_with_a_kt_for_each_direction(pushed, pulled):
    products = few_products([5], [8])
    factors = {"torque_factor": pushed, "uplift_torque_factor": pulled}
    products["shaft_products"] = [rebuilt(each, **factors) for each in products["shaft_products"]]
    loads = [{"name": "Load", "uplift": "25 kN", "compression": "40 kN"}]
    found = assert_as_brute_force(small(sand(7, 19, 33), loads=loads, catalogue=products, most_anchors=1))
    assert found.options
