"""What makes the start quick, seen in a new process, where nothing has been imported yet."""

import subprocess
import sys

PROBE = """
import inspect, re, sys
from helixdesk.gui.left_out import leave_out_pydantic_plugins
leave_out_pydantic_plugins()
from helixdesk.gui.binding import load_pyside
load_pyside()
assert isinstance(re.compile("a"), re.Pattern) and re.compile.__module__ == "re"
read = []
inspect.getsource = lambda module: read.append(module) or ""
from helixdesk.gui import app
from helixdesk.gui.panels.graphing import pg
from PySide6 import QtWidgets
assert not read, "PySide read the sources of other modules"
assert "QWizard" not in vars(pg.QtWidgets), "pyqtgraph made every class"
assert pg.QtWidgets.QWizard is QtWidgets.QWizard
assert "QCalendarWidget" in dir(QtWidgets), "PySide was not left as it was"

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.gui.live import make_view
make_view(app.load(app.FIRST_EXAMPLE).project, 0, 0, Direction.UPLIFT)
slow = {"numpy.ma", "openpyxl", "pyqtgraph.parametertree", "PySide6.QtPdf", "scipy", "typst"}
slow |= {"importlib.metadata", "pyqtgraph.graphicsItems.PlotItem"}
assert not slow & set(sys.modules), slow & set(sys.modules)

# What was put off still works when it is wanted.
assert issubclass(pg.PlotWidget, pg.GraphicsView)
try:
    QtWidgets.QSizePolicy().setHorizontalStretch("wide")
    raise AssertionError("PySide took a word for a number")
except TypeError as error:
    assert "setHorizontalStretch(" in str(error) and "int" in str(error), error
"""


def test_the_window_starts_without_what_it_does_not_need():
    probe = subprocess.run([sys.executable, "-c", PROBE], capture_output=True, text=True, check=False)
    assert probe.returncode == 0, probe.stderr
