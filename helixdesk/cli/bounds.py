"""`helixdesk bounds`"""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from helixdesk.cli.console import DONE, Commands, add_file, add_json, complain, say, say_json
from helixdesk.files.errors import FileError

if TYPE_CHECKING:
    from helixdesk.engine.capacity.geometry import Direction
    from helixdesk.reports.bounds import Bounded


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("bounds", help="bound one anchor's capacity numerically, for every group")
    add_file(command)
    command.add_argument("--compression", action="store_true", help="push it down, instead of pulling it up")
    command.add_argument("--davis", action="store_true", help="reduce sand's strength for its dilation angle")
    command.add_argument("--save", action="store_true", help="keep the bounds in the project file")
    add_json(command)
    return command


def run(arguments: Namespace) -> int:
    from helixdesk.engine.capacity.geometry import Direction
    from helixdesk.files import attachment
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports import bounds

    project, warnings, _ = load(arguments.file)
    for warning in warnings:
        complain(f"warning: {warning}")
    if arguments.save and attachment.is_pdf(arguments.file):
        raise FileError(arguments.file, "it is a PDF, in which --save cannot keep the bounds")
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
    if arguments.save and (solved := [each for each in found if each.stages]):
        _save(arguments.file, solved, direction, arguments.davis)
    return DONE


def _save(path: Path, solved: "list[Bounded]", direction: "Direction", davis: bool) -> None:
    from helixdesk.engine.numerical.opinion import Request
    from helixdesk.engine.numerical.saved import with_bounds
    from helixdesk.files import backup
    from helixdesk.files.project_file import load, save
    from helixdesk.model.numerical import MOST_ANALYSES

    project = load(path).project  # again, as it may have been edited during minutes of solving
    for each in solved:
        project, lost = with_bounds(project, Request(each.site, each.group, direction, davis), each.stages)
        if lost:
            complain(f"warning: only {MOST_ANALYSES} results are kept, so that of '{lost.group}' has gone")
    if old := backup.on_disk(path):
        backup.back_up(path, old)
    save(project, path)


def _show_progress(text: str) -> None:
    """On one line, which each call overwrites."""
    if sys.stderr and sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        print(f"\r{text[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)
