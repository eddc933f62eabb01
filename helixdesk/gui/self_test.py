"""Tries an installation: the real window on an example, every view, and every dependency."""

import io
import math
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QBuffer, QEventLoop, QSettings
from PySide6.QtWidgets import QApplication, QWidget

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.files import project_file
from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError, os_cause
from helixdesk.files.site.read import read_site_file
from helixdesk.gui.app import application, open_window, share_the_interpreter
from helixdesk.gui.document import group_place
from helixdesk.gui.importing.dialog import ImportDialog
from helixdesk.gui.window import LAPTOP, MainWindow
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.project import Project
from helixdesk.reports import export

_PATIENCE_S = 120
_FIRST_GROUP = group_place(0, 0)
_SITE_FILE = """\
"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"
"UNIT","","m","m",""
"DATA","BH1","0.00","1.00","MADE GROUND"
"DATA","BH1","1.00","4.00","Firm brown CLAY"
"DATA","BH1","4.00","8.00","Dense grey SAND"

"GROUP","ISPT"
"HEADING","LOCA_ID","ISPT_TOP","ISPT_NVAL"
"UNIT","","m",""
"DATA","BH1","2.00","10"
"DATA","BH1","5.00","32"
"DATA","BH1","7.00","38"
"""


def settle(window: MainWindow) -> None:
    """Run the window until every result has arrived and been drawn."""
    deadline, quiet = time.monotonic() + _PATIENCE_S, 0
    while quiet < 3:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.AllEvents, 20)
        quiet = 0 if window.busy else quiet + 1
        _require(time.monotonic() < deadline, "the calculation did not finish")
        time.sleep(0.003)


def self_test(screenshots: Path | None) -> dict[str, str]:
    """Each step's name, and its fault or an empty string."""
    if screenshots:
        try:
            screenshots.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FileError(screenshots, f"cannot be made a folder: {os_cause(error)}") from None
    share_the_interpreter(application())
    outcomes, in_slots = dict[str, str](), list[BaseException]()
    sys.excepthook = lambda kind, error, trace: in_slots.append(error)
    with tempfile.TemporaryDirectory() as folder:
        settings = QSettings(str(Path(folder, "settings.ini")), QSettings.Format.IniFormat)
        window = open_window(None, None, settings)
        window.showNormal()
        window.resize(LAPTOP)
        window.reset_layout()  # a smaller screen will have squeezed the docks
        steps: dict[str, Callable[[], None]] = {
            "a capacity matches a hand calculation": _hand_calculation,
            "the example is calculated and drawn": lambda: _drawn(window),
            "an edit changes the result, and undo restores it": lambda: _edited(window),
            "a project is saved and opens the same": lambda: _saved(window, Path(folder, "saved.json")),
            "a sheet is typeset and shown, and opens as its project": lambda: _sheet(
                window, Path(folder, "sheet.pdf")
            ),
            "the results are written as a workbook": lambda: _workbook(window),
            "site data is read and imported": lambda: _imported(
                window, Path(folder, "site.ags"), screenshots
            ),
            "the numerical bounds and curve are found": lambda: _numerical(window),
            "every view is shown": lambda: _every_view(window, screenshots),
        }
        for name, step in steps.items():
            try:
                step()
                _require(not in_slots, repr(in_slots))
                outcomes[name] = ""
            except Exception as error:
                outcomes[name] = str(error) or repr(error)
            in_slots.clear()
        window.document.history.setClean()
        window.close()
        settings.sync()
    return outcomes


def _require(condition: object, fault: str) -> None:
    if not condition:
        raise RuntimeError(fault)


def _hand_calculation() -> None:
    """Deep plates in clay hold 9·su·A each. So many of them need scipy's triangulation."""
    layer = {
        "name": "Clay",
        "kind": "clay",
        "thickness": "99 m",
        "unit_weight": "18 kN/m3",
        "undrained_strength": "50 kPa",
    }
    group = {
        "name": "Plates",
        "anchor": {"kind": "plate", "helices": ["300 mm"], "depth": "3 m"},
        "layout": {"kind": "grid", "rows": 7, "columns": 7, "spacing": "3 m"},
    }
    project = Project.build(
        {"name": "Test", "sites": [{"name": "Site", "layers": [layer], "groups": [group]}]}
    )
    found, expected = (
        analyse(project, 0, 0).capacities[Direction.UPLIFT].group,
        49 * 9 * 50 * math.pi * 0.15**2,
    )
    _require(math.isclose(found, expected), f"{found} kN was found, not {expected} kN")


