"""Undo and redo, of every kind of edit and from wherever the focus is."""

import pytest

from tests.gui.driver import GUY, HELICES, LAYERS, LEG, LOADS, SITE

DEPTH = (*LEG, "anchor", "depth")


def test_every_kind_of_edit_is_undone_and_redone_in_turn(user):
    plot = user.window.design.section.figure_panel.plot
    edits = [
        lambda: user.fill("Depth", "7"),
        lambda: user.drag(plot, (0.7, 3), (0.7, 3.5), (0.7, 4)),
        lambda: user.fill_cell(HELICES, 0, 0, "200"),
        lambda: user.paste("220\n280"),
        lambda: user.push("Add a load"),
        lambda: user.choose("Layout", "Ring"),
        lambda: user.push("US units"),
        lambda: user.menu("Project", "Duplicate"),
        lambda: user.menu("Project", "Move up"),
        lambda: user.menu("Project", "Delete"),
        lambda: user.menu("Project", "Add site"),
    ]
    states = [(user.project, user.uplift)]
    for edit in edits:
        edit()
        assert user.project != states[-1][0]
        states.append((user.project, user.uplift))
    for state in states[-2::-1]:
        user.press("Ctrl+Z")
        assert (user.project, user.uplift) == state
    assert not user.window.isWindowModified()
    for state in states[1:]:
        user.press("Ctrl+Y")
        assert (user.project, user.uplift) == state


FOCUSES = {
    "the edited field": lambda user: None,
    "a choice": lambda user: user.field("Method").setFocus(),
    "a table": lambda user: user.click_cell(LOADS, 0, 1),
    "an open cell": lambda user: (user.click_cell(LOADS, 0, 1), user.press("F2")),
    "the tree": lambda user: user.select(GUY),
    "a plot": lambda user: user.window.design.plan.plot.setFocus(),
    "the steps": lambda user: (user.press("Ctrl+2"), user.window.steps.browser.setFocus()),
    "the warnings": lambda user: user.window.verdict.warnings.setFocus(),
}


def test_the_keys_work_from_every_focus(user):
    user.fill("Depth", "7")
    for name, go in FOCUSES.items():
        go(user)
        user.press("Ctrl+Z")
        assert user.field("Depth").text() == "6.5", name
        user.press("Ctrl+Y")
        assert user.field("Depth").text() == "7", name


def test_undo_takes_back_a_refused_entry_before_any_good_edit(user):
    user.fill("Depth", "7")
    user.fill("Inclination", "95")
    user.press("Ctrl+Z")
    assert (user.field("Inclination").text(), user.stored(*DEPTH)) == ("", "7 m")
    user.press("Ctrl+Z")
    assert user.stored(*DEPTH) == "6.5 m"


@pytest.mark.parametrize("undo", [lambda user: user.menu("Edit", "Undo"), lambda user: user.press("Ctrl+Z")])
def test_undo_while_typing_leaves_earlier_edits_alone(user, undo):
    user.select(SITE)
    user.click_cell(LAYERS, 0, 0)
    user.press("Alt+Down")
    moved = user.project
    user.fill_cell(LAYERS, 1, 2, "3", then=None)
    undo(user)
    user.press("Esc")
    assert user.project == moved
