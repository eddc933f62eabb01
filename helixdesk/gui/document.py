"""The open project, its history, and what is selected in it."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from helixdesk.gui.editing import entry
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project
from helixdesk.model.spec import Spec


class Refusal(NamedTuple):
    """Text that was typed but not accepted. It stays in its field, marked, until it is put right."""

    spec: Spec
    typed: str
    reason: str


class _State(NamedTuple):
    project: Project
    selection: Place


class _Swap(QUndoCommand):
    def __init__(self, document: "Document", text: str, after: _State, gesture: int) -> None:
        super().__init__(text)
        self._document, self._gesture = document, gesture
        self._before, self._after = _State(document.project, document.selection), after

    def redo(self) -> None:
        self._document._restore(self._after)

    def undo(self) -> None:
        self._document._restore(self._before)

    def id(self) -> int:
        return self._gesture

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Swap)
        self._after = other._after
        return True


class Document(QObject):
    changed = Signal()  # the project, the selection or the refusals
    replaced = Signal()  # by another project
    stepped = Signal()  # the history has moved, or been marked as saved
    said = Signal(str)  # something for the status bar

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.history.indexChanged.connect(self.stepped)
        self.history.cleanChanged.connect(self.stepped)
        self.project = project
        self.path: Path | None = None
        self.fingerprint = ""  # of that file, as last read or written
        self.selection: Place = ()
        self.group: tuple[int, int] | None = None  # the one whose results are on show
        self.refusals: dict[Place, Refusal] = {}
        self._refusals_after_edit: dict[Place, Refusal] = {}
        self.reset(project, None)

    def reset(self, project: Project, path: Path | None) -> None:
        self.path, self.group = path, next(project.groups(), None)
        self.project, self.refusals = project, {}
        self.history.clear()
        self._restore(_State(project, group_place(*self.group) if self.group else ()))
        self.replaced.emit()

    def select(self, place: Place) -> None:
        if place != self.selection:
            self._restore(_State(self.project, place))

    def apply(self, text: str, project: Project, selection: Place | None = None, gesture: int = -1) -> None:
        """The one door for edits. Those of the same `gesture`, such as a drag, undo as one."""
        after = _State(project, self.selection if selection is None else selection)
        if project == self.project:
            self._restore(after._replace(project=self.project))
        else:
            self.history.push(_Swap(self, text, after, gesture))

    def keep_results(self, project: Project) -> None:
        """`project` differs only in its numerical results. They are not an edit, so undo leaves them."""
        self.project = project
        self.history.resetClean()
        self.changed.emit()

    def enter(self, place: Place, spec: Spec, text: str) -> bool:
        """Type `text` into a field. If it is refused, the project stays as it was."""
        waiting = {other: refusal for other, refusal in self.refusals.items() if other != place}
        project, refusal = self._try(self.project, place, spec, text)
        if refusal:
            self.refusals = waiting | {place: refusal}
            self.changed.emit()
            return False
        started = entry.started_values(self.project, project, place)
        # After these, an earlier entry would no longer mean what it did when it was typed.
        changes_meaning = place[-1] in ("kind", "units", "levels", "ground_level")
        self.refusals, waiting = (waiting, {}) if changes_meaning else ({}, waiting)
        # This entry may be what made an earlier one impossible, as a shaft does a smaller helix.
        for other, earlier in waiting.items():
            if edit.exists(project, other):
                project, refusal = self._try(project, other, earlier.spec, earlier.typed)
                if refusal:
                    self._refusals_after_edit[other] = refusal
        self.apply(f"change {spec.label.lower()}", project)
        if started:
            self.said.emit(started)
        return True

    def undo(self) -> None:
        """A refused entry is the last thing that the user did, so it is taken back first."""
        if self.refusals:
            self.refusals.popitem()
            self.changed.emit()
        else:
            self.history.undo()

    def forget_refusal(self, place: Place) -> None:
        if self.refusals.pop(place, None):
            self.changed.emit()

    def _try(self, project: Project, place: Place, spec: Spec, text: str) -> tuple[Project, Refusal | None]:
        try:
            return entry.enter(project, place, spec, text), None
        except InputError as error:
            return project, Refusal(spec, text, entry.refusal_text(error, spec, project.units))

    def _restore(self, state: _State) -> None:
        for refusal in self.refusals.values():
            self.said.emit(
                f"{refusal.spec.label} '{refusal.typed[:40]}' was not accepted; the old value stands."
            )
        results = self.project.numerical
        self.project, self.selection = state
        if self.project.numerical != results:
            self.project = self.project.model_copy(update={"numerical": results})
        self.refusals, self._refusals_after_edit = self._refusals_after_edit, {}
        self.group = self._group_on_show()
        self.changed.emit()

    def _group_on_show(self) -> tuple[int, int] | None:
        match self.selection:
            case ("sites", int(site), "groups", int(group)):
                return site, group
            case ("sites", int(site), *_):
                count = len(self.project.sites[site].groups)
                last = self.group[1] if self.group and self.group[0] == site else 0
                return (site, min(last, count - 1)) if count else None
        if self.group and edit.exists(self.project, group_place(*self.group)):
            return self.group
        return next(self.project.groups(), None)


def group_place(site: int, group: int) -> Place:
    return ("sites", site, "groups", group)
