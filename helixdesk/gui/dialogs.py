"""Asking where to save."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError
from helixdesk.gui.widgets import ask

_Button = QMessageBox.StandardButton


def choose_target(parent: QWidget, suggestion: Path, kind: str) -> Path | None:
    """A path that ends in the suffix of `suggestion`, or None if the user backs out."""
    suffix = suggestion.suffix
    chosen, _ = QFileDialog.getSaveFileName(parent, f"Save {kind}", str(suggestion), f"{kind} (*{suffix})")
    if not chosen:
        return None
    if chosen.lower().endswith(suffix):
        return Path(chosen)
    # The dialog asked about the name as typed, not about this one.
    path = Path(chosen + suffix)
    if (
        path.exists()
        and ask(parent, f"{path.name} exists. Replace it?", _Button.Yes | _Button.No) != _Button.Yes
    ):
        return None
    return path


def save_bytes_as(parent: QWidget, suggestion: Path, kind: str, content: bytes) -> Path | None:
    path = choose_target(parent, suggestion, kind)
    try:
        if path:
            write_atomically(path, content)
    except FileError as error:
        ask(parent, str(error))
        return None
    return path
