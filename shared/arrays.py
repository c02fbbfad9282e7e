"""Arithmetic that reads the same on one number and on many.

In a check, candidates lie along the first axis and load cases along the last: a swept number has
the shape (candidates, 1), an action (cases,), and broadcasting does the rest.
"""

from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = float | NDArray[np.floating[Any]]
Bools: TypeAlias = bool | np.bool_ | NDArray[np.bool_]


def least(*values: Floats) -> Floats:
    return reduce(np.minimum, values)


def greatest(*values: Floats) -> Floats:
    return reduce(np.maximum, values)


def anywhere(values: Floats | Bools) -> bool:
    """As `np.any`, which takes five times as long on the short arrays of one request."""
    return bool(np.count_nonzero(values) if isinstance(values, np.ndarray) else values)


def ratio(demand: Floats, resistance: Floats) -> Floats:
    """Demand over resistance: 0 with no demand, infinite with no resistance, NaN if either is NaN."""
    demand, resistance = np.maximum(demand, 0.0), np.maximum(resistance, 0.0)
    return np.where(demand + resistance, demand / resistance, 0.0)
