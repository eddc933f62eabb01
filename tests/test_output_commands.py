"""`helixdesk sheet` and `helixdesk export`."""

import csv
import json
import math
import os
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

import helixdesk
from helixdesk.assets import resource
from helixdesk.cli import main
from helixdesk.files.project_file import save
from tests.builders import anchor, clay, group, project, site

CAPACITY = 9 * 50 * math.pi * 0.3**2 / 4  # kN, by hand: 9·su·A for one deep helix in clay
KIP = 4.4482216


def leg(name, uplift=10, **more):
    return group(anchor(0.3, 6), uplift=uplift, name=name, **more)


def ground(name, *groups):
    return site(clay(20, 18, 50), groups=groups, name=name)


@pytest.fixture
def file(tmp_path):
    sites = ground("North", leg("Sound"), leg("Twin")), ground("South", leg("Weak", 20), leg("Twin", None))
    save(project(*sites, design={"factor_of_safety": 2}), path := tmp_path / "project.json")
    return path


@pytest.fixture
def run(capsys):
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


def text_of(path):
    return " ".join(page.extract_text() for page in PdfReader(path).pages)


def tables_of(path):
    if path.suffix == ".xlsx":
        sheets = {sheet.title: list(sheet.values) for sheet in load_workbook(path)}
        return {
            name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in sheets.items()
        }
    tables = {}
    with path.open(encoding="utf-8-sig", newline="") as stream:
        for row in csv.DictReader(stream):
            tables.setdefault(row["Table"], []).append(row)
    return tables


def test_a_failing_project_still_gets_its_sheet_and_can_be_checked_from_it(file, run):
    status, out, err = run("sheet", file, "-o", pdf := file.with_suffix(".pdf"), "--summary", "--json")
    said = {"output": str(pdf), "verdict": "fail", "passed": False, "not_done": 18, "warnings": []}
    assert (status, json.loads(out), err) == (1, said, "")
    assert helixdesk.check(pdf) == helixdesk.check(file)


@pytest.mark.parametrize(
    ("words", "status", "shown", "left_out"),
    [
        (["--site", "North"], 0, "Sound", "Weak"),
        (["--group", "Weak"], 1, "Weak", "Sound"),
        (["--site", "South", "--group", "Twin"], 0, "South", "Weak"),
    ],
)
def test_the_sheet_and_the_status_are_of_the_scope(file, run, words, status, shown, left_out):
    assert run("sheet", file, "-o", pdf := file.with_suffix(".pdf"), "--summary", *words)[0] == status
    assert shown in text_of(pdf) and left_out not in text_of(pdf)


def test_paper_units_and_detail(file, run):
    one, other = file.with_name("one.pdf"), file.with_name("other.PDF")
    run("sheet", file, "--group", "Sound", "-o", one)
    run("sheet", file, "--group", "Sound", "-o", other, "--summary", "--paper", "Letter", "--units", "us")
    assert [round(PdfReader(pdf).pages[0].mediabox.width) for pdf in (one, other)] == [595, 612]
    assert len(PdfReader(one).pages) > len(PdfReader(other).pages)
    assert "kip" in text_of(other) and "kip" not in text_of(one)


def test_a_character_without_a_font_is_reported_on_standard_error(file, run):
    save(project(ground("North", leg("Leg \U00013000"))), file)
    status, out, err = run("sheet", file, "-o", file.with_suffix(".pdf"), "--summary", "--json")
    (warning,) = json.loads(out)["warnings"]
    assert status == 0 and warning in err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("sheet -o out.pdf --site Nort", "no site is named 'Nort'; the nearest is 'North'"),
        ("sheet -o out.pdf --site North --group Weak", "no group in 'North' is named 'Weak'"),
        ("sheet -o out.pdf --group Twin", "2 groups are named 'Twin'; say which with --site"),
        ("sheet -o project.json", "the project was read from"),
        ("export -o ./project.json", "the project was read from"),
        ("sheet -o other.json", "must end in .pdf"),
        ("export -o out.xls", "must end in .csv or .xlsx"),
        ("export -o missing/out.csv", "cannot be written"),
    ],
)
def test_bad_input_gives_status_2_and_writes_nothing(file, run, monkeypatch, words, cause):
    monkeypatch.chdir(file.parent)
    before = file.read_bytes()
    status, out, err = run(*words.split(), file)
    assert (status, out, err.count("\n")) == (2, "", 1) and cause in err
    assert list(file.parent.iterdir()) == [file] and file.read_bytes() == before


@pytest.mark.parametrize(("command", "name"), [("sheet", "out.pdf"), ("export", "out.csv")])
def test_a_method_that_gives_no_number_is_bad_input(file, run, command, name):
    save(project(ground("North", leg("Leg", method="giampa-2017"))), file)
    status, _, err = run(command, file, "-o", file.with_name(name))
    assert status == 2 and "groups[0].method" in err and not file.with_name(name).exists()


