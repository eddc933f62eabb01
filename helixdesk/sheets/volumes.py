"""Typesets a long document in volumes, side by side, and binds them.

In one piece, typst would need over 2 MB of memory for each page, and leave a core idle for much of the time.
"""

import io
import json
import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, ContentStream, Destination, DictionaryObject, NameObject

from helixdesk.sheets.typeset import TypesetError, typeset

_POLL = 0.05  # s
_MOST_AT_ONCE = 4
_SIZE = 9  # points, of the page number
_WIDTHS = {"P": 0.667, " ": 0.278, "f": 0.278}  # Helvetica's, in ems; its digits and other letters are 0.556
_FONT = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}

Parts = Sequence[dict[str, Any]]


def typeset_volumes(
    document: dict[str, Any],
    volumes: Sequence[Parts],
    inputs: dict[str, str],
    timestamp: int,
    waiting: Callable[[], None],
) -> bytes:
    """The first volume holds the contents and the attachment, so it is typeset last."""
    stopped = threading.Event()

    def unless_stopped() -> None:
        if stopped.is_set():
            raise TypesetError("it was cancelled")

    def volume(parts: Parts, later: list[tuple[str, int]] | None, waiting: Callable[[], None]) -> PdfReader:
        waiting()
        data = json.dumps(document | {"parts": parts, "volume": {"later": later}}, ensure_ascii=False)
        own = inputs | {"document": data} | ({"project": ""} if later is None else {})
        return PdfReader(io.BytesIO(typeset(own, timestamp, waiting)))

    with ThreadPoolExecutor(min(_MOST_AT_ONCE, os.cpu_count() or 1), "volume") as pool:
        try:
            jobs = [pool.submit(volume, parts, None, unless_stopped) for parts in volumes[1:]]
            while (state := wait(jobs, _POLL, FIRST_EXCEPTION)).not_done:
                waiting()
                for job in state.done:
                    job.result()
            body = [job.result() for job in jobs]
        finally:
            stopped.set()
    return _bound(volume(volumes[0], list(_contents(body)), waiting), body, waiting)


def _contents(body: Sequence[PdfReader]) -> Iterator[tuple[str, int]]:
    """Each main heading, with its page counted from the end of the first volume."""
    before = 0
    for reader in body:
        for entry in reader.outline:
            if isinstance(entry, Destination):  # a list holds the lesser headings
                yield str(entry.title), before + (reader.get_destination_page_number(entry) or 0) + 1
        before += len(reader.pages)


def _bound(first: PdfReader, body: Sequence[PdfReader], waiting: Callable[[], None]) -> bytes:
    writer = PdfWriter(clone_from=first)
    for reader in body:
        waiting()
        writer.append(reader)
    total = len(writer.pages)
    for number, page in enumerate(writer.pages, 1):
        waiting()
        _stamp(writer, page, f"Page {number} of {total}")
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def _stamp(writer: PdfWriter, page: PageObject, words: str) -> None:
    """In place of the link with which the template marks where the page number goes."""
    notes = [note.get_object() for note in page.annotations or ()]
    (mark,) = (note for note in notes if note.get("/A", {}).get("/URI") == "page:number")
    page[NameObject("/Annots")] = ArrayObject(n.indirect_reference or n for n in notes if n is not mark)
    left, bottom, right, top = map(float, mark["/Rect"])
    x = (left + right - _SIZE * sum(_WIDTHS.get(letter, 0.556) for letter in words)) / 2
    y = (bottom + top) / 2 - 0.36 * _SIZE
    resources: Any = page["/Resources"]
    resources["/Font"][NameObject("/PageNumber")] = DictionaryObject(
        {NameObject(k): NameObject(v) for k, v in _FONT.items()}
    )
    stamp = ContentStream(None, writer)
    stamp.set_data(f"q BT /PageNumber {_SIZE} Tf {x:.2f} {y:.2f} Td ({words}) Tj ET Q\n".encode())
    # First, where no drawing has moved the origin; the page's own stream stays compressed as it is.
    page[NameObject("/Contents")] = ArrayObject([writer._add_object(stamp), page.raw_get("/Contents")])
