"""The window, the sheet, the exports and the terminal give one verdict, which a waiver can change."""

import csv
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from helixdesk.cli import main
from helixdesk.engine.checks.check import NotDone
from helixdesk.engine.checks.registry import CHECKS, CheckKind
from helixdesk.files.project_file import load, loads, save
from helixdesk.model import edit
from helixdesk.model.project import Site
from tests.gui.driver import LEG, SITE, User
from tests.gui.test_import import retype
from tests.sheets.reading import printed, squeezed

CASES = Path(__file__).parents[1] / "files" / "verdicts"

# Each verdict follows from the case's own inputs, as its comment says, and not from the program.
EXPECTED = {
    "failed-load-test": "FAIL",  # the test fails at 83 kN, and 2 × 80 kN is required
    "no-coupling-rating": "INCOMPLETE",  # in tension, with no rating for the couplings
    "helix-estimate": "INCOMPLETE",  # a lower bound on the plate cannot fail it
    "cannot-be-installed": "FAIL",  # a 73 mm pipe with three helices, 12 m into dense sand
    "ibc-fs3-ignored": "FAIL",  # 0.93 at a factor of 2 is 1.40 at the 3 that was typed
    "no-water": "PASS",  # with a warning
}
SIGNS = {"PASS": "✓", "INCOMPLETE": "○", "FAIL": "✗"}


def case(name):
    return load(CASES / f"{name}.json").project


def run(capsys, *arguments):
    status = main([str(each) for each in arguments])
    return status, capsys.readouterr().out


def checks_tab(user):
    user.window.views.setCurrentWidget(user.window.checks)
    user.wait()
    return user.window.checks.view


def select_check(user, words):
    table = checks_tab(user).table
    item = table.topLevelItem(next(at for at, row in enumerate(table.rows) if words in " ".join(row)))
    table.scrollToItem(item)
    user.click(table.viewport(), table.visualItemRect(item).center())
    return checks_tab(user)


@pytest.mark.parametrize(("name", "word"), EXPECTED.items())
def test_the_window_gives_the_verdict_everywhere(start, name, word):
    user = User(window := start(case(name)))
    mark = f"{SIGNS[word]} {word.lower()}"
    assert window.verdict.badge.text() == mark.upper()
    assert user.in_tree(LEG)[1].startswith(SIGNS[word])
    assert window.tally.text().strip() == f"Groups: 1 {mark}"
    user.menu("View", "Schedule")
    assert window.schedule.view.model.rows[0].cells[2] == mark
    assert checks_tab(user).verdict.text().startswith(f"{word}:")
    window.views.setCurrentWidget(window.depths)
    user.wait()
    depths = window.depths.view.panels[1].plot.figure
    assert depths.probe(0, window.live.view.result.group.anchor.depth.value)[-1] == word


@pytest.mark.parametrize(("name", "word"), EXPECTED.items())
def test_the_terminal_the_sheet_and_the_exports_give_it_too(capsys, tmp_path, name, word):
    file, status = CASES / f"{name}.json", int(word == "FAIL")
    code, text = run(capsys, "check", file)
    assert (code, text.splitlines()[-1].split(":")[0]) == (status, word)
    code, text = run(capsys, "check", file, "--json", "--strict")
    data = json.loads(text)
    assert code == int(word != "PASS")
    assert (data["verdict"], data["groups"][0]["verdict"]) == (word.lower(), word.lower())
    assert data["passed"] == (word != "FAIL")

    code, text = run(capsys, "sheet", file, "-o", tmp_path / "a.pdf", "--summary", "--json")
    assert (code, json.loads(text)["verdict"]) == (status, word.lower())
    first = PdfReader(tmp_path / "a.pdf").pages[0].extract_text().replace("\u200b", "")
    assert f"Summary{word}" in squeezed(first)

    assert run(capsys, "export", file, "-o", tmp_path / "a.csv", "--strict")[0] == int(word != "PASS")
    rows = csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines())
    assert [row["Verdict"] for row in rows if row["Table"] in ("Verdicts", "About")] == [word, word]
    code, text = run(capsys, "export", file, "-o", tmp_path / "a.xlsx")
    assert code == status and f". {word}:" in text
    assert load_workbook(tmp_path / "a.xlsx")["Verdicts"]["C2"].value == word


def test_each_check_in_the_json_has_its_own_figures(capsys):
    (group,) = json.loads(run(capsys, "check", CASES / "ibc-fs3-ignored.json", "--json")[1])["groups"]
    for check in group["checks"]:
        assert check["id"] and check["unit"] and isinstance(check["combination"], str)
        assert check["effect"] / check["resistance"] == pytest.approx(check["utilisation"])
    soil = next(check for check in group["checks"] if check["topic"] == "soil")
    assert (soil["effect"], soil["unit"], soil["factor"]) == (45, "kN", 3)
    assert soil["resistance"] == pytest.approx(group["uplift"]["group_kN"] / 3)


def test_the_banner_allows_the_least_of_all_checks_and_names_it(start):
    weak = edit.replace(case("no-water"), (*LEG, "anchor", "steel", "coupling_rating"), "60 kN")
    window = start(edit.replace(weak, ("design", "design_life"), 0))  # so that nothing corrodes
    uplift, _ = (line.text() for line in window.verdict.capacities.values())
    assert uplift.startswith("Uplift: allowable 30 kN, governed by Couplings")  # the soil allows 135 / 2


def test_a_pile_that_refuses_has_no_allowable_load_and_its_depth_of_refusal_comes_first(start):
    user = User(start(case("cannot-be-installed")))
    assert all("no allowable load" in line.text() for line in user.window.verdict.capacities.values())
    assert "Refusal is expected at a depth of" in user.warnings[0]
    assert user.window.live.view.direction.value == "compression"  # its load's, though refusal governs


