"""`helixdesk validate`, and the manual's copy of what it prints."""

import json
import math
from pathlib import Path

import pytest

from helixdesk.cli import main
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.validation.classes import SoilData
from helixdesk.engine.validation.comparable import FEWEST
from helixdesk.engine.validation.database import uplift_tests
from helixdesk.engine.validation.piles import field_piles
from helixdesk.engine.validation.trials import bias_of, clay_plates, load_classes, outcomes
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


def test_json_gives_each_class_and_what_was_fitted(capsys):
    assert main(["validate", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    first = data["classes"][0]
    keys = "soil", "direction", "depth", "scale", "soil_data", "tests"
    assert [first[key] for key in keys] == ["sand", "uplift", "shallow", "field", "φ alone", 47]
    assert first["methods"]["giampa-2017"]["seen"] == 30
    assert all(list(each["methods"]) == list(METHODS) == list(data["fitted_on"]) for each in data["classes"])
    pushed = [each for each in data["classes"] if each["direction"] == "compression"]
    assert {each["series"] for each in pushed} == {"printed", "derived"}
    assert all(each["methods"]["balla-1961"]["tests"] == 0 for each in pushed)
    assert [each["tests"] for each in data["torque"][DEFAULT.id]["cone"].values()] == [18, 15, 33]


def test_the_readme_holds_todays_figures():
    readme = " ".join((DOCS.parent / "README.md").read_text(encoding="utf-8").split())
    tests = {
        name: {o.trial.test for c in load_classes() for o in outcomes(m, c)} for name, m in METHODS.items()
    }
    counts = [len(each) for each in tests.values() if each]
    total = len(uplift_tests()) + len(field_piles()) + len(clay_plates())
    assert (
        f"Of its {len(METHODS)} methods, {len(counts)} have a measured error, "
        f"each on between {min(counts)} and {max(counts)} of the {total} load tests"
    ) in readme

    own = {each: outcomes(DEFAULT, each) for each in load_classes()}
    enough = {each: bias_of(found) for each, found in own.items() if len(found) >= FEWEST}
    best = min(enough, key=lambda each: abs(math.log(enough[each].bias)))
    weakest = max(enough, key=lambda each: enough[each].bias)
    shallow = load_classes()[0]
    with_cone = weakest._replace(kind=weakest.kind._replace(data=SoilData.CONE))
    rows = {"Best: ": best, "": shallow, "Weakest: ": weakest, "The same piles: ": with_cone}
    for label, each in rows.items():
        greatest = max(found.ratio for found in own[each])
        assert f"| {label}{each.kind} | {enough[each].tests} | {enough[each]} | {greatest:.2f} |" in readme
    others = bias_of(each for each in own[shallow] if each.trial.test.source != "Giampa 2014")
    assert f"on {47 - others.tests} of them; the other {others.tests} give {others}" in readme


def test_no_output_has_a_bias_from_sand_beside_a_deep_anchor_in_clay(tmp_path, capsys):
    path, pile = tmp_path / "clay.json", group(anchor(0.3, 6), uplift=10, method="individual-bearing")
    save(project(site(clay(12, 18, 40), groups=[pile])), path)
    main(["check", str(path)])
    main(["check", str(path), "--json"])
    main(["export", str(path), "-o", str(tmp_path / "clay.csv")])
    written = capsys.readouterr().out + (tmp_path / "clay.csv").read_text(encoding="utf-8")
    assert "8.78" not in written and "overpredicts" not in written
    assert "No uplift test covers" in written and "No compression test covers" in written
