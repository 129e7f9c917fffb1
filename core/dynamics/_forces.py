"""The force models."""

import math

import numpy as np

from core._numeric import Array, kernel
from core.orbit import EARTH_J2, EARTH_MU, EARTH_RADIUS

_J2 = {"two-body": 0.0, "j2": EARTH_J2}


def j2_of(dynamics: str) -> float:
    """The J2 of a named force model."""
    if dynamics not in _J2:
        raise ValueError(f"dynamics must be one of {', '.join(_J2)}, not {dynamics!r}")
    return _J2[dynamics]


@kernel
def gravity(x: float, y: float, z: float, j2: float) -> tuple[float, float, float]:
    """The pull of a point mass, with J2 about the z axis."""
    inverse2 = 1.0 / (x * x + y * y + z * z)
    central = -EARTH_MU * inverse2 * math.sqrt(inverse2)
    oblate = 1.5 * j2 * EARTH_RADIUS**2 * inverse2
    planar = central * (1.0 + oblate * (1.0 - 5.0 * z * z * inverse2))
    return planar * x, planar * y, (planar + 2.0 * central * oblate) * z


@kernel
def _gravity_rows(states: Array, j2: float) -> Array:
    result = np.empty((len(states), 3))
    for k in range(len(states)):
        result[k, 0], result[k, 1], result[k, 2] = gravity(states[k, 0], states[k, 1], states[k, 2], j2)
    return result


def natural_acceleration(states: Array, dynamics: str) -> Array:
    """Acceleration without thrust, for states (..., 6)."""
    rows = np.array(states, order="C").reshape(-1, 6)
    return _gravity_rows(rows, j2_of(dynamics)).reshape(*states.shape[:-1], 3)
