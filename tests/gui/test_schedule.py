"""The schedule of all groups."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from helixdesk.engine.analysis.result import analyse
from helixdesk.files.project_file import load
from helixdesk.gui.examples import FIRST_EXAMPLE
from helixdesk.model import edit
from helixdesk.model.loads import Load
from tests.gui.driver import LEG, SITE, User


@pytest.fixture
def user(start):
    """One group under three names and three loads, of which P10's is far too much."""
    project = load(FIRST_EXAMPLE).project
    leg = edit.get(project, LEG)
    loads = {"P2": leg.loads, "P10": (Load.build({"name": "Storm", "uplift": "5000 kN"}),), "P1": ()}
    groups = tuple(leg.model_copy(update={"name": name, "loads": held}) for name, held in loads.items())
    user = User(start(edit.replace(project, (*SITE, "groups"), groups)))
    user.press("Ctrl+J")
    return user


def column(user, index):
    model = user.window.schedule.view.model
    return [model.index(row, index).data() for row in range(model.rowCount())]


def click_heading(user, index):
    header = user.window.schedule.view.table.header()
    user.click(header.viewport(), QPoint(header.sectionViewportPosition(index) + 20, 8))


def test_lists_every_group_with_the_engines_verdict(user):
    assert column(user, 0) == ["P2", "P10", "P1"]
    assert column(user, 2) == ["✓ pass", "✗ fail", "– no loads"]
    check = analyse(user.project, 0, 1).governing_check
    assert float(column(user, 3)[1]) == pytest.approx(check.utilisation, abs=0.01)
    assert check.name in user.window.schedule.view.model.index(1, 3).data(Qt.ItemDataRole.ToolTipRole)


def test_sorts_by_a_click_or_by_keys_and_a_row_shows_its_group(user):
    click_heading(user, 0)
    assert column(user, 0) == ["P1", "P2", "P10"]
    click_heading(user, 3)
    (table := user.window.schedule.view.table).setFocus()
    user.press("Ctrl+Left")
    assert column(user, 0) == ["P10", "P2", "P1"]
    assert (user.window.document.group, table.currentIndex().row()) == ((0, 0), 1)
    user.press("Up", "Ctrl+C")
    assert user.window.document.group == (0, 1)
    assert QApplication.clipboard().text().splitlines()[1].startswith("P10\t")


def test_follows_edits(user):
    user.menu("Project", "Delete")
    assert column(user, 2) == ["✗ fail", "– no loads"]
    user.press("Ctrl+Z")
    assert column(user, 0) == ["P2", "P10", "P1"]
