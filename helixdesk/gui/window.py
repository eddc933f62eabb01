"""The main window: puts the tree, the form, the views and the verdict together."""

from collections import Counter
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QApplication,
    QDockWidget,
    QLineEdit,
    QMainWindow,
    QTabWidget,
    QToolBar,
    QToolButton,
    QWidget,
)

from helixdesk.engine.analysis.verdict import Verdict, worst_verdict
from helixdesk.gui import menus, views
from helixdesk.gui.banner import Banner
from helixdesk.gui.docks import CompactTabs, add_dock
from helixdesk.gui.document import Document
from helixdesk.gui.examples import ExampleList
from helixdesk.gui.forms.inputs import Inputs
from helixdesk.gui.jobs import Lane
from helixdesk.gui.lazy import Lazy
from helixdesk.gui.live import Live
from helixdesk.gui.marks import MARKS
from helixdesk.gui.numerical.runs import Runs
from helixdesk.gui.output.exports import Exports
from helixdesk.gui.overview import FAULT, Overview
from helixdesk.gui.panels.design_view import DesignView
from helixdesk.gui.panels.steps_panel import StepsPanel
from helixdesk.gui.project_files import ProjectFiles
from helixdesk.gui.tree.panel import TreePanel
from helixdesk.gui.widgets import Text, ask, commit_typing, named
from helixdesk.model import edit
from helixdesk.model.problems import Place
from helixdesk.model.project import Project

if TYPE_CHECKING:
    from helixdesk.gui.manual import Manual
    from helixdesk.gui.output.sheet_panel import SheetPanel

LAPTOP = QSize(1366, 768)

_View = TypeVar("_View", bound=QWidget)
_LAYOUT_VERSION = 2  # raise it when the docks change, so that a stored layout is dropped
_MESSAGE_MS = 10_000


