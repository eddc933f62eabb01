"""What a sheet holds. Expected values are the inputs, hand calculations, or the engine's own results."""

import hashlib
import re
from functools import cache
from typing import Annotated

import pytest

from helixdesk import __version__
from helixdesk.engine import sources
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.codes.registry import CODES
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.site.data import Hole, LoggedStratum, Spt
from helixdesk.engine.site.propose import propose, site_of
from helixdesk.files.project_file import dumps
from helixdesk.model import edit
from helixdesk.model.factors import Factors
from helixdesk.model.record import Record
from helixdesk.model.soil import Layer, TriaxialTest
from helixdesk.model.spec import Spec
from helixdesk.sheets.options import Options
from helixdesk.sheets.records import record_rows, records_grid
from helixdesk.sheets.references import references
from helixdesk.sheets.sheet import make_sheet
from tests.builders import anchor, clay, grid, group, project, sand, site
from tests.engine.designs import with_fields
from tests.sheets.reading import FIRST_GROUP, example, pages, printed, reader, squeezed


@cache
def leg():
    return printed(example(), FIRST_GROUP)


def shallow(**more):
    """docs/design-method.md: it breaks out at 19.7 kN."""
    return group(anchor(0.3, 1.5), **more)


def test_every_page_has_the_title_block():
    block = {"firm": "Acme", "job_number": "J-77", "revision": "C2", "date": "1 May", "designed_by": "AB"}
    given = project(site(sand(5, 17, 38), groups=[shallow(uplift=5)]), name="Mast", title_block=block)
    found, digest = printed(given), hashlib.sha256(dumps(given).encode()).hexdigest()[:12]
    for number, page in enumerate(found, 1):
        for words in ("Mast", *block.values(), "Checked by", f"Page {number} of {len(found)}"):
            assert words in page
        assert f"HelixDesk {__version__} · inputs {digest}" in page


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (
            5,
            ["INCOMPLETE The check made passes", "utilisation is 0.51", "Breakout from the helix"],
        ),  # 5 × 2 / 19.7
        (20, ["FAIL 1 of 1 check fails", "utilisation is 2.03"]),
        (None, ["NO LOADS"]),
    ],
)
def test_the_first_page_gives_the_verdict(load, words):
    first = printed(project(site(sand(5, 17, 38), groups=[shallow(uplift=load)])), FIRST_GROUP, "summary")[0]
    assert all(each in first for each in [*words, "Never checked: the cap", "comparable tests"])
    assert "PASS" not in first  # no steel is given


def test_checks_not_done_are_on_the_first_page_and_never_pass():
    given = project(site(sand(5, 17, 38), groups=[shallow(uplift=5)]))
    missed, first = analyse(given, 0, 0).not_done, printed(given, detail="summary")[0]
    assert "5 checks that the loads call for could not be made. 1 optional check is not done" in first
    assert all(squeezed(f"{c.name} NOT DONE {c.reason}".lower()) in squeezed(first.lower()) for c in missed)
    assert len(missed) == 6 and "INCOMPLETE,6notdone" in squeezed(first)


def test_loads_with_no_check_made_are_not_a_pass_nor_no_loads():
    pushed = shallow(loads=[{"name": "Wind", "shear": "5 kN"}])
    first = printed(project(site(sand(5, 17, 38), groups=[pushed])), detail="summary")[0]
    assert "INCOMPLETE No check was made" in first and "PASS" not in first and "no loads" not in first.lower()


def test_each_check_has_its_own_unit_and_the_torque_is_specified():
    first = printed(example("guy-anchor"), detail="summary", system="US")[0]
    # 13 kip × 2 / (10 per ft), against the rating of 9000 ft·lb
    assert re.search(r"Installation torque 2600 [\d. ]+ft·lb 0.29 Pass", first)
    assert "Minimum installation torque 2600 ft·lb" in first and re.search(r"2600 [\d.]+ PASS", first)


def test_one_anchor_and_the_group_each_have_their_own_mechanism():
    given = example("group-in-soft-clay")
    text = " ".join(printed(given))
    assert re.search(r"Uplift [\d.]+ Bearing of helix 1 [\d. ]+ Breakout from helix 2", text)
    for words in (
        "Capacity of the block",
        "Elastic modulus of steel",
        "Deflection",
        "Davisson†: the",
        "Broms†: the",
    ):
        assert words in text