def test_a_pile_short_of_torque_is_counted_and_does_not_fail_the_design(start):
    log = [{"depth": f"{depth} m", "torque": "0.5 kNm"} for depth in (3.5, 4, 4.5, 5)]
    raw = json.loads((CASES / "no-water.json").read_bytes())
    raw["sites"][0]["groups"][0]["records"] = [{"number": 1, "torque_log": log}]
    banner = start(project := loads(json.dumps(raw))).verdict
    assert (banner.badge.text(), banner.short.text()) == ("✓ PASS", "1 pile short on site")
    assert squeezed("1 installed pile is short") in squeezed(printed(project, detail="summary")[0])


def test_a_failed_load_test_is_on_page_one_however_many_groups_fail_before_it():
    raw = json.loads((CASES / "failed-load-test.json").read_bytes())
    (tested,) = raw["sites"][0]["groups"]
    overloaded = tested | {"records": [], "loads": [{"name": "Wind", "uplift": "900 kN"}]}
    raw["sites"][0]["groups"] = [*(overloaded | {"name": f"P{n}"} for n in range(15)), tested]
    first = printed(loads(json.dumps(raw)), detail="summary")[0]
    assert "load test" in first.lower() and "160kN" in squeezed(first)


@pytest.mark.parametrize(
    ("name", "row", "check"),
    [
        ("no-coupling-rating", "not done", "couplings"),
        ("cannot-be-installed", "Installability", "installability"),
    ],
)
def test_a_waiver_is_made_printed_undone_and_removed(start, capsys, tmp_path, name, row, check):
    user = User(start(project := case(name)))
    badge, reason = user.window.verdict.badge, "Agreed <b>on site</b> #2"
    panel = select_check(user, row)
    user.push("Waive")
    assert user.project == project and panel.waiver.refusal.text() == "Type a reason first."
    retype(user, panel.waiver.reason, reason)
    assert [(each.check, each.reason) for each in user.stored(*LEG, "waived")] == [(check, reason)]
    assert badge.text() == "✓ PASS" and any(reason in line for line in user.warnings)
    assert squeezed(reason) in squeezed(printed(user.project, detail="summary")[0])
    save(user.project, file := tmp_path / "waived.json")
    code, text = run(capsys, "check", file, "--json", "--strict")
    (waived,) = json.loads(text)["groups"][0]["waived"]
    assert (code, waived["id"], waived["reason"]) == (0, check, reason) and waived["finding"]

    user.menu("Edit", "Undo")
    assert user.project == project and badge.text().endswith(EXPECTED[name])
    user.menu("Edit", "Redo")
    user.push("Remove waiver")  # the selection has followed the check
    assert user.project == project and badge.text().endswith(EXPECTED[name])


@pytest.mark.parametrize("name", ["failed-load-test", "ibc-fs3-ignored"])
def test_no_other_failure_is_offered_a_waiver(start, name):
    assert not select_check(User(start(case(name))), "FAIL").waiver.isVisible()


def test_a_waiver_with_nothing_left_to_waive_can_be_removed(start):
    idle = edit.replace(case("no-water"), (*LEG, "waived"), [{"check": "couplings", "reason": "One piece"}])
    user = User(start(idle))
    select_check(user, "not used")
    user.push("Remove waiver")
    assert user.project == case("no-water")


@pytest.mark.parametrize(("fails", "word"), [(True, "FAIL"), (False, "INCOMPLETE")])
def test_an_outside_check_without_a_figure_is_shown_everywhere(start, monkeypatch, capsys, fails, word):
    found = NotDone("Seal", "the seal lets go", ("anchor",), "steel", fails=fails)
    monkeypatch.setitem(CHECKS, "seal", CheckKind("seal", "Seal", lambda loaded: [found]))
    user = User(start(case("no-water")))
    assert user.window.verdict.badge.text().endswith(word) and found.reason in user.warnings[0]
    panel = select_check(user, "Seal")
    assert ("FAIL" in panel.table.rows[-1][-1], panel.waiver.isVisible()) == (fails, not fails)
    standing = "FAIL" if fails else "not done"
    first = printed(user.project, detail="summary")[0]
    assert f"Summary {word}" in first and f"Seal {standing.upper()} The seal lets go." in first
    text = run(capsys, "check", CASES / "no-water.json")[1]
    assert f"{standing:<10}Seal: the seal lets go" in text and text.splitlines()[-1].startswith(word)


def test_declaring_the_site_dry_ends_the_warning_and_is_printed(start):
    user = User(start(case("no-water")))
    assert len(user.warnings) == 3 and "water table" in user.warnings[0]  # before two about its method
    user.select(SITE)
    user.choose("Dry site", dry := Site.specs()["groundwater"].choices["none"])
    assert user.stored(*SITE, "groundwater") == "none"
    assert len(user.warnings) == 2 and "water table" not in " ".join(user.warnings)
    assert squeezed(f"Dry site {dry}") in squeezed("".join(printed(user.project, detail="summary")))


def test_the_factor_of_safety_can_be_typed_under_ibc(start):
    user = User(start(case("ibc-fs3-ignored")))
    user.select(())
    assert user.window.verdict.badge.text() == "✗ FAIL"
    user.fill("In uplift", "2")
    # Nothing fails now, but its permanent uplift in clay calls for a drained strength.
    assert user.window.verdict.badge.text() == "○ INCOMPLETE"
    assert [each.id for each in user.window.live.view.result.not_done] == ["long-term"]
