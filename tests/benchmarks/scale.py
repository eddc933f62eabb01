"""A solar farm: thousands of anchors in one group, and a thousand groups in one project."""

import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEventLoop, QSettings, QTimer

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.groups.plan import plan_of
from helixdesk.files.project_file import load, save
from helixdesk.gui.app import application, open_window, share_the_interpreter
from tests.benchmarks.farm import farm, in_ten_layers, loaded
from tests.benchmarks.live import paint
from tests.benchmarks.measure import Row
from tests.builders import grid, points

# From a small process, since a child's peak memory counts that of the parent it was forked from.
CHECK = """
import resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run([sys.executable, "-m", "helixdesk", "check", *sys.argv[1:]], stdout=subprocess.PIPE)
assert done.returncode in (0, 1) and done.stdout
used = resource.getrusage(resource.RUSAGE_CHILDREN)
megabytes = used.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
print(time.perf_counter() - start, used.ru_utime + used.ru_stime, megabytes)
"""


class Cost(NamedTuple):
    wall: float
    cpu: float

    def row(self, name, target):
        return Row(name, self.wall, "s", target, f"CPU {self.cpu:.2f} s")

    def over(self, small, name):
        detail = f"{self.wall:.3f} / {small.wall:.3f} s; CPU {self.cpu / small.cpu:.1f}×"
        return Row(name, self.wall / small.wall, "×", 12, detail)


def stopwatch():
    wall, cpu = time.perf_counter(), time.process_time()
    return lambda: Cost(time.perf_counter() - wall, time.process_time() - cpu)


def regular(count):
    rows = next(rows for rows in range(math.isqrt(count), 0, -1) if count % rows == 0)
    return grid(rows, count // rows, 1.0)


def scattered(count):
    """No two gaps alike, and all close enough to overlap."""
    shift = random.Random(count).uniform
    return points((x + shift(-0.3, 0.3), y + shift(-0.3, 0.3)) for x, y in regular(count).positions())


def along_a_curve(count):
    """At ever wider gaps, so that the anchors join one cluster singly, and each is a corner of its hull."""
    radius = count / 4
    angles = accumulate((1 + 0.5 * index / count) / radius for index in range(count))
    return points((radius * math.cos(angle), radius * math.sin(angle)) for angle in angles)


def round_a_hub(count):
    """The anchor in the middle is a neighbour of every other."""
    radius = (count - 1) / math.tau
    ring = [(radius * math.cos(arc / radius), radius * math.sin(arc / radius)) for arc in range(count - 1)]
    return points([(0, 0), *ring])


def analysing(*layouts):
    """In turns, so that each meets the same machine."""
    projects, costs = [in_ten_layers([loaded(layout)]) for layout in layouts], [[] for _ in layouts]
    for _ in range(6):
        for each, found in zip(projects, costs, strict=True):
            plan_of.cache_clear()
            elapsed = stopwatch()
            analyse(each, 0, 0)
            found.append(elapsed())
    return [Cost(*map(statistics.median, zip(*found[1:], strict=True))) for found in costs]


def checking(path, *flags):
    printed = subprocess.check_output([sys.executable, "-c", CHECK, path, *flags], text=True)
    wall, cpu, megabytes = map(float, printed.split())
    return Cost(wall, cpu), megabytes


def opening(path):
    """Until the first group's results are painted, and until every group has its verdict."""
    settings = QSettings(str(path.with_suffix(".ini")), QSettings.Format.IniFormat)
    elapsed, loop = stopwatch(), QEventLoop()
    window = open_window(load(path), path, settings)
    window.live.shown.connect(loop.quit)
    loop.exec()
    paint()
    painted = elapsed()
    while window.overview.busy:
        QTimer.singleShot(10, loop.quit)
        loop.exec()
    filled, verdicts = elapsed(), window.overview.summaries.values()
    assert sum(bool(each.utilisation) for each in verdicts) == len(list(window.document.project.groups()))
    window.close()
    return painted, filled


def rows():
    layouts = {"grid": regular, "free layout": scattered, "curve": along_a_curve, "ring": round_a_hub}
    for name, layout in layouts.items():
        small, large = analysing(layout(250), layout(2500))
        yield large.row(f"2,500 anchors in a {name}", 1)
        yield large.over(small, f"2,500 anchors over 250, in a {name}")

    with tempfile.TemporaryDirectory() as folder:
        hundred, thousand = Path(folder, "100.json"), Path(folder, "1000.json")
        save(farm(100), hundred)
        save(farm(1000), thousand)
        for flags in ([], ["--json"]):
            command = " ".join(["check", *flags])
            (small, _), (large, megabytes) = checking(hundred, *flags), checking(thousand, *flags)
            yield large.row(f"1,000 groups: {command}", 10)
            yield Row(f"1,000 groups: {command}, most memory", megabytes, "MB", 500)
            yield large.over(small, f"1,000 groups over 100: {command}")

        share_the_interpreter(application())
        (painted, filled), (_, few_filled) = opening(thousand), opening(hundred)
        yield painted.row("1,000 groups: file to painted window", 2)
        yield filled.row("1,000 groups: file to every verdict in the window", 10)
        yield filled.over(few_filled, "1,000 groups over 100: file to every verdict")
