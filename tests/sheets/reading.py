"""Reads a sheet back from its PDF."""

import io
from pathlib import Path

from pypdf import PdfReader

from helixdesk.assets import resource
from helixdesk.files.project_file import load
from helixdesk.sheets.options import Options
from helixdesk.sheets.sheet import make_sheet

FIRST_GROUP = ("sites", 0, "groups", 0)


def example(name="tower-foundation"):
    return load(Path(resource("examples", f"{name}.json"))).project


def reader(sheet):
    return PdfReader(io.BytesIO(sheet.pdf))


def pages(sheet):
    """The text of each, with single spaces."""
    return [" ".join(page.extract_text().replace("\u200b", "").split()) for page in reader(sheet).pages]


def printed(project, *options, **named):
    return pages(make_sheet(project, Options(*options, **named)))


def squeezed(text):
    """Without spaces, which a PDF does not keep at line ends or between fonts."""
    return "".join(text.split())
