"""Published methods on real anchors and sites, and what the load tests say of a design."""

import numpy as np
import pytest

from helixdesk.engine.analysis.chart import chart_line
from helixdesk.engine.analysis.comparison import opinions, ranked
from helixdesk.engine.analysis.working import common_sections, direction_sections
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.validation.bias import full_size_tests, predictions
from helixdesk.engine.validation.database import group_tests, uplift_tests
from helixdesk.model.problems import InputError
from tests.builders import anchor, clay, grid, sand
from tests.calculator import mistakes
from tests.engine.samples import DOWN, UP, run

SAND = [sand(20, 17, 38, 7.5)]
SHALLOW = anchor(0.3, 1.5)  # holds 19.734 kN, a reference value of the design method


def warnings(result):
    return " ".join(notice.message.text("SI") for notice in result.notices)


def test_the_database_is_whole():
    assert (len(uplift_tests()), len(full_size_tests()), len(group_tests())) == (155, 47, 96)


def test_layers_are_averaged_by_thickness_and_it_says_so():
    """Half at φ 34, ψ 3 and γ 16, half at 42, 12 and 18: the means are those of the reference case."""
    result = run([sand(0.75, 16, 34, 3), sand(9, 18, 42, 12)], SHALLOW, method="giampa-2017")
    assert result.capacities[UP].single == pytest.approx(19.734, rel=1e-4)
    assert "takes the means" in warnings(result)


def test_a_published_method_gives_the_top_helix_alone():
    """The gaps add to it as in the design method, and compression does not change."""
    triple = anchor([0.3, 0.3, 0.3], 3.3)
    own, least = run(SAND, triple, method="giampa-2017"), run(SAND, triple)
    from_the_top = next(
        m for m in least.capacities[UP].mechanisms if m.name.text("SI") == "Breakout from helix 1"
    )
    assert own.capacities[UP].single == pytest.approx(from_the_top.force)
    assert own.capacities[DOWN].single == least.capacities[DOWN].single


def test_a_group_overlaps_whatever_the_method():
    """The reference value for four of these anchors 0.9 m apart."""
    result = run(SAND, SHALLOW, grid(2, 2, 0.9), method="giampa-2017")
    assert result.capacities[UP].group == pytest.approx(63.253, rel=2e-3)


def test_clay_above_the_helix_gives_a_reason_and_no_number():
    layers = [clay(0.5, 18, 40), *SAND]
    found = ranked(opinions(run(layers, SHALLOW).arrangement.anchor))
    assert [opinion.mechanism is not None for opinion in found] == [True] * 4 + [False] * (len(METHODS) - 4)
    assert all("clay" in opinion.reason.text("SI") for opinion in found[4:-1])
    assert "needs a cone" in found[-1].reason.text("SI")
    with pytest.raises(InputError, match="Balla 1961 gives no capacity") as refusal:
        run(layers, SHALLOW, method="balla-1961")
    assert refusal.value.place == ("sites", 0, "groups", 0, "method")


@pytest.mark.parametrize(
    ("method", "warned"), [("hanna-2007", True), ("vesic-1971", False), ("least-mechanism", False)]
)
def test_choosing_a_method_that_overpredicts_warns_with_the_figure(method, warned):
    ratios = [each.ratio for each in predictions(METHODS[method], full_size_tests())]
    words = f"overpredicts: it gives {np.prod(ratios) ** (1 / len(ratios)):.2f} times"
    assert (words in warnings(run(SAND, SHALLOW, method=method))) == warned


def test_a_method_with_the_users_constants_has_no_measured_error():
    result = run(SAND, SHALLOW, method="hanna-2007", constants={"hanna_a": "1.3 m"})
    assert "No load test checks" in warnings(result)
    assert result.evidence.range is None


def test_nine_comparable_tests_in_ten_lie_in_the_range():
    low, high, tests = run(SAND, SHALLOW).evidence.range
    scaled = [19.734 / each.ratio for each in predictions(METHODS["least-mechanism"], full_size_tests())]
    # Of 47, three lie beyond each end, which is the nearest that whole tests come to 5%.
    assert (tests, sum(x < low for x in scaled), sum(x > high for x in scaled)) == (47, 3, 3)


@pytest.mark.parametrize(
    ("layers", "one", "words"),
    [
        ([clay(9, 18, 40)], SHALLOW, "clay"),
        ([sand(1, 17, 33), *SAND], SHALLOW, "layered"),
        (SAND, anchor([0.3, 0.3], 2), "several helices"),
        (SAND, anchor(0.3, 1.5, inclination=20), "inclined"),
        (SAND, anchor(0.3, 2.3), "H/B from 0.5 to 7.1"),
        ([sand(9, 17, 27)], SHALLOW, "φ from 30°"),
    ],
)
def test_a_case_that_no_test_covers_says_so(layers, one, words):
    evidence = run(layers, one).evidence
    assert evidence.range is None
    assert words in evidence.statement(1).text("SI")


def test_a_chart_of_the_design_method():
    """At φ = 30° ψ is 0, so N = 1 + 2·sin φ·H/B until it meets Nq = 13.156, at H/B = 12.156."""
    line = chart_line(METHODS["least-mechanism"], run(SAND, SHALLOW).arrangement.anchor, 30, 16)
    assert [n for _, n in line.points] == pytest.approx(
        [min(1 + r, 13.156) for r, _ in line.points], rel=1e-3
    )
    assert line.transitions == [pytest.approx((12.156, 13.156), abs=0.02)]


@pytest.mark.parametrize("system", ["SI", "US"])
def test_every_method_can_be_followed_on_a_layered_inclined_group(system):
    layers, followed = [sand(0.7, 17, 33), sand(9, 19, 38)], 0
    two = anchor([0.25, 0.3], 2.1, shaft=0.05, inclination=15)
    for opinion in opinions(run(layers, two, water=1).arrangement.anchor):
        if opinion.mechanism:
            result = run(layers, two, grid(2, 2, 1), water=1, method=opinion.method.id)
            for section in common_sections(result) + direction_sections(result, UP):
                assert not mistakes(section.lines, system), opinion.method.id
            followed += 1
    assert followed >= 18
