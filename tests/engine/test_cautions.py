"""Each warning, just inside and just outside its condition."""

import pytest

from helixdesk.engine.analysis.comparison import opinions
from helixdesk.model import edit
from tests.builders import anchor, clay, grid, sand
from tests.engine.samples import UP, run

SAND, CLAY = [sand(30, 18, 36)], [clay(30, 18, 40)]
# Its qc bears more than the trade's Nq does, and it earns no warning about φ alone.
CONED = [edit.replace(SAND[0], ("cone_resistance",), "25 MPa")]
CURRENT = {"method": "least-mechanism-2"}
SHALLOW, DEEP = anchor(0.3, 1.5), anchor(0.3, 6)
DILATION = {"group_rule": "overlap-dilation"}


def loose(density):
    return [sand(30, 16, 30, relative_density=density)]


def seam(thickness):
    return [sand(5.5, 19, 38), clay(thickness, 17, 10), sand(20, 19, 38)]


def layer(index, key):
    return ("layers", index, key)


def own(*keys):
    return ("groups", 0, *keys)


# Words of the warning, its place in the site, a design that earns it, and those that do not.
WARNINGS = {
    "near a boundary": (
        "close to a layer boundary",
        own("anchor", "depth"),
        lambda: run([clay(5.95, 16, 15), sand(9, 20, 38)], DEEP),
        lambda: run([clay(5.84, 16, 15), sand(9, 20, 38)], DEEP),
    ),
    "inclined punching": (
        "straight down",
        own("anchor", "inclination"),
        lambda: run([sand(6.5, 20, 38), clay(9, 16, 15)], anchor(0.3, 6, inclination=20)),
        lambda: run([sand(6.5, 20, 38), clay(9, 16, 15)], DEEP),
    ),
    "layers end within 3B": (
        "taken to go on",
        layer(0, "thickness"),
        lambda: run([sand(6.89, 18, 36)], DEEP),
        lambda: run([sand(6.9, 18, 36)], DEEP),
    ),
    "layers end within the group's width": (
        "taken to go on",
        layer(0, "thickness"),
        lambda: run([sand(8.2, 18, 36)], DEEP, grid(2, 2, 2)),
        lambda: run([sand(8.3, 18, 36)], DEEP, grid(2, 2, 2)),
    ),
    "steep": (
        "past 45°",
        own("anchor", "inclination"),
        lambda: run(SAND, anchor(0.3, 2, inclination=45.1)),
        lambda: run(SAND, anchor(0.3, 2, inclination=45)),
    ),
    "loose": (
        "is loose",
        layer(0, "relative_density"),
        lambda: run(loose(0.34), anchor(0.3, 1.21)),
        lambda: run(loose(0.35), anchor(0.3, 1.21)),
        lambda: run(loose(0.34), anchor(0.3, 1.2)),
        lambda: run(loose(None), DEEP),
        lambda: run([sand(7, 18, 36), *loose(0.2)], DEEP),
    ),
    "thin layer": (
        "governs in uplift but is thinner",
        layer(1, "thickness"),
        lambda: run(seam(0.29), DEEP),
        lambda: run(seam(0.3), DEEP),
        lambda: run(seam(0.29), SHALLOW),
    ),
    "thin layer under the tip": (
        "governs in compression but is thinner",
        layer(1, "thickness"),
        lambda: run(seam(0.29), anchor(0.3, 5.4)),
        lambda: run(seam(0.3), anchor(0.3, 5.4)),
    ),
    "close": (
        "2.49 diameters apart. The group rules",
        own("layout", "spacing"),
        lambda: run(SAND, DEEP, grid(1, 2, 0.749)),
        lambda: run(SAND, DEEP, grid(1, 2, 0.75)),
        lambda: run(SAND, DEEP),
    ),
    "overlap of dilation wedges": (
        "overstated",
        own("group_rule"),
        lambda: run(SAND, anchor(0.3, 2.5), grid(2, 2, 0.6), **DILATION),
        lambda: run(SAND, anchor(0.3, 2.5), grid(2, 2, 0.6)),
        lambda: run(SAND, SHALLOW, grid(2, 2, 9), **DILATION),
        lambda: run(SAND, SHALLOW, **DILATION),
    ),
    "dilation wedges that miss each other where the default zones overlap": (
        "overstated",
        own("group_rule"),
        lambda: run(SAND, anchor(0.3, 2.5), grid(3, 3, 0.9), **DILATION),
        lambda: run(CLAY, anchor(0.3, 2.5), grid(3, 3, 0.9), **DILATION),
    ),
    "large group": (
        "more than four",
        own("group_rule"),
        lambda: run(SAND, SHALLOW, grid(1, 5, 0.9)),
        lambda: run(SAND, SHALLOW, grid(1, 4, 0.9)),
        lambda: run(SAND, SHALLOW, grid(1, 5, 9)),
    ),
    "inclined group": (
        "taken as parallel",
        own("anchor", "inclination"),
        lambda: run(SAND, anchor(0.3, 2, inclination=10), grid(1, 2, 1)),
        lambda: run(SAND, anchor(0.3, 2, inclination=10)),
        lambda: run(SAND, anchor(0.3, 2), grid(1, 2, 1)),
    ),
    **{
        method: (
            "in uplift, but the least mechanism",
            own("method"),
            lambda method=method: run(CONED, SHALLOW, method=method),
            lambda method=method: run(CONED, DEEP, method=method),
            lambda: run(SAND, SHALLOW),
        )
        for method in ("individual-bearing", "cylindrical-shear")
    },
    "a trade method that misses the group's breakout": (
        "in uplift, but the least mechanism",
        own("method"),
        lambda: run(CONED, DEEP, grid(3, 3, 0.9), method="individual-bearing"),
        lambda: run(CONED, DEEP, grid(3, 3, 9), method="individual-bearing"),
    ),
    "a trade method that misses punching": (
        "in compression, but the least mechanism",
        own("method"),
        lambda: run(seam(2), anchor(0.3, 5.4), method="individual-bearing"),
        lambda: run(SAND, anchor(0.3, 5.4), method="individual-bearing"),
    ),
}


