"""SGP4's mean elements, from a TLE or an OMM."""

import datetime
import functools
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from sgp4.api import SGP4_ERRORS, WGS72, Satrec, jday
from sgp4.exporter import export_tle

from core.dynamics import ForceModel
from core.formats.orbits import tle_columns
from core.formats.orbits.contents import Item, Outline
from core.formats.reasons import library_reason
from core.messages import Message
from core.numerics import Array
from core.orbit import EARTH_MU
from core.orbit.constants import DAY, TURN
from core.orbit.sky import rotation_teme_to_gcrs
from core.orbit.time import instant

_SGP4_EPOCH = datetime.datetime(1949, 12, 31)  # from which `sgp4init` counts days
_IMPROVED_MODE = "i"  # the mode in which sgp4 reads a TLE too
_MINUTES_PER_DAY = 1440.0
_LARGEST_ALPHA_5 = 339_999  # sgp4 takes no larger catalogue number


class MeanElements(NamedTuple):
    """An OMM's values, in its own units. B* is per Earth radius."""

    revs_per_day: float
    e: float
    i_deg: float
    raan_deg: float
    argp_deg: float
    mean_anomaly_deg: float
    bstar: float


@functools.lru_cache(maxsize=8)
def _julian_date(epoch: str) -> tuple[float, float]:
    """A UTC epoch as a Julian date in two parts.

    SGP4 counts 86,400 s in every day, where astropy stretches one that has a leap second.
    """
    whole, fraction = jday(*instant(epoch).ymdhms)
    return float(whole), float(fraction)


@dataclass(kw_only=True, eq=False)
class ElementSet(Item):
    """A TLE has its two `lines`, and an OMM has `elements`."""

    lines: tuple[str, ...] = ()
    elements: MeanElements | None = None

    def outline(self) -> Outline:
        if self.elements is None:
            _, second = self.lines
            revs_per_day = float(second[tle_columns.MEAN_MOTION])
            e = 1e-7 * int(second[tle_columns.ECCENTRICITY])  # seven digits after an implied point
            i_deg = float(second[tle_columns.INCLINATION])
        else:
            revs_per_day = self.elements.revs_per_day
            e = self.elements.e
            i_deg = self.elements.i_deg
        mean_motion = revs_per_day * TURN / DAY
        return Outline((EARTH_MU / mean_motion**2) ** (1 / 3), e, math.radians(i_deg))

    def as_tle(self) -> list[str]:
        """Its two lines, after its name if it has one.

        An OMM's values are rounded to a TLE's columns, which moves it by a few metres. Its number goes into
        the name, as the columns may be too narrow for it.
        """
        if self.elements is not None:
            return [f"{self.name} ({self.number})", *export_tle(self._satrec())]
        return [self.name, *self.lines] if self.name else list(self.lines)

    def teme_state(self, epoch: str) -> Array:
        """SGP4's position and velocity (2, 3) in TEME at a UTC epoch, in m and m/s. Raises ValueError."""
        error_code, position, velocity = self._satrec().sgp4(*_julian_date(epoch))
        if error_code or not math.isfinite(sum(position) + sum(velocity)):
            message = Message(
                "SGP4 cannot carry this element set from {start} to {end} ({reason})",
                start=self.epoch.date().isoformat(),
                end=epoch[: len("2026-03-20")],
                reason=library_reason(SGP4_ERRORS.get(error_code, Message("no result"))),
            )
            raise ValueError(message)
        return 1e3 * np.array([position, velocity])

    def state(self, epoch: str, dynamics: ForceModel | None = None) -> Array:
        """The GCRS state at a UTC epoch, by SGP4 whatever the dynamics. Raises ValueError."""
        return (self.teme_state(epoch) @ rotation_teme_to_gcrs(epoch).T).ravel()

    def _satrec(self) -> Satrec:
        """sgp4's record of it, with the WGS 72 constants to which element sets are fitted."""
        elements = self.elements
        if elements is None:
            return Satrec.twoline2rv(*self.lines)
        number_fits = self.number.isdecimal() and int(self.number) <= _LARGEST_ALPHA_5
        satrec = Satrec()
        satrec.sgp4init(
            WGS72,
            _IMPROVED_MODE,
            int(self.number) if number_fits else 0,
            (self.epoch - _SGP4_EPOCH) / datetime.timedelta(days=1),
            elements.bstar,
            0.0,  # the mean motion's first and second derivatives, which SGP4 does not use
            0.0,
            elements.e,
            math.radians(elements.argp_deg),
            math.radians(elements.i_deg),
            math.radians(elements.mean_anomaly_deg),
            elements.revs_per_day * TURN / _MINUTES_PER_DAY,
            math.radians(elements.raan_deg),
        )
        return satrec
