"""The attraction of the Sun and the Moon, as point masses."""

from core.numerics import kernel
from core.orbit.rtn import Three

SUN_MU = 1.32712440041939e20
MOON_MU = 4.902800066e12


@kernel
def third_body(position: Three, body: Three, mu: float) -> Three:
    """Return a body's pull on the spacecraft, less its pull on the Earth (Montenbruck and Gill 2000).

    position: the spacecraft's inertial position, in m.
    body: the attracting body's position from the Earth's centre, in m.
    mu: its gravitational parameter, in m³/s².
    """
    x, y, z = position
    bx, by, bz = body
    direct = mu / ((bx - x) ** 2 + (by - y) ** 2 + (bz - z) ** 2) ** 1.5
    indirect = mu / (bx * bx + by * by + bz * bz) ** 1.5
    return (
        direct * (bx - x) - indirect * bx,
        direct * (by - y) - indirect * by,
        direct * (bz - z) - indirect * bz,
    )
