"""UTC epochs, through astropy with the network switched off. An epoch is an ISO 8601 UTC text."""

import functools
import warnings
from collections.abc import Sequence
from typing import Any

import erfa
import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array
from core.orbit.constants import DAY

_TAI_MINUS_GPS_S = 19.0


@functools.cache
def _astropy_time() -> Any:
    """Return astropy.time, set to work offline. It is imported on first use, to keep start-up short."""
    import astropy.time
    import astropy.utils.data
    from astropy.utils import iers

    iers.conf.auto_download = False
    iers.conf.auto_max_age = None  # or it raises once the bundled tables are a month old
    astropy.utils.data.conf.allow_internet = False
    # Leap seconds yet to be announced are taken as none.
    warnings.filterwarnings("ignore", message=".*dubious year.*")
    return astropy.time


@functools.lru_cache(maxsize=32)
def instant(epoch: str) -> Any:
    """Return the astropy Time of an epoch. It is shared between callers, so copy it before changing it."""
    return _astropy_time().Time(epoch, format="isot", scale="utc")


def utc_texts(epoch: str, seconds: ArrayLike, digits: int = 3) -> list[str]:
    """Return UTC texts, with so many decimals, at SI seconds from the epoch. Leap seconds are counted."""
    offsets = np.atleast_1d(np.asarray(seconds, dtype=float))
    if not offsets.size:
        return []
    times = instant(epoch) + _astropy_time().TimeDelta(offsets, format="sec")
    times.precision = digits
    return list(times.isot.tolist())


def instants(clocks: Sequence[tuple[int, int, int, int, int, float]], system: str) -> Any:
    """Return the astropy Time of readings (year … second) in UTC, TAI, TT, TDB or GPS."""
    time_class = _astropy_time().Time
    scale = "TAI" if system == "GPS" else system
    *year_to_minute, seconds = np.array(clocks).T
    with warnings.catch_warnings(action="ignore"):  # a second 60 on a day without one runs into the next
        day, day_fraction = erfa.dtf2d(scale, *np.array(year_to_minute, dtype=int), seconds)
    if system == "GPS":
        day_fraction = day_fraction + _TAI_MINUS_GPS_S / DAY
    return time_class(day, day_fraction, format="jd", scale=scale.lower())


def seconds_after(epoch: str, mjd: Array) -> Array:
    """Return the SI seconds from the epoch to UTC modified Julian dates."""
    times = _astropy_time().Time(mjd, format="mjd", scale="utc")
    return np.array((times - instant(epoch)).sec)
