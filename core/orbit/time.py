"""UTC epochs, through astropy with the network switched off."""

import functools
import warnings
from collections.abc import Sequence
from typing import Any

import erfa
import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array


@functools.cache
def _astropy_time() -> Any:
    """astropy.time, set to work offline. It is imported on first use, to keep start-up short."""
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
    """The astropy Time of an ISO 8601 UTC text."""
    return _astropy_time().Time(epoch, format="isot", scale="utc")


def utc_texts(epoch: str, seconds: ArrayLike, digits: int = 3) -> list[str]:
    """UTC, with so many decimals, at SI seconds from the epoch. Leap seconds are counted."""
    offsets = np.atleast_1d(np.asarray(seconds, dtype=float))
    if not offsets.size:
        return []
    times = instant(epoch) + _astropy_time().TimeDelta(offsets, format="sec")
    times.precision = digits
    return list(times.isot.tolist())


def instants(clocks: Sequence[tuple[int, int, int, int, int, float]], system: str) -> Any:
    """The astropy Time of readings (year … second) in UTC, TAI, TT, TDB or GPS."""
    time, scale = _astropy_time().Time, "TAI" if system == "GPS" else system
    *whole, seconds = np.array(clocks).T
    with warnings.catch_warnings(action="ignore"):  # a second 60 on a day without one runs into the next
        day, part = erfa.dtf2d(scale, *np.array(whole, dtype=int), seconds)
    return time(day, part + (system == "GPS") * 19.0 / 86400.0, format="jd", scale=scale.lower())


def seconds_after(epoch: str, mjd: Array) -> Array:
    """SI seconds from the epoch to UTC modified Julian dates."""
    return np.array((_astropy_time().Time(mjd, format="mjd", scale="utc") - instant(epoch)).sec)