def test_the_rules_have_every_factor_and_mark_those_typed_over():
    design = {"rules": "ec7-da2", "profiles": 3, "factors": {"r2_tension": 1.45, "r4_tension": 2}}
    given = project(site(sand(5, 17, 38), groups=[shallow(uplift=5)]), design=design)
    text = " ".join(printed(given, detail="summary"))
    assert all(squeezed(Factors.specs()[key].label) in squeezed(text) for key in CODES["ec7-da2"].factors)
    for words in ("R2, tension 1.45 Typed over (default 1.15)", "mean 1.33 Default", "Typed over: 1 factor."):
        assert words in text
    assert (
        "UPL), as they are factors of other rules: R4, tension." in text
    )  # in the warning that it is not used, and in no table
    assert "R4, tension 2" not in text and "Factor of safety" not in text


def test_the_options_of_the_soil_and_only_the_conditions_that_apply_are_given():
    fields = {"name": "S", "kind": "sand", "thickness": "9 m", "unit_weight": "18 kN/m3", "nq": 21}
    fields |= {"friction_angle": "33°", "cohesion": "4 kPa", "subgrade_modulus": "9 MN/m3"}
    helices = {"kind": "helical", "helices": ["0.3 m"] * 2, "depth": "5 m", "helix_areas": ["0.06 m2", None]}
    given = project(site(Layer.build(fields), groups=[group(helices, uplift=5)]))
    text = " ".join(printed(given, detail="summary"))
    for words in ("Nq 21", "cohesion 4 kPa", "modulus 9 MN/m³", "0.06 m², from size", "Frost depth none"):
        assert words in text
    assert "Axial limit" in text and "Lateral limit" not in text and "Adhesion" not in text


def test_tables_of_inputs_skip_nested_records():
    class Logged(Record):
        name: Annotated[str, Spec("Name", "", "text")]
        readings: tuple[TriaxialTest, ...]

        @classmethod
        def specs(cls):
            return {**super().specs(), "readings": Spec("Readings", "")}

    reading = {"relative_density": 0.5, "mean_stress": "50 kPa", "friction_angle": "35°"}
    logged = Logged.build({"name": "A", "readings": [reading]})
    assert list(record_rows(logged, "SI")) == [("Name", "A", "Given")]
    assert records_grid("", [logged], list(Logged.specs()), "SI").rows == [["A"]]


def test_a_pass_names_the_groups_without_loads():
    given = project(site(sand(5, 17, 38), groups=[shallow(uplift=5), shallow(name="Spare")]))
    first = printed(given, detail="summary")[0]
    assert "1 group is without loads" in first and "Spare No loads" in first


def test_every_warning_is_on_the_first_page():
    crowded = group(anchor([0.3, 0.2], 2, inclination=50), grid(3, 3, 0.5), uplift=10)
    given = project(site(sand(2.1, 25, 48), groups=[crowded]))
    notices, first = analyse(given, 0, 0).notices, squeezed(printed(given, FIRST_GROUP, "summary")[0])
    assert len(notices) >= 6
    assert all(squeezed(notice.message.text("SI")) in first for notice in notices)


def test_a_project_has_a_schedule_and_true_contents():
    found = printed(example(), detail="summary")
    assert "Schedule of anchors" in found[0] and "5 anchors in all" in found[0]
    for heading in ("Site: BH-1", "Group: Tower leg", "Group: Guy anchor"):
        page = int(re.search(rf"{heading}[ .]+(\d+)", found[0])[1])
        assert heading in found[page - 1]


def test_the_scope_leaves_other_groups_and_sites_out():
    sites = [site(sand(5, 17, 38), groups=[shallow(name=f"At {n}")], name=n) for n in ("North", "South")]
    text = " ".join(printed(project(*sites), ("sites", 1), "summary"))
    assert "At South" in text and "North" not in text
    assert "Guy anchor" not in " ".join(leg())


def test_derived_and_default_values_are_marked():
    text = " ".join(leg())
    assert "L3 Dense sand Sand 8 30 20 37 6.25‡ 32*" in text  # ψ = (37 − 32) / 0.8
    assert "750 mm, 900 mm Derived: 3 × lower helix" in text
    assert "Inclination vertical Default" in text
    assert "L1 Firm clay 0 1.8 18 0 32.4" in text  # σ′ = 18 × 1.8


def test_an_angle_that_depends_on_the_helix_is_given_for_each_group():
    fields = {"name": "S", "kind": "sand", "thickness": "20 m", "unit_weight": "18 kN/m3"}
    layer = Layer.build(fields | {"relative_density": 0.7})
    given = project(site(layer, groups=[group(anchor(0.3, depth)) for depth in (2, 9)]))
    text = " ".join(printed(given, detail="summary"))
    assert "varies‡" in text
    for index in (0, 1):
        assert f"L1 {analyse(given, 0, index).arrangement.anchor.profile.layers[0].soil.phi:.5g}" in text


