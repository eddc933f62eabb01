"""`helixdesk validate`, and the manual's copy of what it prints."""

import json
from pathlib import Path

import pytest

from helixdesk.cli import main
from helixdesk.engine.methods.registry import METHODS
from helixdesk.files.project_file import save
from tests.builders import anchor, clay, group, project, site

DOCS = Path(__file__).parents[1] / "docs"


def test_json_has_every_method_for_every_source(capsys):
    assert main(["validate", "--json"]) == 0
    methods = json.loads(capsys.readouterr().out)["methods"]
    assert list(methods) == list(METHODS)
    assert {"Giampa 2014", "Brown-Boveri and Fielitz (in Balla 1961)", "all"} < set(methods["mors-1957"])
    assert methods["mors-1957"]["all"] == {"tests": 0, "bias": None, "sigma_ln": None}
    # Giampa reports 0.77 and 0.14 for his own method.
    assert methods["giampa-2014"]["Giampa 2014"] == pytest.approx(
        {"tests": 30, "bias": 0.77, "sigma_ln": 0.14}, abs=0.005
    )


def test_the_manual_holds_todays_figures(capsys):
    assert main(["validate"]) == 0
    assert capsys.readouterr().out in (DOCS / "validation.md").read_text(encoding="utf-8")


def test_the_manual_describes_every_method():
    pages = " ".join(
        page.read_text(encoding="utf-8") for page in [DOCS / "design-method.md", *DOCS.glob("methods/*.md")]
    )
    assert [name for name in METHODS if f"`{name}`" not in pages] == []


def test_check_names_a_design_method_that_gives_no_number(tmp_path, capsys):
    path = tmp_path / "clay.json"
    save(project(site(clay(9, 18, 40), groups=[group(anchor(0.3, 2), method="balla-1961")])), path)
    assert main(["check", str(path), "--json"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert all(words in err for words in ("clay.json", "groups[0].method", "clay lies above"))
