"""Drag in an atmosphere that turns with the Earth."""

import math

from core.dynamics.forces.atmosphere import density
from core.numerics import kernel
from core.orbit.constants import EARTH_SPIN
from core.orbit.rtn import Three
from core.orbit.sky import Axes, to_earth_fixed


@kernel
def drag(position: Three, velocity: Three, earth: Axes, sun: Three, drag_m2_kg: float) -> Three:
    """Return the acceleration −½ ρ (Cd A / m) |w| w, where w is the velocity through the air.

    There is no wind and no lift (Montenbruck and Gill 2000).

    position, velocity: the spacecraft's inertial state, in m and m/s.
    earth: the axes of the Earth-fixed frame.
    sun: the Sun's inertial position, which places the atmosphere's diurnal bulge.
    drag_m2_kg: the drag coefficient, times the area over the mass.
    """
    x, y, z = position
    pole_x, pole_y, pole_z = earth[2]
    wx = velocity[0] - EARTH_SPIN * (pole_y * z - pole_z * y)
    wy = velocity[1] - EARTH_SPIN * (pole_z * x - pole_x * z)
    wz = velocity[2] - EARTH_SPIN * (pole_x * y - pole_y * x)
    fixed_x, fixed_y, fixed_z = to_earth_fixed(earth, position)
    sun_x, sun_y, sun_z = to_earth_fixed(earth, sun)
    air_density = density(fixed_x, fixed_y, fixed_z, sun_x, sun_y, sun_z)
    scale = -0.5 * drag_m2_kg * air_density * math.sqrt(wx * wx + wy * wy + wz * wz)
    return scale * wx, scale * wy, scale * wz
