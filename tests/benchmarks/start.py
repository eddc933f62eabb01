"""From a new process to a usable window, against a bare window with one plot."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from tests.benchmarks.measure import Row

BARE = """
import os, pyqtgraph as pg
app = pg.mkQApp()
plot = pg.PlotWidget()
plot.plot([0, 1], [0, 1])
plot.resize(1366, 768)
plot.show()
while not plot.windowHandle().isExposed():
    app.processEvents()
app.processEvents()
os._exit(0)
"""

# Usable: the example's first result is painted in every panel.
OURS = """
import os, sys
import helixdesk.cli
from helixdesk.gui import binding

# Patched from the command's last step before Qt, so that everything is imported in the command's own order.
def load_pyside(real=binding.load_pyside):
    real()
    from helixdesk.gui import app

    def leave():
        for _ in range(2):
            app.QApplication.processEvents()
        os._exit(0)

    def open_window(opened, path, settings, real=app.open_window):
        empty = app.QSettings(os.path.join(sys.argv[1], "none.ini"), app.QSettings.Format.IniFormat)
        window = real(opened, path, empty)
        window.live.shown.connect(leave)
        return window

    app.open_window = open_window

binding.load_pyside = load_pyside
helixdesk.cli.main([])
"""


# An installed program has its bytecode, as pyqtgraph does; the first, discarded, run writes ours.
_INSTALLED = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}


def _start(code, folder):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", code, folder], check=True, timeout=60, env=_INSTALLED)
    return time.perf_counter() - start


def rows():
    with tempfile.TemporaryDirectory() as folder:
        pairs = [(_start(OURS, folder), _start(BARE, folder)) for _ in range(10)][1:]
    ours, bare = (statistics.median(times) for times in zip(*pairs, strict=True))
    yield Row(
        "Start to a usable window, over a bare one", ours / bare, "×", 1.4, f"{ours:.2f} / {bare:.2f} s"
    )
