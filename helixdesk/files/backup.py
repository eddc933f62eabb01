"""What is on disk before a save: its content, and a copy of it."""

from pathlib import Path

from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import MOST_BYTES
from helixdesk.files.text import read_bytes


def on_disk(path: Path) -> bytes | None:
    try:
        return read_bytes(path, MOST_BYTES)
    except FileError:
        return None


def backup_path(path: Path) -> Path:
    return path.with_name(f"{path.name}.bak")


def back_up(path: Path, content: bytes) -> None:
    write_atomically(backup_path(path), content)
