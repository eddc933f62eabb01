"""A check that is registered from outside reaches everything, with no other edit."""

import json

import numpy as np
import pytest

from helixdesk import cli
from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.checks.check import Check
from helixdesk.engine.checks.registry import CHECKS, CheckKind, register
from helixdesk.engine.sizer.search import size
from helixdesk.files.project_file import save
from helixdesk.units import Measure
from tests.builders import group, project, sand, site
from tests.engine.designs import pipe
from tests.engine.test_sizer import few_products
from tests.sheets.reading import printed

NAME, ROOTS = "Clear of tree roots", 4.9  # m


@pytest.fixture(params=[False, True], ids=["depth by depth", "on arrays"])
def roots(request):
    def run(loaded):
        yield Check(NAME, None, ROOTS, loaded.depth, 1, ("anchor", "depth"), measure=Measure.LENGTH)

    register(CheckKind("roots", NAME, run, sweeps=lambda _: request.param))
    yield
    del CHECKS["roots"]


def job():
    ground = site(sand(9, 19, 33), groups=[group(pipe(depth=3), uplift=10)])
    return project(ground, catalogue=few_products(), sizing={"products": "own"})


def test_without_it_shallow_anchors_pass():
    ground = (whole := job()).sites[0]
    profile = depth_profile(ground, ground.groups[0], whole.design)
    assert profile.depths[profile.passes][0] < 3
    assert size(whole, ground, ground.groups[0]).options[0].group.anchor.depth.value < 3


def test_it_reaches_the_depth_plot_and_the_sizer(roots):
    ground = (whole := job()).sites[0]
    profile = depth_profile(ground, ground.groups[0], whole.design)
    assert np.array_equal(profile.passes, profile.depths >= ROOTS)
    options = size(whole, ground, ground.groups[0], count=2).options
    assert {(each.group.anchor.depth.value, each.governs) for each in options} == {(5, NAME)}


def test_it_reaches_the_terminal_the_sheet_and_the_exports(roots, tmp_path, capsys):
    save(job(), path := tmp_path / "job.json")
    assert cli.main(["check", str(path), "--json"]) == 1
    (found,) = json.loads(capsys.readouterr().out)["groups"]
    assert (found["verdict"], found["checks"][-1]["id"]) == ("fail", "roots")
    cli.main(["export", str(path), "-o", str(tmp_path / "job.csv")])
    assert NAME in (tmp_path / "job.csv").read_text(encoding="utf-8-sig")
    assert NAME in printed(job())[0]
