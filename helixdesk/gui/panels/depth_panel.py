"""Capacity and torque against depth, beside the soil column."""

from collections.abc import Callable

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.result import analyse
from helixdesk.figures.depth import depth_figures, passing_words
from helixdesk.figures.figure import Figure
from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Ticket
from helixdesk.gui.panels.figure_panel import FigurePanel
from helixdesk.gui.panels.following import Following
from helixdesk.gui.widgets import Line, column, row

_Shown = tuple[str, tuple[Figure, Figure, Figure | None]]


class DepthPanel(Following):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.passing = Line()
        self.panels = [FigurePanel(legend_rows=3) for _ in range(3)]
        for panel in self.panels:
            panel.legend.level_with = [each.legend for each in self.panels if each is not panel]
        figures = row(*self.panels, spacing=1)
        for index, stretch in enumerate((22, 50, 28)):
            figures.setStretch(index, stretch)
        self.setLayout(column(row(self.passing, margin=4), figures, spacing=0))

    def job(self) -> Callable[[Ticket], _Shown]:
        project, where = self.document.project, self.document.group
        assert where

        def work(ticket: Ticket) -> _Shown:
            result = analyse(project, *where)
            profile = depth_profile(result.site, result.group, result.design)
            return passing_words(profile, project.units, result.site.datum), depth_figures(
                result, profile, project.units
            )

        return work

    def present(self, result: _Shown | None, why_not: str) -> None:
        words, figures = result or ("", (None, None, None))
        self.passing.show_text(words)
        for panel, figure in zip(self.panels, figures, strict=True):
            panel.set_figure(
                figure, "Torque needs a helical anchor with a shaft diameter." if result else why_not
            )

    def dim(self, dimmed: bool) -> None:
        self.passing.setEnabled(not dimmed)
        for panel in self.panels:
            panel.set_dimmed(dimmed)
