"""The Sun, the Moon and the Earth's orientation, from a table that kernels interpolate.

The inertial frame is GCRS. An epoch is an ISO 8601 UTC text, and times are seconds from it.
"""

import functools
import math
import warnings

import erfa
import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, kernel, vector
from core.orbit.constants import DAY, EARTH_RADIUS, EARTH_SPIN
from core.orbit.rtn import Three
from core.orbit.time import instant

Axes = tuple[Three, Three, Three]  # a frame's x, y and z axes, as inertial unit vectors

# A row of the sky table. The bodies' columns are numpy integers because numba compiles a kernel anew for
# each Python integer constant that it is called with.
SUN = np.int64(0)  # the Sun's geocentric state (6)
MOON = np.int64(6)  # the Moon's (6)
_ORIENTATION = 12  # the matrix (9) from GCRS to the Earth-fixed frame, without the spin since the epoch

_ROW_SPACING_S = 21600.0
_BLOCK_ROWS = 32  # rows that are computed and cached together
_SUN_RADIUS = 6.957e8

# A row of what `_look_up` gives.
_SUN_POSITION = 0  # (3)
_EARTH_AXES = 3  # (9)
_SHADOW_MARGIN = 12
_LOOK_UP_COLUMNS = 13


@functools.lru_cache(maxsize=32)
def rotation_teme_to_gcrs(epoch: str) -> Array:
    """Return the matrix from SGP4's frame at an epoch to GCRS.

    astropy goes by way of the Earth-fixed frame, so UT1 and polar motion cancel. A table of zeros
    therefore serves, which holds for every date and saves reading the real one.
    """
    time = instant(epoch).copy()  # this sets astropy to work offline, so it comes before the imports
    from astropy import coordinates, units
    from astropy.utils import iers

    zeros = np.zeros(2)
    table = iers.IERS_B(
        {
            "MJD": np.array([0.0, 1e6]) * units.day,
            "UT1_UTC": zeros * units.s,
            "PM_x": zeros * units.arcsec,
            "PM_y": zeros * units.arcsec,
        }
    )
    axes = coordinates.CartesianRepresentation(np.eye(3) * units.m)
    with iers.earth_orientation_table.set(table):
        rotated = coordinates.TEME(axes, obstime=time).transform_to(coordinates.GCRS(obstime=time))
    return np.array(rotated.cartesian.xyz.value)


@functools.lru_cache(maxsize=1024)
def _sky_block(epoch: str, number: int) -> Array:
    """Return one block of the sky table's rows, from ERFA's series and IAU 2006/2000A precession-nutation."""
    utc = instant(epoch)
    rows = number * _BLOCK_ROWS + np.arange(_BLOCK_ROWS)
    tt = (utc.tt.jd1, utc.tt.jd2 + rows * _ROW_SPACING_S / DAY)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", erfa.ErfaWarning)  # the series slowly degrade after 2100
        earth, _ = erfa.epv00(*tt)  # from the Sun
        moon = erfa.moon98(*tt)
    states = np.hstack([-earth["p"], -earth["v"] / DAY, moon["p"], moon["v"] / DAY]) * erfa.DAU
    orientation = erfa.rz(erfa.era00(utc.jd1, utc.jd2), erfa.c2i06a(*tt))
    return np.hstack([states, orientation.reshape(-1, 9)])


@functools.lru_cache(maxsize=16)
def _sky_blocks(epoch: str, count: int) -> Array:
    return np.concatenate([_sky_block(epoch, number) for number in range(count)])


def sky_table(epoch: str, until_s: float) -> Array:
    """Return the sky table: rows six hours apart, from the epoch to beyond a time."""
    last_row = max(until_s, 0.0) / _ROW_SPACING_S + 1.0
    return _sky_blocks(epoch, 1 + int(last_row / _BLOCK_ROWS))


@kernel
def _interval_at(sky: Array, t: float) -> tuple[int, float]:
    """Return the row before a time, and the fraction of the way from it to the next."""
    row = min(max(int(t / _ROW_SPACING_S), 0), len(sky) - 2)
    return row, t / _ROW_SPACING_S - row


@kernel
def body_position(sky: Array, body: np.int64, t: float) -> Three:
    """Return the geometric position of the SUN or the MOON from the Earth's centre, by a Hermite cubic."""
    row, u = _interval_at(sky, t)
    end_weight = u * u * (3.0 - 2.0 * u)
    start_velocity_weight = _ROW_SPACING_S * u * (1.0 - u) ** 2
    end_velocity_weight = _ROW_SPACING_S * u * u * (u - 1.0)

    def coordinate(k: np.int64) -> float:
        blend = sky[row, k] + end_weight * (sky[row + 1, k] - sky[row, k])
        return blend + start_velocity_weight * sky[row, k + 3] + end_velocity_weight * sky[row + 1, k + 3]

    return coordinate(body), coordinate(body + 1), coordinate(body + 2)


