"""The error that any file can give."""

from pathlib import Path


class FileError(Exception):
    """A file that cannot be read or written. The message names the file, the place and the cause."""

    def __init__(self, path: Path | str, cause: str, place: str = "") -> None:
        super().__init__(path, cause, place)  # all of them, so that it can cross between processes

    def __str__(self) -> str:
        path, cause, place = self.args
        return ": ".join(part for part in (str(path), place, cause) if part)


def os_cause(error: OSError) -> str:
    cause = error.strerror or str(error)
    return cause[:1].lower() + cause[1:]
