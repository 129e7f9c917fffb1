"""One object of a catalogue, whether it came from a table or from an element set."""

import datetime
from typing import NamedTuple

from core.orbit import Elements

MJD_ZERO = datetime.datetime(1858, 11, 17)
LARGEST_AXIS_M = 1e9


class Entry(NamedTuple):
    """An object's osculating GCRS elements at its epoch. The reward is NaN where the file gives none."""

    line: int
    id: str
    name: str
    epoch_mjd: float
    orbit: Elements
    reward: float


def modified_julian_date(moment: datetime.datetime) -> float:
    return (moment - MJD_ZERO) / datetime.timedelta(days=1)
