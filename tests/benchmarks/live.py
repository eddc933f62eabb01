"""From an edit to repainted panels, against bare pyqtgraph repainting the same curves."""

import statistics
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import pyqtgraph as pg
from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.files.project_file import save
from helixdesk.gui.app import application, share_the_interpreter
from helixdesk.gui.live import make_view
from helixdesk.gui.self_test import settle
from helixdesk.gui.window import LAPTOP, MainWindow
from helixdesk.model.anchor import Anchor
from tests.benchmarks.farm import farm
from tests.benchmarks.measure import Row, median_ms, seconds, standard_project

DEPTH = ("sites", 0, "groups", 0, "anchor", "depth")
DEPTHS = [f"{5.6 + 0.07 * (7 * step % 20):.2f}" for step in range(60)]


class BarePlots(QWidget):
    """Stock plots of the same sizes, with one stock curve for each of the figures' paths."""

    def __init__(self, window):
        super().__init__()
        self.resize(window.size())
        self.plots = []
        for panel in window.design.panels:
            plot = pg.PlotWidget(self, background="w")
            plot.move(panel.plot.mapTo(window, panel.plot.rect().topLeft()))
            plot.resize(panel.plot.size())
            self.plots.append((plot, []))

    def repaint_with(self, figures):
        for (plot, curves), figure in zip(self.plots, figures, strict=True):
            paths = [path for mark in figure.marks if mark.kind != "band" for path in mark.paths]
            while len(curves) < len(paths):
                curves.append(pg.PlotCurveItem(pen="k"))
                plot.addItem(curves[-1])
            for index, curve in enumerate(curves):
                curve.setData(*(paths[index].T if index < len(paths) else ([], [])))
        paint()


def paint():
    for _ in range(2):  # a scene asks for its repaint in one pass, and gets it in the next
        QApplication.processEvents()


def edit_and_repaint(window, depth):
    loop = QEventLoop()
    window.live.shown.connect(loop.quit)
    window.document.enter(DEPTH, Anchor.specs()["depth"], depth)
    loop.exec()
    window.live.shown.disconnect(loop.quit)
    paint()


def editing(window):
    """In each view, and then selecting each item."""
    deeds = []
    for view in range(window.views.count()):
        deeds.append(lambda view=view: window.views.setCurrentIndex(view))
        deeds += [lambda d=d: window.document.enter(DEPTH, Anchor.specs()["depth"], d) for d in DEPTHS[:4]]
    deeds.append(lambda: window.views.setCurrentIndex(0))
    for place in [(), ("sites", 0), ("sites", 0, "layers", 1), DEPTH[:4]]:
        deeds.append(lambda place=place: window.document.select(place))
    deeds += [window.unit_actions[1].trigger, window.document.history.undo, window.tree.duplicate.trigger]
    return deeds


def longest_stall_ms(window, deeds):
    """The longest gap in a 1 ms heartbeat."""
    beats, heart, loop = [], QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer), QEventLoop()
    heart.timeout.connect(lambda: beats.append(time.perf_counter()))
    stalls = []
    heart.start()
    for deed in deeds:
        beats[:] = [time.perf_counter()]
        QTimer.singleShot(0, deed)
        while True:
            QTimer.singleShot(150, loop.quit)
            loop.exec()
            if not window.busy:
                break
        stalls.append(1000 * max(b - a for a, b in pairwise(beats)))
    return max(stalls)


def rows():
    project = standard_project()
    calculation = median_ms(lambda: make_view(project, 0, 0, Direction.UPLIFT), 100)
    yield Row("Design calculation and the three panels' data", calculation, "ms", 20)

    share_the_interpreter(application())
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(project, QSettings(str(Path(folder, "settings.ini")), QSettings.Format.IniFormat))
        window.resize(LAPTOP)
        window.show()
        settle(window)
        bare, ours, theirs = BarePlots(window), [], []
        for start in range(0, len(DEPTHS), 10):  # in turns, so that both meet the same machine
            shown = []
            for depth in DEPTHS[start : start + 10]:
                ours.append(seconds(lambda depth=depth: edit_and_repaint(window, depth)))
                shown.append([panel.plot.figure for panel in window.design.panels])
            bare.show()
            settle(window)
            theirs += [seconds(lambda figures=figures: bare.repaint_with(figures)) for figures in shown]
            bare.hide()
            settle(window)
        own, base = 1000 * statistics.median(ours), 1000 * statistics.median(theirs)
        yield Row(
            "Edit to repainted panels, over bare pyqtgraph", own / base, "×", 2, f"{own:.1f} / {base:.1f} ms"
        )
        yield Row("Longest hold on the window's thread", longest_stall_ms(window, editing(window)), "ms", 50)
        window.document.history.setClean()
        save(farm(1000), large := Path(folder, "large.json"))
        for name, deed in (("opening", lambda: window.files.open(large)), ("saving", window.files.save)):
            yield Row(f"Longest hold, {name} 1,000 groups", longest_stall_ms(window, [deed]), "ms", 50)
        assert window.document.path == large
        window.close()
