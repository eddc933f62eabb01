"""Calculation sheets: one group, a hundred, and how soon a long one can be cancelled."""

import io
import subprocess
import sys
import time
from itertools import pairwise

from pypdf import PdfReader

from helixdesk.sheets.options import Options
from helixdesk.sheets.sheet import make_sheet
from tests.benchmarks.measure import Row, standard_group, ten_layers
from tests.builders import project, site

# In a new process, so that nothing is imported or cached that the window would not have.
FIRST_SHEET = """
import time
import helixdesk.engine.analysis.result
from tests.benchmarks.measure import standard_project
project, start = standard_project(), time.perf_counter()
from helixdesk.sheets.sheet import Options, make_sheet
make_sheet(project, Options(("sites", 0, "groups", 0)))
print(time.perf_counter() - start)
"""


def hundred_groups():
    """All different, since typst lays out a repeated page only once."""
    groups = [
        standard_group(5 + 0.025 * index).model_copy(update={"name": f"Leg {index + 1}"})
        for index in range(100)
    ]
    return project(site(*ten_layers(), water=2.2, groups=groups))


def rows():
    runs = [subprocess.check_output([sys.executable, "-c", FIRST_SHEET], text=True) for _ in range(3)]
    yield Row("One group's full sheet, the first of a run", sorted(map(float, runs))[1], "s", 1)
    many, calls = hundred_groups(), []
    for detail in ("summary", "full"):
        calls[:] = [time.perf_counter()]
        sheet = make_sheet(many, Options(detail=detail), lambda *_: calls.append(time.perf_counter()))
        size = f"{len(PdfReader(io.BytesIO(sheet.pdf)).pages)} pages, {len(sheet.pdf) / 1e6:.1f} MB"
        yield Row(f"100 groups, {detail}", calls[-1] - calls[0], "s", 20, size)
    yield Row("Longest wait for a chance to cancel", max(b - a for a, b in pairwise(calls)), "s", 1)
