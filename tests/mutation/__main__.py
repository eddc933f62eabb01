"""Mutation testing of the checks, the steel and the codes: `python -m tests.mutation [FILE[:LINE,...] ...]`.

It works on a copy of the tree. The tests are collected once; each mutant is patched into a forked process,
which runs only the tests that reach its line, the quickest first. It needs `os.fork`, so not Windows.
"""

import ast
import gc
import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from importlib.util import cache_from_source
from pathlib import Path
from types import CodeType, FunctionType

import pytest
from _pytest.runner import runtestprotocol

from tests.mutation.mutants import mutants

FOLDERS = [f"helixdesk/engine/{name}" for name in ("checks", "steel", "codes")]
TESTS = [
    "tests/validation/test_factors.py",
    "tests/validation/test_shaft.py",
    "tests/validation/test_check_factors.py",
    "tests/validation/test_rules.py",
    "tests/validation/test_trade.py",
    "tests/validation/test_lateral.py",
    "tests/engine/test_checks.py",
    "tests/engine/test_verdict.py",
    "tests/engine/test_worst_case.py",
    "tests/engine/test_installability.py",
    "tests/engine/test_long_term.py",
    "tests/engine/field/test_proofs.py",
    "tests/engine/test_codes.py",
]
PYTEST = ["-q", "-x", "-k", "not sizer and not sheet", "-p", "no:cacheprovider", "-p", "no:xdist"]
PATIENCE = 60  # s; a mutant that takes longer counts as killed
_IMPORTED_AFRESH = (
    "helixdesk.engine",
    "helixdesk.files",
    "helixdesk.figures",
    "helixdesk.reports",
    "helixdesk.sheets",
    "tests.",
)
IN_COPY = "HELIXDESK_MUTATING"


def forked(work):
    """Whether `work` returned true, in a process of its own."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    try:
        os._exit(0 if work() else 1)
    finally:
        os._exit(1)


def passes(item):
    return not any(report.failed for report in runtestprotocol(item, log=False))


def codes_in(code):
    yield code
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from codes_in(inner)


class Mutating:
    """A pytest plugin that takes over the loop of tests."""

    def __init__(self, paths):
        named = [each.partition(":") for each in paths]
        self.paths = {str(Path(path).resolve()): path for path, _, _ in named}
        self.lines = {path: set(map(int, lines.split(","))) for path, _, lines in named if lines}
        self.survivors = None

    def pytest_runtestloop(self, session):
        if session.testsfailed or not forked(lambda: self.trace(session.items)):
            pytest.exit("The tests must pass before any mutant is tried.", 2)
        reached, seconds = pickle.loads(Path("reached.pickle").read_bytes())
        functions = [each for each in gc.get_objects() if isinstance(each, FunctionType)]
        gc.freeze()
        total, self.survivors = 0, 0
        for whole, path in self.paths.items():
            source, own = (
                Path(path).read_text("utf-8"),
                [f for f in functions if f.__code__.co_filename == whole],
            )
            for mutant in sorted(mutants(path, source), key=lambda each: each.line):
                if path in self.lines and mutant.line not in self.lines[path]:
                    continue
                if mutant.at_import:
                    survives = self.survives_afresh(mutant, source)
                else:
                    items = [session.items[i] for i in sorted(reached[whole, mutant.line], key=seconds.get)]
                    survives = self.survives_patched(compile(mutant.tree(source), whole, "exec"), own, items)
                total, self.survivors = total + 1, self.survivors + survives
                if survives:
                    print(f"{path}:{mutant.line}: {mutant.words}", flush=True)
        print(f"{total} mutants: {total - self.survivors} killed, {self.survivors} survive.")
        return True

    def trace(self, items):
        """Writes down which tests reach each line, and how long each takes."""
        reached, seconds = defaultdict(set), {}
        caches = [each for each in gc.get_objects() if type(each).__name__ == "_lru_cache_wrapper"]

        def note(frame, event, argument):
            if frame.f_code.co_filename in self.paths:
                reached[frame.f_code.co_filename, frame.f_lineno].add(len(seconds))
                return note
            return None

        for index, item in enumerate(items):
            for cache in (each for each in caches if each.__module__.startswith("helixdesk.engine")):
                cache.cache_clear()
            start = time.perf_counter()
            sys.settrace(note)
            if not passes(item):
                print(f"{item.nodeid} fails.", flush=True)
                return False
            sys.settrace(None)
            seconds[index] = time.perf_counter() - start
        return Path("reached.pickle").write_bytes(pickle.dumps((reached, seconds)))

    @staticmethod
    def survives_patched(module, functions, items):
        def run():
            signal.alarm(PATIENCE)
            changed = {(code.co_qualname, code.co_firstlineno): code for code in codes_in(module)}
            for each in functions:
                each.__code__ = changed[each.__code__.co_qualname, each.__code__.co_firstlineno]
            for item in items:
                item._repr_failure_py = lambda *_, **__: "failed"  # a traceback is slow to write
            return all(map(passes, items))

        return forked(run)

    @staticmethod
    def survives_afresh(mutant, source):
        Path(mutant.path).write_text(ast.unparse(mutant.tree(source)), "utf-8")

        def run():
            for name in [name for name in sys.modules if name.startswith(_IMPORTED_AFRESH)]:
                del sys.modules[name]
            sys.dont_write_bytecode = True
            Path(cache_from_source(mutant.path)).unlink(missing_ok=True)
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            return not any(pytest.main([*PYTEST, "--tb=no", each]) for each in TESTS)

        try:
            return forked(run)
        finally:
            Path(mutant.path).write_text(source, "utf-8")


def main(paths):
    if IN_COPY in os.environ:
        return pytest.main([*PYTEST, "-s", *TESTS], [Mutating(paths)])
    with tempfile.TemporaryDirectory() as copy:
        for folder in ("helixdesk", "tests", "docs", "resources"):
            shutil.copytree(folder, Path(copy, folder), ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy("pyproject.toml", copy)
        paths = paths or [str(path) for folder in FOLDERS for path in sorted(Path(folder).glob("*.py"))]
        command = [sys.executable, "-m", "tests.mutation", *paths]
        return subprocess.run(command, cwd=copy, env=os.environ | {IN_COPY: "1"}, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
