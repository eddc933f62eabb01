"""Writes a file so that a full disk or a kill leaves the old one whole."""

import contextlib
import os
import shutil
from pathlib import Path

from helixdesk.files.errors import FileError, os_cause


def write_atomically(path: Path, content: bytes) -> None:
    target = Path(os.path.realpath(path))  # a link stays a link
    draft = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.tmp")
    try:
        exists = target.exists()
        # Replacing a file needs only its folder's permission, so its own is asked for here.
        if exists and not (target.is_file() and os.access(target, os.W_OK)):
            raise FileError(path, "cannot be written: it is read-only, or not an ordinary file")
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if exists:
            with contextlib.suppress(OSError):  # some drives keep no permissions
                shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        # Windows refuses the renaming, the only step with two names, while a viewer holds the file.
        locked = isinstance(error, PermissionError) and error.filename2
        cause = os_cause(error) + ("; close it if it is open in another program" if locked else "")
        raise FileError(path, f"cannot be written: {cause}. Nothing was changed") from None
    _flush_folder(target.parent)


def refuse_to_replace(source: Path | None, target: Path) -> None:
    """Output must not take the place of what it is made from, under any of its names."""
    with contextlib.suppress(OSError):
        if source and target.samefile(source):
            raise FileError(target, "it is the file that the project was read from; choose another name")


def _flush_folder(folder: Path) -> None:
    with contextlib.suppress(OSError):  # Windows cannot open a folder, and needs no flush
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
