"""`helixdesk size`. Its options are held to the limits given, and to `helixdesk check`."""

import json

import pytest

from helixdesk.assets import resource
from helixdesk.cli import main
from helixdesk.units import Measure, parse_quantity

GUY = resource("examples", "guy-anchor.json")


@pytest.fixture
def run(capsys):
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


@pytest.fixture
def with_group(tmp_path):
    def write(source, **changes):
        raw = json.loads(source.read_text("utf-8"))
        raw["sites"][0]["groups"][0] |= changes
        (path := tmp_path / "project.json").write_text(json.dumps(raw))
        return path

    return write


@pytest.mark.parametrize("name", ["guy-anchor", "group-in-soft-clay"])
def test_every_option_passes_check_within_the_limits(run, with_group, name):
    source = resource("examples", f"{name}.json")
    status, out, _ = run(
        "size", source, "--json", "--depth", "11 m", "--anchors", "4", "--rig-torque", "30 kNm"
    )
    options = json.loads(out)["groups"][0]["options"]
    assert status == 0
    assert options
    assert [each["mass_kg"] for each in options] == sorted(each["mass_kg"] for each in options)
    for option in options:
        status, out, _ = run(
            "check", with_group(source, anchor=option["anchor"], layout=option["layout"]), "--json"
        )
        (group,) = json.loads(out)["groups"]
        assert status == 0
        assert max(check["utilisation"] for check in group["checks"]) == pytest.approx(option["utilisation"])
        assert group["anchors"] <= 4
        assert group["torque"]["least_kNm"] <= 30
        assert parse_quantity(option["anchor"]["depth"], Measure.LENGTH.dimension).value <= 11


def test_no_footprint_leaves_one_anchor(run):
    status, out, _ = run("size", GUY, "--footprint", "0 m")
    assert status == 0
    assert "1. One anchor" in out


@pytest.mark.parametrize("form", [(), ("--json",)])
def test_the_status_is_1_only_where_a_limit_stands_in_the_way(run, with_group, form):
    status, out, _ = run("size", GUY, "--anchors", "1", "--rig-torque", "0.1 kNm", *form)
    assert status == 1
    assert "torque" in out
    assert run("size", with_group(GUY, loads=[]), *form)[0] == 0
    plate = {"kind": "plate", "helices": ["600 mm"], "depth": "3 m"}
    assert run("size", with_group(GUY, anchor=plate), *form)[0] == 0


@pytest.mark.parametrize(
    ("flag", "value"), [("--depth", "12"), ("--footprint", "3 kN"), ("--anchors", "0"), ("--order", "colour")]
)
def test_a_bad_limit_is_named(run, flag, value):
    status, out, error = run("size", GUY, flag, value)
    assert (status, out) == (2, "")
    assert flag in error


def test_an_option_names_the_waivers_that_its_verdict_rests_on(run, with_group):
    file = with_group(GUY, waived=[{"check": "couplings", "reason": "The maker's letter"}])
    shaft = {
        "name": "Unrated",
        "shape": "pipe",
        "diameter": "3.5 in",
        "wall": "0.3 in",
        "shaft_yield": "50 ksi",
    }
    helix = {"name": "Wide", "diameter": "16 in", "thickness": "0.75 in", "helix_yield": "50 ksi"}
    own = {"catalogue": {"shaft_products": [shaft], "helix_products": [helix]}, "sizing": {"products": "own"}}
    file.write_text(json.dumps(json.loads(file.read_text()) | own))
    options = json.loads(run("size", file, "--json", "--anchors", "1")[1])["groups"][0]["options"]
    assert options and all((each["verdict"], each["waived"]) == ("pass", ["Couplings"]) for each in options)
    assert "Waived: Couplings" in run("size", file, "--anchors", "1")[1]
