"""The Numerical view."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtWidgets import QCheckBox, QPlainTextEdit, QProgressBar, QPushButton

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.numerical.opinion import Request, SecondOpinion
from helixdesk.figures.figure import Figure
from helixdesk.figures.numerical import closing_bounds, field_figure, pulled_curve
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.live import explain, names_at
from helixdesk.gui.numerical.runs import Runs
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.widgets import chooser, column, named, row
from helixdesk.model.project import Project

_FIELDS = {"bounds": "Shearing in the upper bound", "plastic": "Plastic strain"}
_INVITATION = "Analyse finds bounds and an elasto-plastic curve for one vertical anchor of this group."
_OLD = "The inputs have changed since this analysis. Analyse again."
_OLD_SAVED = "The saved analysis was of other inputs, or by another version of the solver. Analyse again."
_BOUNDS_SHARE = 60  # per cent of the progress bar


class _Shown(NamedTuple):
    figures: tuple[Figure | None, Figure | None, Figure | None]
    words: list[str]


def _work_out(project: Project, opinion: SecondOpinion, field: str) -> _Shown:
    """For the anchor as it was analysed, which may since have changed."""
    site = opinion.request.site.model_copy(update={"groups": (opinion.request.group,)})
    result, system = analyse(project.model_copy(update={"sites": (site,)}), 0, 0), project.units
    source = opinion.pulled if field == "plastic" else opinion.stages[-1] if opinion.stages else None
    drawn = (
        field_figure(source.field, _FIELDS[field], opinion, result, system)
        if source and source.field.can_be_drawn
        else None
    )
    words = [line.text(system) for line in opinion.findings(result)]
    words += [f"⚠ {warning.text(system)}" for warning in opinion.warnings(result)]
    return _Shown(
        (drawn, closing_bounds(opinion, result, system), pulled_curve(opinion, result, system)), words
    )


class NumericalPanel(Following):
    def __init__(self, document: Document, runs: Runs, commit_typing: Callable[[], None]) -> None:
        super().__init__(document)
        self._runs, self._commit_typing = runs, commit_typing
        self.coarse = False
        self._last: dict[Any, SecondOpinion] = {}  # by group and direction, to show dimmed
        self.run = QPushButton("Analyse")
        self.direction = chooser(
            "Direction", {way.value: way.value.capitalize() for way in Direction}, self.refresh
        )
        self.field = chooser("Field", _FIELDS, self.refresh)
        self.davis, self.softening = QCheckBox("Davis's strength"), QCheckBox("Softening")
        self.davis.setToolTip("For the bounds: reduces the strength of sand that dilates at less than φ.")
        self.softening.setToolTip("For the curve: sand softens from its peak to its critical state.")
        self.on_sheets = QCheckBox("Put on the sheet")
        self.on_sheets.setChecked(runs.on_sheets)
        self.progress = QProgressBar(textVisible=False)
        self.panels = [FigurePanel(legend_rows=2) for _ in range(3)]
        self.words = named(QPlainTextEdit(readOnly=True), "Numerical results")
        self.words.setFixedHeight(9 * self.fontMetrics().height() + 10)
        controls = row(
            self.run,
            self.direction,
            self.davis,
            self.softening,
            self.progress,
            self.on_sheets,
            margin=3,
            spacing=8,
        )
        self.progress.setMinimumWidth(40)
        policy = self.progress.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.progress.setSizePolicy(policy)
        controls.setStretchFactor(self.progress, 1)
        body = row(
            column(self.field, self.panels[0], spacing=1), column(*self.panels[1:], spacing=1), spacing=1
        )
        body.setStretch(0, 55)
        body.setStretch(1, 45)
        self.setLayout(column(controls, body, self.words, spacing=1))
        self.run.clicked.connect(self._run_or_cancel)
        self.on_sheets.clicked.connect(runs.set_on_sheets)
        runs.changed.connect(self.refresh)
        document.replaced.connect(self._forget)

    def _forget(self) -> None:
        self._last.clear()
        self.refresh()

    def _opinion(self) -> tuple[SecondOpinion | None, bool]:
        """With whether it still holds."""
        where, direction = self.document.group, Direction(self.direction.currentData())
        if where is None:
            return None, False
        site = self.document.project.sites[where[0]]
        group, key = site.groups[where[1]], (site.name, site.groups[where[1]].name, direction)
        for opinion in self._runs.opinions:
            self._last[opinion.request.site.name, opinion.request.group.name, opinion.request.direction] = (
                opinion
            )
        for opinion in self._runs.about(site, group):
            if opinion.request.direction is direction:
                # Its method may have changed, and with it the design value to set beside it.
                self._last[key] = replace(opinion, request=opinion.request._replace(site=site, group=group))
                return self._last[key], True
        return self._last.get(key), False

    def _was_saved(self) -> bool:
        """Whether the project has an analysis under the names of the group on show."""
        project, where = self.document.project, self.document.group
        key = where and (*names_at(project, group_place(*where)), self.direction.currentData())
        return any((each.site, each.group, each.direction) == key for each in project.numerical)

    def inputs(self) -> Any:
        opinion, holds = self._opinion()
        state = opinion and (id(opinion.stages), id(opinion.pulled), opinion.finished)
        group = super().inputs()
        chosen = self.field.currentData(), self.direction.currentData(), self._was_saved()
        return group and (group, state, holds, chosen, self._runs.error, self._runs.running)

    def refresh(self) -> None:
        running, latest = self._runs.running, self._runs.opinions[-1] if self._runs.opinions else None
        self.run.setText("Cancel" if running else "Analyse")
        self.run.setEnabled(running or self.document.group is not None)
        done = 0.0
        if running and latest and not latest.finished:
            done = _BOUNDS_SHARE * (1 - 0.75 ** len(latest.stages))
            done += (100 - _BOUNDS_SHARE) * latest.pulled.done if latest.pulled else 0
        self.progress.setValue(int(done))
        self.progress.setVisible(running)
        super().refresh()

    def job(self) -> Callable[[Ticket], _Shown]:
        project, (opinion, _), field = self.document.project, self._opinion(), self.field.currentData()
        return lambda ticket: (
            _work_out(project, opinion, field) if opinion else _Shown((None, None, None), [])
        )

    def present(self, result: _Shown | None, why_not: str) -> None:
        (opinion, holds), running, error = self._opinion(), self._runs.running, self._runs.error
        figures, words = result or _Shown((None, None, None), [why_not])
        state = [explain(error, self.document.project.units)] if error else []
        if opinion and not holds:
            state.append(_OLD)
        elif opinion and not opinion.finished and not running:
            state.append("It was stopped before its end.")
        elif not (opinion or running) and self._was_saved():
            state.append(_OLD_SAVED)
        self.words.setPlainText("\n".join([*state, *words]) or ("Analysing…" if running else _INVITATION))
        for panel, figure, name in zip(self.panels, figures, ("field", "bounds", "curve"), strict=True):
            panel.set_figure(figure, f"The {name} will follow." if running else f"Analyse gives the {name}.")

    def dim(self, dimmed: bool) -> None:
        opinion, holds = self._opinion()
        for panel in self.panels:
            panel.set_dimmed(opinion is not None and not holds)

    def _run_or_cancel(self) -> None:
        self._commit_typing()
        if self._runs.running:
            self._runs.cancel()
        elif where := self.document.group:
            site, direction = self.document.project.sites[where[0]], Direction(self.direction.currentData())
            options = self.davis.isChecked(), self.softening.isChecked(), self.coarse
            self._runs.start(Request(site, site.groups[where[1]], direction, *options))