def test_a_summary_has_inputs_and_figures_but_no_calculation():
    summary, full = " ".join(printed(example(), FIRST_GROUP, "summary")), " ".join(leg())
    for words in ("Effective stress", "Failure surface in uplift", "Plan", "Group efficiency", "Assumptions"):
        assert words in summary and words in full
    for words in ("One anchor in uplift", "Comparison of methods"):
        assert words in full and words not in summary


def test_the_comparison_gives_the_bias_of_the_designs_own_class():
    text = " ".join(printed(project(site(sand(5, 17, 38), groups=[shallow(uplift=5)])), FIRST_GROUP))
    assert "0.97 0.19 47*" in text  # as in docs/validation.md
    assert "sand, uplift, shallow, field" in " ".join(text.split())


def test_the_comparison_has_every_method_and_folds_their_reasons():
    text = " ".join(leg())
    assert all(squeezed(method.title) in squeezed(text) for method in METHODS.values())
    assert "No load test is like this design" in text and "8.78" not in text  # it is in sand under clay
    assert text.count("It is for sand") == 1


def test_only_cited_works_are_references():
    text = " ".join(printed(project(site(clay(9, 18, 50), groups=[group(anchor(0.3, 0.4))]))))
    listed = text[text.index("References") :]
    assert "Meyerhof and Adams (1968)†: not checked against the original" in listed
    assert "Ovesen" not in listed and "Bolton" not in listed


def test_every_dated_source_has_its_reference():
    named = [getattr(sources, name) for name in dir(sources) if name.isupper()]
    for source in [*named, *(method.source for method in METHODS.values())]:
        entries = " ".join(list(references([source]))[1].items)
        assert all(year in entries for year in re.findall(r"\(\d{4}\)†?", source)), source


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_paper_sizes_and_vector_figures(paper, size):
    for page in reader(make_sheet(example(), Options(FIRST_GROUP, "summary", paper))).pages:
        assert (round(page.mediabox.width), round(page.mediabox.height)) == size
        assert not page.images


def test_us_units_leave_no_si():
    text = " ".join(printed(example(), FIRST_GROUP, system="US"))
    assert "76.435" in text  # 340 kN / 4.44822
    assert not re.search(r"\d (kN|kPa)|\(m\)", text.replace("Given as 500 kN", ""))  # as it was typed


def test_the_project_is_attached_and_the_bytes_repeat():
    sheet = make_sheet(example(), Options(FIRST_GROUP))
    assert reader(sheet).attachments["project.json"] == [dumps(example()).encode()]
    assert sheet == make_sheet(example(), Options(FIRST_GROUP)) and sheet.warnings == []
    assert "[U+" not in " ".join(pages(sheet))


def test_imported_values_show_their_origin_and_flags():
    log = [LoggedStratum(0, 1, "PEAT"), LoggedStratum(1, 6, "Firm CLAY")]
    ground = edit.replace(site_of(propose(Hole("BH", log, [Spt(2, 8)]))), ("groups",), (shallow(uplift=5),))
    text = squeezed("".join(printed(project(ground))))
    for words in ("To decide It is peat", "su = 6N kPa", "Assumed: the readings give none"):
        assert squeezed(words) in text


def test_compression_is_not_credited_to_a_method_for_uplift():
    piles = shallow(compression=5, uplift=5, method="meyerhof-adams")
    text = " ".join(printed(project(site(sand(5, 17, 38), groups=[piles]))))
    assert "One anchor in uplift: Meyerhof" in text and "One anchor in compression: Least mechanism" in text


def test_the_capacity_to_prove_by_torque_has_its_formula():
    torque = analyse(example(), 0, 0).torque
    (step,) = (step for step in torque.steps() if step.symbol == "R_req")
    assert step.formula == "[u_soil] × [R_1]"
    assert step.values["u_soil"].value * step.values["R_1"].value == pytest.approx(torque.least * torque.kt)


def test_a_sheet_that_checks_the_long_term_does_not_deny_it():
    layer = with_fields(clay(15, 19, 120), drained_friction_angle="25 deg")
    held = group(anchor(0.3, 6), loads=[{"name": "Pull", "permanent_uplift": "5 kN"}])
    text = squeezed(" ".join(printed(project(site(layer, groups=[held])))))
    assert squeezed("clay is undrained, except in the check of long-term uplift") in text
    assert squeezed("The long-term strength of clay, except under permanent uplift") in text
