import base64
import struct
import zlib

import pytest

from helixdesk.model.problems import InputError
from helixdesk.model.title_block import TitleBlock


def png(width=4, height=2, rows=None):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress(bytes((width + 1) * (rows or height))))
    return b"\x89PNG\r\n\x1a\n" + header + pixels + chunk(b"IEND", b"")


def text(picture):
    return base64.b64encode(picture).decode()


def test_a_whole_picture_is_kept_as_it_is():
    assert TitleBlock.build({"logo": text(png())}).logo == text(png())


@pytest.mark.parametrize(
    ("logo", "words"),
    [
        (12, "not a number"),
        ("", "not a PNG or JPEG"),
        ("logo.png", "not valid base64"),
        ("é", "not valid base64"),
        (text(b"GIF89a"), "not a PNG or JPEG"),
        (text(png().replace(b"IDAT", b"IDAX")), "cut short or altered"),
        (text(png(rows=1)), "cut short or altered"),
        (text(png(rows=1_000_000)), "cut short or altered"),
        (text(b"\xff\xd8\xff\xe0\x00\x10JFIF"), "cut short or altered"),
        (text(png(width=2001)), "2001 × 2 pixels"),
        (text(png() + bytes(500_000)), "limit of 500 kB"),
    ],
    ids=range(11),
)
def test_a_bad_logo_is_refused_at_its_key(logo, words):
    with pytest.raises(InputError, match=words) as caught:
        TitleBlock.build({"logo": logo})
    assert caught.value.place == ("logo",)


def test_a_picture_cut_anywhere_is_refused():
    for length in range(len(png())):
        with pytest.raises(InputError, match="damaged"):
            TitleBlock.build({"logo": text(png()[:length])})
