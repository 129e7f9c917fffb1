"""Frames tied to the date, and the Sun. The inertial frame is GCRS."""

import functools
import warnings

import erfa
import numpy as np

from core._numeric import Array
from core.orbit._constants import DAY, EARTH_SPIN
from core.orbit._time import instant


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


@functools.lru_cache(maxsize=32)
def _terrestrial_time(epoch: str) -> tuple[float, float]:
    time = instant(epoch).tt
    return float(time.jd1), float(time.jd2)


@functools.lru_cache(maxsize=32)
def _earth_at_epoch(epoch: str) -> Array:
    utc = instant(epoch)
    return np.array(erfa.c2t06a(*_terrestrial_time(epoch), utc.jd1, utc.jd2, 0.0, 0.0))


def rotation_gcrs_to_earth(epoch: str, seconds: Array | float) -> Array:
    """Matrices to the Earth-fixed frame, good to 0.01°: UT1 is taken as UTC and the pole as still."""
    return np.array(erfa.rz(EARTH_SPIN * np.asarray(seconds), _earth_at_epoch(epoch)))


def sun_position(epoch: str, seconds: Array | float) -> Array:
    """The geometric position of the Sun from the Earth's centre."""
    whole, part = _terrestrial_time(epoch)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", erfa.ErfaWarning)  # the series slowly degrades after 2100
        earth, _ = erfa.epv00(whole, part + np.asarray(seconds) / DAY)
    return np.array(-earth["p"] * erfa.DAU)
