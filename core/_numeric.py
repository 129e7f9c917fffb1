"""The array type, and the one way in which hot loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile on first use, keep the result on disk, and run without the GIL.

    Division by zero gives inf or NaN as in numpy, so that an optimiser's wild step is no exception.
    """
    return cast(_Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def vector(values: Any) -> Array:
    """A fresh contiguous float64 array: any other kind would compile a kernel a second time."""
    return np.array(values, dtype=np.float64, order="C")


def norm(values: Any) -> float:
    """Euclidean length."""
    return float(np.linalg.norm(values))


def wrap(angle: Any) -> Any:
    """The same angle in [−π, π)."""
    return (angle + np.pi) % (2 * np.pi) - np.pi
