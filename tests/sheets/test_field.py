"""The installation record and the load-test report. The numbers are by hand, as in tests/engine/field."""

import json

import pytest

from helixdesk.cli import main
from helixdesk.files.project_file import load, save
from helixdesk.model.problems import InputError
from helixdesk.sheets.field import make_field_sheet
from helixdesk.sheets.options import Options
from tests.builders import clay, grid, project, site
from tests.engine.field.records import failing_at, leg, loading, log
from tests.sheets.reading import pages, printed, squeezed

RECORDS = (
    {"torque_log": log(2.5, 2.5, 2.5, 2.5), "load_test": failing_at(80), "remarks": "Cobbles #1 *here*"},
    {"torque_log": log(3, 2, 1.5, 1)},
    {"load_test": loading((40, 3))},
)


def built(*records, **more):
    groups = [leg(*records, layout=grid(1, 6, 5), uplift=180, name="Leg A", **more), leg(name="Leg B")]
    return project(site(clay(20, 18, 120), groups=groups))


def missing(text, *phrases):
    return [phrase for phrase in phrases if squeezed(phrase) not in squeezed(text)]


def test_the_installation_record():
    overview, first, second = pages(make_field_sheet(built(*RECORDS), Options(), "installation"))
    assert not missing(
        overview, "7 anchors: 1 accepted, 1 short, 1 unjudged, 4 not installed", "4–6", "Leg B"
    )
    assert not missing(first, "ACCEPTED", "Cobbles #1 *here*", "Torque log", "30 × 2.5 = 75 kN")
    assert not missing(second, "SHORT", "GO DEEPER: the mean torque is 1.833", "The torque is falling")


def test_the_load_test_report():
    text = " ".join(pages(make_field_sheet(built(*RECORDS), Options(), "load-test")))
    # 80 / 70.91 = 1.128, and Kt = 80 / 2.5.
    assert not missing(text, "80 60 70.91 1.128", "32 32 30", "0.886", "Davisson's offset: not reached")
    assert "Leg B" not in text


def test_a_summary_in_us_units_has_no_working():
    text = " ".join(
        pages(make_field_sheet(built(*RECORDS), Options((), "summary", "letter", "US"), "load-test"))
    )
    assert "17.98 kip" in text and "Net movement at failure" not in text  # 80 kN / 4.4482


@pytest.mark.parametrize(("kind", "cause"), [("installation", "torque log"), ("load-test", "load test")])
def test_nothing_to_report(kind, cause):
    with pytest.raises(InputError, match=f"no anchor here has a {cause}"):
        make_field_sheet(built(*RECORDS), Options(("sites", 0, "groups", 1)), kind)


def test_progress_rises_to_the_end():
    calls = []
    make_field_sheet(built(*RECORDS), Options(), "installation", lambda *done: calls.append(done))
    assert calls == sorted(calls) and calls[-1] == (100, 100)


def test_the_calculation_prints_a_proof_only_if_it_is_in_use():
    proof = {"tests": 1, "mean": 1.25, "least": 1.25, "method": "least-mechanism"}
    given = built(*RECORDS, uplift_proof=proof, compression_proof=proof | {"method": "other"})
    text = " ".join(printed(given, ("sites", 0, "groups", 0), "summary"))
    assert not missing(text, "as used in the checks", "Uplift 1 1.25 1.25", "now show: least 1.128")
    assert missing(text, "Compression 1 1.25")


@pytest.mark.parametrize(("kind", "short"), [("installation", 1), ("load-test", 0)])
def test_the_command_reports_on_the_anchors(tmp_path, capsys, kind, short):
    save(given := built(*RECORDS), file := tmp_path / "project.json")
    command = ["sheet", str(file), "-o", str(tmp_path / "out.pdf"), "--kind", kind]
    assert main([*command, "--json"]) == short
    assert json.loads(capsys.readouterr().out)["installed"]["short"] == short
    assert load(tmp_path / "out.pdf").project == given
    assert main([*command, "--group", "Leg B"]) == 2
    assert "no anchor here has" in capsys.readouterr().err
