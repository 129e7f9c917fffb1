"""Solar radiation pressure on a sphere, with the conical shadow of a spherical Earth."""

import math

from core.numerics import Array, kernel
from core.orbit.rtn import Three
from core.orbit.sky import SUN, apparent_discs, body_position

_PRESSURE_AT_1_AU = 4.56e-6  # N/m²
_ASTRONOMICAL_UNIT = 149597870700.0
_PRESSURE_TIMES_DISTANCE2 = _PRESSURE_AT_1_AU * _ASTRONOMICAL_UNIT**2
# Safety factors on the two rates at which the Earth's limb can close on the Sun: that of the spacecraft's
# motion round the Earth, and that at which the Earth's disc grows or shrinks.
_ORBIT_RATE_MARGIN = 1.1
_DISC_RATE_MARGIN = 1.5


@kernel
def radiation_pressure(position: Three, sun: Three, radiation_m2_kg: float) -> Three:
    """Return the acceleration by sunlight, straight away from the Sun (Montenbruck and Gill 2000).

    position: the spacecraft's inertial position, in m.
    sun: the Sun's position from the Earth's centre, in m.
    radiation_m2_kg: the reflectivity coefficient, times the area over the mass.
    """
    x, y, z = position
    dx = x - sun[0]
    dy = y - sun[1]
    dz = z - sun[2]
    distance2 = dx * dx + dy * dy + dz * dz
    sun_radius, earth_radius, separation = apparent_discs(x, y, z, sun)
    sunlit = _sunlit_fraction(sun_radius, earth_radius, separation)
    scale = radiation_m2_kg * _PRESSURE_TIMES_DISTANCE2 * sunlit / (distance2 * math.sqrt(distance2))
    return scale * dx, scale * dy, scale * dz


@kernel
def _sunlit_fraction(sun_radius: float, earth_radius: float, separation: float) -> float:
    """Return the fraction of the Sun's disc that the Earth's leaves uncovered. The arguments are angles."""
    if separation >= sun_radius + earth_radius:
        return 1.0
    if separation <= abs(earth_radius - sun_radius):  # a total or an annular eclipse
        return max(1.0 - (earth_radius / sun_radius) ** 2, 0.0)
    # The discs overlap in a lens, whose common chord lies at `to_chord` from the Sun's centre.
    sun_radius2 = sun_radius * sun_radius
    earth_radius2 = earth_radius * earth_radius
    to_chord = (separation * separation + sun_radius2 - earth_radius2) / (2.0 * separation)
    half_chord = math.sqrt(max(sun_radius2 - to_chord * to_chord, 0.0))
    sun_sector = sun_radius2 * math.atan2(half_chord, to_chord)
    earth_sector = earth_radius2 * math.atan2(half_chord, separation - to_chord)
    lens = sun_sector + earth_sector - separation * half_chord
    return 1.0 - lens / (math.pi * sun_radius * sun_radius)


@kernel
def time_to_shadow_edge(t: float, state: Array, sky: Array | None) -> float:
    """Return the longest step that cannot jump over the penumbra, where the pressure changes abruptly.

    It is infinite without a sky table, and in sunlight while the spacecraft moves away from the shadow.
    """
    if sky is None:
        return math.inf
    x, y, z = state[0], state[1], state[2]
    vx, vy, vz = state[3], state[4], state[5]
    sun = body_position(sky, SUN, t)
    sun_radius, earth_radius, separation = apparent_discs(x, y, z, sun)
    _, next_earth_radius, next_separation = apparent_discs(x + vx, y + vy, z + vz, sun)  # a second later
    above_limb = separation - earth_radius
    if separation > earth_radius + sun_radius and next_separation - next_earth_radius > above_limb:
        return math.inf
    r = math.sqrt(x**2 + y**2 + z**2)
    speed = math.sqrt(vx**2 + vy**2 + vz**2)
    closing_rate = _ORBIT_RATE_MARGIN * speed / r + _DISC_RATE_MARGIN * abs(next_earth_radius - earth_radius)
    return max(abs(above_limb) - sun_radius, sun_radius) / closing_rate
