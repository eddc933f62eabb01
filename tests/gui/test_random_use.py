"""Seeded random edits, undos and saves. Whatever is on show must equal a fresh calculation."""

import os
import random

from PySide6.QtWidgets import QComboBox, QLineEdit, QTableView

from helixdesk.engine.analysis.result import analyse
from helixdesk.files.project_file import load
from helixdesk.gui.overview import FAULT, _summary
from helixdesk.gui.self_test import settle

STEPS = int(os.environ.get("HELIXDESK_RANDOM_STEPS", "2000"))
SEED = int(os.environ.get("HELIXDESK_RANDOM_SEED", "1"))
TYPED = [
    "0",
    "0.3",
    "1",
    "2",
    "3",
    "5",
    "8",
    "18",
    "34",
    "90",
    "250",
    "-4",
    "1e9",
    "",
    "12'-6\"",
    "1,500 m",
    "<b>",
]
COMMANDS = ["Ctrl+Z"] * 6 + ["Ctrl+Y"] * 2 + ["Ctrl+S", "Ctrl+L", "Ctrl+G", "F6"]
IN_TREE = ["Ctrl+D", "Del", "Alt+Up", "Alt+Down"]
IN_TABLE = ["Ins", "Ctrl+Del", "Alt+Up", "Del"]
VIEWS = ["Ctrl+1", "Ctrl+1", "Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+7"]


class Wanderer:
    def __init__(self, user, path):
        self.user, self.window, self.path, self.chance = user, user.window, path, random.Random(SEED)

    def step(self):
        moves = {self.field: 8, self.cell: 4, self.choice: 2, self.command: 6, self.tree: 3, self.look: 1}
        self.chance.choices(list(moves), list(moves.values()))[0]()

    def any(self, kind):
        found = [
            each for each in self.window.inputs.findChildren(kind) if each.isVisible() and each.isEnabled()
        ]
        if widget := found and self.chance.choice(found):
            widget.setFocus()
        return widget

    def field(self):
        if field := self.any(QLineEdit):
            field.selectAll()
            self.user.type(self.chance.choice(TYPED))
            self.user.press("Return")

    def cell(self):
        if (table := self.any(QTableView)) and (model := table.model()).rowCount():
            at = self.chance.randrange(model.rowCount()), self.chance.randrange(model.columnCount())
            table.setCurrentIndex(model.index(*at))
            if self.chance.random() < 0.3:
                self.user.press(self.chance.choice(IN_TABLE))
            else:
                self.user.paste(self.chance.choice(TYPED))

    def choice(self):
        if self.any(QComboBox):
            self.user.press(self.chance.choice(["Up", "Down"]))

    def command(self):
        self.user.press(keys := self.chance.choice(COMMANDS))
        if keys == "Ctrl+S":
            settle(self.window)  # the file is written on a worker
            assert load(self.path).project == self.user.project

    def tree(self):
        sites = self.user.project.sites
        places = [("sites", s, "groups", g) for s, g in self.user.project.groups()] * 2 + [()]
        for s, site in enumerate(sites):
            places += [("sites", s), *(("sites", s, "layers", n) for n in range(len(site.layers)))]
        self.user.select(place := self.chance.choice(places))
        if not any(site.groups for site in sites):
            self.user.press("Ctrl+G" if sites else "Ctrl+Shift+I")
        elif self.chance.random() < 0.3 and len(place) > 2 and len(places) < 40:
            self.user.press(self.chance.choice(IN_TREE))

    def look(self):
        if self.chance.random() < 0.2:
            self.user.push(self.chance.choice(["SI units", "US units"]))
        else:
            self.user.press(self.chance.choice(VIEWS))


def assert_fresh(window):
    project, where = window.document.project, window.document.group
    assert window.overview.summaries == {each: _summary(project, *each) for each in project.groups()}
    assert "fault in HelixDesk" not in window.live.fault
    if where is None or window.overview.summaries[where] == FAULT:
        assert window.live.view is None
        return
    shown, fresh = window.live.view.result, analyse(project, *where)
    assert (shown.group, window.live.view.system) == (fresh.group, project.units)
    assert [c.utilisation for c in shown.checks] == [c.utilisation for c in fresh.checks]
    assert [c.group for c in shown.capacities.values()] == [c.group for c in fresh.capacities.values()]


def test_thousands_of_random_steps_give_no_exception_and_no_stale_result(user, dialogs, tmp_path, caplog):
    dialogs.expect(path := tmp_path / "job.json")
    user.press("Ctrl+S")
    dialogs.expect(*["Ok"] * STEPS)  # to a command that cannot be done
    first, wanderer, seen = user.project, Wanderer(user, path), set()
    user.patient = False  # so that edits overtake calculations
    for step in range(STEPS):
        wanderer.step()
        seen.add(user.project)
        if step % 10 == 0:
            settle(user.window)
            assert_fresh(user.window)
    dialogs.answers.clear()
    user.window.commit_typing()
    user.window.document.history.setIndex(0)
    assert user.project == first
    assert len(seen) > STEPS / 10, "too few steps changed anything"
    assert not caplog.records, "a worker met a fault"
