"""The improved CW model (Zhang et al. 2024): CW with a changed μ and a corrected initial ẏ.

It is valid for a near-circular target, and the change of μ for a near-equatorial one. A `state` is relative,
in the target's RTN frame, and `radius` is that of the target's orbit.
"""

import math

from core.numerics import Array
from core.orbit import EARTH_RADIUS

_J22 = 1.815528e-6  # the ellipticity of the equator
_J22_LONGITUDE = math.radians(-14.929)  # of the equator's long axis


def mu_excess(radius: float, j2: float, longitude: float | None) -> float:
    """Return the share that J2 and, given the longitude, J22 add to the potential on the equator (eq. 9).

    They add three times as much to the radial force.
    """
    zonal = 0.5 * j2
    sectoral = 0.0 if longitude is None else 3.0 * _J22 * math.cos(2.0 * (longitude - _J22_LONGITUDE))
    return (zonal + sectoral) * (EARTH_RADIUS / radius) ** 2


def paper_drift_correction(state: Array, mean_motion: float, radius: float) -> float:
    """Return Δẏ = n ρ² (2 + 3 cos 2β) / 8a (eq. 10). It holds only on a centred planar ellipse."""
    x, y, z = state[:3]
    range2 = x * x + y * y + z * z
    beta = math.atan2(x, y)
    return float(mean_motion * range2 * (2.0 + 3.0 * math.cos(2.0 * beta)) / (8.0 * radius))


def drift_correction(state: Array, mean_motion: float, radius: float) -> float:
    """Return the Δẏ that gives CW the true difference in energy, to second order, for any state."""
    x, y, z, vx, vy, vz = state
    n = mean_motion
    kinetic = 0.5 * ((vx - n * y) ** 2 + (vy + n * x) ** 2 + vz * vz)
    potential = n * n * (0.5 * y * y + 0.5 * z * z - x * x)
    return float((kinetic + potential) / (n * radius))
