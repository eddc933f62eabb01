"""The command line. Each command imports only what it needs, so that none waits for Qt."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from helixdesk.files.errors import FileError
from helixdesk.version import __version__

DONE, CHECK_FAILED, BAD_INPUT = 0, 1, 2


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser, commands = _parser()
    if not words or words[0] not in (*commands, "-h", "--help", "--version"):
        words.insert(0, "open")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack φ
    arguments = parser.parse_args(words)
    try:
        status: int = arguments.run(arguments)
    except FileError as error:
        print(f"helixdesk: {error}", file=sys.stderr)
        return BAD_INPUT
    return status


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="helixdesk",
        description="Design helical and plate anchors. 'helixdesk [FILE]' opens the window.",
        epilog="Exit status: 0 done and every check passes, 1 a check fails, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"HelixDesk {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    command = commands.add_parser("open", help="open the window; the word 'open' may be left out")
    command.add_argument("file", metavar="FILE", nargs="?", type=Path, help="a project file")
    command.set_defaults(run=_open)

    command = commands.add_parser("check", help="calculate every group and check its loads")
    command.add_argument("file", metavar="FILE", type=Path, help="a project file")
    command.add_argument("--json", action="store_true", help="print only JSON")
    command.set_defaults(run=_check)

    command = commands.add_parser("validate", help="measure every method against the load tests")
    command.add_argument("--by-source", action="store_true", help="a column for each source of tests")
    command.add_argument("--json", action="store_true", help="print only JSON")
    command.set_defaults(run=_validate)

    command = commands.add_parser("self-test", help="try the installation in the real window")
    command.add_argument("--screenshots", metavar="DIR", type=Path, help="save a picture of each view here")
    command.add_argument("--json", action="store_true", help="print only JSON")
    command.set_defaults(run=_self_test)
    return parser, list(commands.choices)


def _print(text: str) -> None:
    try:
        print(text, flush=True)
    except BrokenPipeError:  # as with '| head'; the exit status still tells the verdict
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _print_json(data: Any) -> None:
    _print(json.dumps(data, indent=2, allow_nan=False))


def _open(arguments: argparse.Namespace) -> int:
    from helixdesk.files.project_file import load
    from helixdesk.gui.system import missing_for_window

    opened = load(arguments.file) if arguments.file else None
    if problem := missing_for_window():
        print(f"helixdesk: {problem}", file=sys.stderr)
        return BAD_INPUT
    from helixdesk.gui.app import run

    return run(opened, arguments.file)


def _check(arguments: argparse.Namespace) -> int:
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports import check

    opened = load(arguments.file)
    with calculating(opened.project, arguments.file):
        if arguments.json:
            data = check.as_data(opened)
            _print_json(data)
            passed = data["passed"]
        else:
            text, passed = check.as_text(opened)
            _print(text)
    return DONE if passed else CHECK_FAILED


def _validate(arguments: argparse.Namespace) -> int:
    from helixdesk.reports import validate

    if arguments.json:
        _print_json(validate.as_data())
    else:
        _print(validate.as_text(arguments.by_source))
    return DONE


def _self_test(arguments: argparse.Namespace) -> int:
    from helixdesk.gui.system import missing_for_window, use_offscreen_if_no_display

    use_offscreen_if_no_display()
    if problem := missing_for_window():
        print(f"helixdesk: {problem}", file=sys.stderr)
        return BAD_INPUT
    from helixdesk.gui.self_test import self_test

    outcomes = self_test(arguments.screenshots)
    passed = not any(outcomes.values())
    if arguments.json:
        steps = [{"name": name, "passed": not fault, "fault": fault} for name, fault in outcomes.items()]
        _print_json({"passed": passed, "steps": steps})
    else:
        _print(
            "\n".join(
                f"FAIL  {name}: {fault}" if fault else f"pass  {name}" for name, fault in outcomes.items()
            )
        )
    return DONE if passed else CHECK_FAILED
