"""The project as a Qt tree model: sites, their soil layers and their anchor groups."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QStandardItem, QStandardItemModel

from helixdesk.engine.checks.check import utilisation_text
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.icons import icon
from helixdesk.gui.marks import MARKS
from helixdesk.gui.overview import FAULT, Summaries, Summary
from helixdesk.gui.widgets import tooltip
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project

_PLACE = Qt.ItemDataRole.UserRole


class TreeModel(QStandardItemModel):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(0, 2, parent)
        self._document = document
        self._project: Project | None = None
        self._shape: list[tuple[int, int]] | None = None
        self._places: list[Place] = []
        self._rows: dict[Place, tuple[QStandardItem, QStandardItem]] = {}
        self._verdicts: dict[tuple[int, int], Summary | None] = {}

    def place_of(self, index: QModelIndex | QPersistentModelIndex) -> Place:
        return self._places[int(index.sibling(index.row(), 0).data(_PLACE))]

    def index_of(self, place: Place) -> QModelIndex:
        return self._rows[place][0].index() if place in self._rows else QModelIndex()

    def needs_rebuilding(self) -> bool:
        return self._shape != [(len(site.layers), len(site.groups)) for site in self._document.project.sites]

    def rebuild(self) -> None:
        project = self._project = self._document.project
        self._shape = [(len(site.layers), len(site.groups)) for site in project.sites]
        self._places, self._rows, self._verdicts = [], {}, {}
        self.removeRows(0, self.rowCount())
        top = [self._row((), project.name, "project")]
        for number, site in enumerate(project.sites):
            top.append(site_row := self._row(("sites", number), site.name, "site"))
            site_row[0].appendRow(folder := self._row(("sites", number, "layers"), "Soil layers", "layers"))
            folder[0].setEditable(False)
            for index, layer in enumerate(site.layers):
                folder[0].appendRow(self._row(("sites", number, "layers", index), layer.name, "layer"))
            for index, group in enumerate(site.groups):
                site_row[0].appendRow(self._row(group_place(number, index), group.name, "group"))
        for items in top:
            self.appendRow(items)

    def update_names(self) -> None:
        old, self._project = self._project, self._document.project
        assert old
        for place, name in _changed_names(old, self._project):
            self._rows[place][0].setText(name)
            self._rows[place][0].setToolTip(tooltip(name))

    def show_verdicts(self, summaries: Summaries, restyle: bool = False) -> None:
        for where in self._project.groups() if self._project else ():
            summary = summaries.get(where)
            if restyle or where not in self._verdicts or self._verdicts[where] != summary:
                self._verdicts[where] = summary
                item, (text, ink, words) = self._rows[group_place(*where)][1], _verdict(summary)
                item.setText(text)
                item.setForeground(theme.colour(ink))
                item.setToolTip(words)

    def setData(self, index: QModelIndex | QPersistentModelIndex, value: Any, role: int = 0) -> bool:
        project, place = self._document.project, (*self.place_of(index), "name")
        if value.strip() != edit.get(project, place):
            try:
                self._document.apply("rename", edit.replace(project, place, value.strip()))
            except InputError as error:
                self._document.said.emit(f"The name was not changed: {error}.")
        return True

    def _row(self, place: Place, name: str, picture: str) -> list[QStandardItem]:
        item, verdict = QStandardItem(icon(picture), name), QStandardItem()
        item.setData(len(self._places), _PLACE)
        item.setToolTip(tooltip(name))
        verdict.setEditable(False)
        self._places.append(place)
        self._rows[place] = item, verdict
        return [item, verdict]


def _changed_names(old: Project, new: Project) -> Iterator[tuple[Place, str]]:
    if old.name != new.name:
        yield (), new.name
    for number, (before, after) in enumerate(zip(old.sites, new.sites, strict=True)):
        if before is after:
            continue
        if before.name != after.name:
            yield ("sites", number), after.name
        for key in ("layers", "groups"):
            for index, (a, b) in enumerate(zip(getattr(before, key), getattr(after, key), strict=True)):
                if a.name != b.name:
                    yield ("sites", number, key, index), b.name


def _verdict(summary: Summary | None) -> tuple[str, str, str]:
    if summary is None:
        return "…", "faint", "Being calculated"
    if summary == FAULT:
        return "✗ ?", "fail", "Could not be calculated"
    mark, warned = (
        "⚠" * bool(summary.warnings),
        f"; warnings and checks not done: {summary.warnings}" * bool(summary.warnings),
    )
    sign, ink, word = MARKS[summary.verdict]
    if summary.utilisation is None:
        return f"{sign} {mark}", ink, f"{word.capitalize()}{warned}"
    figure = utilisation_text(summary.utilisation) if summary.utilisation < 10 else ">10"
    return f"{sign}{figure}{mark}", ink, f"{word.capitalize()}, at a utilisation of {figure}{warned}"
