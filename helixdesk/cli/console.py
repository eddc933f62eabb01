"""What the commands share: exit statuses, arguments and printing."""

import argparse
import json
import os
import sys
from pathlib import Path
from typing import Any, TypeAlias

DONE, CHECK_FAILED, BAD_INPUT = 0, 1, 2

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_file(command: argparse.ArgumentParser, nargs: str | None = None) -> None:
    command.add_argument("file", metavar="FILE", nargs=nargs, type=Path, help="a project, or a sheet's PDF")


def add_json(command: argparse.ArgumentParser) -> None:
    command.add_argument("--json", action="store_true", help="print only JSON")


def add_strict(command: argparse.ArgumentParser) -> None:
    command.add_argument("--strict", action="store_true", help="exit with 1 if the verdict is INCOMPLETE")


def exit_status(verdict: str, arguments: argparse.Namespace) -> int:
    """`verdict` is the word in the JSON."""
    return CHECK_FAILED if verdict == "fail" or (verdict == "incomplete" and arguments.strict) else DONE


def say(text: str) -> None:
    try:
        print(text, flush=True)
    except BrokenPipeError:  # as with '| head'; the exit status still tells the verdict
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def say_json(data: Any) -> None:
    say(json.dumps(data, indent=2, allow_nan=False))


def complain(text: str) -> None:
    if sys.stderr:  # None on Windows without a console
        print(f"helixdesk: {text}", file=sys.stderr)
