import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from helixdesk.cli import main
from helixdesk.files.project_file import load
from helixdesk.files.site.read import is_site_data, read_site_file
from tests.files.site.samples import AGS4, group

ROOT = Path(__file__).resolve().parents[3]
REAL = Path(os.environ.get("HELIXDESK_SITE_FILES") or ROOT / "../shared/site-files")
FACTS = json.loads((REAL / "facts.json").read_text()) if (REAL / "facts.json").exists() else {}
real = pytest.mark.skipif(not FACTS, reason="the real files are absent")


@pytest.fixture
def data(tmp_path):
    path = tmp_path / "site.ags"
    path.write_text(AGS4 + group("LOCA", "LOCA_ID", [""], ["Empty"]), encoding="utf-8")
    return path


def run(capsys, *words):
    assert main(["import", *map(str, words), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_counts(capsys, data):
    keys = ("name", "strata", "spt", "readings", "max_depth_m", "max_qc_MPa")
    holes = run(capsys, data, "--hole", "Bé1", "C1")["holes"]
    assert [[hole[key] for key in keys] for hole in holes] == [
        ["Bé1", 2, 2, None, 6, None],
        ["C1", None, None, 2, 1.02, 5.5],
    ]


def test_sites_are_added_to_a_project(capsys, data):
    target = data.with_name("project.json")
    assert any("Empty: no site" in warning for warning in run(capsys, data, "-o", target)["warnings"])
    before = load(target).project.sites
    run(capsys, data, "-o", target, "--hole", "C1")
    sites = load(target).project.sites
    assert [site.name for site in sites] == ["Bé1", "C1", "C1 (2)"] and sites[:2] == before


def test_nothing_else_is_written_over(capsys, data):
    notes = data.with_name("notes.txt")
    notes.write_text("mine")
    for target in (data, notes):
        before = target.read_bytes()
        assert main(["import", str(data), "-o", str(target)]) == 2
        assert target.read_bytes() == before and target.name in capsys.readouterr().err


def test_an_unknown_hole(capsys, data):
    assert main(["import", str(data), "--hole", "X"]) == 2
    assert "it has Bé1, C1" in capsys.readouterr().err


def test_qt_is_not_loaded(data):
    code = "import sys, helixdesk.cli as c; sys.exit(c.main(sys.argv[1:]) or 'PySide6' in sys.modules)"
    command = [sys.executable, "-c", code, "import", data, "-o", data.with_name("project.json")]
    assert subprocess.run(command, cwd=ROOT, capture_output=True).returncode == 0


@real
@pytest.mark.parametrize("name", FACTS)
def test_real_files(capsys, name):
    holes, facts = run(capsys, REAL / name)["holes"], FACTS[name]
    assert is_site_data(REAL / name) and len(holes) == facts["holes"]
    for key in ("strata", "spt", "readings", "max_depth_m", "max_qc_MPa"):
        given = [hole[key] for hole in holes if hole[key] is not None]
        assert ((max if key.startswith("max") else sum)(given) if given else None) == facts[key], key


@real
@pytest.mark.parametrize(
    ("name", "refusals", "zeros"),
    [("a4_m621.ags", 105, 0), ("a4_hindley.ags", 1, 2), ("a3_brearley.ags", 3, 0), ("a3_huntley.ags", 22, 1)],
)
def test_real_refusals(name, refusals, zeros):
    tests = [test for hole in read_site_file(REAL / name).holes for test in hole.spt]
    assert (sum(test.refusal for test in tests), sum(test.n == 0 for test in tests)) == (refusals, zeros)
