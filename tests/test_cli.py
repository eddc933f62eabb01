import json
import math
import os
import subprocess
import sys
from pathlib import Path

import pytest

import helixdesk
from helixdesk.cli import main

ROOT = Path(__file__).parents[1]
EVERY_KEY = ROOT / "tests" / "files" / "saved" / "version-1.json"
CAPACITY = 9 * 50 * math.pi * 0.3**2 / 4  # kN, by hand: 9·su·A for one deep helix in clay


@pytest.fixture
def project(tmp_path):
    def write(uplift="10 kN", **changes):
        layer = {"name": "Clay", "kind": "clay", "thickness": "20 m", "unit_weight": "18 kN/m3"}
        group = {
            "name": "Leg φ",
            "anchor": {"kind": "helical", "helices": ["300 mm"], "depth": "6 m"},
            "loads": [{"name": "Wind", "uplift": uplift}] if uplift else [],
        }
        site = {"name": "BH", "layers": [layer | {"undrained_strength": "50 kPa"}], "groups": [group]}
        site["water_depth"] = "30 m"
        raw = {"format": "helixdesk-project", "version": 1, "name": "P", "sites": [site]} | changes
        path = tmp_path / "project.json"
        path.write_text(json.dumps(raw))
        return str(path)

    return write


@pytest.fixture
def run(capsys):
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


def python(*words, **environment):
    return subprocess.run(
        [sys.executable, *words], cwd=ROOT, env=os.environ | environment, capture_output=True, text=True
    )


@pytest.mark.parametrize(
    ("uplift", "status", "verdict"),
    [("15.9 kN", 0, "INCOMPLETE"), ("15.91 kN", 1, "FAIL"), (None, 0, "NO LOADS")],
)
def test_status_and_verdict(project, run, uplift, status, verdict):
    # The allowable load is CAPACITY / 2 = 15.904 kN. No steel is given, so it cannot be a PASS.
    found, out, err = run("check", project(uplift))
    assert (found, err) == (status, "")
    assert out.splitlines()[-1].startswith(verdict)
    found, out, err = run("check", "--json", project(uplift))
    assert (found, json.loads(out)["passed"], err) == (status, status == 0, "")
    assert run("check", "--strict", project(uplift))[0] == int(verdict != "NO LOADS")


def test_a_failure_is_never_shown_as_a_utilisation_of_1(project, run):
    assert "utilisation 1.01" in run("check", project("15.91 kN"))[1]


def test_text_gives_the_allowable_load(project, run):
    # Half of CAPACITY, and no more than that while the steel is unchecked.
    assert "Uplift: allowable ≤ 15.9 kN, governed by Capacity in the soil" in run("check", project())[1]


def test_text_follows_the_project_s_units(project, run):
    assert "31.81 kN" in run("check", project())[1]
    assert "7.151 kip" in run("check", project(units="US"))[1]  # at 4.448 kN to the kip


@pytest.mark.parametrize("units", ["SI", "US"])
def test_json_is_unfactored_and_in_the_units_that_its_keys_name(project, run, units):
    (group,) = json.loads(run("check", project(units=units), "--json")[1])["groups"]
    assert (group["site"], group["name"], group["anchors"], group["warnings"]) == ("BH", "Leg φ", 1, [])
    for direction in ("uplift", "compression"):
        numbers = [group[direction][key] for key in ("single_kN", "group_kN", "efficiency")]
        assert numbers == pytest.approx([CAPACITY, CAPACITY, 1])
        assert group[direction]["mechanism"] == "bearing"
    for method in ("least-mechanism", "individual-bearing", "cylindrical-shear"):
        assert group["methods"][method]["single_kN"] == pytest.approx(CAPACITY)
        assert group["methods"][method]["warnings"] == []
    (check,) = group["checks"]
    assert (check["name"], check["passed"]) == ("Wind: uplift", True)
    assert check["utilisation"] == pytest.approx(10 * 2 / CAPACITY)


def test_json_has_every_public_key_and_the_manual_has_every_key():
    data = helixdesk.check(EVERY_KEY)
    group = data["groups"][0]
    keys = {*data, *group, *group["uplift"], *group["methods"]["least-mechanism"], *group["checks"][0]}
    assert keys >= {"project", "method", "description", "rule_kN", "block_kN", "displacement_mm"}
    manual = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    assert [key for key in keys if f"`{key}`" not in manual] == []


def test_warnings_reach_both_forms_of_output(project, run):
    path = project(design={"factor_of_safety": 1.1})
    assert "Warning: Factor of safety 1.1 is unusual" in run("check", path)[1]
    assert "1.1 is unusual" in helixdesk.check(path)["groups"][0]["warnings"][0]


@pytest.mark.parametrize("command", [["check"], ["check", "--json"], []], ids=["check", "json", "window"])
@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"uplift": "1,500 kN"}, "loads[0].uplift (in 'BH', 'Leg φ', 'Wind'): '1,500' can be read two ways"),
        ({"unit": "US"}, "the nearest known is 'units'"),
        ({"version": 99}, "newer HelixDesk"),
    ],
    ids=["ambiguous", "misspelt", "newer"],
)
def test_bad_input_gives_status_2_and_one_message(project, run, command, changes, cause):
    path = Path(project(**changes))
    before = path.read_bytes()
    status, out, err = run(*command, path)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert str(path) in err and cause in err
    assert path.read_bytes() == before


def test_a_broken_file_ends_the_real_process_with_status_2(tmp_path):
    (tmp_path / "broken.json").write_text('{"format": ')
    done = python("-m", "helixdesk", tmp_path / "broken.json")
    assert (done.returncode, done.stdout) == (2, "")
    assert "broken.json: line 1" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("words", "status"), [(["check"], 2), (["--nonsense"], 2), (["--help"], 0), (["--version"], 0)]
)
def test_usage(words, status):
    with pytest.raises(SystemExit) as caught:
        main(words)
    assert caught.value.code == status


def test_check_loads_neither_qt_nor_pint(project):
    script = "import sys; from helixdesk.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    loaded = set(python("-c", script, "check", project()).stdout.splitlines()[-1].split())
    assert "helixdesk.reports.check" in loaded
    assert not loaded & {"PySide6", "pyqtgraph", "pint"}


def test_a_console_that_lacks_a_letter_still_gets_the_report(project):
    done = python("-m", "helixdesk", "check", project(), PYTHONIOENCODING="ascii")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Leg \\u03c6" in done.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_the_window_without_a_display_says_so(run, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    status, _, err = run()
    assert status == 2 and "no display" in err


def test_the_python_interface(run, tmp_path):
    assert sorted(helixdesk.__all__) == ["FileError", "__version__", "check"]
    assert helixdesk.check(str(EVERY_KEY)) == json.loads(run("check", "--json", EVERY_KEY)[1])
    with pytest.raises(helixdesk.FileError, match=r"missing\.json: cannot be read"):
        helixdesk.check(tmp_path / "missing.json")
