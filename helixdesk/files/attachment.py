"""The project that a calculation sheet's PDF carries."""

import io
import logging
import zlib
from pathlib import Path

from helixdesk.files.errors import FileError
from helixdesk.files.text import read_bytes

NAME = "project.json"
MOST_PDF_BYTES = 500_000_000

_DAMAGED = "the PDF is damaged or cut short, so its project cannot be read"


def is_pdf(path: Path) -> bool:
    try:
        if not path.is_file():  # looking into a pipe would use up its start
            return False
        with path.open("rb") as stream:
            return stream.read(1024).lstrip(b"\xef\xbb\xbf\0 \t\r\n").startswith(b"%PDF-")
    except OSError:
        return False


def attached_project(path: Path, most: int) -> bytes:
    """Of up to `most` bytes."""
    content = read_bytes(path, MOST_PDF_BYTES)
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # its repairs would litter standard error
    try:
        stored, filters = _find(content, path)
        if filters == ["/FlateDecode"]:
            # Not left to pypdf, which makes the best of a damaged stream: a wrong digit could get through.
            inflater = zlib.decompressobj()
            stored = inflater.decompress(stored, most + 1)
            if len(stored) <= most and not inflater.eof:
                raise FileError(path, _DAMAGED)
        elif filters:
            raise FileError(path, f"another program has repacked {NAME}; save it from a PDF viewer instead")
    except FileError:
        raise
    except Exception:  # pypdf raises errors of many kinds on a broken file
        raise FileError(path, _DAMAGED) from None
    if len(stored) > most:
        raise FileError(path, f"its attached project expands beyond the limit of {most // 1_000_000} MB")
    return stored


def _find(content: bytes, path: Path) -> tuple[bytes, list[str]]:
    """The attachment as it is stored, and the filters that it is packed with."""
    from pypdf import PdfReader
    from pypdf.errors import DependencyError
    from pypdf.generic import StreamObject

    try:
        reader = PdfReader(io.BytesIO(content))
        locked = reader.is_encrypted and not reader.decrypt("")
        found = [] if locked else [each for each in reader.attachment_list if each.name == NAME]
    except DependencyError:  # for a cipher
        locked = True
    if locked:
        raise FileError(path, f"the PDF is encrypted; save its attachment {NAME} from a PDF viewer instead")
    if not found:
        raise FileError(
            path,
            "the PDF has no HelixDesk project attached. An exported sheet has one, "
            "but printing it to a new PDF drops it",
        )
    if len(found) > 1:
        raise FileError(path, "the PDF has several projects attached; save one from a PDF viewer instead")
    files = found[0].pdf_object["/EF"]
    stream = files["/F" if "/F" in files else "/UF"]  # type: ignore[index, operator]
    filters = stream["/Filter"] if "/Filter" in stream else []  # noqa: SIM401 (`get` keeps references)
    return StreamObject.get_data(stream), list(filters) if isinstance(filters, list) else [filters]
