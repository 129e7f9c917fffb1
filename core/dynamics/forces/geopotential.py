"""The Earth's gravity field to degree and order 6, beyond the point mass."""

import math

import numpy as np

from core.numerics import Array, kernel

_DEGREE = 6
_MU, _RADIUS = 398600441500000.0, 6378136.3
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
    table = np.zeros((_DEGREE + 1, _DEGREE + 1, 2))
    for n, m, c, s in _NORMALISED:
        scale = math.sqrt((2 - (m == 0)) * (2 * n + 1) * math.factorial(n - m) / math.factorial(n + m))
        table[n, m] = scale * c, scale * s
    return table


_COEFFICIENTS = _unnormalised()


@kernel
def harmonics(x: float, y: float, z: float) -> tuple[float, float, float]:
    """Earth-fixed acceleration, by Cunningham's (1970) recursion for the solid harmonics V + iW.

    The term of degree n and order m needs those of degree n + 1 and orders m − 1, m and m + 1. So each
    harmonic is handed to the three terms that need it as it is made, and none is stored.
    """
    scale = _RADIUS / (x * x + y * y + z * z)
    planar, ratio = 0j, _RADIUS * scale
    north, diagonal = 0.0, complex(math.sqrt(ratio), 0.0)
    for order in range(_DEGREE + 2):
        value, before = diagonal, 0j
        for degree in range(order, _DEGREE + 2):
            n = degree - 1
            if n >= 2:
                for m in range(max(order - 1, 0), min(order + 1, n) + 1):
                    term = complex(_COEFFICIENTS[n, m, 0], -_COEFFICIENTS[n, m, 1]) * value
                    if m == order:
                        north -= (n - m + 1) * term.real
                    elif m < order:
                        planar -= term * (0.5 if m else 1.0)
                    else:
                        planar += 0.5 * (n - m + 2) * (n - m + 1) * term.conjugate()
            following = (2 * degree + 1) * z * scale * value - (degree + order) * ratio * before
            value, before = following * (1.0 / (degree + 1 - order)), value
        diagonal *= (2 * order + 1) * scale * complex(x, y)
    pull = _MU / _RADIUS**2
    return pull * planar.real, pull * planar.imag, pull * north
