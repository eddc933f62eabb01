"""Trigonometry in degrees, as the formulas are written, on floats or arrays."""

import math
from typing import TypeVar

import numpy as np
from numpy import ndarray

from helixdesk.engine.arrays import Floats

_N = TypeVar("_N", float, Floats)
_RADIAN = math.pi / 180


def sin(degrees: _N) -> _N:
    return np.sin(degrees * _RADIAN) if isinstance(degrees, ndarray) else math.sin(degrees * _RADIAN)


def cos(degrees: _N) -> _N:
    return np.cos(degrees * _RADIAN) if isinstance(degrees, ndarray) else math.cos(degrees * _RADIAN)


def tan(degrees: _N) -> _N:
    return np.tan(degrees * _RADIAN) if isinstance(degrees, ndarray) else math.tan(degrees * _RADIAN)


def atan(ratio: _N) -> _N:
    return np.degrees(np.arctan(ratio)) if isinstance(ratio, ndarray) else math.degrees(math.atan(ratio))
