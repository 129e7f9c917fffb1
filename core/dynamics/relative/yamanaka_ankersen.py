"""Linearised motion relative to an elliptic orbit (Yamanaka and Ankersen 2002).

The symbols are the paper's: with θ the true anomaly, ρ = 1 + e cos θ, s = ρ sin θ, c = ρ cos θ, k² = h / p²
and J = k² t. The axes are not: they are the target's RTN.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics.relative.matrices import Entries, stack_matrices
from core.numerics import Array, vector
from core.orbit import EARTH_MU, Elements
from core.orbit.elements import anomaly_mean_to_true


def _fundamental_matrices(orbit: Elements, t: Array) -> Array:
    """Return six independent solutions of the Tschauner-Hempel equations, as columns in physical units."""
    e = float(orbit.e)
    mean_anomalies = orbit.mean_anomaly + orbit.mean_motion * t
    theta = np.array([anomaly_mean_to_true(float(mean), e) for mean in mean_anomalies.flat]).reshape(t.shape)
    sin = np.sin(theta)
    cos = np.cos(theta)
    k2 = math.sqrt(EARTH_MU / (orbit.a * (1.0 - e * e)) ** 3)
    j = k2 * t
    rho = 1.0 + e * cos
    s = rho * sin
    c = rho * cos
    s_prime = cos + e * np.cos(2 * theta)
    c_prime = -sin - e * np.sin(2 * theta)
    entries: Entries = [  # ρ times the position, then its derivative by θ
        [s, c, 2 - 3 * e * s * j, 0, 0, 0],
        [c + cos, -s - sin, -3 * rho**2 * j, 1, 0, 0],
        [0, 0, 0, 0, cos, sin],
        [s_prime, c_prime, -3 * e * (s_prime * j + s / rho**2), 0, 0, 0],
        [-2 * s, e - 2 * c, 6 * e * s * j - 3, 0, 0, 0],
        [0, 0, 0, 0, -sin, cos],
    ]
    scaled = stack_matrices(entries, t.shape)

    # Undo the scaling by ρ, and turn derivatives by θ into derivatives by time.
    scaled_position = scaled[..., :3, :]
    scaled_derivative = scaled[..., 3:, :]
    rho = np.asarray(rho)[..., None, None]
    sin = np.asarray(sin)[..., None, None]
    position = scaled_position / rho
    velocity = k2 * (rho * scaled_derivative + e * sin * scaled_position)
    return np.concatenate([position, velocity], axis=-2)


def ya_transition(orbit: Elements, t_s: ArrayLike) -> Array:
    """Return the matrices (..., 6, 6) that carry a state in the target's RTN frame over the times.

    The times count from the moment of the target's `orbit`. The matrices are valid for any elliptic target
    and a range far below its radius.
    """
    at_start = _fundamental_matrices(orbit, np.zeros(()))
    return _fundamental_matrices(orbit, vector(t_s)) @ np.linalg.inv(at_start)
