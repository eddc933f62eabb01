"""Runs the benchmarks: python -m tests.benchmarks [NAME ...]"""

import importlib
import sys

NAMES = "start live methods sheets sizer cap bounds plastic mesh giampa readers scale"

for name in sys.argv[1:] or NAMES.split():
    for row in importlib.import_module(f"tests.benchmarks.{name}").rows():
        print(row, flush=True)
