"""Figures and tables as CSV."""

import pytest

from helixdesk.figures.figure import Axis, Figure, Mark, Style, path
from helixdesk.figures.rows import figure_rows
from helixdesk.files.csv_text import csv_text


def test_a_figure_is_one_row_for_each_point_under_headings_with_units():
    marks = [
        Mark("band", "Clay, firm", [path([0, 0], [0, 2])], Style("clay")),
        Mark("line", "Helices", [path([-0.15], [1 / 3]), path([1234.5678], [5])], Style("steel")),
    ]
    figure = Figure("Section", Axis("Distance", "m", 0, 1), Axis("Depth", "m", 0, 1), marks)
    assert csv_text(figure_rows(figure)).splitlines() == [
        "Series,Part,Distance (m),Depth (m)",
        '"Clay, firm",1,,0',
        '"Clay, firm",1,,2',
        "Helices,1,-0.15,0.33333333",
        "Helices,2,1234.5678,5",
    ]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@A1", " =1"])
def test_a_name_cannot_become_a_formula(name):
    assert csv_text([[name, -1.0]], "\t") == f"'{name}\t-1\r\n"
