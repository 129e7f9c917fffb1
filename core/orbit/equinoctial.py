"""Equinoctial elements (a, ex, ey, ix, iy, λ), which are regular at e = 0 and i = 0.

(ex, ey) = e (cos, sin)(ω + Ω), (ix, iy) = tan(i/2) (cos, sin) Ω and λ = M + ω + Ω. They are singular at
i = 180°, so retrograde orbits go through `mirror` first. Kernels pass tuples, which need no heap.
"""

import math

import numpy as np

from core.numerics import Array, kernel
from core.orbit.constants import EARTH_MU
from core.orbit.elements import anomaly_mean_to_eccentric

Six = tuple[float, float, float, float, float, float]


def six(values: Array) -> Six:
    """Return a state or a set of elements as the tuple that kernels take."""
    first, second, third, fourth, fifth, sixth = (float(value) for value in values)
    return first, second, third, fourth, fifth, sixth


def mirror(state: Array) -> Array:
    """Return factors (6) that reflect a retrograde state in the xz plane, or ones for a prograde one.

    J2 cannot tell an orbit from its reflection. The same factors reflect a state back.
    """
    polar_momentum = state[0] * state[4] - state[1] * state[3]
    sign = -1.0 if polar_momentum < 0.0 else 1.0
    return np.array([1.0, sign, 1.0, 1.0, sign, 1.0])


@kernel
def _plane_axes(ix: float, iy: float) -> Six:
    """Return the inertial unit vectors f and g in the orbit's plane. Longitudes count from f towards g."""
    scale = 1.0 / (1.0 + ix * ix + iy * iy)
    product = 2.0 * ix * iy * scale
    difference = (ix * ix - iy * iy) * scale
    fx, fy, fz = scale + difference, product, -2.0 * iy * scale
    gx, gy, gz = product, scale - difference, 2.0 * ix * scale
    return fx, fy, fz, gx, gy, gz


@kernel
def equinoctial_to_state(orbit: Six) -> Six:
    """Return the inertial state on the Keplerian orbit."""
    a, ex, ey, ix, iy, mean_longitude = orbit
    e = math.hypot(ex, ey)
    eta = math.sqrt(1.0 - e * e)
    perigee_longitude = math.atan2(ey, ex)
    eccentric_anomaly = anomaly_mean_to_eccentric(mean_longitude - perigee_longitude, e)
    cos = math.cos(eccentric_anomaly)
    sin = math.sin(eccentric_anomaly)
    speed_scale = math.sqrt(EARTH_MU / a) / (1.0 - e * cos)

    # The perifocal state, turned so that its real parts lie along f and its imaginary parts along g.
    rotation = complex(math.cos(perigee_longitude), math.sin(perigee_longitude))
    position = complex(a * (cos - e), a * eta * sin) * rotation
    velocity = complex(-speed_scale * sin, speed_scale * eta * cos) * rotation
    fx, fy, fz, gx, gy, gz = _plane_axes(ix, iy)
    return (
        position.real * fx + position.imag * gx,
        position.real * fy + position.imag * gy,
        position.real * fz + position.imag * gz,
        velocity.real * fx + velocity.imag * gx,
        velocity.real * fy + velocity.imag * gy,
        velocity.real * fz + velocity.imag * gz,
    )


@kernel
def state_to_equinoctial(state: Six) -> Six:
    """Return the elements of an inertial state. On an open orbit, λ is NaN."""
    x, y, z, vx, vy, vz = state
    r = math.sqrt(x * x + y * y + z * z)
    a = 1.0 / (2.0 / r - (vx * vx + vy * vy + vz * vz) / EARTH_MU)

    hx = y * vz - z * vy
    hy = z * vx - x * vz
    hz = x * vy - y * vx
    h = math.sqrt(hx * hx + hy * hy + hz * hz)
    ix = -hy / (h + hz)
    iy = hx / (h + hz)

    fx, fy, fz, gx, gy, gz = _plane_axes(ix, iy)
    cos_longitude = (x * fx + y * fy + z * fz) / r
    sin_longitude = (x * gx + y * gy + z * gz) / r
    e_cos_true = h * h / (EARTH_MU * r) - 1.0
    e_sin_true = h * (x * vx + y * vy + z * vz) / (EARTH_MU * r)
    ex = e_cos_true * cos_longitude + e_sin_true * sin_longitude
    ey = e_cos_true * sin_longitude - e_sin_true * cos_longitude

    eta = np.sqrt(1.0 - e_cos_true * e_cos_true - e_sin_true * e_sin_true)
    true_minus_eccentric = 2.0 * math.atan(e_sin_true / (1.0 + eta + e_cos_true))
    equation_of_centre = true_minus_eccentric + eta * e_sin_true / (1.0 + e_cos_true)
    mean_longitude = math.atan2(sin_longitude, cos_longitude) - equation_of_centre
    return a, ex, ey, ix, iy, mean_longitude
