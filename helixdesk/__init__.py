"""HelixDesk designs helical and plate anchors.

The public interface is `check`, `FileError` and `__version__`. Every submodule is private.
"""

from os import PathLike
from pathlib import Path
from typing import Any

from helixdesk.files.errors import FileError
from helixdesk.version import __version__

__all__ = ["FileError", "__version__", "check"]


def check(path: str | PathLike[str]) -> dict[str, Any]:
    """What `helixdesk check --json` prints for the project at `path`. Bad input raises `FileError`."""
    from helixdesk.files.project_file import calculating, load
    from helixdesk.reports.check import as_data

    opened = load(Path(path))
    with calculating(opened.project, Path(path)):
        return as_data(opened)