class MainWindow(QMainWindow):
    def __init__(self, project: Project, settings: QSettings) -> None:
        super().__init__()
        self._settings = settings
        self.document = document = Document(project, self)
        self.runs = Runs(document, self)
        self.live = live = Live(document, self.runs, self)
        self.overview = Overview(document, self, lambda: live.busy)
        self.inputs = Inputs(document)
        self.tree = TreePanel(document, self.overview, self.commit_typing)
        self.files = ProjectFiles(self, document, settings, self.commit_typing)
        self.verdict = Banner(document, self.live)
        self.design, self.steps = DesignView(document, self.live), StepsPanel(self.live)
        self.views = CompactTabs()
        self.views.addTab(self.design, "Design")
        self.views.addTab(self.steps, "Steps")
        self.checks = self._add_view("Checks", lambda: views.checks(document, self._go_to))
        self.depths = self._add_view("Depth", lambda: views.depth(document))
        self.sizer = self._add_view("Sizer", lambda: views.sizer(document))
        self.catalogue = self._add_view("Catalogue", lambda: views.catalogue(document))
        self.field = self._add_view("On site", lambda: views.field(document))
        self.charts = self._add_view("Charts", lambda: views.charts(document))
        self.validation = self._add_view("Validation", lambda: views.validation(document))
        self.numerical = self._add_view(
            "Numerical", lambda: views.numerical(document, self.runs, self.commit_typing)
        )
        self.sheet = self._add_view("Sheet", self._sheet_panel)
        self.exports = Exports(self, document, self.files, self.commit_typing)
        self.views.currentChanged.connect(self._build_view)
        self.compare = Lazy(lambda: views.compare(document, self.live))
        self.schedule = Lazy(lambda: views.schedule(document, self.overview))
        self.examples = ExampleList(lambda path: self.files.open(path, as_example=True))
        self.unit_actions = menus.unit_actions(self, document, self.commit_typing)
        self.tally = Text()
        self._lay_out()
        menus.build_menus(self, self._menu_parts())
        self.setAcceptDrops(True)

        self.verdict.followed.connect(self._go_to)
        self.overview.updated.connect(self._show_tally)
        document.said.connect(self._say)
        document.changed.connect(self._show_title)
        document.stepped.connect(self._show_title)
        document.changed.emit()
        self._factory_layout = self.saveState(_LAYOUT_VERSION), self.design.saveState(_LAYOUT_VERSION)
        self._restore_layout()
        self.tree.view.setFocus()

    @property
    def busy(self) -> bool:
        """Whether any result is still on its way."""
        return self.overview.busy or any(lane.busy for lane in self.findChildren(Lane))

    def commit_typing(self) -> None:
        """Enter what is being typed, before a command that works on the project."""
        for area in (self.inputs, self.compare, self.sizer, self.catalogue, self.field):
            commit_typing(area)
        self.tree.commit_typing()

    def bring_forward(self, dock: QDockWidget) -> None:
        dock.show()
        dock.raise_()

    def show_sheet(self) -> "SheetPanel":
        self.views.setCurrentWidget(self.sheet)
        return self.sheet.view

    @cached_property
    def manual(self) -> "Manual":
        return views.manual(self)

    def show_help(self) -> None:
        """For the dock that has the focus, if it has a page, and otherwise for the view on show."""
        focused = QApplication.focusWidget()
        titles = [dock.windowTitle() for dock in self.docks if focused and dock.isAncestorOf(focused)]
        titles.append(self.views.tabText(self.views.currentIndex()))
        self.manual.open_at(next(views.PAGES[title] for title in titles if title in views.PAGES))

    def reset_layout(self) -> None:
        self.restoreState(self._factory_layout[0], _LAYOUT_VERSION)
        self.design.restoreState(self._factory_layout[1], _LAYOUT_VERSION)

    def focus_next_area(self) -> None:
        areas = [self.tree, self.inputs, self.compare, self.schedule, self.views, self.verdict]
        focused = QApplication.focusWidget()
        here = next((index for index, area in enumerate(areas) if focused and area.isAncestorOf(focused)), -1)
        for area in areas[here + 1 :] + areas[: here + 1]:
            widget = area.nextInFocusChain()
            while widget and widget is not area:
                takes_tab = widget.focusPolicy().value & Qt.FocusPolicy.TabFocus.value
                if (
                    takes_tab
                    and area.isAncestorOf(widget)
                    and widget.isEnabled()
                    and not widget.visibleRegion().isEmpty()
                ):
                    widget.setFocus(Qt.FocusReason.TabFocusReason)
                    return
                widget = widget.nextInFocusChain()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_drop_work():
            event.ignore()
            return
        self._settings.setValue("geometry", self.saveGeometry())
        self._settings.setValue("docks", self.saveState(_LAYOUT_VERSION))
        self._settings.setValue("design-docks", self.design.saveState(_LAYOUT_VERSION))
        self.document.history.blockSignals(True)  # it signals as it is destroyed
        self.files.autosave.close()
        for lane in self.findChildren(Lane):
            lane.close()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the sender would delete the file
            event.accept()
            for field in self.findChildren(QLineEdit):
                field.setAcceptDrops(False)  # it would take the file's name as typing

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        # Later, because the program that the file came from waits until this returns.
        QTimer.singleShot(0, self, lambda: self._take(paths))

    def _take(self, paths: list[Path]) -> None:
        if len(paths) == 1:
            self.files.take(paths[0])
        elif paths:
            ask(self, "Drop one file at a time. Nothing was opened or imported.")

    def _lay_out(self) -> None:
        strip = named(QToolBar("Verdict", self, movable=False), "Verdict")
        strip.toggleViewAction().setVisible(False)
        strip.addWidget(self.verdict)
        self.addToolBar(strip)
        self.setCentralWidget(self.views)
        self.tree.add_below(self.examples)
        self.setDockNestingEnabled(True)
        self.docks = [add_dock(self, "Project", self.tree), add_dock(self, "Inputs", self.inputs)]
        self.splitDockWidget(self.docks[0], self.docks[1], Qt.Orientation.Horizontal)
        self.docks.append(add_dock(self, "Compare methods", self.compare))
        self.docks[2].visibilityChanged.connect(self.compare.set_wanted)
        self.docks.append(add_dock(self, "Schedule", self.schedule))
        self.docks[3].visibilityChanged.connect(self.schedule.set_wanted)
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.setDocumentMode(True)
        self.tabifyDockWidget(self.docks[1], self.docks[2])
        self.tabifyDockWidget(self.docks[2], self.docks[3])
        self.docks[1].raise_()
        self.resize(LAPTOP.boundedTo(self.screen().availableSize()))
        self.resizeDocks(self.docks[:2], [185, 425], Qt.Orientation.Horizontal)
        self.statusBar().addPermanentWidget(self.tally)
        for choice in self.unit_actions:
            button = QToolButton(autoRaise=True)
            button.setDefaultAction(choice)
            self.statusBar().addPermanentWidget(button)

    def _menu_parts(self) -> menus.Parts:
        return menus.Parts(
            document=self.document,
            files=self.files,
            exports=self.exports,
            tree=self.tree,
            views=self.views,
            docks=self.docks,
            design_docks=self.design.docks,
            unit_actions=self.unit_actions,
            commit_typing=self.commit_typing,
            bring_forward=self.bring_forward,
            focus_next_area=self.focus_next_area,
            reset_layout=self.reset_layout,
            show_sheet=self.show_sheet,
            show_help=self.show_help,
            open_manual=lambda page: self.manual.open_at(page),
        )

    def _restore_layout(self) -> None:
        def stored(key: str) -> QByteArray:
            value = self._settings.value(key)
            return value if isinstance(value, QByteArray) else QByteArray()

        self.restoreGeometry(stored("geometry"))
        self.restoreState(stored("docks"), _LAYOUT_VERSION)
        self.design.restoreState(stored("design-docks"), _LAYOUT_VERSION)

    def _go_to(self, place: Place) -> None:
        if not edit.exists(self.document.project, place[:4]):
            return  # a warning of the last result, about something since deleted
        if place[:1] in (("sizing",), ("catalogue",)):
            page = self.sizer if place[0] == "sizing" else self.catalogue
            self.views.setCurrentWidget(page)
            page.view.focus(place)
            return
        if place[4:5] == ("waived",):
            self.views.setCurrentWidget(self.checks)
            return
        if place[4:5] in (("records",), ("uplift_proof",), ("compression_proof",)):
            self.views.setCurrentWidget(self.field)
            return
        self.bring_forward(self.docks[1])
        self.inputs.go_to(place)

    def _sheet_panel(self) -> "SheetPanel":
        from helixdesk.gui.output.sheet_panel import SheetPanel  # it brings QtPdf and QtPrintSupport

        return SheetPanel(self.document, self._settings, self.exports, self.runs)

    def _add_view(self, title: str, build: Callable[[], _View]) -> Lazy[_View]:
        self.views.addTab(page := Lazy(build), title)
        return page

    def _build_view(self) -> None:
        if isinstance(page := self.views.currentWidget(), Lazy):
            page.set_wanted(True)

    def _say(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    def _show_title(self) -> None:
        document = self.document
        name = document.path.name if document.path else f"{document.project.name[:60]} (not saved)"
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – HelixDesk")
        self.examples.setVisible(document.path is None and not self.files.recent())
        self.setWindowModified(not document.history.isClean())
        for choice in self.unit_actions:
            choice.setChecked(choice.data() == document.project.units)

    def _show_tally(self) -> None:
        summaries, total = self.overview.summaries.values(), sum(1 for _ in self.document.project.groups())
        verdicts = Counter(summary.verdict for summary in summaries if summary != FAULT)
        faulty = len(summaries) - verdicts.total()
        counts = {
            "✗ not calculated": faulty,
            **{
                mark.text: verdicts[verdict] for verdict, mark in MARKS.items() if verdict is not Verdict.NONE
            },
            "without loads": verdicts[Verdict.NONE],
            "being calculated": total - len(summaries),
        }
        self.tally.setText(
            "Groups: " + (", ".join(f"{n} {words}" for words, n in counts.items() if n) or "none") + "  "
        )
        worst = Verdict.FAIL if faulty else worst_verdict(verdicts)
        self.tally.set_ink(MARKS[worst].ink if worst in (Verdict.FAIL, Verdict.INCOMPLETE) else "")
