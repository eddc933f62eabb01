"""Every method's capacity for the selected anchor, each with its measured error."""

import re
from collections.abc import Callable

from PySide6.QtWidgets import QPlainTextEdit, QPushButton

from helixdesk.engine import sources
from helixdesk.engine.analysis.comparison import MethodCapacity, opinions, ranked
from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.steps import force
from helixdesk.engine.structure.loaded_group import embed
from helixdesk.engine.validation.comparable import Comparable, comparable
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.forms.pages import ConstantsPage
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.live import Live
from helixdesk.gui.panels.compare_chart import CompareChart, Row
from helixdesk.gui.panels.following import Following
from helixdesk.gui.widgets import Line, column, named, row
from helixdesk.model.project import Group, Project
from helixdesk.units import System


def compare(project: Project, site: int, group: int) -> list[Row]:
    chosen = project.sites[site].groups[group]
    anchor = embed(project.sites[site], chosen, project.design)
    return [
        _row(each, _tests(each, anchor, chosen), chosen, project.units) for each in ranked(opinions(anchor))
    ]


def _tests(opinion: MethodCapacity, anchor: Embedded, group: Group) -> Comparable:
    return comparable(anchor, group.anchor.sides, opinion.method) if opinion.mechanism else Comparable(None)


def _row(opinion: MethodCapacity, tests: Comparable, group: Group, system: System) -> Row:
    method, measured = opinion.method, tests.bias
    reason = opinion.reason.text(system) if opinion.reason else ""
    capacity = opinion.mechanism.force if opinion.mechanism else None
    details = [
        *([f"No number: {reason}."] if reason else []),
        *(f"⚠ {warning.text(system)}" for warning in opinion.warnings),
        *([str(tests.sample)] if tests.sample else []),
        *([f"No test covers this case: {tests.gap.text(system)}."] if tests.gap and not measured else []),
        f"{method.source}. {method.validity}" + f" {sources.UNCHECKED}" * ("†" in method.source),
    ]
    return Row(
        method.id,
        method.title,
        capacity,
        re.sub(r"^it (is )?|, which (is|are) not given", "", reason)
        if capacity is None
        else "⚠ " * bool(opinion.warnings) + force(capacity).text(system, 3),
        f"{measured} ({measured.tests})" if measured else "no such tests" * (capacity is not None),
        "\n".join(details),
        method.id == group.method,
    )


class ComparePanel(Following):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__(document)
        self._live = live
        self.chart = named(CompareChart(), "Methods")
        self.details = named(QPlainTextEdit(readOnly=True), "About the method")
        self.details.setFixedHeight(4 * self.fontMetrics().height() + 12)
        self.constants = ConstantsPage(document)
        self.use = QPushButton("Use as the design method")
        hint = Line("Tick to lay over the panels", "faint")
        self.setLayout(
            column(self.chart, self.details, self.constants, buttons := row(hint, self.use), margin=3)
        )
        buttons.setStretchFactor(hint, 1)
        self.chart.ticks_changed.connect(lambda: live.set_rivals(tuple(self.chart.ticked)))
        self.chart.currentItemChanged.connect(self._show_current)
        self.use.clicked.connect(self._use)
        document.changed.connect(self._show_constants)

    def job(self) -> Callable[[Ticket], list[Row]]:
        project, where = self.document.project, self.document.group
        assert where
        return lambda ticket: compare(project, *where)

    def present(self, result: list[Row] | None, why_not: str) -> None:
        self.chart.show_rows(result or [])
        self._show_current()
        if result is None:
            self.details.setPlainText(why_not)

    def dim(self, dimmed: bool) -> None:
        self.chart.dimmed = dimmed
        self.chart.viewport().update()

    def _show_current(self) -> None:
        current = self.chart.current
        self.details.setPlainText(current.details if current else "")
        self.use.setEnabled(current is not None and current.force is not None and not current.is_design)
        self._show_constants()

    def _show_constants(self) -> None:
        current, where = self.chart.current, self.document.group
        keys = METHODS[current.id].constants if current and where else ()
        self.constants.setVisible(bool(keys))
        if keys and where:
            self.constants.show_constants(group_place(*where), keys)

    def _use(self) -> None:
        if (current := self.chart.current) and (where := self.document.group):
            self.document.enter((*group_place(*where), "method"), Group.specs()["method"], current.id)
