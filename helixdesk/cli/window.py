"""`helixdesk [FILE]`"""

import gc
import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from helixdesk.cli.console import BAD_INPUT, Commands, add_file, complain
from helixdesk.files.errors import FileError
from helixdesk.gui.left_out import leave_out_pydantic_plugins


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("open", help="open the window; the word 'open' may be left out")
    add_file(command, nargs="?")
    return command


def run(arguments: Namespace) -> int:
    return show(arguments.file, console=sys.stderr is not None)


def show(path: Path | None, console: bool) -> int:
    # Starting makes much and drops little, so collecting would only slow it. The window collects for itself.
    gc.disable()
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # or it reads every installed package's metadata
    leave_out_pydantic_plugins()
    try:
        return _open(path)
    except FileError as error:
        complain(str(error))
        if not console:
            _alert(str(error))
        return BAD_INPUT
    finally:
        gc.enable()


def _open(path: Path | None) -> int:
    from helixdesk.files.project_file import load
    from helixdesk.gui.binding import load_pyside
    from helixdesk.gui.system import missing_for_window

    opened = load(path) if path else None
    if problem := missing_for_window():
        complain(problem)
        return BAD_INPUT
    load_pyside()
    from helixdesk.gui import app

    return app.run(opened, path)


def _alert(text: str) -> None:
    from helixdesk.gui.system import missing_for_window

    if missing_for_window():
        return
    from PySide6.QtCore import Qt
    from PySide6.QtWidgets import QMessageBox

    from helixdesk.gui.app import application

    application()
    box = QMessageBox(QMessageBox.Icon.Critical, "HelixDesk", "The project could not be opened.")
    box.setTextFormat(Qt.TextFormat.PlainText)  # the cause may quote the file
    box.setInformativeText(text)
    box.exec()
