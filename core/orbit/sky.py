"""Frames tied to the date, the Sun and the Moon. The inertial frame is GCRS."""

import functools
import math
import warnings

import erfa
import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, kernel, vector
from core.orbit.constants import DAY, EARTH_RADIUS, EARTH_SPIN
from core.orbit.time import instant

# A row of the sky table: the Sun's state (6), the Moon's (6), and the matrix (9) from GCRS to the frame
# of the true pole that the Earth had at the epoch, before any of its spin since.
SUN, MOON, _POLE = 0, 6, 12
_SPACING = 21600.0
_BLOCK_ROWS = 32
_SUN_RADIUS = 6.957e8


@functools.lru_cache(maxsize=32)
def rotation_teme_to_gcrs(epoch: str) -> Array:
    """The matrix from SGP4's frame to GCRS.

    astropy goes by way of the Earth-fixed frame, so UT1 and polar motion cancel. A table of zeros
    therefore serves, which holds for every date and saves reading the real one.
    """
    time = instant(epoch).copy()
    from astropy import coordinates, units
    from astropy.utils import iers

    zeros = np.zeros(2)
    columns = {"MJD": np.array([0.0, 1e6]) * units.day, "UT1_UTC": zeros * units.s}
    table = iers.IERS_B(columns | {"PM_x": zeros * units.arcsec, "PM_y": zeros * units.arcsec})
    axes = coordinates.CartesianRepresentation(np.eye(3) * units.m)
    with iers.earth_orientation_table.set(table):
        turned = coordinates.TEME(axes, obstime=time).transform_to(coordinates.GCRS(obstime=time))
    return np.array(turned.cartesian.xyz.value)


@functools.lru_cache(maxsize=1024)
def _sky_block(epoch: str, number: int) -> Array:
    utc = instant(epoch)
    whole, part = utc.tt.jd1, utc.tt.jd2 + (number * _BLOCK_ROWS + np.arange(_BLOCK_ROWS)) * _SPACING / DAY
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", erfa.ErfaWarning)  # the series slowly degrade after 2100
        earth, moon = erfa.epv00(whole, part)[0], erfa.moon98(whole, part)
    pole = erfa.rz(erfa.era00(utc.jd1, utc.jd2), erfa.c2i06a(whole, part))
    states = np.hstack([-earth["p"], -earth["v"] / DAY, moon["p"], moon["v"] / DAY]) * erfa.DAU
    return np.hstack([states, pole.reshape(-1, 9)])


@functools.lru_cache(maxsize=16)
def _sky_blocks(epoch: str, count: int) -> Array:
    return np.concatenate([_sky_block(epoch, number) for number in range(count)])


def sky_table(epoch: str, until_s: float) -> Array:
    """Rows six hours apart from the epoch on, for kernels to interpolate."""
    return _sky_blocks(epoch, 1 + int((max(until_s, 0.0) / _SPACING + 1.0) / _BLOCK_ROWS))


@kernel
def _sky_row(sky: Array, t: float) -> tuple[int, float]:
    row = min(max(int(t / _SPACING), 0), len(sky) - 2)
    return row, t / _SPACING - row


@kernel
def body_position(sky: Array, body: int, t: float) -> tuple[float, float, float]:
    """The geometric position of the SUN or the MOON from the Earth's centre, by a Hermite cubic."""
    row, u = _sky_row(sky, t)
    late, leaving, arriving = (
        u * u * (3.0 - 2.0 * u),
        _SPACING * u * (1.0 - u) ** 2,
        _SPACING * u * u * (u - 1.0),
    )

    def axis(k: int) -> float:
        position = sky[row, k] + late * (sky[row + 1, k] - sky[row, k])
        return position + leaving * sky[row, k + 3] + arriving * sky[row + 1, k + 3]

    return axis(body), axis(body + 1), axis(body + 2)


@kernel
def earth_axis(sky: Array, index: int, t: float) -> tuple[float, float, float]:
    """An axis of the Earth-fixed frame. UT1 is taken as UTC at the epoch, and polar motion as nil."""
    row, u = _sky_row(sky, t)
    angle = EARTH_SPIN * t + 0.5 * math.pi * index
    first, second, third = (0.0, 0.0, 1.0) if index == 2 else (math.cos(angle), math.sin(angle), 0.0)

    def part(k: int) -> float:
        early = first * sky[row, k] + second * sky[row, k + 3] + third * sky[row, k + 6]
        late = first * sky[row + 1, k] + second * sky[row + 1, k + 3] + third * sky[row + 1, k + 6]
        return early + u * (late - early)

    return part(_POLE), part(_POLE + 1), part(_POLE + 2)


@kernel
def discs(x: float, y: float, z: float, sun: tuple[float, float, float]) -> tuple[float, float, float]:
    """Seen from a position: the Sun's angular radius, the Earth's, and the angle between their centres."""
    dx, dy, dz = sun[0] - x, sun[1] - y, sun[2] - z
    r, distance = math.sqrt(x * x + y * y + z * z), math.sqrt(dx * dx + dy * dy + dz * dz)
    apart = math.acos(min(max(-(x * dx + y * dy + z * dz) / (r * distance), -1.0), 1.0))
    return math.asin(_SUN_RADIUS / distance), math.asin(min(EARTH_RADIUS / r, 1.0)), apart


@kernel
def _sky_rows(sky: Array, times: Array, positions: Array) -> Array:
    result = np.empty((len(times), 13))
    for n, t in enumerate(times):
        sun = body_position(sky, SUN, t)
        result[n, 0], result[n, 1], result[n, 2] = sun
        for k in range(3):
            result[n, 3 + 3 * k], result[n, 4 + 3 * k], result[n, 5 + 3 * k] = earth_axis(sky, k, t)
        own, earth, apart = discs(positions[n, 0], positions[n, 1], positions[n, 2], sun)
        result[n, 12] = apart - own - earth
    return result


def _looked_up(epoch: str, seconds: ArrayLike, states: Array | None = None) -> Array:
    times = vector(seconds)
    positions = np.ones((times.size, 3)) if states is None else vector(states[..., :3]).reshape(-1, 3)
    return _sky_rows(sky_table(epoch, times.max(initial=0.0)), times.ravel(), positions).reshape(
        *times.shape, 13
    )


def sun_position(epoch: str, seconds: ArrayLike) -> Array:
    return _looked_up(epoch, seconds)[..., :3]


def rotation_gcrs_to_earth(epoch: str, seconds: ArrayLike) -> Array:
    return _looked_up(epoch, seconds)[..., 3:12].reshape(*np.shape(seconds), 3, 3)


def shadow_margin(epoch: str, seconds: ArrayLike, states: Array) -> Array:
    """The angle between the Sun's limb and the Earth's; negative in the penumbra and the umbra."""
    return _looked_up(epoch, seconds, states)[..., 12]
