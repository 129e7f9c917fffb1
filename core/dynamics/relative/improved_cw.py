"""The improved CW model (Zhang et al. 2024): CW with a changed μ and a corrected initial ẏ.

Valid for a near-circular target, and for the change of μ a near-equatorial one.
"""

import math

from core.numerics import Array
from core.orbit import EARTH_RADIUS

_J22, _J22_LONGITUDE = 1.815528e-6, math.radians(-14.929)


def mu_excess(radius: float, j2: float, longitude: float | None) -> float:
    """The share that J2 and, given the longitude, J22 add to the potential on the equator (eq. 9).

    They add three times as much to the radial force.
    """
    sectoral = 0.0 if longitude is None else 3.0 * _J22 * math.cos(2.0 * (longitude - _J22_LONGITUDE))
    return (0.5 * j2 + sectoral) * (EARTH_RADIUS / radius) ** 2


def paper_drift_correction(state: Array, mean_motion: float, radius: float) -> float:
    """Δẏ = n ρ² (2 + 3 cos 2β) / 8a (eq. 10). It holds only on a centred planar ellipse."""
    x, y, z = state[:3]
    return float(
        mean_motion
        * (x * x + y * y + z * z)
        * (2.0 + 3.0 * math.cos(2.0 * math.atan2(x, y)))
        / (8.0 * radius)
    )


def drift_correction(state: Array, mean_motion: float, radius: float) -> float:
    """The Δẏ that gives CW the true difference in energy, to second order, for any state."""
    (x, y, z, dx, dy, dz), n = state, mean_motion
    kinetic = 0.5 * ((dx - n * y) ** 2 + (dy + n * x) ** 2 + dz * dz)
    return float((kinetic + n * n * (0.5 * y * y + 0.5 * z * z - x * x)) / (n * radius))
