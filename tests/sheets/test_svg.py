"""Figures on paper. Expected positions follow from the axes that each test sets."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Style, path
from helixdesk.figures.labels import Box, place_labels
from helixdesk.figures.section import section
from helixdesk.sheets.svg import svg
from tests.sheets.reading import example


def drawn(x, y, points, **more):
    """Where the points of a line come on the page."""
    figure = Figure("", x, y, [Mark("line", "", [path(*points)], Style("text"))], **more)
    outline = re.search(r'url\(#plot\)"><path d="([^"]+)"', svg(figure, 300, 150))[1]
    return [tuple(map(float, pair.split())) for pair in re.split("[ML]", outline)[1:]]


def test_a_figure_to_scale_keeps_a_square_square():
    depth = Axis("z", "m", 0, 8, downward=True)
    (x0, y0), (x1, y1) = drawn(Axis("x", "m", -1, 1), depth, ([0, 1], [2, 3]), to_scale=True)
    assert x1 - x0 == pytest.approx(y1 - y0, abs=0.02) and y1 > y0


def test_decades_are_equal_on_a_log_axis():
    a, b, c = drawn(Axis("x", "", 1, 100, log=True), Axis("y", "", 0, 1), ([1, 10, 100], [0, 0.5, 1]))
    assert b[0] - a[0] == pytest.approx(c[0] - b[0], abs=0.02) and c[1] < a[1]


def test_a_section_is_grey_with_units_and_a_legend():
    text = svg(section(analyse(example(), 0, 0), Direction.UPLIFT, "US"), 250, 190)
    words = [node.text for node in ElementTree.fromstring(text).iter("{http://www.w3.org/2000/svg}text")]
    assert "Depth (ft)" in words and any(each.endswith("kip, governs") for each in words)
    assert all(len(set(colour)) == 1 for colour in re.findall(r'"#(\w+)"', text))


def test_labels_stay_apart_and_inside():
    labels = [Label(f"{n}\nmore", [(x, 50) for x in (10, 50, 99)]) for n in range(5)]
    figure, frame = Figure("", Axis("", "", 0, 100), Axis("", "", 0, 100), [], labels), Box(0, 0, 100, 100)
    boxes = [box for *_, box in place_labels(figure, frame, lambda x, y: (x, y), lambda text: (15, 10))]
    assert len(boxes) == 3 and not any(a.meets(b) for a, b in combinations(boxes, 2))
    assert max(box.right for box in boxes) == 100
