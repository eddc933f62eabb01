"""`helixdesk bounds`, on coarse meshes."""

import json
import sys
from functools import partial

import pytest
from pypdf import PdfReader

from helixdesk.cli import main
from helixdesk.files.project_file import save
from helixdesk.reports import bounds
from tests.builders import anchor, group, project, sand, site


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(bounds, "refine", partial(bounds.refine, coarse=True, gap=0.5))
    groups = [group(anchor(0.3, 0.9), name="Upright"), group(anchor(0.3, 2, inclination=30), name="Guy")]
    save(project(site(sand(10, 18, 36, 6), groups=groups)), path := tmp_path / "project.json")
    return lambda *words, command="bounds": (main([command, str(path), *words]), *capsys.readouterr())


def test_json_has_bounds_or_a_reason_for_each_group(run):
    status, out, err = run("--json")
    upright, guy = json.loads(out)["groups"]
    checked = json.loads(run("--json", command="check")[1])["groups"][0]
    assert (status, err) == (0, "")
    assert checked["uplift"]["single_kN"] == upright["design_kN"] < upright["lower_kN"] < upright["upper_kN"]
    assert "not a design capacity" in upright["warnings"][0]
    assert (guy["lower_kN"], guy["upper_kN"], guy["gap"]) == (None, None, None)
    assert "vertical" in guy["reason"]
    assert json.loads(run("--json", "--davis")[1])["groups"][0]["upper_kN"] < upright["upper_kN"]


def test_text_shows_the_gap_and_a_terminal_shows_progress(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    _, out, err = run()
    assert ", gap " in out
    assert "No bounds" in out
    assert "elements" in err


def test_compression_is_set_beside_the_design_value_in_compression(run):
    up, down = (json.loads(run("--json", *more)[1]) for more in ([], ["--compression"]))
    checked = json.loads(run("--json", command="check")[1])["groups"][0]
    assert (up["direction"], down["direction"]) == ("uplift", "compression")
    assert down["groups"][0]["design_kN"] == checked["compression"]["single_kN"]
    assert down["groups"][0]["lower_kN"] > up["groups"][0]["upper_kN"]


def test_saved_bounds_go_on_the_sheet(run, tmp_path):
    before = (tmp_path / "project.json").read_bytes()
    lower = json.loads(run("--json")[1])["groups"][0]["lower_kN"]
    assert (tmp_path / "project.json").read_bytes() == before
    assert run("--save")[0] == 0 and (tmp_path / "project.json.bak").read_bytes() == before
    (saved,) = json.loads((tmp_path / "project.json").read_text())["numerical"]
    assert saved["bounds"][-1]["lower_kN"] == lower

    run("-o", str(pdf := tmp_path / "sheet.pdf"), "--summary", command="sheet")
    text = " ".join(" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages)
    assert text.count("Numerical second opinion") == 1 and "Lower bound" in text
    assert "elasto-plastic" not in text.lower()
    assert main(["bounds", str(pdf), "--save"]) == 2
