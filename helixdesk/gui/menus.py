"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QMessageBox, QTabWidget, QWidget

from helixdesk.assets import resource
from helixdesk.engine.analysis.second_version import uses_first_version
from helixdesk.gui.document import Document
from helixdesk.gui.editing.method import switch_method
from helixdesk.gui.examples import EXAMPLES
from helixdesk.gui.output.exports import Exports
from helixdesk.gui.project_files import ProjectFiles
from helixdesk.gui.tree.panel import TreePanel
from helixdesk.gui.widgets import action, ask
from helixdesk.model.project import Project
from helixdesk.version import __version__

if TYPE_CHECKING:
    from helixdesk.gui.output.sheet_panel import SheetPanel

_Key = QKeySequence.StandardKey

_ABOUT = f"""HelixDesk {__version__}

Design of helical and plate anchors. Its results are an aid to an engineer's judgement, and are to be \
checked by one.

Quantities can be typed with any unit: 300mm, 12", 2 7/8 in, 12'-6", 110 pcf, 3.5 ksf. A bare number takes \
the unit shown."""


class Parts(NamedTuple):
    """What the menus work on."""

    document: Document
    files: ProjectFiles
    exports: Exports
    tree: TreePanel
    views: QTabWidget
    docks: list[QDockWidget]
    design_docks: list[QDockWidget]
    unit_actions: list[QAction]
    commit_typing: Callable[[], None]
    bring_forward: Callable[[QDockWidget], None]
    focus_next_area: Callable[[], None]
    reset_layout: Callable[[], None]
    show_sheet: Callable[[], "SheetPanel"]
    show_help: Callable[[], None]
    open_manual: Callable[[str], None]


def build_menus(window: QMainWindow, parts: Parts) -> None:
    bar = window.menuBar()
    _file_menu(window, parts, bar.addMenu("&File"))
    _edit_menu(window, parts, bar.addMenu("&Edit"))
    menu = bar.addMenu("&Project")
    menu.addActions(parts.tree.adding)
    menu.addSeparator()
    menu.addActions(parts.tree.changing)
    menu.addSeparator()
    menu.addAction(
        switch := action(window, "Use the current design &method", lambda: switch_method(parts.document))
    )
    menu.aboutToShow.connect(lambda: switch.setEnabled(uses_first_version(parts.document.project)))
    _view_menu(window, parts, bar.addMenu("&View"))
    about = action(window, "&About HelixDesk", lambda: ask(window, _ABOUT, kind=QMessageBox.Icon.Information))
    about.setMenuRole(QAction.MenuRole.AboutRole)
    menu = bar.addMenu("&Help")
    menu.addAction(action(window, "&Help on this view", parts.show_help, "F1"))
    menu.addAction(action(window, "&Tutorial", lambda: parts.open_manual("tutorial")))
    borehole = partial(parts.files.import_site_data, resource("examples", "borehole.ags"))
    menu.addAction(action(window, "&Import the tutorial's borehole", borehole))
    menu.addAction(action(window, "Editing and &keys", lambda: parts.open_manual("window")))
    menu.addAction(about)


def _file_menu(window: QWidget, parts: Parts, menu: QMenu) -> None:
    files = parts.files
    menu.addAction(action(window, "&New", files.new, _Key.New))
    menu.addAction(action(window, "&Open…", files.open, _Key.Open))
    recent = menu.addMenu("Open &recent")
    recent.aboutToShow.connect(lambda: _list_recent(files, recent))
    examples = menu.addMenu("Open e&xample")
    for title, path in EXAMPLES.items():
        examples.addAction(action(examples, title, partial(files.open, path, as_example=True)))
    menu.addAction(action(window, "&Import site data…", files.import_site_data, "Ctrl+Shift+O"))
    menu.addSeparator()
    menu.addAction(action(window, "&Save", files.save, _Key.Save))
    menu.addAction(action(window, "Save &as…", files.save_as, "Ctrl+Shift+S"))
    menu.addSeparator()
    menu.addAction(action(window, "&Export PDF…", lambda: parts.show_sheet().export(), "Ctrl+E"))
    results = menu.addMenu("Export resul&ts")
    results.addAction(action(window, "As an Excel &workbook…", partial(parts.exports.results, ".xlsx")))
    results.addAction(action(window, "As &CSV…", partial(parts.exports.results, ".csv")))
    menu.addAction(action(window, "&Print…", lambda: parts.show_sheet().print(), "Ctrl+P"))
    menu.addSeparator()
    leave = action(window, "&Quit", window.close, "Ctrl+Q")
    leave.setMenuRole(QAction.MenuRole.QuitRole)
    menu.addAction(leave)


def _list_recent(files: ProjectFiles, menu: QMenu) -> None:
    menu.clear()
    for number, path in enumerate(files.recent(), 1):
        title = f"&{number}  {str(path).replace('&', '&&')}"
        menu.addAction(action(menu, title, partial(files.open, path)))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)


def _edit_menu(window: QWidget, parts: Parts, menu: QMenu) -> None:
    document, history = parts.document, parts.document.history

    def after_typing(step: Callable[[], None]) -> None:
        parts.commit_typing()
        step()

    def describe() -> None:
        undo.setText(f"&Undo {'the refused entry' if document.refusals else history.undoText()}".strip())
        undo.setEnabled(bool(document.refusals) or history.canUndo())
        redo.setText(f"&Redo {history.redoText()}".strip())
        redo.setEnabled(history.canRedo())

    undo = action(window, "&Undo", partial(after_typing, document.undo), _Key.Undo)
    redo = action(window, "&Redo", partial(after_typing, history.redo))
    document.changed.connect(describe)
    document.stepped.connect(describe)
    keys = QKeySequence.keyBindings(_Key.Redo)
    redo.setShortcuts(keys + [key for key in [QKeySequence("Ctrl+Y")] if key not in keys])
    menu.addActions([undo, redo])


def _view_menu(window: QWidget, parts: Parts, menu: QMenu) -> None:
    for index in range(parts.views.count()):
        show = action(
            window,
            parts.views.tabText(index),
            partial(parts.views.setCurrentIndex, index),
            f"Ctrl+{index + 1}" if index < 9 else None,
        )
        menu.addAction(show)
    menu.addSeparator()
    menu.addAction(action(window, "&Inputs", partial(parts.bring_forward, parts.docks[1]), "Ctrl+I"))
    menu.addAction(action(window, "&Compare methods", partial(parts.bring_forward, parts.docks[2]), "Ctrl+K"))
    menu.addAction(action(window, "&Schedule", partial(parts.bring_forward, parts.docks[3]), "Ctrl+J"))
    menu.addSeparator()
    menu.addActions(parts.unit_actions)
    menu.addSeparator()
    menu.addAction(action(window, "Go to the &next area", parts.focus_next_area, "F6"))
    menu.addMenu("&Panels").addActions([dock.toggleViewAction() for dock in parts.docks + parts.design_docks])
    menu.addAction(action(window, "&Reset the layout", parts.reset_layout))


def unit_actions(window: QWidget, document: Document, commit_typing: Callable[[], None]) -> list[QAction]:
    group = QActionGroup(window)

    def switch(system: str) -> None:
        commit_typing()
        document.enter(("units",), Project.specs()["units"], system)

    for system in ("SI", "US"):
        choice = action(window, f"{system} units", partial(switch, system))
        choice.setCheckable(True)
        choice.setData(system)
        group.addAction(choice)
    return group.actions()