def test_a_locked_target_stays_whole(file, run, monkeypatch):
    def locked(draft, target):  # as on Windows
        raise PermissionError(13, "Access is denied", str(draft), None, str(target))

    (target := file.with_suffix(".xlsx")).write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", locked)
    status, _, err = run("export", file, "-o", target)
    assert status == 2 and "open in another program" in err
    assert target.read_bytes() == b"old" and len(list(file.parent.iterdir())) == 2


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize(("units", "unit", "size"), [("SI", "kN", 1), ("US", "kip", KIP)])
def test_exported_numbers_are_in_the_units_of_their_headings(file, run, suffix, units, unit, size):
    out = file.with_suffix(suffix)
    assert run("export", file, "-o", out, "--units", units)[0] == 1
    tables = tables_of(out)
    number = float if suffix == ".csv" else lambda cell: cell
    found = [number(row[f"Ultimate for the group ({unit})"]) for row in tables["Capacities"]]
    assert found == pytest.approx([CAPACITY / size] * 8)
    missed = [row for row in tables["Checks"] if row["Verdict"] == "not done"]
    assert len(missed) == 18 and all(row["Reason"] and not row["Utilisation"] for row in missed)
    made = [row for row in tables["Checks"] if row not in missed]
    assert [row["Verdict"] for row in made] == ["pass", "pass", "FAIL", "not checked: no loads"]
    weak = made[2]
    assert (weak["Site"], weak["Group"]) == ("South", "Weak")
    assert (number(weak["Effect"]), weak["Unit"]) == (pytest.approx(20 / size), unit)
    assert number(weak["Allowed"]) == pytest.approx(CAPACITY / 2 / size)
    assert number(weak["Utilisation"]) == pytest.approx(40 / CAPACITY)
    methods, one = {row["Method"]: row for row in tables["Methods"]}, f"Ultimate for one anchor ({unit})"
    assert number(methods["least-mechanism"][one]) == pytest.approx(CAPACITY / size)
    assert not methods["giampa-2017"][one] and methods["giampa-2017"]["Warning"].startswith("No number")


@pytest.mark.parametrize(("command", "name"), [("sheet", "out.pdf"), ("export", "out.csv")])
def test_checks_that_could_not_be_done_are_counted(file, run, command, name):
    save(project(ground("North", leg("Leg"))), file)
    assert (
        "INCOMPLETE: The check made passes. 5 checks that"
        in run(command, file, "-o", file.with_name(name))[1]
    )
    save(project(ground("North", leg("Leg", loads=[{"name": "Wind", "shear": "5 kN"}]))), file)
    assert "INCOMPLETE: No check was made." in run(command, file, "-o", file.with_name(name))[1]


def test_the_torque_is_exported(tmp_path, run):
    run("export", resource("examples", "guy-anchor.json"), "-o", out := tmp_path / "out.xlsx")
    tables = tables_of(out)
    (check,) = (row for row in tables["Checks"] if row["Check"] == "Installation torque")
    by_hand = pytest.approx(13_000 * 2 / 10)  # lb × the factor, over Kt
    assert (check["Effect"], check["Unit"]) == (by_hand, "ft·lb")
    assert tables["Torque"][0]["Least torque (ft·lb)"] == by_hand


def test_names_stay_text_and_warnings_are_exported(file, run):
    names = ["=1+1", "+A1", "-2", "@SUM(A1)", "#N/A", 'φ, "塔"', "a\x0bb"]
    save(project(ground("North", *map(leg, names)), design={"factor_of_safety": 1.1}), file)
    for suffix in (".csv", ".xlsx"):
        run("export", file, "-o", file.with_suffix(suffix))
        assert "1.1 is unusual" in tables_of(file.with_suffix(suffix))["Warnings"][0]["Warning"]
    cells = load_workbook(file.with_suffix(".xlsx"))["Capacities"]["B"][1::2]
    assert [(cell.value, cell.data_type) for cell in cells] == [(n.replace("\x0b", " "), "s") for n in names]
    written = [row["Group"] for row in tables_of(file.with_suffix(".csv"))["Capacities"][::2]]
    assert written == [f"'{name}" for name in names[:4]] + names[4:]


def test_neither_command_needs_a_display_or_qt(file):
    script = (
        "import sys; from helixdesk.cli import main; file = sys.argv[1];"
        "main(['sheet', file, '-o', file + '.pdf', '--summary', '--group', 'Sound']);"
        "main(['export', file, '-o', file + '.xlsx']); print(*sys.modules)"
    )
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    root = Path(__file__).parents[1]
    done = subprocess.run([sys.executable, "-c", script, file], cwd=root, env=bare, capture_output=True)
    loaded = set(done.stdout.splitlines()[-1].decode().split())
    assert loaded >= {"typst", "openpyxl"} and "PySide6" not in loaded
