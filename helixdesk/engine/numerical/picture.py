"""A field as short text, exact enough to be drawn. No figure that is printed comes from it."""

import base64
import struct
import zlib

import numpy as np

from helixdesk.engine.numerical.results import Field
from helixdesk.model.numerical import LONGEST_PICTURE

_HEAD = struct.Struct("<HHf")  # points, triangles, the greatest intensity
_MOST = 2**16 - 1  # points, or triangles
_STEPS_PER_SPEED = 50  # to the anchor's own; faster soil is kept at 2.5 times that, in its own direction
_STEPS_PER_DECADE = 25


def blank(triangles: int = 0) -> Field:
    return Field(*(np.broadcast_to(0.0, (triangles, *shape)) for shape in ((3, 2), (2,), ())))


def packed(field: Field) -> str:
    """Empty if it would be over the limit."""
    points, corners = np.unique(field.corners.reshape(-1, 2).astype("<f4"), axis=0, return_inverse=True)
    if not 0 < max(len(points), len(field.corners)) <= _MOST:
        return ""
    speed = np.maximum(np.hypot(*field.movement.T) / 2.5, 1)
    movement = np.rint(field.movement / speed[:, None] * _STEPS_PER_SPEED)
    peak = max(float(field.intensity.max()), 1e-20)
    decades = -np.log10(np.maximum(field.intensity / peak, 1e-20))
    shades = np.minimum(np.rint(decades * _STEPS_PER_DECADE), 255)
    parts = points, corners.astype("<u2"), movement.astype("i1"), shades.astype("u1")
    content = _HEAD.pack(len(points), len(field.corners), peak) + b"".join(part.tobytes() for part in parts)
    text = base64.b64encode(zlib.compress(content, 9)).decode()
    return text if len(text) <= LONGEST_PICTURE else ""


def unpacked(text: str) -> Field | None:
    try:
        content = zlib.decompressobj().decompress(base64.b64decode(text), _HEAD.size + 17 * _MOST)
        count, triangles, peak = _HEAD.unpack_from(content)
        at, parts = _HEAD.size, []
        for kind, size in (
            ("<f4", 2 * count),
            ("<u2", 3 * triangles),
            ("i1", 2 * triangles),
            ("u1", triangles),
        ):
            parts.append(np.frombuffer(content, kind, size, at))
            at += parts[-1].nbytes
        points, indices, movement, shades = parts
        corners = points.reshape(-1, 2)[indices].reshape(-1, 3, 2).astype(float)
    except (ValueError, IndexError, struct.error, zlib.error):
        return None
    if not (triangles and np.isfinite(corners).all() and 0 < peak < np.inf):
        return None
    intensity = peak * 10.0 ** (shades / -_STEPS_PER_DECADE) * (shades < 255)
    return Field(corners, movement.reshape(-1, 2) / _STEPS_PER_SPEED, intensity)
