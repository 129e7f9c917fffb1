"""The Earth's gravity field to degree and order 6, beyond the point mass."""

import math

import numpy as np

from core.dynamics.forces.gravity import gravity
from core.numerics import Array, kernel
from core.orbit.rtn import Three
from core.orbit.sky import Axes, to_earth_fixed

_DEGREE = 6
# The coefficients go with EGM2008's own μ and radius.
_MU = 398600441500000.0
_RADIUS = 6378136.3
# Degree, order, and the normalised C and S of EGM2008 (Pavlis, Holmes, Kenyon and Factor 2012).
_NORMALISED = (
    (2, 0, -4.84165143791e-04, 0.00000000000e00),
    (2, 1, -2.06615509074e-10, 1.38441389138e-09),
    (2, 2, 2.43938357328e-06, -1.40027370386e-06),
    (3, 0, 9.57161207093e-07, 0.00000000000e00),
    (3, 1, 2.03046201048e-06, 2.48200415857e-07),
    (3, 2, 9.04787894810e-07, -6.19005475178e-07),
    (3, 3, 7.21321757122e-07, 1.41434926193e-06),
    (4, 0, 5.39965866639e-07, 0.00000000000e00),
    (4, 1, -5.36157389389e-07, -4.73567346518e-07),
    (4, 2, 3.50501623963e-07, 6.62480026276e-07),
    (4, 3, 9.90856766672e-07, -2.00956723567e-07),
    (4, 4, -1.88519633023e-07, 3.08803882149e-07),
    (5, 0, 6.86702913737e-08, 0.00000000000e00),
    (5, 1, -6.29211923043e-08, -9.43698073396e-08),
    (5, 2, 6.52078043176e-07, -3.23353192541e-07),
    (5, 3, -4.51847152329e-07, -2.14955408306e-07),
    (5, 4, -2.95328761176e-07, 4.98070550102e-08),
    (5, 5, 1.74811795496e-07, -6.69379935180e-07),
    (6, 0, -1.49953927979e-07, 0.00000000000e00),
    (6, 1, -7.59210081893e-08, 2.65122593214e-08),
    (6, 2, 4.86488924605e-08, -3.73789324524e-07),
    (6, 3, 5.72451611176e-08, 8.95201130011e-09),
    (6, 4, -8.60237937192e-08, -4.71425573429e-07),
    (6, 5, -2.67166423703e-07, -5.36493151500e-07),
    (6, 6, 9.47068749757e-09, -2.37382353351e-07),
)


def _unnormalised() -> Array:
    """Return the unnormalised C − iS, indexed by degree and order."""
    table = np.zeros((_DEGREE + 1, _DEGREE + 1), dtype=complex)
    for n, m, c, s in _NORMALISED:
        multiplicity = 1 if m == 0 else 2
        scale = math.sqrt(multiplicity * (2 * n + 1) * math.factorial(n - m) / math.factorial(n + m))
        table[n, m] = complex(scale * c, -scale * s)
    return table


_COEFFICIENTS = _unnormalised()


@kernel
def geopotential(position: Three, earth: Axes, j2: float) -> Three:
    """Return what the gravity field adds to the acceleration that `gravity` gives.

    position: the spacecraft's inertial position, in m.
    earth: the axes of the Earth-fixed frame.
    j2: the J2 that `gravity` applies about the inertial z axis. It is taken out again here, since the field
        has its own about the true pole.
    """
    fixed_x, fixed_y, fixed_z = to_earth_fixed(earth, position)
    gx, gy, gz = harmonics(fixed_x, fixed_y, fixed_z)
    x, y, z = position
    point_mass = gravity(x, y, z, 0.0)
    with_j2 = gravity(x, y, z, j2)
    i, j, k = earth
    return (
        gx * i[0] + gy * j[0] + gz * k[0] + point_mass[0] - with_j2[0],
        gx * i[1] + gy * j[1] + gz * k[1] + point_mass[1] - with_j2[1],
        gx * i[2] + gy * j[2] + gz * k[2] + point_mass[2] - with_j2[2],
    )


@kernel
def harmonics(x: float, y: float, z: float) -> Three:
    """Return the acceleration of degrees 2 and up at a position, both in the Earth-fixed frame.

    The solid harmonics V + iW come from Cunningham's (1970) recursion. The term of degree n and order m needs
    those of degree n + 1 and orders m − 1, m and m + 1. So each harmonic is handed to the three terms that
    need it as it is made, and none is stored.
    """
    scale = _RADIUS / (x * x + y * y + z * z)
    radius_ratio2 = _RADIUS * scale
    equatorial = 0j  # the x and y components
    polar = 0.0
    sectoral = complex(math.sqrt(radius_ratio2), 0.0)  # the harmonic whose degree is its order
    for order in range(_DEGREE + 2):
        harmonic = sectoral
        previous = 0j
        for degree in range(order, _DEGREE + 2):
            n = degree - 1
            if n >= 2:
                for m in range(max(order - 1, 0), min(order + 1, n) + 1):
                    term = _COEFFICIENTS[n, m] * harmonic
                    if m == order:
                        polar -= (n - m + 1) * term.real
                    elif m < order:
                        equatorial -= term * (0.5 if m else 1.0)
                    else:
                        equatorial += 0.5 * (n - m + 2) * (n - m + 1) * term.conjugate()
            following = (2 * degree + 1) * z * scale * harmonic - (degree + order) * radius_ratio2 * previous
            previous = harmonic
            harmonic = following * (1.0 / (degree + 1 - order))
        sectoral *= (2 * order + 1) * scale * complex(x, y)
    surface_gravity = _MU / _RADIUS**2
    return surface_gravity * equatorial.real, surface_gravity * equatorial.imag, surface_gravity * polar