@kernel
def _unspun_to_inertial(sky: Array, t: float, x: float, y: float, z: float) -> Three:
    """Return the inertial form of a vector given in the frame of the table's orientation at a time."""
    row, u = _interval_at(sky, t)

    def coordinate(k: int) -> float:
        start = x * sky[row, k] + y * sky[row, k + 3] + z * sky[row, k + 6]
        end = x * sky[row + 1, k] + y * sky[row + 1, k + 3] + z * sky[row + 1, k + 6]
        return start + u * (end - start)

    return coordinate(_ORIENTATION), coordinate(_ORIENTATION + 1), coordinate(_ORIENTATION + 2)


@kernel
def earth_axes(sky: Array, t: float) -> Axes:
    """Return the axes of the Earth-fixed frame. UT1 is taken as UTC at the epoch, and polar motion as nil."""
    x_angle = EARTH_SPIN * t
    y_angle = x_angle + 0.5 * math.pi
    return (
        _unspun_to_inertial(sky, t, math.cos(x_angle), math.sin(x_angle), 0.0),
        _unspun_to_inertial(sky, t, math.cos(y_angle), math.sin(y_angle), 0.0),
        _unspun_to_inertial(sky, t, 0.0, 0.0, 1.0),
    )


@kernel
def to_earth_fixed(earth: Axes, inertial: Three) -> Three:
    """Return an inertial vector's components along the axes that `earth_axes` gives."""
    i, j, k = earth
    x, y, z = inertial
    return (
        i[0] * x + i[1] * y + i[2] * z,
        j[0] * x + j[1] * y + j[2] * z,
        k[0] * x + k[1] * y + k[2] * z,
    )


@kernel
def apparent_discs(x: float, y: float, z: float, sun: Three) -> Three:
    """Return the Sun's angular radius, the Earth's, and the angle between their centres, from a position."""
    dx = sun[0] - x
    dy = sun[1] - y
    dz = sun[2] - z
    r = math.sqrt(x * x + y * y + z * z)
    sun_distance = math.sqrt(dx * dx + dy * dy + dz * dz)
    cos_separation = -(x * dx + y * dy + z * dz) / (r * sun_distance)
    return (
        math.asin(_SUN_RADIUS / sun_distance),
        math.asin(min(EARTH_RADIUS / r, 1.0)),
        math.acos(min(max(cos_separation, -1.0), 1.0)),
    )


@kernel
def _look_up_rows(sky: Array, times: Array, positions: Array) -> Array:
    result = np.empty((len(times), _LOOK_UP_COLUMNS))
    for n, t in enumerate(times):
        sun = body_position(sky, SUN, t)
        earth = earth_axes(sky, t)
        for k in range(3):
            result[n, _SUN_POSITION + k] = sun[k]
            for axis in range(3):
                result[n, _EARTH_AXES + 3 * axis + k] = earth[axis][k]
        x, y, z = positions[n, 0], positions[n, 1], positions[n, 2]
        sun_radius, earth_radius, separation = apparent_discs(x, y, z, sun)
        result[n, _SHADOW_MARGIN] = separation - sun_radius - earth_radius
    return result


def _look_up(epoch: str, seconds: ArrayLike, states: Array | None = None) -> Array:
    """Return a row for each time (...). Its shadow margin means nothing unless the states are given.

    One kernel serves the three functions below, so that only one has to be compiled.
    """
    times = vector(seconds)
    positions = np.ones((times.size, 3)) if states is None else vector(states[..., :3]).reshape(-1, 3)
    sky = sky_table(epoch, times.max(initial=0.0))
    return _look_up_rows(sky, times.ravel(), positions).reshape(*times.shape, _LOOK_UP_COLUMNS)


def sun_position(epoch: str, seconds: ArrayLike) -> Array:
    """Return the Sun's geometric positions (..., 3) from the Earth's centre."""
    return _look_up(epoch, seconds)[..., _SUN_POSITION : _SUN_POSITION + 3]


def rotation_gcrs_to_earth(epoch: str, seconds: ArrayLike) -> Array:
    """Return the matrices (..., 3, 3) from GCRS to the Earth-fixed frame of `earth_axes`."""
    axes = _look_up(epoch, seconds)[..., _EARTH_AXES : _EARTH_AXES + 9]
    return axes.reshape(*np.shape(seconds), 3, 3)


def shadow_margin(epoch: str, seconds: ArrayLike, states: Array) -> Array:
    """Return the angle between the Sun's limb and the Earth's, which is negative in penumbra and umbra."""
    return _look_up(epoch, seconds, states)[..., _SHADOW_MARGIN]
