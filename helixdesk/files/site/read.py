"""Reads a file of site data, recognising its format from the content."""

import codecs
import re
from pathlib import Path

import numpy as np

from helixdesk.engine.site.data import SiteData
from helixdesk.files.errors import FileError, os_cause
from helixdesk.files.site.ags import read_ags
from helixdesk.files.site.ags_groups import ags_version
from helixdesk.files.site.bounds import MOST_BYTES, MOST_WARNINGS
from helixdesk.files.site.bro import is_xml, read_bro
from helixdesk.files.site.choices import Choices, Progress
from helixdesk.files.site.gef import is_gef, read_gef
from helixdesk.files.site.holes import inspect
from helixdesk.files.site.reading import Reading
from helixdesk.files.text import Decoded, decode, read_bytes

_HEAD = 16_384  # bytes, which are enough to tell the format
_ZIP = b"PK\x03\x04"
_DECLARED = re.compile(rb"""<\?xml[^>]{0,60}encoding=["']([\w-]+)""")
_NO_CHOICES = Choices()


def read_site_file(path: Path, choices: Choices = _NO_CHOICES, progress: Progress | None = None) -> SiteData:
    content = _content(path)
    reading = Reading(path, choices, progress)
    head = _head(content[:_HEAD])
    version = ags_version(head)
    if _is_ours(head):
        raise FileError(path, "it is a project, other JSON or a PDF, not site data")
    if version or is_gef(head) or is_xml(head):
        text = _text(content, reading)
        del content
        if is_xml(head):
            data = read_bro(text, reading)
        else:
            data = read_ags(text, version, reading) if version else read_gef(text, reading)
        reading.finish()
    else:
        from helixdesk.files.site.tables import read_table

        data = read_table(content, path, choices, progress)
    reading.limit_holes(len(data.holes))
    if not any(hole.strata or hole.spt or hole.cone for hole in data.holes):
        raise FileError(path, " ".join(["it holds no strata, SPTs or cone readings.", *data.warnings[:3]]))
    warnings = data.warnings + [warning for hole in data.holes for warning in inspect(hole)]
    if len(warnings) > MOST_WARNINGS:
        warnings[MOST_WARNINGS:] = [f"There are more warnings than these {MOST_WARNINGS:,}."]
    return data._replace(warnings=warnings)


def is_site_data(path: Path) -> bool:
    """Whether to import a file rather than open it, from its start alone."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as stream:
            start = stream.read(_HEAD)
    except OSError:
        return False
    head = _head(start)
    if _is_ours(head) or '"helixdesk' in head.lower():  # a damaged project is still a project
        return False
    if start.startswith(_ZIP) or ags_version(head) or is_gef(head) or is_xml(head):
        return True
    return sum(bool(re.search(r"[,;\t| ]", row) and re.search("[0-9]", row)) for row in head.split("\n")) > 0


def _content(path: Path) -> bytes:
    try:
        size = path.stat().st_size
        if size > MOST_BYTES:
            raise FileError(path, f"it is larger than the limit of {MOST_BYTES // 1_000_000} MB")
        return path.read_bytes() if size else read_bytes(path, MOST_BYTES)  # a pipe has no size
    except OSError as error:
        raise FileError(path, f"cannot be read: {os_cause(error)}") from None


def _head(start: bytes) -> str:
    """Only ASCII matters here, and without its zero bytes UTF-16 or UTF-32 reads the same."""
    if start.startswith(_ZIP):
        return ""
    return start.replace(b"\0", b"").decode("ascii", errors="ignore").replace("\r", "\n")


def _is_ours(head: str) -> bool:
    return head.lstrip().startswith(("{", "%PDF-"))


def _text(content: bytes, reading: Reading) -> str:
    text, warning = _decode(content, reading)
    if warning:
        reading.warn(f"{warning.partition('. ')[0]}. If names look wrong, give the encoding.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    reading.limit_rows(text.count("\n"))
    return text.rstrip("\x1a\0")  # the end-of-file marks of old programs


def _decode(content: bytes, reading: Reading) -> Decoded:
    if encoding := reading.choices.encoding:
        try:
            text = content.decode(encoding)
            text.encode()  # some codecs let half a character through
        except (LookupError, ValueError):
            raise reading.error(f"it cannot be read in the encoding '{encoding}'") from None
        return Decoded(text.lstrip("\ufeff"))
    if content.isascii() or b"\0" in content[:4] or content.startswith(codecs.BOM_UTF8):
        return decode(content, reading.path)
    declared = _DECLARED.match(content)
    if declared and re.fullmatch(rb"(?i)iso-8859-[1-9]|windows-125[0-8]", declared[1]):
        return Decoded(content.decode(declared[1].decode(), errors="replace"))
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return decode(content, reading.path)
    # Mending 8-bit text is slow, and usually only a header needs it.
    end = len(content) - int((np.frombuffer(content, np.uint8)[::-1] > 127).argmax())
    text, warning = decode(content[:end], reading.path)
    return Decoded(text + content[end:].decode("ascii"), warning)
