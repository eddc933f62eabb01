"""Turns a file's bytes into text, however an editor saved it."""

import codecs
from pathlib import Path
from typing import NamedTuple

from helixdesk.files.errors import FileError, os_cause

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}


class Decoded(NamedTuple):
    text: str
    warning: str = ""  # where the encoding had to be assumed


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(most + 1)
    except OSError as error:
        raise FileError(path, f"cannot be read: {os_cause(error)}") from None
    if len(content) > most:
        raise FileError(path, f"it is larger than the limit of {most // 1_000_000} MB")
    return content


def decode(content: bytes, path: Path) -> Decoded:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:2].count(0) == 1:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        return Decoded(content.decode(encoding or "utf-8").lstrip("\ufeff"))
    except UnicodeDecodeError as error:
        if encoding or b"\0" in content:
            raise FileError(path, "it is not text, or it is damaged", f"byte {error.start}") from None
        line = content.count(b"\n", 0, error.start) + 1
    warning = (
        f"Line {line} is not UTF-8, so Windows-1252 was assumed. "
        "Check the names, or save the file as UTF-8 from the editor that wrote it."
    )
    # Only the bytes that are not UTF-8, so that one pasted letter does not spoil the rest.
    return Decoded(content.decode("utf-8", errors="surrogateescape").translate(_WINDOWS_1252), warning)
