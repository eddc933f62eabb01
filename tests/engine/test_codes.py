"""A design code is one registration, and then reaches everything that is calculated or printed."""

import json
import math
from dataclasses import replace

import pytest
from pytest import approx

import helixdesk
from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.codes.code import Code, Combination, both_ways
from helixdesk.engine.codes.registry import register, unregister
from helixdesk.engine.sizer.search import size
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import dumps, loads, save
from helixdesk.files.schema import schema
from helixdesk.model.problems import Notice
from helixdesk.reports.export import tabulate
from helixdesk.units import Message
from tests.builders import group, project, sand, site
from tests.engine.designs import pipe
from tests.engine.samples import UP
from tests.engine.test_sizer import few_products
from tests.sheets.reading import printed, squeezed


def _combinations(design, factors):
    soil = both_ways(factors["r2_tension"], 2.2)
    return (Combination("LC9", "Atlantis code, 4.2", 1.2, 0.8, 1.7, soil, 1.1, 1.9),)


ATLANTIS = Code(
    "atlantis",
    "Atlantis pile code",
    _combinations,
    factors={"r2_tension": 2.5},
    resistance_word="design",
    hint="For the seabed.",
    sheet_note="Tides are left out.",
    cautions=lambda design: [Notice(Message("Clause 9 asks for a diver."), ("rules",))],
)
# On the load, 1.7 × 2.5 = 4.25 in all: the same as this global factor.
ALIKE = {"factor_of_safety": 4.25}


@pytest.fixture
def registered():
    register(ATLANTIS)
    yield
    unregister(ATLANTIS)


def job(**design):
    held = group(pipe(0.3, 4, helix_rating="400 kN", torque_rating="40 kNm"), uplift=40)
    ground = site(sand(12, 19, 34), groups=[held])
    return project(ground, design=design, catalogue=few_products(), sizing={"products": "own"})


def parts(whole):
    return whole.sites[0], whole.sites[0].groups[0]


def test_a_file_may_name_only_a_registered_code():
    text = dumps(job(rules="atlantis"))
    with pytest.raises(FileError, match=r"design\.rules.*'atlantis' is not"):
        loads(text)
    register(ATLANTIS)
    try:
        assert loads(text).design.rules == "atlantis"
        assert "atlantis" in json.dumps(schema())
    finally:
        unregister(ATLANTIS)


def test_a_file_may_name_a_code_by_its_title():
    assert loads(dumps(job()).replace('"global"', '"IBC 1810.3.3.1.9"')).design.rules == "ibc"


@pytest.mark.parametrize("fault", [{"id": "ibc"}, {"id": "Upper"}, {"factors": {"g": 1}}, {"inputs": ("x",)}])
def test_a_code_that_could_not_work_is_refused(fault):
    with pytest.raises(ValueError, match=r"new id|no project file has"):
        register(replace(ATLANTIS, **fault))


def test_it_reaches_the_verdict(registered, tmp_path):
    save(job(rules="atlantis"), tmp_path / "job.json")
    found = helixdesk.check(tmp_path / "job.json")["groups"][0]
    bearing = 0.5 * 408 ** (34 / 54) * 19 * 4 * math.pi * (0.3**2 - 0.089**2) / 4  # Nq·σ′v·A
    assert found["checks"][0]["name"] == "Load: uplift (LC9)"
    assert found["checks"][0]["utilisation"] == approx(4.25 * 40 / bearing)
    assert not found["checks"][0]["passed"]
    assert analyse(job(rules="atlantis"), 0, 0).verdict is Verdict.FAIL
    assert "Clause 9 asks for a diver." in found["warnings"]
    assert analyse(job(), 0, 0).passed
    assert analyse(job(rules="atlantis", factors={"r2_tension": 1.5}), 0, 0).passed


def test_it_reaches_the_depth_plot(registered):
    own, alike, usual = (
        depth_profile(*parts(whole), whole.design).passes.tolist()
        for whole in (job(rules="atlantis"), job(**ALIKE), job())
    )
    assert own == alike != usual


def test_it_reaches_the_sizer(registered):
    own, usual = (size(whole, *parts(whole), count=1).options[0] for whole in (job(rules="atlantis"), job()))
    ground = site(sand(12, 19, 34), groups=[own.group])
    assert analyse(project(ground, design=ALIKE), 0, 0).soil_check(UP).passed
    assert own.mass > usual.mass


def test_it_reaches_the_sheet_and_the_exports(registered):
    whole = job(rules="atlantis", factors={"r2_tension": 2.6})
    text = squeezed(" ".join(printed(whole)))
    for words in ("Atlantis pile code", "LC9", "Tides are left out.", "Typed over (default 2.5)", "a diver"):
        assert squeezed(words) in text
    cells = [cell for rows in tabulate(whole, "SI").tables.values() for row in rows for cell in row]
    assert {"Load: uplift (LC9)", 2.6, "Clause 9 asks for a diver."} <= set(cells)
