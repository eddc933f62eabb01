"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from helixdesk.assets import resource
from helixdesk.gui.examples import EXAMPLES
from helixdesk.gui.widgets import action, ask
from helixdesk.model.project import Project
from helixdesk.version import __version__

if TYPE_CHECKING:
    from helixdesk.gui.window import MainWindow

_Key = QKeySequence.StandardKey

_ABOUT = f"""HelixDesk {__version__}

Design of helical and plate anchors. Its results are an aid to an engineer's judgement, and are to be \
checked by one.

Quantities can be typed with any unit: 300mm, 12", 2 7/8 in, 12'-6", 110 pcf, 3.5 ksf. A bare number takes \
the unit shown."""


def build_menus(window: "MainWindow") -> None:
    bar = window.menuBar()
    _file_menu(window, bar.addMenu("&File"))
    _edit_menu(window, bar.addMenu("&Edit"))
    menu = bar.addMenu("&Project")
    menu.addActions(window.tree.adding)
    menu.addSeparator()
    menu.addActions(window.tree.changing)
    _view_menu(window, bar.addMenu("&View"))
    about = action(window, "&About HelixDesk", lambda: ask(window, _ABOUT, kind=QMessageBox.Icon.Information))
    about.setMenuRole(QAction.MenuRole.AboutRole)
    menu = bar.addMenu("&Help")
    menu.addAction(action(window, "&Help on this view", window.show_help, "F1"))
    menu.addAction(action(window, "&Tutorial", lambda: window.manual.open_at("tutorial")))
    borehole = partial(window.files.import_site_data, resource("examples", "borehole.ags"))
    menu.addAction(action(window, "&Import the tutorial's borehole", borehole))
    menu.addAction(action(window, "Editing and &keys", lambda: window.manual.open_at("window")))
    menu.addAction(about)


def _file_menu(window: "MainWindow", menu: QMenu) -> None:
    files = window.files
    menu.addAction(action(window, "&New", files.new, _Key.New))
    menu.addAction(action(window, "&Open…", files.open, _Key.Open))
    recent = menu.addMenu("Open &recent")
    recent.aboutToShow.connect(lambda: _list_recent(window, recent))
    examples = menu.addMenu("Open e&xample")
    for title, path in EXAMPLES.items():
        examples.addAction(action(examples, title, partial(files.open, path, as_example=True)))
    menu.addAction(action(window, "&Import site data…", files.import_site_data, "Ctrl+Shift+O"))
    menu.addSeparator()
    menu.addAction(action(window, "&Save", files.save, _Key.Save))
    menu.addAction(action(window, "Save &as…", files.save_as, "Ctrl+Shift+S"))
    menu.addSeparator()
    menu.addAction(action(window, "&Export PDF…", lambda: window.show_sheet().export(), "Ctrl+E"))
    results = menu.addMenu("Export resul&ts")
    results.addAction(action(window, "As an Excel &workbook…", partial(window.exports.results, ".xlsx")))
    results.addAction(action(window, "As &CSV…", partial(window.exports.results, ".csv")))
    menu.addAction(action(window, "&Print…", lambda: window.show_sheet().print(), "Ctrl+P"))
    menu.addSeparator()
    leave = action(window, "&Quit", window.close, "Ctrl+Q")
    leave.setMenuRole(QAction.MenuRole.QuitRole)
    menu.addAction(leave)


def _list_recent(window: "MainWindow", menu: QMenu) -> None:
    menu.clear()
    for number, path in enumerate(window.files.recent(), 1):
        title = f"&{number}  {str(path).replace('&', '&&')}"
        menu.addAction(action(menu, title, partial(window.files.open, path)))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)


def _edit_menu(window: "MainWindow", menu: QMenu) -> None:
    document, history = window.document, window.document.history

    def after_typing(step: Callable[[], None]) -> None:
        window.commit_typing()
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


def _view_menu(window: "MainWindow", menu: QMenu) -> None:
    for index in range(window.views.count()):
        show = action(
            window,
            window.views.tabText(index),
            partial(window.views.setCurrentIndex, index),
            f"Ctrl+{index + 1}" if index < 9 else None,
        )
        menu.addAction(show)
    menu.addSeparator()
    menu.addAction(action(window, "&Inputs", partial(window.bring_forward, window.docks[1]), "Ctrl+I"))
    menu.addAction(
        action(window, "&Compare methods", partial(window.bring_forward, window.docks[2]), "Ctrl+K")
    )
    menu.addAction(action(window, "&Schedule", partial(window.bring_forward, window.docks[3]), "Ctrl+J"))
    menu.addSeparator()
    menu.addActions(window.unit_actions)
    menu.addSeparator()
    menu.addAction(action(window, "Go to the &next area", window.focus_next_area, "F6"))
    menu.addMenu("&Panels").addActions(
        [dock.toggleViewAction() for dock in window.docks + window.design.docks]
    )
    menu.addAction(action(window, "&Reset the layout", window.reset_layout))


def unit_actions(window: "MainWindow") -> list[QAction]:
    document, group = window.document, QActionGroup(window)

    def switch(system: str) -> None:
        window.commit_typing()
        document.enter(("units",), Project.specs()["units"], system)

    for system in ("SI", "US"):
        choice = action(window, f"{system} units", partial(switch, system))
        choice.setCheckable(True)
        choice.setData(system)
        group.addAction(choice)
    return group.actions()
