"""Keeps the results of the group on show in step with the document."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from helixdesk.engine.analysis.result import Result, analyse, check_group
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.structure.loaded_group import solves_the_cap
from helixdesk.engine.validation.comparable import Evidence
from helixdesk.figures.efficiency import efficiency
from helixdesk.figures.figure import Figure
from helixdesk.figures.load_displacement import load_displacement
from helixdesk.figures.plan import plan
from helixdesk.figures.rivals import rivals
from helixdesk.figures.section import section
from helixdesk.gui.document import Document, group_place
from helixdesk.gui.jobs import Lane
from helixdesk.gui.numerical.runs import Runs
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project
from helixdesk.reports.check_rows import allowable_words
from helixdesk.units import System

if TYPE_CHECKING:
    from helixdesk.engine.numerical.opinion import SecondOpinion

# A result that comes sooner than the eye could notice should not make the screen flicker.
DIM_AFTER_MS = 80


class View(NamedTuple):
    result: Result
    system: System
    direction: Direction
    evidence: dict[Direction, Evidence]
    allowable: dict[Direction, str]  # in words; it runs the checks again, so not on the window's thread
    section: Figure
    load_displacement: Figure
    efficiency: Figure
    plan: Figure


def make_view(
    project: Project, site: int, group: int, direction: Direction | None = None, ticked: Sequence[str] = ()
) -> View:
    """Without a `direction`, that of the most used check that has one."""
    result, system = analyse(project, site, group), project.units
    directed = (check for check in result.checks if check.direction)
    check = max(directed, key=lambda check: check.utilisation, default=None)
    direction = direction or (check.direction if check else None) or Direction.UPLIFT
    allowed = allowable_words(result, system)
    evidence = {way: result.evidence_in(way) for way in Direction}
    return View(result, system, direction, evidence, allowed, *_panels(result, system, direction, ticked))


def make_draft(
    project: Project, site: int, group: int, direction: Direction, ticked: Sequence[str]
) -> list[Figure] | None:
    """The panels without the loads, where sharing those would mean solving the cap first."""
    ground = project.sites[site]
    if not solves_the_cap(ground.groups[group], project.design):
        return None
    result = check_group(ground, ground.groups[group].model_copy(update={"loads": ()}), project.design)
    return _panels(result, project.units, direction, ticked)


def _panels(result: Result, system: System, direction: Direction, ticked: Sequence[str]) -> list[Figure]:
    others = rivals(result, ticked)
    return [
        section(result, direction, system, others if direction is Direction.UPLIFT else ()),
        load_displacement(result, system, others),
        efficiency(result, system, others),
        plan(result, system),
    ]


def with_opinions(view: View, opinions: Sequence["SecondOpinion"], here: Place) -> View:
    if not opinions:
        return view
    from helixdesk.engine.numerical.opinion import warned
    from helixdesk.figures.numerical import with_curve

    curves = view.load_displacement
    for opinion in opinions:
        curves = with_curve(curves, opinion, view.result.cap.count, view.system)
    return view._replace(result=warned(view.result, opinions, here), load_displacement=curves)


def explain(error: Exception, system: System) -> str:
    """Why a job has no result."""
    if isinstance(error, InputError):
        return f"{error.cause.text(system)}."
    return f"The calculation stopped on a fault in HelixDesk ({error!r}). The project is unharmed."


def explain_in(project: Project, error: Exception) -> str:
    """For a job on several groups, which must also say where."""
    place = error.place[:4] if isinstance(error, InputError) else ()
    names = " / ".join(names_at(project, place))
    return (f"{names}: " if names else "") + explain(error, project.units)


def names_at(project: Project, place: Place) -> list[str]:
    """Of the site at `place`, and of its group or layer."""
    inside = place[:1] == ("sites",) and edit.exists(project, place)
    return [edit.get(project, place[:depth]).name for depth in (2, 4) if inside and len(place) >= depth]


class Live(QObject):
    shown = Signal()  # `view` or `fault` is new
    dimmed = Signal(bool)
    drafted = Signal()  # `draft` is new

    def __init__(self, document: Document, runs: Runs, parent: QObject) -> None:
        super().__init__(parent)
        self._runs = runs
        runs.changed.connect(self.refresh)
        self._document = document
        self.view: View | None = None
        self.fault = ""
        self.fault_place: Place | None = None
        self._ticked: tuple[str, ...] = ()
        self._chosen: dict[tuple[int, int] | None, Direction] = {}  # for the group on show only
        self._inputs: Any = ()
        self._lane = Lane(self)
        self._lane.finished.connect(self._show)
        self._lane.failed.connect(self._show_fault)
        # The panels for the latest inputs, while their verdict is still on its way.
        self.draft: list[Figure] | None = None
        self._draft_lane = Lane(self)
        self._draft_lane.finished.connect(self._show_draft)
        self._dimmer = QTimer(self, singleShot=True, interval=DIM_AFTER_MS)
        self._dimmer.timeout.connect(lambda: self.dimmed.emit(True))
        document.changed.connect(self.refresh)

    @property
    def busy(self) -> bool:
        return self._lane.busy

    def set_direction(self, direction: Direction) -> None:
        self._chosen = {self._document.group: direction}
        self.refresh()

    def set_rivals(self, ticked: tuple[str, ...]) -> None:
        """The methods to lay over the panels. They differ in uplift only."""
        self._ticked = ticked
        self.set_direction(Direction.UPLIFT)

    def refresh(self) -> None:
        project, where = self._document.project, self._document.group
        self._chosen = {where: self._chosen[where]} if where in self._chosen else {}
        direction, ticked = self._chosen.get(where), self._ticked
        site = project.sites[where[0]] if where else None
        opinions = self._runs.about(site, site.groups[where[1]]) if site and where else ()
        inputs = where and (where, site, project.design, project.units, direction, ticked, opinions)
        if inputs == self._inputs:
            return
        self._inputs, self.draft = inputs, None
        if where is None:
            self._lane.cancel()
            self._show(None)
            return
        drawn = direction or (self.view.direction if self.view else Direction.UPLIFT)
        if site and site.groups[where[1]].layout.kind != "single":
            self._draft_lane.submit(lambda ticket: make_draft(project, *where, drawn, ticked))
        else:
            self._draft_lane.cancel()
        self._lane.submit(
            lambda ticket: with_opinions(
                make_view(project, *where, direction, ticked), opinions, group_place(*where)
            )
        )
        if not self._dimmer.isActive():
            self._dimmer.start()

    def _show_draft(self, draft: list[Figure] | None) -> None:
        if draft:
            self.draft = draft
            self.drafted.emit()

    def _show(self, view: View | None, fault: str = "", place: Place | None = None) -> None:
        self.view, self.fault, self.fault_place = view, fault, place
        self.draft = None
        self._draft_lane.cancel()
        self._dimmer.stop()
        self.dimmed.emit(False)
        self.shown.emit()

    def _show_fault(self, error: Exception) -> None:
        place = error.place if isinstance(error, InputError) else None
        self._show(None, explain(error, self._document.project.units), place)
