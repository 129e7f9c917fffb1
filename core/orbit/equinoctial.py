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
    a, b, c, d, e, f = (float(value) for value in values)
    return a, b, c, d, e, f


def mirror(state: Array) -> Array:
    """Factors that reflect a retrograde orbit in the xz plane, or ones. J2 cannot tell the difference."""
    sign = -1.0 if state[0] * state[4] - state[1] * state[3] < 0.0 else 1.0
    return np.array([1.0, sign, 1.0, 1.0, sign, 1.0])


@kernel
def _plane_axes(ix: float, iy: float) -> Six:
    scale = 1.0 / (1.0 + ix * ix + iy * iy)
    cross, split = 2.0 * ix * iy * scale, (ix * ix - iy * iy) * scale
    return scale + split, cross, -2.0 * iy * scale, cross, scale - split, 2.0 * ix * scale


@kernel
def equinoctial_to_state(orbit: Six) -> Six:
    a, ex, ey, ix, iy, longitude = orbit
    e = math.hypot(ex, ey)
    apsis = math.atan2(ey, ex)
    anomaly = anomaly_mean_to_eccentric(longitude - apsis, e)
    eta = math.sqrt(1.0 - e * e)
    cos, sin = math.cos(anomaly), math.sin(anomaly)
    speed = math.sqrt(EARTH_MU / a) / (1.0 - e * cos)
    turn = complex(math.cos(apsis), math.sin(apsis))
    r = complex(a * (cos - e), a * eta * sin) * turn
    v = complex(-speed * sin, speed * eta * cos) * turn
    fx, fy, fz, gx, gy, gz = _plane_axes(ix, iy)
    return (
        r.real * fx + r.imag * gx,
        r.real * fy + r.imag * gy,
        r.real * fz + r.imag * gz,
        v.real * fx + v.imag * gx,
        v.real * fy + v.imag * gy,
        v.real * fz + v.imag * gz,
    )


@kernel
def state_to_equinoctial(state: Six) -> Six:
    """The elements of a state; λ is NaN on an open orbit."""
    x, y, z, vx, vy, vz = state
    hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    h, r = math.sqrt(hx * hx + hy * hy + hz * hz), math.sqrt(x * x + y * y + z * z)
    ix, iy = -hy / (h + hz), hx / (h + hz)
    fx, fy, fz, gx, gy, gz = _plane_axes(ix, iy)
    cos, sin = (x * fx + y * fy + z * fz) / r, (x * gx + y * gy + z * gz) / r
    e_cos = h * h / (EARTH_MU * r) - 1.0
    e_sin = h * (x * vx + y * vy + z * vz) / (EARTH_MU * r)
    eta = np.sqrt(1.0 - e_cos * e_cos - e_sin * e_sin)
    centre = 2.0 * math.atan(e_sin / (1.0 + eta + e_cos)) + eta * e_sin / (1.0 + e_cos)
    a = 1.0 / (2.0 / r - (vx * vx + vy * vy + vz * vz) / EARTH_MU)
    return a, e_cos * cos + e_sin * sin, e_cos * sin - e_sin * cos, ix, iy, math.atan2(sin, cos) - centre
