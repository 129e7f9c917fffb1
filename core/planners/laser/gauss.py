"""The quick model of a burst: Gauss's equations in modified equinoctial elements, regular at e = 0.

The elements are the semi-latus rectum p, the eccentricity vector (f, g), the node vector (h, k) of length
tan(i/2), and the true longitude.
"""

import math

import numpy as np

from core.numerics import Array, kernel, vector
from core.orbit import EARTH_MU
from core.orbit.equinoctial import mirror, six, state_to_equinoctial


@kernel
def _perigees(elements: tuple[float, ...], times: Array, pulses: Array) -> Array:
    """The perigee radius after each RTN pulse, with one Euler step of the longitude between pulses."""
    p, f, g, h, k, longitude = elements
    perigees = np.empty(len(times))
    for pulse in range(len(times)):
        radial = pulses[pulse, 0]
        along_track = pulses[pulse, 1]
        cross_track = pulses[pulse, 2]
        cos = math.cos(longitude)
        sin = math.sin(longitude)
        q = math.sqrt(abs(p) / EARTH_MU)
        w = 1.0 + f * cos + g * sin  # p/r

        # A pulse across track tilts the plane, and so turns the direction from which longitudes count.
        tilt = q * (1.0 + h * h + k * k) * cross_track / (2.0 * w)
        turn = q * (h * sin - k * cos) * cross_track / w
        delta_f = q * (radial * sin + ((w + 1.0) * cos + f) * along_track / w) - g * turn
        delta_g = q * (-radial * cos + ((w + 1.0) * sin + g) * along_track / w) + f * turn
        p += 2.0 * p * q * along_track / w
        f += delta_f
        g += delta_g
        h += tilt * cos
        k += tilt * sin
        perigees[pulse] = p / (1.0 + math.hypot(f, g))

        if pulse + 1 < len(times):
            longitude_rate = math.sqrt(EARTH_MU * abs(p)) * ((1.0 + f * cos + g * sin) / p) ** 2
            longitude += turn + (times[pulse + 1] - times[pulse]) * longitude_rate
    return perigees


def _modified_equinoctial(state: Array) -> tuple[float, ...]:
    """The elements (p, f, g, h, k, true longitude) of an inertial state that is not retrograde."""
    a, f, g, h, k, _ = state_to_equinoctial(six(state))
    x, y, z = state[:3]
    # The position along the equinoctial frame's two axes in the plane, each times 1 + h² + k².
    along_f = (1 + h * h - k * k) * x + 2 * h * k * y - 2 * k * z
    along_g = 2 * h * k * x + (1 - h * h + k * k) * y + 2 * h * z
    return a * (1.0 - f * f - g * g), f, g, h, k, math.atan2(along_g, along_f)


def gauss_perigees(state: Array, times: Array, pulses_rtn: Array) -> Array:
    """The perigee radius after each pulse, from the state before the first. Valid for small, close pulses."""
    # A retrograde orbit is reflected into a prograde one, which reverses its cross-track axis.
    reflection = mirror(state)
    cross_track_sign = reflection.min()
    pulses = pulses_rtn * [1.0, 1.0, cross_track_sign]
    return _perigees(_modified_equinoctial(reflection * state), vector(times), vector(pulses))
