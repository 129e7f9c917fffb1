"""The quick model of a low-thrust leg: mean equinoctial elements, with a small kick in each segment.

A segment is a fixed share of a nodal revolution, not of the time. Earlier thrust then leaves it at the same
point of the orbit, and the problem stays nearly linear. Kicks are rows (ΔvR, ΔvT, ΔvN).
"""

import math

import numpy as np

from core.numerics import Array, Indices, kernel
from core.orbit import EARTH_MU
from core.orbit.elements import anomaly_mean_to_eccentric
from core.orbit.equinoctial import Six
from core.planners.shared.impulsive.model import drift, gaps, nodal_period

TIME = 6  # a row of the path: the six elements and the time, before a kick
_STEP = 1e-7


@kernel
def _kicked(orbit: Six, radial: float, along: float, normal: float) -> Six:
    """Gauss's equations, which are linear in the kick."""
    a, ex, ey, ix, iy, longitude = orbit
    e, apsis = math.sqrt(ex * ex + ey * ey), math.atan2(ey, ex)
    anomaly, eta = anomaly_mean_to_eccentric(longitude - apsis, e), math.sqrt(1.0 - e * e)
    true = complex(math.cos(anomaly) - e, eta * math.sin(anomaly)) / (1.0 - e * math.cos(anomaly))
    place = true * complex(math.cos(apsis), math.sin(apsis))
    cos, sin, e_cos, e_sin = place.real, place.imag, e * true.real, e * true.imag
    w, q = 1.0 + e_cos, eta * math.sqrt(a / EARTH_MU)
    twist, tilt = q * (ix * sin - iy * cos) * normal / w, q * (1.0 + ix * ix + iy * iy) * normal / (2.0 * w)
    lag = (e_cos * radial - (1.0 + 1.0 / w) * e_sin * along) / (1.0 + eta) + 2.0 * eta * radial / w
    return (
        a + 2.0 * a * q * (e_sin * radial + w * along) / (eta * eta),
        ex + q * (radial * sin + ((w + 1.0) * cos + ex) * along / w) - ey * twist,
        ey + q * (-radial * cos + ((w + 1.0) * sin + ey) * along / w) + ex * twist,
        ix + tilt * cos,
        iy + tilt * sin,
        longitude - q * lag + twist,
    )


@kernel
def _step(orbit: Six, kick: tuple[float, float, float], share: float, j2: float, out: Array) -> None:
    """Put into `out` the orbit before the next kick, and the time to it."""
    if kick[0] != 0.0 or kick[1] != 0.0 or kick[2] != 0.0:
        blur = 1.0 - (math.pi * share) ** 2 / 6.0  # thrust that is fixed in space turns against the orbit
        orbit = _kicked(orbit, blur * kick[0], blur * kick[1], blur * kick[2])
    out[TIME] = share * nodal_period(orbit, j2)
    out[0], out[1], out[2], out[3], out[4], out[5] = drift(orbit, out[TIME], j2)


@kernel
def _orbit_of(row: Array) -> Six:
    return row[0], row[1], row[2], row[3], row[4], row[5]


@kernel
def march(orbit: Six, j2: float, share: float, kicks: Array) -> Array:
    """The path, with one more row after the last kick. It is NaN from where the orbit opens."""
    path = np.empty((len(kicks) + 1, 7))
    _step(orbit, (0.0, 0.0, 0.0), 0.5 * share, j2, path[0])
    for k in range(len(kicks)):
        _step(_orbit_of(path[k]), (kicks[k, 0], kicks[k, 1], kicks[k, 2]), share, j2, path[k + 1])
        path[k + 1, TIME] += path[k, TIME]
    return path


@kernel
def final_gaps(row: Array, anchor: Six, duration: float, j2: float) -> Array:
    """The gaps to the anchor after a coast, forwards or backwards, from a row to the leg's end."""
    return np.array(gaps(drift(_orbit_of(row), duration - row[TIME], j2), anchor))


@kernel
def slopes(path: Array, kicks: Array, j2: float, share: float, ends: Array, rows: Indices) -> Array:
    """Derivatives (kicks, outputs, 3) of outputs that each depend on one of the path's `rows`.

    `ends` (outputs, 7) holds their derivatives by that row. They are carried back step by step.
    """
    count = len(ends)
    result, pull, earlier = np.empty((len(kicks), count, 3)), np.zeros((count, 7)), np.empty((count, 7))
    base, moved, row = np.empty(7), np.empty(7), np.zeros(7)
    for k in range(len(kicks) - 1, -1, -1):
        for output in range(count):
            for j in range(7 if rows[output] == k + 1 else 0):
                pull[output, j] = ends[output, j]
        for j in range(6):
            row[j] = path[k, j]
        row[5] %= 2.0 * math.pi
        radial, along, normal = kicks[k, 0], kicks[k, 1], kicks[k, 2]
        _step(_orbit_of(row), (radial, along, normal), share, j2, base)
        for column in range(9):
            h = _STEP * (row[0] if column == 0 else 1.0 if column < 6 else 1e4)
            kept = row[min(column, 6)]
            row[min(column, 6)] += h
            kick = (radial + h * (column == 6), along + h * (column == 7), normal + h * (column == 8))
            _step(_orbit_of(row), kick, share, j2, moved)
            row[min(column, 6)] = kept
            for output in range(count):
                total = 0.0
                for j in range(7):
                    total += pull[output, j] * (moved[j] - base[j])
                if column < 6:
                    earlier[output, column] = total / h
                else:
                    result[k, output, column - 6] = total / h
        for output in range(count):
            for column in range(6):
                pull[output, column] = earlier[output, column]
    return result


def end_slopes(row: Array, anchor: Six, duration: float, j2: float) -> Array:
    """The derivatives of the final gaps by the row."""
    ends = np.zeros((6, 7))
    for column, h in enumerate([1.0, *[1e-6] * 5, 1.0]):
        step = h * np.eye(7)[column]
        above, below = (final_gaps(row + sign * step, anchor, duration, j2) for sign in (1.0, -1.0))
        ends[:, column] = (above - below) / (2.0 * h)
    return ends
