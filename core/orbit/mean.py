"""Mean elements under J2 (Brouwer 1959), in a form that is regular at every e and i.

Brouwer's short-period generating function is written in Cartesian terms, so that the correction is
δr = −∂W/∂v, δv = ∂W/∂r. The semi-major axis then comes from the energy, which J2 conserves; that makes
the mean motion right to second order. Long-period terms, of order J2 e², stay in the mean elements,
so the critical inclination needs no care. A *mean state* is the Keplerian state of the mean elements.
"""

import cmath
import math

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, kernel, vector
from core.orbit.constants import EARTH_J2, EARTH_MU, EARTH_RADIUS


@kernel
def secular_rates(a: float, e: float, cos_i: float, j2: float) -> tuple[float, float, float]:
    """Rates of the mean anomaly, the perigee and the node, to second order in J2."""
    n = np.sqrt(EARTH_MU / a**3)
    eta2 = 1.0 - e * e
    eta, c2 = np.sqrt(eta2), cos_i * cos_i
    g = 0.5 * j2 * (EARTH_RADIUS / (a * eta2)) ** 2
    anomaly = -15 + 16 * eta + 25 * eta2 + c2 * (30 - 96 * eta - 90 * eta2)
    anomaly += c2 * c2 * (105 + 144 * eta + 25 * eta2)
    perigee = -35 + 24 * eta + 25 * eta2 + c2 * (90 - 192 * eta - 126 * eta2)
    perigee += c2 * c2 * (385 + 360 * eta + 45 * eta2)
    node = -5 + 12 * eta + 9 * eta2 - c2 * (35 + 36 * eta + 5 * eta2)
    return (
        n * (1.0 + g * eta * (1.5 * (3.0 * c2 - 1.0) + 3.0 / 32.0 * g * anomaly)),
        n * g * (1.5 * (5.0 * c2 - 1.0) + 3.0 / 32.0 * g * perigee),
        n * g * cos_i * (-3.0 + 3.0 / 8.0 * g * node),
    )


@kernel
def _generator_slope(state: Array, axis: int, j2: float) -> float:
    """∂W/∂(state[axis]), by a complex step."""
    step = 1e-20
    x, y = complex(state[0], step * (axis == 0)), complex(state[1], step * (axis == 1))
    z, vx = complex(state[2], step * (axis == 2)), complex(state[3], step * (axis == 3))
    vy, vz = complex(state[4], step * (axis == 4)), complex(state[5], step * (axis == 5))
    hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    h, r = cmath.sqrt(hx * hx + hy * hy + hz * hz), cmath.sqrt(x * x + y * y + z * z)
    e_cos = h * h / (EARTH_MU * r) - 1.0
    e_sin = h * (x * vx + y * vy + z * vz) / (EARTH_MU * r)
    eta = cmath.sqrt(1.0 - e_cos * e_cos - e_sin * e_sin)
    half = e_sin / (1.0 + eta + e_cos)
    centre = 2.0 * complex(math.atan(half.real), half.imag / (1.0 + half.real**2))
    centre += eta * e_sin / (1.0 + e_cos)
    north, northward = z / r, (hx * y - hy * x) / (h * r)  # sin i sin u and sin i cos u
    sin_2u, cos_2u = 2.0 * north * northward, northward * northward - north * north
    w = (1.5 * hz * hz / (h * h) - 0.5) * (centre + e_sin)
    w += (0.75 + e_cos) * sin_2u - 0.5 * e_sin * cos_2u
    return (0.5 * j2 * (EARTH_MU * EARTH_RADIUS) ** 2 * w / (h * h * h)).imag / step


@kernel
def _mean_energy(state: Array, j2: float) -> float:
    x, y, z, vx, vy, vz = state[0], state[1], state[2], state[3], state[4], state[5]
    a = 1.0 / (2.0 / math.sqrt(x * x + y * y + z * z) - (vx * vx + vy * vy + vz * vz) / EARTH_MU)
    hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    h2 = hx * hx + hy * hy + hz * hz
    eta, c2 = np.sqrt(h2 / (EARTH_MU * a)), hz * hz / h2
    g = 0.5 * j2 * (EARTH_RADIUS / a) ** 2
    second = 15.0 / 32.0 * (1.0 - 3.6 * c2 + c2 * c2) + 3.0 / 8.0 * (1.0 - 3.0 * c2) ** 2 / eta
    second -= 15.0 / 32.0 * (1.0 - 2.0 * c2 - 7.0 * c2 * c2) / eta**2
    return -EARTH_MU / a * (0.5 + g * (1.5 * c2 - 0.5) / eta**3 + g * g * second / eta**5)


@kernel
def _add_short_period(mean: Array, j2: float) -> Array:
    state, middle = mean.copy(), mean.copy()
    for _ in range(2):  # the midpoint rule along the flow of W
        for k in range(3):
            state[k] = mean[k] - _generator_slope(middle, k + 3, j2)
            state[k + 3] = mean[k + 3] + _generator_slope(middle, k, j2)
        for k in range(6):
            middle[k] = 0.5 * (mean[k] + state[k])
    r = math.sqrt(state[0] ** 2 + state[1] ** 2 + state[2] ** 2)
    kepler = 0.5 * (state[3] ** 2 + state[4] ** 2 + state[5] ** 2) - EARTH_MU / r
    oblate = 0.5 * j2 * EARTH_MU * EARTH_RADIUS**2 / r**3 * (3.0 * (state[2] / r) ** 2 - 1.0)
    shrink = 1.0 + (_mean_energy(mean, j2) - kepler - oblate) / (kepler + 3.0 * oblate)
    for k in range(3):
        state[k] /= shrink
        state[k + 3] *= np.sqrt(shrink)
    return state


@kernel
def remove_short_period(states: Array, j2: float) -> Array:
    """Mean states of osculating states (n, 6)."""
    means = states.copy()
    if j2 != 0.0:
        for row in range(len(states)):
            for _ in range(6):  # each pass gains a factor of about J2
                trial = _add_short_period(means[row], j2)
                for k in range(6):
                    means[row, k] += states[row, k] - trial[k]
    return means


def state_mean_to_osculating(state: ArrayLike, j2: float = EARTH_J2) -> Array:
    """The true state of a body whose mean elements are the Keplerian elements of `state`."""
    return _add_short_period(vector(state), float(j2)) if j2 else vector(state)


def state_osculating_to_mean(state: ArrayLike, j2: float = EARTH_J2) -> Array:
    """The inverse of `state_mean_to_osculating`, for one state or an array (n, 6) of them."""
    states = vector(state)
    return remove_short_period(states.reshape(-1, 6), float(j2)).reshape(states.shape)
