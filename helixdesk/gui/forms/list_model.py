"""A list in the project, as a Qt table model."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from helixdesk.gui import theme
from helixdesk.gui.document import Document
from helixdesk.gui.editing import entry
from helixdesk.gui.editing.derived import derived_values, origin
from helixdesk.gui.editing.table import Listing
from helixdesk.gui.widgets import tooltip
from helixdesk.model import edit
from helixdesk.model.problems import Place
from helixdesk.model.soil import Layer
from helixdesk.units import Quantity, System

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_READABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READABLE | Qt.ItemFlag.ItemIsEditable
# Qt asks for every role of every cell at each repaint, and looking up an enum member is slow.
_DISPLAY, _EDIT, _TOOLTIP = int(_Role.DisplayRole), int(_Role.EditRole), int(_Role.ToolTipRole)
_FOREGROUND, _BACKGROUND, _ALIGNMENT = (
    int(_Role.ForegroundRole),
    int(_Role.BackgroundRole),
    int(_Role.TextAlignmentRole),
)


class ListModel(QAbstractTableModel):
    def __init__(self, document: Document, listing: Listing, parent: QObject, stacked_units: bool) -> None:
        super().__init__(parent)
        self._document, self.listing = document, listing
        self._stacked_units = stacked_units
        self.place: Place = ()
        self._items: tuple[Any, ...] = ()
        self._system: System = "SI"
        self._refused: dict[Place, Any] = {}
        self._derived: dict[Place, str] = {}
        self._cells: dict[tuple[int, int], dict[int, Any]] = {}

    def show_place(self, place: Place) -> None:
        project, old = self._document.project, self._items
        items = edit.get(project, place) or ()
        refused = {
            at: refusal for at, refusal in self._document.refusals.items() if at[: len(place)] == place
        }
        reset = place != self.place or len(items) != len(old)
        derived = derived_values(project, place, self._document.group)
        restyled = (project.units, refused, derived) != (self._system, self._refused, self._derived)
        self._derived = derived
        if reset:
            self.beginResetModel()
        self.place, self._items, self._system, self._refused = place, items, project.units, refused
        changed = [] if reset else [row for row, item in enumerate(items) if restyled or item != old[row]]
        if reset or changed:
            self._cells.clear()
        if reset:
            self.endResetModel()
        elif changed:
            self.dataChanged.emit(self.index(changed[0], 0), self.index(changed[-1], self.columnCount() - 1))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, changed[0], changed[-1])
        if restyled:
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)

    def forget_colours(self) -> None:
        self._cells.clear()

    def place_of(self, index: Index) -> Place:
        return (*self.place, index.row(), *self.listing.fields[index.column()].path)

    def stored_text(self, index: Index) -> str:
        """With its unit, so that a copy means the same wherever it is pasted."""
        value = self._value(index)
        return value.text if isinstance(value, Quantity) else "" if value is None else str(value)

    def longest_text(self, column: int) -> str:
        field = self.listing.fields[column]
        texts = (entry.shown(edit.get(item, field.path), field.spec, self._system) for item in self._items)
        derived = (
            self._derived.get((*self.place, row, *field.path), "")
            for row, item in enumerate(self._items)
            if self._derived and edit.get(item, field.path) is None
        )
        labels = field.spec.choices or {}
        return max((*(labels.get(text, text) for text in texts), *derived), key=len, default="")

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._items)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.listing.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.isValid() and self._applies(index) else _READABLE

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        key = index.row(), index.column()
        if key not in self._cells:
            self._cells[key] = self._describe(index) if index.isValid() else {}
        if role == _TOOLTIP and self._cells[key]:
            refusal = self._refused.get(self.place_of(index))
            return tooltip(refusal.reason if refusal else self._help(index))
        return self._cells[key].get(role)

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        place = self.place_of(index)
        if value == self.data(index, _EDIT) and place not in self._refused:
            return True  # untouched: what is shown may be rounded, and must not be written back
        return self._document.enter(place, self.listing.fields[index.column()].spec, value)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _TOOLTIP):
            return None
        if orientation == Qt.Orientation.Vertical:
            # Helices are listed from the tip up but numbered from the top, as in the results.
            number = len(self._items) - section if self.listing.noun == "helix" else section + 1
            return f"{number}{' ⚠' * self._is_undecided(section)}" if role == _DISPLAY else None
        field = self.listing.fields[section]
        if role == _TOOLTIP:
            return tooltip(entry.help_text(field.spec, None, self._system))
        unit = field.spec.measure.unit(self._system)
        if not unit:
            return field.heading
        return f"{field.heading}\n{unit}" if self._stacked_units else f"{field.heading} ({unit})"

    def _value(self, index: Index) -> Any:
        return edit.get(self._items[index.row()], self.listing.fields[index.column()].path)

    def _help(self, index: Index) -> str:
        item, field, value = self._items[index.row()], self.listing.fields[index.column()], self._value(index)
        own, words = f"{value}\n" if field.spec.form == "text" else "", ""
        if isinstance(item, Layer):
            own += f"⚠ To decide: {item.flag}\n" if item.undecided else ""
            words = origin(self._document.project, self.place_of(index), self._document.group)
        return own + entry.help_text(field.spec, value, self._system, words)

    def _is_undecided(self, row: int) -> bool:
        return row < len(self._items) and bool(getattr(self._items[row], "undecided", None))

    def _applies(self, index: Index) -> bool:
        path = self.listing.fields[index.column()].path
        return self.listing.record is None or bool(self._items[index.row()].applies(path[0]))

    def _describe(self, index: Index) -> dict[int, Any]:
        spec, place, value = (
            self.listing.fields[index.column()].spec,
            self.place_of(index),
            self._value(index),
        )
        text = entry.shown(value, spec, self._system)
        roles: dict[int, Any] = {_DISPLAY: spec.choices.get(text, "") if spec.choices else text, _EDIT: text}
        if spec.form in ("quantity", "number"):
            roles[_ALIGNMENT] = _RIGHT
        if refusal := self._refused.get(place):
            roles |= {
                _DISPLAY: f"✗ {refusal.typed}",
                _EDIT: refusal.typed,
                _BACKGROUND: theme.colour("refused"),
            }
        elif value is None:
            absent = (
                self._derived.get(
                    place, spec.absent if len(spec.absent) < 6 or not self._stacked_units else ""
                )
                if self._applies(index)
                else "–"
            )
            roles |= {_DISPLAY: absent, _FOREGROUND: theme.colour("faint")}
        return roles
