"""State transition matrices of linearised relative motion, in the target's RTN frame."""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, vector
from core.orbit import EARTH_MU, Elements
from core.orbit.elements import anomaly_mean_to_true


def _matrices(rows: list[list[Array | float]], shape: tuple[int, ...]) -> Array:
    result = np.empty((*shape, 6, 6))
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            result[..., i, j] = value
    return result


def cw_transition(mean_motion: float, t_s: ArrayLike) -> Array:
    """Clohessy-Wiltshire matrices (..., 6, 6) that carry a relative state over the times.

    Valid for a circular target and a range far below its radius.
    """
    n = mean_motion
    angle = n * vector(t_s)
    s, c = np.sin(angle), np.cos(angle)
    rows: list[list[Array | float]] = [
        [4 - 3 * c, 0, 0, s / n, 2 * (1 - c) / n, 0],
        [6 * (s - angle), 1, 0, 2 * (c - 1) / n, (4 * s - 3 * angle) / n, 0],
        [0, 0, c, 0, 0, s / n],
        [3 * n * s, 0, 0, c, 2 * s, 0],
        [6 * n * (c - 1), 0, 0, -2 * s, 4 * c - 3, 0],
        [0, 0, -n * s, 0, 0, c],
    ]
    return _matrices(rows, angle.shape)


def _fundamental(orbit: Elements, t: Array) -> Array:
    """Six independent solutions of the Tschauner-Hempel equations, as columns in physical units."""
    e = float(orbit.e)
    means = orbit.mean_anomaly + orbit.mean_motion * t
    true = np.array([anomaly_mean_to_true(float(mean), e) for mean in means.flat]).reshape(t.shape)
    rate = math.sqrt(EARTH_MU / (orbit.a * (1.0 - e * e)) ** 3)
    sin, cos, j = np.sin(true), np.cos(true), rate * t
    rho = 1.0 + e * cos
    s, c = rho * sin, rho * cos
    ds, dc = cos + e * np.cos(2 * true), -sin - e * np.sin(2 * true)
    rows: list[list[Array | float]] = [  # ρ times the position, then its derivative by true anomaly
        [s, c, 2 - 3 * e * s * j, 0, 0, 0],
        [c + cos, -s - sin, -3 * rho**2 * j, 1, 0, 0],
        [0, 0, 0, 0, cos, sin],
        [ds, dc, -3 * e * (ds * j + s / rho**2), 0, 0, 0],
        [-2 * s, e - 2 * c, 6 * e * s * j - 3, 0, 0, 0],
        [0, 0, 0, 0, -sin, cos],
    ]
    scaled = _matrices(rows, t.shape)
    rho, sin = np.asarray(rho)[..., None, None], np.asarray(sin)[..., None, None]
    position, slope = scaled[..., :3, :], scaled[..., 3:, :]
    return np.concatenate([position / rho, rate * (rho * slope + e * sin * position)], axis=-2)


def ya_transition(orbit: Elements, t_s: ArrayLike) -> Array:
    """Yamanaka-Ankersen matrices (..., 6, 6) from the moment of the target's `orbit` over the times.

    Valid for any elliptic target and a range far below its radius.
    """
    return _fundamental(orbit, vector(t_s)) @ np.linalg.inv(_fundamental(orbit, np.zeros(())))
