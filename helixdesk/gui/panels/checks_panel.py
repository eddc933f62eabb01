"""Every check of the group on show, and its shafts under lateral load."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidgetItem

from helixdesk.engine.analysis.result import analyse
from helixdesk.figures.figure import Figure
from helixdesk.figures.lateral import lateral_figures
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.panels.result_table import ResultTable
from helixdesk.gui.widgets import Text, column, row
from helixdesk.reports.check_rows import CheckRow, check_rows, torque_sentence

_Shown = tuple[list[CheckRow], str, tuple[Figure, Figure] | str]
_MARKS = {True: ("✓", "pass"), False: ("✗", "fail"), None: ("○", "warning")}


class ChecksPanel(Following):
    followed = Signal(object)  # the place of a check's input

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._rows: list[CheckRow] = []
        self.table = ResultTable(
            "Checks", ["Check", "Effect", "Allowed", "Utilisation", "Result"], numbers=(1, 2, 3)
        )
        self.table.itemActivated.connect(self._follow)
        self.remark = Text(wrap=True)
        self.lateral = [FigurePanel(), FigurePanel()]
        layout = column(self.table, self.remark, figures := row(*self.lateral, spacing=1), margin=3)
        layout.setStretchFactor(self.table, 1)
        self._layout, self._figures = layout, figures
        self.setLayout(layout)

    def job(self) -> Callable[[Ticket], _Shown]:
        project, where, system = self.document.project, self.document.group, self.document.project.units
        assert where

        def work(ticket: Ticket) -> _Shown:
            result = analyse(project, *where)
            return (
                check_rows(result, system),
                torque_sentence(result, system),
                lateral_figures(result, system),
            )

        return work

    def present(self, result: _Shown | None, why_not: str) -> None:
        self._rows, torque, lateral = result or ([], "", why_not)
        items = self.table.show_rows(
            [
                [
                    r.name,
                    r.effect,
                    r.allowed,
                    r.utilisation,
                    f"{_MARKS[r.passed][0]} {r.verdict}" + f": {r.reason}" * bool(r.reason),
                ]
                for r in self._rows
            ]
        )
        for item, each in zip(items, self._rows, strict=True):
            item.setData(4, Qt.ItemDataRole.ForegroundRole, theme.colour(_MARKS[each.passed][1]))
        drawn = not isinstance(lateral, str)
        remarks = [
            "" if self._rows or not result else "Add a load to check this group.",
            torque,
            "Double-click a check to go to its input." if self._rows else "",
            lateral if isinstance(lateral, str) else "",
        ]
        self.remark.setText("\n".join(filter(None, remarks)))
        for index, panel in enumerate(self.lateral):
            panel.setVisible(drawn)
            panel.set_figure(None if isinstance(lateral, str) else lateral[index])
        self._layout.setStretchFactor(self._figures, int(drawn))

    def dim(self, dimmed: bool) -> None:
        self.table.set_dimmed(dimmed)
        self.remark.setEnabled(not dimmed)
        for panel in self.lateral:
            panel.set_dimmed(dimmed)

    def _follow(self, item: QTreeWidgetItem) -> None:
        if self.document.group:
            self.followed.emit(
                group_place(*self.document.group) + self._rows[self.table.indexOfTopLevelItem(item)].place
            )
