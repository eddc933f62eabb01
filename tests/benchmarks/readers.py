"""The readers of site data: ten times the size, and against pygef and python-ags4 where installed."""

import importlib
import statistics
import tempfile
import time
import tracemalloc
from functools import partial
from itertools import pairwise
from pathlib import Path

from helixdesk.files.site.read import read_site_file
from tests.benchmarks.measure import Row, seconds
from tests.files.site import samples

PYGEF = ("pygef", "pygef", "read_cpt")
AGS4 = ("python-ags4", "python_ags4.AGS4", "AGS4_to_dataframe")
CASES = [
    ("GEF", samples.long_gef, 2000, "readings", PYGEF),
    ("AGS4 logs", samples.long_ags_logs, 30, "holes", AGS4),
    ("AGS4 cone", samples.long_ags_cone, 2000, "readings", AGS4),
    ("BRO XML", samples.long_bro, 2000, "readings", None),
]


def in_turns(first, second):
    first(), second()
    runs = [(seconds(first), seconds(second)) for _ in range(15)]
    return [1000 * statistics.median(times) for times in zip(*runs, strict=True)]


def peak(path):
    tracemalloc.start()
    read_site_file(path)
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most


def against(rival, name, path):
    package, module, function = rival
    try:
        theirs = getattr(importlib.import_module(module), function)
    except ImportError:
        return f"skip {name}: {package} is not installed"
    ours, other = in_turns(partial(read_site_file, path), partial(theirs, str(path)))
    detail = f"{ours:.1f} ms against {other:.1f} ms"
    return Row(f"{name}, speed over {package}", other / ours, "×", 2, detail, at_least=True)


def rows():
    with tempfile.TemporaryDirectory() as folder:
        usual, large = Path(folder, "usual"), Path(folder, "large")
        for name, make, size, things, rival in CASES:
            usual.write_text(make(size))
            large.write_text(make(10 * size))
            short, long = in_turns(partial(read_site_file, usual), partial(read_site_file, large))
            yield Row(f"{name}, time at ten times the size", long / short, "×", 13, f"{long:.0f} ms")
            yield Row(f"{name}, memory at ten times the size", peak(large) / peak(usual), "×", 13)
            if rival:
                yield against(rival, f"{name}, {size} {things}", usual)
                yield against(rival, f"{name}, {10 * size} {things}", large)
        large.write_text(samples.long_ags_cone(1_000_000))
        calls = [time.perf_counter()]
        read_site_file(large, progress=lambda *_: calls.append(time.perf_counter()))
        calls.append(time.perf_counter())
        detail = f"{large.stat().st_size / 1e6:.0f} MB in {calls[-1] - calls[0]:.1f} s"
        yield Row(
            "Longest wait for a chance to cancel", max(b - a for a, b in pairwise(calls)), "s", 1, detail
        )
