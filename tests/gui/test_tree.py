"""Adding, renaming, duplicating, reordering and deleting in the project tree."""

import pytest

from tests.gui.driver import GUY, LEG, SITE

LAYER = (*SITE, "layers", 1)
ITEMS = pytest.mark.parametrize("place", [SITE, LAYER, LEG], ids=["site", "layer", "group"])


@pytest.mark.parametrize(
    ("entry", "place", "name"),
    [
        ("Add site", ("sites", 1), "Site 1"),
        ("Add soil layer", (*SITE, "layers", 3), "Layer 1"),
        ("Add anchor group", GUY, "Group 1"),
    ],
)
def test_what_is_added_is_selected_and_calculated(user, entry, place, name):
    user.menu("Project", entry)
    assert user.window.document.selection == place
    assert user.in_tree(place)[0] == user.field("Name").text() == name
    assert user.window.live.view.result.site is user.stored(*place[:2])


@ITEMS
def test_rename(user, place):
    user.select(place)
    user.press("F2")
    user.type("Süd & <b>1</b>")
    user.press("Return")
    assert user.stored(*place, "name") == user.field("Name").text() == "Süd & <b>1</b>"


def test_an_empty_name_is_refused(user):
    user.select(LEG)
    user.press("F2", "Backspace", "Return")
    assert user.in_tree(LEG)[0] == "Tower leg"
    assert "cannot be empty" in user.status


@ITEMS
def test_duplicate_reorder_and_delete(user, place):
    def names():
        return [item.name for item in user.stored(*place[:-1])][place[-1] :][:2]

    before, name = user.project, user.stored(*place, "name")
    user.select(place)
    user.press("Ctrl+D")
    assert names() == [name, f"{name} copy 1"]
    user.press("Alt+Up")
    assert names() == [f"{name} copy 1", name]
    assert user.in_tree(place)[0] == f"{name} copy 1"
    user.press("Del")
    assert user.project == before


def test_verdicts_move_with_their_groups(user):
    leg, guy = user.in_tree(LEG), user.in_tree(GUY)
    user.push("Move down", within=user.window.tree)
    assert (user.in_tree(LEG), user.in_tree(GUY)) == (guy, leg)
    assert leg[1] != guy[1]


def test_a_layer_that_holds_a_helix_cannot_be_deleted(user, dialogs):
    user.select((*SITE, "layers", 2))
    dialogs.expect("Ok")
    user.press("Del")
    assert "below the last layer" in dialogs.asked[0]
    assert len(user.stored(*SITE, "layers")) == 3


def test_a_project_can_be_emptied_and_built_up_again(user, window, dialogs):
    user.select(LEG)
    user.press("Del", "Del")
    assert window.verdict.badge.text() == "NO RESULT"
    assert not any(panel.plot.figure for panel in window.design.panels)
    user.press("Del")
    assert user.project.sites == ()
    assert "none" in window.tally.text()
    dialogs.expect("Ok")
    user.press("Ctrl+G")
    assert "no site yet" in dialogs.asked[0]
    user.press("Ctrl+Shift+I")
    assert user.uplift > 0
    user.select((*SITE, "layers", 0))
    dialogs.expect("Ok")
    user.press("Del")
    assert "at least one layer" in dialogs.asked[1]
