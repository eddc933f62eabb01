"""The sizer: limits, the search, and the designs that it found."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QPushButton

from helixdesk.engine.checks.check import utilisation_text
from helixdesk.engine.sizer.search import Option, Sized, size
from helixdesk.engine.steps import length
from helixdesk.engine.steps import size as in_mm
from helixdesk.engine.structure.installation import specified_torque
from helixdesk.gui import theme
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.forms.page import Page
from helixdesk.gui.jobs import Lane
from helixdesk.gui.live import explain
from helixdesk.gui.marks import MARKS
from helixdesk.gui.panels.result_table import ResultTable
from helixdesk.gui.widgets import Text, column, row
from helixdesk.model import edit
from helixdesk.model.sizing import Sizing
from helixdesk.model.steel import OF_A_JOB
from helixdesk.reports.size import waivers_sentence
from helixdesk.units import System

_POUND = 0.45359237  # kg
_INVITATION = "Search for the lightest designs that carry this group's loads and fail no check."


def _cells(option: Option, system: System) -> list[str]:
    anchor, positions = option.group.anchor, option.group.layout.positions()
    spacing = min((abs(complex(*p) - complex(*positions[0])) for p in positions[1:]), default=0)
    sizes = "/".join(in_mm(diameter).number(system) for diameter in anchor.diameters)
    thickness = anchor.steel.helix_thickness
    return [
        anchor.steel.product or "",
        sizes + (f" × {in_mm(thickness.value).text(system)}" if thickness else ""),
        length(anchor.depth.value).text(system),
        f"{len(positions)}" + f" at {length(spacing).text(system, 3)}" * bool(spacing),
        f"{option.mass:.0f} kg" if system == "SI" else f"{option.mass / _POUND:.0f} lb",
        "" if option.price is None else f"{option.price:,.0f}".replace(",", " "),
        f"{MARKS[option.verdict].sign} {utilisation_text(option.utilisation)}",
        specified_torque(option.torque, option.torque_rating, system).text(system) if option.torque else "",
    ]


class SizerPanel(Page):
    """The options stay while they are tried, and go when anything that they were found for changes."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.limits = self.fields(Sizing, " ".join(Sizing.specs()), ("sizing",), across=2)
        self.search, self.use = QPushButton("Search"), QPushButton("Apply this design")
        self.progress = QProgressBar()
        self.progress.hide()
        self.status, self.about = Text(_INVITATION, wrap=True), Text("", "faint", wrap=True)
        headings = ["Shaft", "Helices", "Depth", "Anchors", "Steel", "Price", "Utilisation", "Minimum torque"]
        self.designs = ResultTable("Designs", headings, numbers=(2, 4, 5, 6))
        self._options: list[Option] = []
        self._searched: Any = None
        top = row(self.search, self.progress, self.status, spacing=8)
        top.setStretchFactor(self.status, 1)
        bottom = row(self.about, self.use)
        bottom.setStretchFactor(self.about, 1)
        self.setLayout(column(self.limits, self.reasons(self.limits), top, self.designs, bottom, margin=6))
        self.lane = Lane(self)
        self.lane.progressed.connect(self._show_progress)
        self.lane.finished.connect(self._show_found)
        self.lane.failed.connect(lambda error: self._show([], explain(error, document.project.units)))
        self.search.clicked.connect(self._search_or_cancel)
        self.use.clicked.connect(self._apply)
        self.designs.itemActivated.connect(self._apply)
        self.designs.currentItemChanged.connect(self._describe)
        document.changed.connect(self._follow)
        self._show([], _INVITATION)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _inputs(self) -> Any:
        """All but what applying an option changes."""
        project, where = self.document.project, self.document.group
        if where is None:
            return None
        site = project.sites[where[0]]
        group = site.groups[where[1]]
        rake = group.anchor.inclination, group.anchor.azimuth, group.layout.has_own_rakes
        kept = group.anchor.kind, rake, [getattr(group.anchor.steel, key) for key in OF_A_JOB]
        rest = (
            site.model_copy(update={"groups": ()}),
            group.model_copy(update={"anchor": None, "layout": None}),
        )
        return where, kept, rest, project.design, project.sizing, project.catalogue, project.units

    def _follow(self) -> None:
        if self.isVisible():
            self.show_place(())
        self.search.setEnabled(self.document.group is not None)
        if self._searched is not None and self._inputs() != self._searched:
            self._stop("The inputs have changed. Search again.")

    def _stop(self, why: str) -> None:
        self.lane.cancel()
        self._searched = None
        self._show([], why)

    def _search_or_cancel(self) -> None:
        if self.lane.busy:
            self._stop("The search was cancelled.")
            return
        self.search.setFocus()  # which enters whatever is being typed
        project, where = self.document.project, self.document.group
        if any(place[0] == "sizing" for place in self.document.refusals):
            self._stop("Correct the limit that was not accepted, or press Esc in it.")
        elif where:
            self._searched = self._inputs()
            site = project.sites[where[0]]
            self.lane.submit(
                lambda ticket: size(project, site, site.groups[where[1]], lambda *done: ticket.report(done))
            )
            self._show([], "Searching…")

    def _show_progress(self, done: tuple[int, int]) -> None:
        self.progress.setValue(100 * done[0] // max(1, done[1]))

    def _show_found(self, found: Sized) -> None:
        system = self.document.project.units
        covered = f"{found.candidates:,}".replace(",", " ")
        best = f"The best {len(found.options)} of {covered} designs."
        if self.document.project.sizing.order == "price" and any(o.price is None for o in found.options):
            best += " Some have no price: give one per kg."
        self._show(found.options, found.obstacle.text(system) if found.obstacle else best)

    def _show(self, options: list[Option], status: str) -> None:
        self._options = options
        self.status.setText(status)
        self.search.setText("Cancel" if self.lane.busy else "Search")
        self.progress.setVisible(self.lane.busy)
        self.progress.setValue(0)
        items = self.designs.show_rows([_cells(option, self.document.project.units) for option in options])
        for item, option in zip(items, options, strict=True):
            item.setData(6, Qt.ItemDataRole.ForegroundRole, theme.colour(MARKS[option.verdict].ink))
        self.designs.setColumnHidden(5, all(option.price is None for option in options))
        if items:
            self.designs.setCurrentItem(items[0])
        self._describe()

    def _current(self) -> Option | None:
        index = self.designs.currentIndex().row()
        return self._options[index] if 0 <= index < len(self._options) else None

    def _describe(self) -> None:
        option = self._current()
        self.use.setEnabled(option is not None)
        sentences = [f"{option.verdict.word}. {option.governs} governs."] if option else []
        if option and option.not_done:
            sentences.append(f"Not done: {', '.join(option.not_done).lower()}.")
        if option and option.waived:
            sentences.append(waivers_sentence(option))
        if option and option.warnings:
            sentences.append(f"Warnings: {option.warnings}; apply it to read them.")
        if option and option.group.records:
            sentences.append("This group's site records would be judged against the new anchor.")
        self.about.setText(" ".join(sentences))

    def _apply(self) -> None:
        if (option := self._current()) and (where := self.document.group):
            place, searched = group_place(*where), self._searched
            self._searched = None  # a product may bring its own coating
            self.document.apply(
                "apply the sized design", edit.replace(self.document.project, place, option.group), place
            )
            self._searched = searched and self._inputs()
