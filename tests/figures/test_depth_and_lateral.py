"""Expected values are by hand, or are the checks' own, which the figures must agree with."""

import math

import numpy as np
import pytest

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.field.torque_log import assess_log
from helixdesk.engine.validation.torque import torque_band
from helixdesk.figures.depth import depth_figures, depths_with, passing_words
from helixdesk.figures.field import torque_log_figure
from helixdesk.figures.lateral import lateral_figures
from helixdesk.model import edit
from helixdesk.model.project import Project
from tests.builders import clay, sand
from tests.engine.designs import checked, load, pipe, with_fields

GROUP = ("sites", 0, "groups", 0)
FOOT, KIP = 0.3048, 4.448222


def in_clay(**load):
    layer = {"name": "Clay", "kind": "clay", "thickness": "12 m", "unit_weight": "18 kN/m3"}
    anchor = {"kind": "helical", "helices": ["300 mm"], "depth": "6 m"}
    shaft = {
        "shaft_diameter": "89 mm",
        "shaft_wall": "8 mm",
        "steel": {"shape": "pipe", "shaft_yield": "355 MPa"},
    }
    group = {"name": "G", "anchor": anchor | shaft, "loads": [{"name": "Wind", **load}] if load else []}
    site = {"name": "S", "layers": [layer | {"undrained_strength": "50 kPa"}], "groups": [group]}
    return Project.build({"name": "P", "sites": [site]})


def by_depth(project):
    result = analyse(project, 0, 0)
    return result, depth_profile(result.site, result.group, result.design)


def line(figure, name):
    return np.concatenate(next(mark for mark in figure.marks if mark.name == name).paths)


@pytest.mark.parametrize(("system", "metres", "kilonewtons"), [("SI", 1, 1), ("US", FOOT, KIP)])
def test_capacity_at_depth_is_that_of_a_deep_helix(system, metres, kilonewtons):
    figures = depth_figures(*by_depth(in_clay(uplift="10 kN")), system)
    forces, depths = line(figures[1], "Uplift").T
    bearing = 9 * 50 * math.pi * (0.3**2 - 0.089**2) / 4  # 9·su·A
    assert np.interp(6 / metres, depths, forces) * kilonewtons == pytest.approx(bearing, rel=1e-3)
    assert len({(figure.y.low, figure.y.high) for figure in figures}) == 1
    assert all(len(path) for figure in figures for mark in figure.marks for path in mark.paths)


def test_the_depths_said_to_pass_do():
    project = in_clay(uplift="14 kN")
    _, profile = by_depth(project)
    assert len(depths_with(Verdict.INCOMPLETE, profile)) == 1  # its couplings have no rating
    top, _, bottom = passing_words(profile, "US").split()[-4:-1]
    for depth in (top, bottom):
        moved = edit.replace(project, (*GROUP, "anchor", "depth"), f"{depth} ft")
        assert all(check.passed for check in analyse(moved, 0, 0).checks)


@pytest.mark.parametrize(("load", "words"), [({}, "Add a load"), ({"uplift": "90 kN"}, "No depth passes")])
def test_where_no_depth_is_offered_it_says_why(load, words):
    assert words in passing_words(by_depth(in_clay(**load))[1], "SI")


def test_the_lateral_figures_agree_with_the_check_and_keep_labels_off_their_curves():
    project = edit.replace(in_clay(shear="5 kN"), (*GROUP, "conditions", "deflection_limit"), "25 mm")
    result = analyse(project, 0, 0)
    deflection, moment = lateral_figures(result, "SI")
    (check,) = [each for each in result.checks if each.topic == "serviceability"]
    assert abs(line(deflection, "Deflection")[0, 0]) == pytest.approx(check.load * 1000)
    assert line(moment, "Moment")[0, 0] == pytest.approx(0, abs=1e-6)  # a free head
    for figure in (deflection, moment):
        (label,) = figure.labels
        assert np.all((line(figure, figure.title)[:, 0] - label.spots[0][0]) * label.side[0] <= 0)


@pytest.mark.parametrize(
    ("load", "words"), [({"uplift": "5 kN"}, "No load bends"), ({"shear": "900 kN"}, "gives way")]
)
def test_without_lateral_figures_it_says_why(load, words):
    assert words in lateral_figures(analyse(in_clay(**load), 0, 0), "SI")


def test_the_torque_plot_shows_the_peak_that_installability_checks():
    result = checked([clay(3, 17, 25), sand(2, 21, 44), clay(12, 19, 80)], pipe(0.3, 8), load(uplift=20))
    *_, figure = depth_figures(result, depth_profile(result.site, result.group, result.design), "SI")
    (line,) = next(mark for mark in figure.marks if mark.name == "Expected torque").paths
    peak = next(check.load for check in result.checks if check.id == "installability")
    assert line[:, 0].max() == pytest.approx(peak) and peak < figure.x.high


def test_the_scatter_of_torque_is_drawn_only_in_the_ground_that_it_was_measured_in():
    layers = [clay(3, 17, 25), with_fields(sand(9, 19, 36), cone_resistance="8 MPa")]
    result = checked(layers, pipe(0.3, 8), load(uplift=20), method="least-mechanism-2")
    profile = depth_profile(result.site, result.group, result.design)
    band = torque_band(result.arrangement.anchor, result.method)
    on_site = torque_log_figure(result, profile, assess_log(result, None), "SI")
    for figure in (depth_figures(result, profile, "SI")[2], on_site):
        (mark,) = (mark for mark in figure.marks if mark.kind == "area")
        (outline,) = mark.paths
        edges = outline[abs(outline[:, 1] - 8) < 1e-6, 0] / result.torque.predicted
        assert mark.legend and outline[:, 1].min() == pytest.approx(3, abs=0.01)
        assert edges == pytest.approx([band.low, band.high])
    result = checked(layers, pipe(0.3, 2), load(uplift=5))
    assert "No measured scatter" in torque_log_figure(result, profile, assess_log(result, None), "SI").note
