"""The quick model of a burst: Gauss's equations in modified equinoctial elements, regular at e = 0."""

import math

import numpy as np

from core.numerics import Array, kernel, vector
from core.orbit import EARTH_MU
from core.orbit.equinoctial import mirror, six, state_to_equinoctial


@kernel
def _perigees(elements: tuple[float, ...], times: Array, pulses: Array) -> Array:
    p, f, g, h, k, longitude = elements
    result = np.empty(len(times))
    for n in range(len(times)):
        radial, along, normal = pulses[n, 0], pulses[n, 1], pulses[n, 2]
        cos, sin, q = math.cos(longitude), math.sin(longitude), math.sqrt(abs(p) / EARTH_MU)
        w = 1.0 + f * cos + g * sin
        twist, tilt = q * (h * sin - k * cos) * normal / w, q * (1.0 + h * h + k * k) * normal / (2.0 * w)
        p += 2.0 * p * q * along / w
        f, g = (
            f + q * (radial * sin + ((w + 1.0) * cos + f) * along / w) - g * twist,
            g + q * (-radial * cos + ((w + 1.0) * sin + g) * along / w) + f * twist,
        )
        h, k, result[n] = h + tilt * cos, k + tilt * sin, p / (1.0 + math.hypot(f, g))
        wait = times[min(n + 1, len(times) - 1)] - times[n]
        longitude += twist + wait * math.sqrt(EARTH_MU * abs(p)) * ((1.0 + f * cos + g * sin) / p) ** 2
    return result


def gauss_perigees(state: Array, times: Array, pulses_rtn: Array) -> Array:
    """The perigee radius after each pulse, from the state before the first. Valid for small, close pulses."""
    flip = mirror(state)
    mirrored = flip * state
    a, f, g, h, k, _ = state_to_equinoctial(six(mirrored))
    x, y, z = mirrored[:3]
    longitude = math.atan2(
        2 * h * k * x + (1 - h * h + k * k) * y + 2 * h * z,
        (1 + h * h - k * k) * x + 2 * h * k * y - 2 * k * z,
    )
    return _perigees(
        (a * (1.0 - f * f - g * g), f, g, h, k, longitude),
        vector(times),
        vector(pulses_rtn * [1.0, 1.0, flip[1]]),
    )
