"""SGP4's mean elements, from a TLE or an OMM."""

import datetime
import functools
import math
from dataclasses import dataclass

import numpy as np
from sgp4.api import SGP4_ERRORS, WGS72, Satrec, jday
from sgp4.exporter import export_tle

from core.dynamics import ForceModel
from core.formats.orbits.contents import Item
from core.numerics import Array
from core.orbit import EARTH_MU
from core.orbit.constants import DAY, TURN
from core.orbit.sky import rotation_teme_to_gcrs
from core.orbit.time import instant

_SGP4_EPOCH = datetime.datetime(1949, 12, 31)


@functools.lru_cache(maxsize=8)
def _julian_date(epoch: str) -> tuple[float, float]:
    """SGP4 counts 86,400 s in every day, where astropy stretches one that has a leap second."""
    whole, part = jday(*instant(epoch).ymdhms)
    return float(whole), float(part)


@dataclass(kw_only=True, eq=False)
class ElementSet(Item):
    """A TLE has `lines`. An OMM has `values`: revolutions a day, e, i, node, perigee, anomaly (°) and B*."""

    lines: tuple[str, ...] = ()
    values: tuple[float, ...] = ()

    def outline(self) -> tuple[float, float, float]:
        second = self.lines[1] if self.lines else ""
        revs, e, i = self.values[:3] or (float(second[52:63]), 1e-7 * int(second[26:33]), float(second[8:16]))
        return (EARTH_MU / (revs * TURN / DAY) ** 2) ** (1 / 3), e, math.radians(i)

    def _record(self) -> Satrec:
        if self.lines:
            return Satrec.twoline2rv(*self.lines)
        revs, e, *degrees, drag = self.values
        i, node, perigee, anomaly = map(math.radians, degrees)
        number = int(self.number) if self.number.isdecimal() and int(self.number) < 340_000 else 0
        days, record = (self.epoch - _SGP4_EPOCH) / datetime.timedelta(days=1), Satrec()
        record.sgp4init(
            WGS72, "i", number, days, drag, 0.0, 0.0, e, perigee, i, anomaly, revs * TURN / 1440.0, node
        )
        return record

    def as_tle(self) -> list[str]:
        """With its name. An OMM's values are rounded to a TLE's columns, which moves it by a few metres."""
        name = self.name if self.lines else f"{self.name} ({self.number})"
        return [name] * bool(name) + list(self.lines or export_tle(self._record()))

    def teme_state(self, epoch: str) -> Array:
        code, position, velocity = self._record().sgp4(*_julian_date(epoch))
        if code or not math.isfinite(sum(position) + sum(velocity)):
            raise ValueError(
                f"SGP4 cannot carry this element set from {self.epoch:%Y-%m-%d} to {epoch[:10]} "
                f"({SGP4_ERRORS.get(code, 'no result')})"
            )
        return 1e3 * np.array([position, velocity])

    def state(self, epoch: str, dynamics: ForceModel | None = None) -> Array:
        return (self.teme_state(epoch) @ rotation_teme_to_gcrs(epoch).T).ravel()
