import io
import zlib
from pathlib import Path

import pytest
from pypdf import PdfWriter
from pypdf.generic import NameObject

from helixdesk.files import project_file
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import load, loads, save

JSON = (Path(__file__).parent / "saved" / "version-1.json").read_bytes()
PACKED = zlib.compress(JSON, 0)  # stored, so that a digit in it can be changed


def pdf(*attached, name="project.json", packing=None, password=None):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    for content in attached:
        stream = writer.add_attachment(name, content).pdf_object["/EF"]["/F"]
        if packing:
            stream[NameObject("/Filter")] = NameObject(packing)
    if password:
        writer.encrypt(password, algorithm="RC4-128")
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize("name", ["sheet.pdf", "misnamed.json"])
@pytest.mark.parametrize("content", [pdf(JSON), pdf(PACKED, packing="/FlateDecode")], ids=["plain", "packed"])
def test_a_pdf_opens_by_its_content_and_is_never_saved_over(tmp_path, name, content):
    (path := tmp_path / name).write_bytes(content)
    project, warnings, _ = load(path)
    assert (project, warnings) == (loads(JSON.decode()), [])
    with pytest.raises(FileError, match="it is a PDF"):
        save(project, path)
    assert path.read_bytes() == content


def test_a_project_is_not_taken_for_a_pdf(tmp_path):
    (path := tmp_path / "project.pdf").write_bytes(JSON.replace(b'"name": "', b'"name": "%PDF-1.7 ', 1))
    assert load(path).project.name.startswith("%PDF-")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (pdf(), "no HelixDesk project attached"),
        (pdf(JSON, name="other.json"), "no HelixDesk project attached"),
        (pdf(JSON, JSON), "several projects"),
        (pdf(JSON, password="word"), "encrypted"),
        (pdf(JSON)[:700], "damaged or cut short"),
        (b"%PDF-", "damaged or cut short"),
        (pdf(PACKED.replace(b'"6 m"', b'"7 m"'), packing="/FlateDecode"), "damaged or cut short"),
        (pdf(PACKED[:-9], packing="/FlateDecode"), "damaged or cut short"),
        (pdf(JSON, packing="/LZWDecode"), "repacked"),
        (pdf(zlib.compress(bytes(3_000_000)), packing="/FlateDecode"), "expands beyond the limit of 1 MB"),
        (pdf(JSON.replace(b'"version": 1', b'"version": 9')), "attachment project.json: version: .* newer"),
    ],
    ids=range(11),
)
def test_a_pdf_that_cannot_be_opened_says_why(tmp_path, monkeypatch, caplog, content, words):
    monkeypatch.setattr(project_file, "MOST_BYTES", 1_000_000)
    (path := tmp_path / "sheet.pdf").write_bytes(content)
    with pytest.raises(FileError, match=rf"sheet\.pdf: .*{words}"):
        load(path)
    assert not caplog.records
