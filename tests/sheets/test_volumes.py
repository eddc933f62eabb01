"""A long sheet, typeset in volumes, reads as one typeset whole."""

import io
import re
import threading

import pytest
from pypdf import PdfReader

from helixdesk.files.project_file import load
from helixdesk.sheets import document
from helixdesk.sheets.options import Options
from helixdesk.sheets.sheet import make_sheet
from tests.builders import anchor, group, project, sand, site

LEGS = [group(anchor(0.3, 2 + 0.2 * index), uplift=10, name=f"Leg {index}") for index in range(4)]
PROJECT = project(site(sand(9, 18, 36), groups=LEGS))


def words(pdf):
    """Of each page. The page number is drawn at another time, so their order is left out."""
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]
    assert all(f"Page {number} of {len(pages)}" in text for number, text in enumerate(pages, 1))
    return [sorted(re.findall(r"[A-Za-z]+|[0-9]+", text)) for text in pages]


def test_volumes_have_the_same_pages_contents_and_project(monkeypatch, tmp_path):
    whole = make_sheet(PROJECT, Options()).pdf
    monkeypatch.setattr(document, "VOLUME", 1000)
    bound = make_sheet(PROJECT, Options()).pdf
    assert b"/Helvetica" in bound and b"/Helvetica" not in whole
    assert words(bound) == words(whole)
    (tmp_path / "bound.pdf").write_bytes(bound)
    assert load(tmp_path / "bound.pdf").project == PROJECT


def test_cancelling_stops_every_volume(monkeypatch):
    def cancel(done, total):
        if any(thread.name.startswith("volume") for thread in threading.enumerate()):
            raise KeyboardInterrupt

    monkeypatch.setattr(document, "VOLUME", 1000)
    with pytest.raises(KeyboardInterrupt):
        make_sheet(PROJECT, Options(), cancel)
    assert not any(thread.name.startswith("volume") for thread in threading.enumerate())
