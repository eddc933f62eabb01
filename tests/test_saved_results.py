"""Numerical results in the project file."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import helixdesk
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.numerical import fingerprint, picture
from helixdesk.engine.numerical.bounds.refine import refine
from helixdesk.engine.numerical.opinion import Request, SecondOpinion
from helixdesk.engine.numerical.results import Field, Pulled
from helixdesk.engine.numerical.saved import opinions_for, record_of, with_bounds, with_record
from helixdesk.engine.structure.loaded_group import embed
from helixdesk.files.project_file import dumps, load, loads, save
from helixdesk.model import edit
from helixdesk.model.numerical import MOST_ANALYSES
from tests.builders import anchor, clay, grid, group, project, sand, site

LEG = group(anchor(0.3, 0.3), uplift=5, method="individual-bearing")
GROUND = site(clay(3, 18, 100), sand(5, 19, 34), water=2, groups=[LEG])
CLAY, SAND, GROUP = ("sites", 0, "layers", 0), ("sites", 0, "layers", 1), ("sites", 0, "groups", 0)


@cache
def opinion():
    """Real bounds, with a made-up curve."""
    stage = next(refine(embed(GROUND, LEG), Direction.UPLIFT, coarse=True))
    curve = Pulled(np.array([0, 0.01, 0.03]), np.array([0, 20.5, 28.25]), stage.field, 1.0, 28.25, "Level.")
    return SecondOpinion(Request(GROUND, LEG, Direction.UPLIFT, softening=True), (stage,), curve, True)


def saved():
    return with_record(project(GROUND), record_of(opinion()))[0]


def shown(job):
    return opinions_for(job, job.sites[0], job.sites[0].groups[0])


def test_every_number_comes_back_exactly_and_the_picture_closely():
    (back,), made = shown(loads(dumps(saved()))), opinion()
    assert back.stages[0][:2] == made.stages[0][:2] and back.request == made.request
    assert back.pulled.loads.tolist() == [0, 20.5, 28.25] and back.pulled[3:] == made.pulled[3:]
    field, exact = back.stages[0].field, made.stages[0].field
    assert field.corners == pytest.approx(exact.corners, abs=1e-5)
    assert field.movement == pytest.approx(exact.movement, abs=0.0101)
    assert field.intensity == pytest.approx(exact.intensity, rel=0.05, abs=1e-9 * exact.intensity.max())
    assert len(dumps(saved())) < 20_000 and "numerical" not in dumps(project(GROUND))


@pytest.mark.parametrize(
    ("place", "changes", "holds"),
    [
        (CLAY, {"undrained_strength": "100.01 kPa"}, False),
        (CLAY, {"unit_weight": "18.5 kN/m3"}, False),
        (CLAY, {"thickness": "3.1 m"}, False),
        (CLAY, {"stiffness": "9 MPa"}, False),
        (CLAY, {"poisson_ratio": 0.4}, False),
        (CLAY, {"k0": 0.8}, False),
        (SAND, {"friction_angle": "35 deg"}, False),
        (SAND, {"dilation_angle": "1 deg"}, False),
        (SAND, {"critical_state_angle": "30 deg"}, False),
        (SAND, {"cohesion": "2 kPa"}, False),
        (("sites", 0), {"water_depth": "1 m"}, False),
        (("sites", 0), {"frost_depth": "0.1 m"}, False),
        (("sites", 0), {"scour_depth": "0.1 m"}, False),
        ((*GROUP, "anchor"), {"depth": "0.31 m"}, False),
        ((*GROUP, "anchor"), {"helices": ["0.25 m"]}, False),
        ((*GROUP, "anchor"), {"inclination": "5 deg"}, False),
        (CLAY, {"name": "Till", "thickness": "3000 mm", "nc": 8, "subgrade_modulus": "9000 kN/m3"}, True),
        ((*GROUP, "anchor"), {"shaft_diameter": "73 mm"}, True),
        (GROUP, {"name": "B", "loads": (), "layout": grid(2, 2, 1), "method": "least-mechanism-2"}, True),
    ],
)
def test_a_result_holds_while_all_that_the_solvers_read_is_unchanged(place, changes, holds):
    assert bool(shown(edit.update(saved(), place, changes))) == holds


def test_another_version_of_the_solver_does_not_show_it(monkeypatch):
    job = saved()
    monkeypatch.setattr(fingerprint, "SOLVER_VERSION", fingerprint.SOLVER_VERSION + 1)
    assert not shown(job)


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda raw: raw["numerical"][0]["bounds"][0].update(upper_kN=99), "edited or damaged"),
        (lambda raw: raw["numerical"][0]["curve"].update(capacity_kN=99), "edited or damaged"),
        (lambda raw: raw["numerical"][0].update(direction="compression"), "edited or damaged"),
        (lambda raw: raw["numerical"][0].update(davis=True), "edited or damaged"),
        (lambda raw: raw["numerical"][0].update(picture="A" * 100_001), "longer than the limit"),
        (lambda raw: raw["numerical"][0]["bounds"][0].update(lower_kN=float("nan")), "bounds[0].lower_kN"),
        (lambda raw: raw["numerical"][0]["curve"]["loads_kN"].pop(), "one load for each displacement"),
        (lambda raw: raw["numerical"][0].pop("checksum"), "numerical[0].checksum: it is missing"),
        (lambda raw: raw.update(numerical=[7]), "an object in { } is needed"),
        (lambda raw: raw.update(numerical=None), "a list in [ ] is needed"),
    ],
)
def test_a_damaged_result_is_ignored_with_a_warning(tmp_path, damage, words):
    damage(raw := json.loads(dumps(saved())))
    (path := tmp_path / "job.json").write_text(json.dumps(raw))
    opened = load(path)
    assert opened.project == project(GROUND)
    assert words in opened.warnings[0] and "ignored" in opened.warnings[0]


def test_reformatting_the_file_is_not_damage():
    assert loads(json.dumps(json.loads(dumps(saved())), sort_keys=True)) == saved()


def test_check_warns_of_a_design_value_above_a_saved_upper_bound(tmp_path):
    save(saved(), path := tmp_path / "job.json")
    assert "above the numerical upper bound" in str(helixdesk.check(path)["groups"][0]["warnings"])


def test_results_that_no_longer_hold_make_room_first():
    job = saved()
    for step in range(MOST_ANALYSES):
        other = opinion().request._replace(group=group(anchor(0.3, 1 + step / 100)))
        job, lost = with_record(job, record_of(replace(opinion(), request=other, pulled=None)))
        assert lost is None
    assert len(job.numerical) == MOST_ANALYSES and shown(job)


def test_new_bounds_replace_the_old_and_keep_the_curve():
    closer = opinion().stages[0]._replace(lower=27.9, upper=28.4)
    job, _ = with_bounds(saved(), Request(GROUND, LEG, Direction.UPLIFT), [closer])
    (back,) = shown(job)
    assert (len(job.numerical), back.stages[-1].upper, back.pulled.capacity) == (1, 28.4, 28.25)
    assert back.request.softening


def test_a_picture_over_the_limit_is_left_out_and_the_numbers_stay():
    noise = np.random.default_rng(1).random
    stage = opinion().stages[0]._replace(field=Field(noise((5000, 3, 2)), noise((5000, 2)), noise(5000)))
    (back,) = shown(with_bounds(project(GROUND), opinion().request, [stage])[0])
    field = back.stages[0].field
    assert back.stages[0].upper == stage.upper and len(field.corners) == 5000 and not field.can_be_drawn
    assert picture.unpacked("not a picture") is None
