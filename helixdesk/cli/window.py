"""`helixdesk [FILE]`"""

import gc
from argparse import ArgumentParser, Namespace

from helixdesk.cli.console import BAD_INPUT, Commands, add_file, complain


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("open", help="open the window; the word 'open' may be left out")
    add_file(command, nargs="?")
    return command


def run(arguments: Namespace) -> int:
    # Starting makes much and drops little, so collecting would only slow it. The window collects for itself.
    gc.disable()
    try:
        return _open(arguments)
    finally:
        gc.enable()


def _open(arguments: Namespace) -> int:
    from helixdesk.files.project_file import load
    from helixdesk.gui.system import missing_for_window

    opened = load(arguments.file) if arguments.file else None
    if problem := missing_for_window():
        complain(problem)
        return BAD_INPUT
    from helixdesk.gui import app

    return app.run(opened, arguments.file)
