"""Linearised motion relative to a circular orbit (Clohessy and Wiltshire 1960)."""

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics.relative.matrices import Entries, stack_matrices
from core.numerics import Array, vector


def cw_transition(mean_motion: float, t_s: ArrayLike) -> Array:
    """Return the matrices (..., 6, 6) that carry a state in the target's RTN frame over the times.

    They are valid for a circular target and a range far below its radius.
    """
    n = mean_motion
    angle = n * vector(t_s)
    sin = np.sin(angle)
    cos = np.cos(angle)
    entries: Entries = [
        [4 - 3 * cos, 0, 0, sin / n, 2 * (1 - cos) / n, 0],
        [6 * (sin - angle), 1, 0, 2 * (cos - 1) / n, (4 * sin - 3 * angle) / n, 0],
        [0, 0, cos, 0, 0, sin / n],
        [3 * n * sin, 0, 0, cos, 2 * sin, 0],
        [6 * n * (cos - 1), 0, 0, -2 * sin, 4 * cos - 3, 0],
        [0, 0, -n * sin, 0, 0, cos],
    ]
    return stack_matrices(entries, angle.shape)
