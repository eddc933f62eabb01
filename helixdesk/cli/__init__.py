"""The command line. A command is a module with `add` and `run`.

Each imports what it needs only as it runs, so that none waits for Qt or for another's libraries.
"""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from helixdesk.cli import bounds, check, export, import_data, self_test, sheet, size, validate, window
from helixdesk.cli.console import BAD_INPUT, complain
from helixdesk.files.errors import FileError
from helixdesk.version import __version__

_COMMANDS = (window, check, size, bounds, sheet, export, import_data, validate, self_test)


def main(argv: Sequence[str] | None = None) -> int:
    _serve_if_worker()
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
        complain(str(error))
        return BAD_INPUT
    return status


def launch() -> int:
    """`helixdesk-window [FILE]`, which a desktop starts: there is no console to read."""
    _serve_if_worker()
    return window.show(Path(sys.argv[1]) if sys.argv[1:] else None, console=False)


def _serve_if_worker() -> None:
    """In a bundle, a worker process is a second copy of the program. It does its job here, and exits."""
    if getattr(sys, "frozen", False):
        import multiprocessing

        multiprocessing.freeze_support()


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="helixdesk",
        description="Design helical and plate anchors. 'helixdesk [FILE]' opens the window.",
        epilog="Exit status: 0 done and every check passes, 1 a check fails, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"HelixDesk {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")
    for command in _COMMANDS:
        command.add(commands).set_defaults(run=command.run)
    return parser, list(commands.choices)
