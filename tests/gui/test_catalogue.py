"""The Catalogue tab. Expected values are those typed."""

import pytest

SHAFTS, HELICES = "My shafts", "My helices"
SHAFT = ("catalogue", "shaft_products", 0)


@pytest.fixture(autouse=True)
def catalogue(user):
    user.press("Ctrl+6")
    return user.window.catalogue.view


def choose_shape(user, key):
    user.click_cell(SHAFTS, 0, 1)
    user.press("F2", key)
    user.click_cell(SHAFTS, 0, 0)


def test_a_shafts_shape_and_wall_follow_each_other(user):
    user.push("Add a shaft")
    choose_shape(user, "Down")
    assert user.cells(SHAFTS)[0][1:4] == ["Round bar", "60.3", ""]
    choose_shape(user, "End")
    assert user.cells(SHAFTS)[0][1] == "Square tube"
    assert "placeholder" in user.status
    user.click_cell(SHAFTS, 0, 3)
    user.press("Del")
    assert user.stored(*SHAFT, "shape") == "square-bar"
    user.fill_cell(SHAFTS, 0, 3, "4")
    assert user.cells(SHAFTS)[0][1:4] == ["Square tube", "60.3", "4"]


def test_the_last_product_can_be_removed(user):
    user.push("Add a helix product")
    user.press("Ctrl+Del")
    assert user.cells(HELICES) == []


def test_pasted_products_are_exported_imported_and_offered(user, dialogs, tmp_path):
    user.click(user.field(SHAFTS).viewport())
    user.paste(
        "Name\tShape\tDiameter (in)\tWall (in)\tYield (ksi)\tCoupling (kip)\n"
        "<b>A&B\tRound pipe\t3.5\t0.3\t50\t90"
    )
    pasted = user.project.catalogue
    assert user.stored(*SHAFT, "coupling_rating") == "90 kip"
    dialogs.expect(path := tmp_path / "mine.csv", path)
    user.push("Export CSV…")
    user.press("Ctrl+Z")
    assert user.cells(SHAFTS) == []
    user.push("Import CSV…")
    assert user.project.catalogue == pasted
    user.push("Steel")
    menu = user.window.inputs.page.steel.page.shafts.menu()
    menu.aboutToShow.emit()
    user.menu("Mine", "<b>AB", of=menu)
    assert not any("Not done" in warning for warning in user.warnings)


def test_a_bad_file_changes_nothing(user, dialogs, tmp_path):
    (path := tmp_path / "bad.csv").write_text("kind,name,diameter\nhelix,H,300 kN\n")
    dialogs.expect(path, "Ok")
    user.push("Import CSV…")
    assert "line 2, diameter" in dialogs.asked[-1]
    assert user.window.document.history.count() == 0
