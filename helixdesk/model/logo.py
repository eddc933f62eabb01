"""Checks that a logo is a whole PNG or JPEG picture of a sensible size, without an image library."""

import base64
import struct
import zlib

from helixdesk.model.problems import InputError
from helixdesk.model.spec import kind_of

MOST_BYTES = 500_000
MOST_PIXELS = 2_000  # along either side

_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8"
_CHANNELS = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}  # by the PNG's colour type
_FRAMES, _SCAN = (0xC0, 0xC1, 0xC2), 0xDA  # baseline, extended and progressive JPEG


def check_logo(raw: object) -> str | None:
    if raw is None:
        return None
    if not isinstance(raw, str):
        raise InputError(f"a PNG or JPEG picture in base64 is needed, not {kind_of(raw)}")
    if len(raw.rstrip("=")) * 3 // 4 > MOST_BYTES:
        raise InputError(f"the logo is larger than the limit of {MOST_BYTES // 1000} kB")
    try:
        picture = base64.b64decode(raw, validate=True)
    except ValueError:
        raise _damaged("it is not valid base64") from None
    if not picture.startswith((_PNG, _JPEG)):
        raise _damaged("it is not a PNG or JPEG picture")
    try:
        whole = _is_whole_png(picture) if picture.startswith(_PNG) else _is_whole_jpeg(picture)
    except (struct.error, zlib.error, KeyError):
        whole = False
    if not whole:
        raise _damaged("the picture is cut short or altered")
    return raw


def _damaged(cause: str) -> InputError:
    return InputError(f"the logo is damaged: {cause}. Remove the key 'logo' to open the project without it")


def _check_size(width: int, height: int) -> None:
    if not (0 < width <= MOST_PIXELS and 0 < height <= MOST_PIXELS):
        raise InputError(f"the logo is {width} × {height} pixels; a side may be 1 to {MOST_PIXELS}")


def _is_whole_png(picture: bytes) -> bool:
    chunks: dict[bytes, list[bytes]] = {}
    at = len(_PNG)
    while b"IEND" not in chunks:
        length, kind = struct.unpack_from(">I4s", picture, at)
        end = at + 8 + length
        if struct.unpack_from(">I", picture, end)[0] != zlib.crc32(picture[at + 4 : end]):
            return False
        chunks.setdefault(kind, []).append(picture[at + 8 : end])
        at = end + 4
    width, height, depth, colour, _, _, interlaced = struct.unpack(">IIBBBBB", chunks[b"IHDR"][0])
    _check_size(width, height)
    expected = height * (1 + (width * min(depth, 16) * _CHANNELS[colour] + 7) // 8)
    inflater = zlib.decompressobj()
    # Interlacing adds a little to each row.
    found = len(inflater.decompress(b"".join(chunks[b"IDAT"]), expected + 4 * height + 16))
    return inflater.eof and (found >= expected if interlaced else found == expected)


def _is_whole_jpeg(picture: bytes) -> bool:
    at, framed = len(_JPEG), False
    while True:
        lead, marker, length = struct.unpack_from(">BBH", picture, at)
        if lead != 0xFF:
            return False
        if marker == _SCAN:
            return framed and b"\xff\xd9" in picture[at + length :]
        if marker in _FRAMES:
            height, width = struct.unpack_from(">HH", picture, at + 5)
            _check_size(width, height)
            framed = True
        at += 1 if marker == 0xFF else 2 + length  # a marker may be padded with more FF
