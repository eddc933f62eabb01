"""Awkward names, long profiles, refusals and cancelling. What is expected is what was typed."""

import multiprocessing
import re
import subprocess
import sys
import time

import pytest

from helixdesk.model.problems import InputError
from helixdesk.model.title_block import TitleBlock
from helixdesk.sheets import sheet as sheet_module
from helixdesk.sheets import typeset
from helixdesk.sheets.blocks import Field, Grid
from helixdesk.sheets.fitting import fitted
from helixdesk.sheets.options import Options
from helixdesk.sheets.sheet import make_sheet
from tests.builders import anchor, clay, group, project, sand, site
from tests.sheets.reading import FIRST_GROUP, example, pages, printed, reader, squeezed


def named(name):
    ground = site(sand(5, 17, 38, name=name), groups=[group(anchor(0.3, 1.5), name=name)], name=name)
    return project(ground, name=name, title_block=dict.fromkeys(TitleBlock.specs(), name))


@pytest.mark.parametrize(
    "name",
    [
        '#panic("x") $a_b$ <c> @d *e* \\ // `f` {0} [g]',
        'it\'s -- "so" ... </text> &amp;',
        "Ωμέγα Опора 北京铁塔",
    ],
)
def test_names_print_as_typed(name):
    sheet = make_sheet(named(name), Options(FIRST_GROUP, "summary"))
    text = squeezed(" ".join(pages(sheet)))
    assert all(squeezed(f"{lead}{name}") in text for lead in ("Project", "Site:", "Group:", "L1"))
    assert sheet.warnings == []


def test_a_character_that_no_font_has_is_reported_and_given_as_its_code():
    sheet = make_sheet(named("Wall \U0001f9f1 ก"), Options(FIRST_GROUP, "summary"))
    first = squeezed(pages(sheet)[0])
    assert "Summary:Wall[U+1F9F1][U+0E01]" in first
    assert "Wall[U+1F9F1][U+0E01]φ38°" in first  # in the section
    assert len(sheet.warnings) == 1 and "[U+1F9F1] brick" in sheet.warnings[0]


@pytest.mark.parametrize(
    "name", ["W" * 500, "long name " * 50, "塔" * 500, "a\n" * 250], ids=lambda n: repr(n[:4])
)
def test_the_longest_names_wrap(name):
    found = reader(make_sheet(named(name), Options(FIRST_GROUP, "summary"))).pages
    first = found[0].extract_text().replace("\u200b", "")
    assert len(found) < 25 and squeezed(f"Project{name}") in squeezed(first)
    # The page is 502 points wide, the smallest type 6 points, and a W 0.94 of that.
    assert max(len(re.sub("[^W塔]", "", line)) for line in first.splitlines()) <= 89


def test_sixty_layers_run_over_pages_under_their_heading():
    layers = [sand(0.2, 18, 30 + i / 10, name=f"Bed {i + 1}") for i in range(60)]
    found = printed(project(site(*layers, groups=[group(anchor(0.3, 3))])), FIRST_GROUP, "summary")
    holding = [page for page in found if re.search(r"L\d+ Bed \d+ Sand", page)]
    assert len(holding) > 1 and all("No. Name Kind Thickness" in page for page in holding)
    assert all(f"L{n} Bed {n} Sand" in " ".join(holding) for n in range(1, 61))


def test_a_wide_table_is_set_smaller():
    fit = fitted(Grid([Field("x", number=True)] * 14, [["0.00012345"] * 14]))
    assert fit["size"] * sum(fit["widths"]) <= 502  # A4 less the margins is 177 mm


def test_a_logo_that_cannot_be_decoded_is_reported():
    given = example().model_copy(update={"title_block": TitleBlock.model_construct(logo="AAAA")})
    assert "logo" in make_sheet(given, Options(FIRST_GROUP, "summary")).warnings[0]


def test_no_sheet_without_a_result():
    refused = group(anchor(0.3, 1.5), method="saeedy-1971")  # it is for sand
    given = project(site(clay(5, 18, 40), groups=[group(anchor(0.3, 1.5)), refused]), site(sand(5, 17, 38)))
    for scope, place in [((), ("sites", 0, "groups", 1, "method")), (("sites", 1), ("sites", 1))]:
        with pytest.raises(InputError) as error:
            make_sheet(given, Options(scope))
        assert error.value.place == place
    assert make_sheet(given, Options(FIRST_GROUP, "summary")).pdf.startswith(b"%PDF")


def test_a_sheet_too_long_for_memory_is_refused(monkeypatch):
    monkeypatch.setattr(sheet_module, "MOST_PIECES", 1000)
    with pytest.raises(InputError, match="too long"):
        make_sheet(example(), Options())


def test_a_second_process_gives_the_same_bytes_and_steady_progress(monkeypatch):
    here, seen = make_sheet(example(), Options(FIRST_GROUP)), []
    monkeypatch.setattr(typeset, "LONGEST_IN_THREAD", 0)
    assert make_sheet(example(), Options(FIRST_GROUP), lambda *state: seen.append(state)) == here
    assert seen == sorted(seen) and seen[-1] == (100, 100)


@pytest.mark.parametrize("action", ["cancel", "crash"])
def test_typesetting_can_end_early_and_leaves_no_process(monkeypatch, action):
    monkeypatch.setattr(typeset, "LONGEST_IN_THREAD", 0)
    asked = []

    def progress(done, total):
        for child in multiprocessing.active_children():
            asked.append(time.monotonic())
            if action == "cancel":
                raise InterruptedError
            child.kill()

    with pytest.raises(InterruptedError if action == "cancel" else typeset.TypesetError):
        make_sheet(example(), Options(), progress)
    assert time.monotonic() - asked[0] < 1 and not multiprocessing.active_children()


def test_a_sheet_loads_no_qt():
    code = "import sys, helixdesk.sheets.sheet; sys.exit('PySide6' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
