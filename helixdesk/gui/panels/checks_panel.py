"""Every check of the group on show, and its shafts under lateral load."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QApplication

from helixdesk.engine.analysis.result import Result, analyse
from helixdesk.engine.analysis.tieback import wall_words
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.checks.check import place_in_project
from helixdesk.engine.checks.registry import CHECKS
from helixdesk.figures.figure import Figure
from helixdesk.figures.lateral import lateral_figures
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.marks import MARKS
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.panels.result_table import ResultTable
from helixdesk.gui.panels.waiver_bar import WaiverBar
from helixdesk.gui.widgets import Text, column, row
from helixdesk.model.problems import Place
from helixdesk.reports.check_rows import CheckRow, check_rows, torque_sentence
from helixdesk.reports.tally import Tally
from helixdesk.units import System

_STANDINGS = {
    "pass": ("✓", "pass"),
    "FAIL": ("✗", "fail"),
    "not done": ("○", "warning"),
    "waived": ("–", "faint"),
    "not used": ("–", "warning"),
}
_UNUSED = "the waiver has no effect now, and can be removed"


class _Shown(NamedTuple):
    group: Place
    tally: Tally
    rows: list[CheckRow]
    torque: str
    lateral: tuple[Figure, Figure] | str


def _rows(result: Result, system: System) -> list[CheckRow]:
    """With a row for each waiver that has nothing to waive, so that it can be removed."""
    used = {each.id for each in result.waived}
    idle = [each.check for each in result.group.waived if each.check not in used]
    titles = [CHECKS[check].title if check in CHECKS else check for check in idle]
    return check_rows(result, system) + [
        CheckRow(check, f"Waiver: {title}", "not used", _UNUSED, (), waivable=True)
        for check, title in zip(idle, titles, strict=True)
    ]


def _cells(each: CheckRow) -> list[str]:
    outcome = f"{_STANDINGS[each.standing][0]} {each.standing}" + f" under {each.under}" * bool(each.under)
    outcome += f": {each.note}" * bool(each.note)
    return [each.name, each.effect, each.allowed, each.utilisation, outcome]


class ChecksPanel(Following):
    followed = Signal(object)  # the place of a check's input

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._shown: _Shown | None = None
        self.verdict = Text(bold=True, wrap=True)
        self.table = ResultTable(
            "Checks", ["Check", "Effect", "Allowed", "Utilisation", "Result"], numbers=(1, 2, 3)
        )
        self.table.itemActivated.connect(self._follow)
        self.table.currentItemChanged.connect(self._describe)
        self.note, self.waiver, self.remark = Text(wrap=True), WaiverBar(document), Text(wrap=True)
        self.lateral = [FigurePanel(), FigurePanel()]
        self._figures = row(*self.lateral, spacing=1)
        self._layout = column(
            self.verdict, self.table, self.note, self.waiver, self.remark, self._figures, margin=3
        )
        self._layout.setStretchFactor(self.table, 1)
        self.setLayout(self._layout)

    def job(self) -> Callable[[Ticket], _Shown]:
        project, where, system = self.document.project, self.document.group, self.document.project.units
        assert where

        def work(ticket: Ticket) -> _Shown:
            result = analyse(project, *where)
            on_wall = f"{words.text(system)} " if (words := wall_words(result)) else ""
            return _Shown(
                group_place(*where),
                Tally.of([result]),
                _rows(result, system),
                on_wall + torque_sentence(result, system),
                lateral_figures(result, system),
            )

        # Until the new rows come, the old ones may be another group's.
        if self._shown and self._shown.group != group_place(*where):
            self.table.setCurrentIndex(QModelIndex())
        self._shown = None
        if (focused := QApplication.focusWidget()) and self.waiver.isAncestorOf(focused):
            self.table.setFocus()
        self.waiver.setEnabled(False)
        return work

    def present(self, result: _Shown | None, why_not: str) -> None:
        chosen, self._shown = self.table.currentItem(), None
        name = chosen.text(0) if chosen else None
        rows, lateral = (result.rows, result.lateral) if result else ([], why_not)
        items = self.table.show_rows([_cells(each) for each in rows])
        for item, each in zip(items, rows, strict=True):
            item.setData(4, Qt.ItemDataRole.ForegroundRole, theme.colour(_STANDINGS[each.standing][1]))
        # Waiving moves a check down the table, and the selection goes with it.
        at = next((index for index, each in enumerate(rows) if each.name == name), -1)
        self.table.setCurrentIndex(self.table.model().index(at, 0))
        self._shown = result
        self._describe()

        verdict = result.tally.verdict if result else Verdict.NONE
        self.verdict.setText(result.tally.line() if result else "")
        self.verdict.set_ink(MARKS[verdict].ink)
        drawn = not isinstance(lateral, str)
        hint = "Double-click a check to go to its input."
        hint += " To waive one, select it." * any(each.waivable for each in rows)
        remarks = [
            "Add a load to check this group." if result and verdict is Verdict.NONE else "",
            result.torque if result else "",
            hint if rows else "",
            lateral if isinstance(lateral, str) else "",
        ]
        self.remark.setText("\n".join(filter(None, remarks)))
        for index, panel in enumerate(self.lateral):
            panel.setVisible(drawn)
            panel.set_figure(None if isinstance(lateral, str) else lateral[index])
        self._layout.setStretchFactor(self._figures, int(drawn))

    def dim(self, dimmed: bool) -> None:
        self.table.set_dimmed(dimmed)
        for label in (self.verdict, self.note, self.remark):
            label.setEnabled(not dimmed)
        for panel in self.lateral:
            panel.set_dimmed(dimmed)

    def _current(self) -> CheckRow | None:
        index = self.table.currentIndex().row()
        return self._shown.rows[index] if self._shown and 0 <= index < len(self._shown.rows) else None

    def _describe(self) -> None:
        """The selected check's note in full, since the table cuts a long one short."""
        chosen = self._current()
        self.note.setText(f"{chosen.name}: {chosen.note}" if chosen and chosen.note else "")
        self.note.setVisible(bool(self.note.text()))
        if self._shown and chosen and chosen.waivable:
            self.waiver.setEnabled(True)
            self.waiver.offer(self._shown.group, chosen.id)
        else:
            self.waiver.withdraw()

    def _follow(self) -> None:
        if self._shown and (chosen := self._current()):
            if chosen.standing in ("waived", "not used"):
                self.waiver.reason.setFocus()
            else:
                self.followed.emit(place_in_project(self._shown.group, chosen.place))
