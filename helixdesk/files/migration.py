"""Brings a file of an earlier format up to the present one, before the model reads it.

The input has not been checked yet. Whatever is malformed is passed on as it is, for the model to name.
"""

from collections.abc import Iterator
from typing import Any

Raw = dict[str, Any]

_FORMAT_1_METHOD = "least-mechanism"


def migrate(raw: Raw) -> None:
    """In place. `raw["version"]` is a whole number from 1 to the present version."""
    for step in _STEPS[int(raw["version"]) - 1 :]:
        step(raw)


def _from_1(raw: Raw) -> None:
    """Format 1's default method is written out, so that a signed job keeps its capacities."""
    for site in _objects(raw, "sites"):
        for group in _objects(site, "groups"):
            group.setdefault("method", _FORMAT_1_METHOD)


def _objects(holder: Raw, key: str) -> Iterator[Raw]:
    listed = holder.get(key)
    return (each for each in (listed if isinstance(listed, list) else ()) if isinstance(each, dict))


_STEPS = (_from_1,)