def _uplift(window: MainWindow) -> float:
    settle(window)
    view = window.live.view
    if view is None:
        raise RuntimeError(window.live.fault or "there is no result")
    return float(view.result.capacities[Direction.UPLIFT].group)


def _drawn(window: MainWindow) -> None:
    _require(_uplift(window) > 0, "there is no capacity")
    _require(all(panel.plot.figure for panel in window.design.panels), "a panel is empty")
    _require(not window.windowIcon().pixmap(32).isNull(), "the icon was not found")


def _edited(window: MainWindow) -> None:
    before, place = _uplift(window), (*_FIRST_GROUP, "anchor", "depth")
    window.document.enter(
        place, Anchor.specs()["depth"], f"{edit.get(window.document.project, place).value + 1} m"
    )
    _require(_uplift(window) > before, "a deeper anchor did not hold more")
    window.document.history.undo()
    _require(_uplift(window) == before, "undo did not restore the result")


def _saved(window: MainWindow, path: Path) -> None:
    project_file.save(window.document.project, path)
    _require(project_file.load(path).project == window.document.project, "the project changed")


def _sheet(window: MainWindow, path: Path) -> None:
    panel = window.show_sheet()
    settle(window)
    sheet = panel.current
    if sheet is None:
        raise RuntimeError(panel.pages.placeholder)
    _require(panel.pages.count, "the sheet has no pages")
    page = panel.pages.picture(0)
    _require(len(set(bytes(page.constBits()))) > 1, "the first page is blank")
    write_atomically(path, sheet.pdf)
    _require(project_file.load(path).project == window.document.project, "the attached project differs")
    window.views.setCurrentIndex(0)


def _workbook(window: MainWindow) -> None:
    project = window.document.project
    content = export.as_bytes(export.tabulate(project, project.units).tables, ".xlsx")
    _require(zipfile.is_zipfile(io.BytesIO(content)), "it is not a workbook")


def _picture(widget: QWidget, folder: Path | None, name: str) -> None:
    buffer = QBuffer()
    _require(widget.grab().save(buffer, "PNG"), "no picture could be made")
    if folder:
        write_atomically(folder / f"{name.lower().replace(' ', '-')}.png", bytes(buffer.data().data()))


def _imported(window: MainWindow, path: Path, folder: Path | None) -> None:
    write_atomically(path, _SITE_FILE.encode())
    read_site_file(path)  # in the window, a fault would wait in a message box
    window.files.import_site_data(path)
    dialog = window.findChild(ImportDialog)
    if dialog is None:
        raise RuntimeError("the dialog did not open")
    dialog.resize(LAPTOP)
    settle(window)
    _picture(dialog, folder, "import")
    dialog.accept()
    kinds = [layer.kind for layer in window.document.project.sites[-1].layers]
    window.document.history.undo()
    _require(kinds == ["clay", "clay", "sand"], f"the layers are {kinds}")


def _numerical(window: MainWindow) -> None:
    window.document.select(_FIRST_GROUP)
    window.views.setCurrentWidget(window.numerical)
    window.numerical.view.coarse = True
    window.numerical.view.run.click()
    settle(window)
    _require(not window.runs.error, str(window.runs.error))
    (opinion,) = window.runs.opinions
    _require(opinion.stages[-1].lower and opinion.pulled, "an analysis gave no result")


def _every_view(window: MainWindow, folder: Path | None) -> None:
    def picture(name: str) -> None:
        settle(window)
        _picture(window, folder, name)

    for name, place in {"project": (), "site": ("sites", 0), "layer": ("sites", 0, "layers", 1)}.items():
        window.document.select(place)
        picture(name)
    window.document.select(_FIRST_GROUP)
    window.bring_forward(window.docks[2])
    picture("compare")
    window.bring_forward(window.docks[3])
    picture("schedule")
    window.manual.open_at("design-method")
    _require(window.manual.text.toPlainText(), "the manual is missing")
    window.manual.resize(LAPTOP)
    _picture(window.manual, folder, "manual")
    window.manual.close()
    window.bring_forward(window.docks[1])
    for index in range(window.views.count()):
        window.views.setCurrentIndex(index)
        picture(window.views.tabText(index))
