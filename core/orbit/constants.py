"""Physical constants, in SI units."""

import math

EARTH_MU = 3.986004418e14  # m³/s², of WGS 84
EARTH_RADIUS = 6378137.0  # m, at the equator, of WGS 84
EARTH_J2 = 0.001082629989052  # the second zonal harmonic, unnormalised
EARTH_SPIN = 7.292115146706979e-5  # rad/s, the rate of the Earth rotation angle
STANDARD_GRAVITY = 9.80665  # m/s², which turns a specific impulse into an exhaust speed
DAY = 86400.0  # s
TURN = 2.0 * math.pi  # rad
