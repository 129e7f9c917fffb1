"""The array types, and small helpers for them."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]
Indices = NDArray[np.integer[Any]]


def vector(values: Any) -> Array:
    """A fresh contiguous float64 array: any other kind would compile a kernel a second time."""
    return np.array(values, dtype=np.float64, order="C")


def norm(values: Any) -> float:
    """The Euclidean length of all the values together."""
    flat = np.ravel(values)
    return math.sqrt(flat @ flat)


def wrap(angle: Any) -> Any:
    """The same angle in [−π, π)."""
    return (angle + np.pi) % (2 * np.pi) - np.pi
