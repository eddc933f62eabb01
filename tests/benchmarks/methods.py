"""Every method for one anchor, and the whole validation."""

import subprocess
import sys

from helixdesk.engine.analysis.comparison import opinions
from helixdesk.engine.structure.loaded_group import embed
from tests.benchmarks.measure import Row, median_ms
from tests.builders import anchor, group, sand, site

# In a new process, so that nothing is cached.
VALIDATION = """
import time
from helixdesk.reports import validate
start = time.process_time()
validate.as_data()
print(time.process_time() - start)
"""


def rows():
    ground = site(*(sand(0.4, 17 + 0.2 * index, 33 + index) for index in range(10)), water=1)
    triple = group(anchor([0.2, 0.25, 0.3], 3.2, shaft=0.073))
    yield Row(
        "All methods for one anchor in ten sands",
        median_ms(lambda: opinions(embed(ground, triple)), 50),
        "ms",
        10,
    )
    runs = [subprocess.check_output([sys.executable, "-c", VALIDATION], text=True) for _ in range(3)]
    yield Row("The whole validation, in processor time", sorted(map(float, runs))[1], "s", 1)
