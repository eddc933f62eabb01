"""Arithmetic that takes one depth or many, so that each formula is written once.

For one depth every value is a float, which is many times faster than an array of one. For many, values
broadcast as (shaft, depth). Slices of soil, and boundaries, are then stacked on a third axis in front.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy import ndarray
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Numbers: TypeAlias = Any  # a float for one depth, or an array for many

_T = TypeVar("_T")


def many(value: Numbers) -> bool:
    return type(value) is ndarray


def anywhere(condition: Numbers) -> bool:
    return bool(condition.any() if type(condition) is ndarray else condition)


def everywhere(condition: Numbers) -> bool:
    return bool(condition.all() if type(condition) is ndarray else condition)


def lesser(a: Numbers, b: Numbers) -> Numbers:
    if type(a) is ndarray or type(b) is ndarray:
        return np.minimum(a, b)
    return a if a <= b else b


def greater(a: Numbers, b: Numbers) -> Numbers:
    if type(a) is ndarray or type(b) is ndarray:
        return np.maximum(a, b)
    return a if a >= b else b


def least(values: Iterable[Numbers]) -> Numbers:
    return reduce(lesser, values)


def greatest(values: Iterable[Numbers]) -> Numbers:
    return reduce(greater, values)


def where(condition: Numbers, yes: Numbers, no: Numbers) -> Numbers:
    if type(condition) is ndarray:
        return np.where(condition, yes, no)
    return yes if condition else no


def either(condition: Numbers, yes: Callable[[], Numbers], no: Callable[[], Numbers]) -> Numbers:
    """As `where`, for formulas that may be undefined where they do not apply."""
    if type(condition) is not ndarray:
        return yes() if condition else no()
    if (count := np.count_nonzero(condition)) in (0, condition.size):
        return yes() if count else no()
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(condition, yes(), no())


def at_least(keys: Sequence[Numbers], values: Sequence[Numbers]) -> Numbers:
    """The value that goes with the least key; with the first, of equal ones."""
    best, chosen = keys[0], values[0]
    for key, value in zip(keys[1:], values[1:], strict=True):
        best, chosen = lesser(best, key), where(key < best, value, chosen)
    return chosen


def ranked(items: Iterable[_T], key: Callable[[_T], Numbers]) -> list[_T]:
    """The least first. Over many depths no one order holds, and they stay as they are."""
    items = list(items)
    return items if any(many(key(item)) for item in items) else sorted(items, key=key)


def unless_absent(marker: Numbers, value: Numbers, otherwise: float) -> Numbers:
    """In an array, NaN marks the depths at which a thing, such as a boundary, does not exist."""
    return np.where(np.isnan(marker), otherwise, value) if type(marker) is ndarray else value


def stacked(value: Numbers) -> bool:
    return type(value) is ndarray and value.ndim == 3


def least_in_stack(value: Numbers) -> Numbers:
    return value.min(axis=0) if type(value) is ndarray and value.ndim == 3 else value


def running_total(value: Numbers) -> Numbers:
    return value.cumsum(axis=0) if type(value) is ndarray else value


def last_in_stack(value: Numbers) -> Numbers:
    return value[-1] if type(value) is ndarray else value


def exp(value: Numbers) -> Numbers:
    return np.exp(value) if type(value) is ndarray else math.exp(value)


def log(value: Numbers) -> Numbers:
    return np.log(value) if type(value) is ndarray else math.log(value)


def sqrt(value: Numbers) -> Numbers:
    return np.sqrt(value) if type(value) is ndarray else math.sqrt(value)
