"""Arithmetic that takes one depth or many, so that each formula is written once.

For one depth every value is a float, which is many times faster than an array of one. For many, values
broadcast as (slice or boundary, shaft, depth).
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Numbers: TypeAlias = Any  # a float for one depth, or an array for many
