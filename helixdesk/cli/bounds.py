"""`helixdesk bounds`"""

import shutil
import sys
from argparse import ArgumentParser, Namespace

from helixdesk.cli.console import DONE, Commands, add_file, add_json, say, say_json


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("bounds", help="bound one anchor's capacity numerically, for every group")
    add_file(command)
    command.add_argument("--compression", action="store_true", help="push it down, instead of pulling it up")
    command.add_argument("--davis", action="store_true", help="reduce sand's strength for its dilation angle")
    add_json(command)
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.engine.capacity.geometry import Direction
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports import bounds

    project = load(arguments.file).project
    direction = Direction.COMPRESSION if arguments.compression else Direction.UPLIFT
    with calculating(project, arguments.file):
        try:
            found = bounds.bound_all(project, direction, arguments.davis, _show_progress)
        finally:
            _show_progress("")
    if arguments.json:
        say_json(bounds.as_data(project, found, direction, arguments.davis))
    else:
        say(bounds.as_text(project, found, direction, arguments.davis))
    return DONE


def _show_progress(text: str) -> None:
    """On one line, which each call overwrites."""
    if sys.stderr and sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        print(f"\r{text[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)
