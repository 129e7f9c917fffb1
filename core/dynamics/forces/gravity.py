"""The Earth's gravity as a point mass with J2, which every force model has."""

import math

from core.numerics import kernel
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.rtn import Three


@kernel
def gravity(x: float, y: float, z: float, j2: float) -> Three:
    """Return the acceleration of a point mass and its second zonal harmonic (Montenbruck and Gill 2000).

    x, y, z: the inertial position, in m. The z axis is taken as the Earth's pole.
    j2: the unnormalised coefficient, or zero for the point mass alone.
    """
    inverse_r2 = 1.0 / (x * x + y * y + z * z)
    central = -EARTH_MU * inverse_r2 * math.sqrt(inverse_r2)
    oblateness = 1.5 * j2 * EARTH_RADIUS**2 * inverse_r2
    equatorial = central * (1.0 + oblateness * (1.0 - 5.0 * z * z * inverse_r2))
    polar = equatorial + 2.0 * central * oblateness
    return equatorial * x, equatorial * y, polar * z