def places(result, words):
    return [notice.place for notice in result.notices if words in notice.message.text("SI")]


@pytest.mark.parametrize("name", WARNINGS)
def test_warning(name):
    words, place, earns, *clear = WARNINGS[name]
    assert places(earns(), words) == [("sites", 0, *place)]
    assert [places(design(), words.removeprefix("2.49")) for design in clear] == [[]] * len(clear)


def test_an_ordinary_design_has_no_warning():
    assert run(CONED, anchor([0.2, 0.25, 0.3], 6, shaft=0.073), grid(2, 2, 0.9), **CURRENT).notices == []


def test_the_models_warnings_arrive_with_their_places():
    result = run([edit.replace(CONED[0], ("friction_angle",), "50 deg")], anchor([0.3, 0.2], 6), **CURRENT)
    expected = [("sites", 0, *layer(0, "friction_angle")), ("sites", 0, *own("anchor", "helices"))]
    assert [notice.place for notice in result.notices] == expected


@pytest.mark.parametrize(("one", "warned"), [(SHALLOW, [False, False, True, True]), (DEEP, [False] * 4)])
def test_opinions_above_the_least_mechanism_say_so(one, warned):
    """The design method's two versions come first, and then the trade's two methods."""
    assert [bool(opinion.warnings) for opinion in opinions(run(CONED, one).arrangement.anchor)[:4]] == warned


@pytest.mark.parametrize(("share", "passed"), [(0.5, True), (0.5001, False)])
def test_a_load_passes_up_to_the_groups_capacity_over_the_factor_of_safety(share, passed):
    capacity = run(SAND, SHALLOW, grid(2, 2, 0.9)).capacities[UP].group
    result = run(SAND, SHALLOW, grid(2, 2, 0.9), uplift=share * capacity, compression=1)
    assert (result.passed, result.governing_check.direction) == (passed, UP)
    assert result.governing_check.utilisation == pytest.approx(2 * share)
