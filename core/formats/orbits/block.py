"""The keywords of one CCSDS message or segment, and their values."""

import datetime
import math
import re

from core.errors import InputError
from core.formats.orbits.entries import Entry

Clock = tuple[int, int, int, int, int, float]
TIME_SYSTEMS = ("UTC", "TAI", "TT", "GPS", "TDB")
_EPOCH = re.compile(
    r"(\d{4})-(?:(\d\d)-(\d\d)|(\d{3}))(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d*)?))?)? ?(?:Z|\+00:00)?", re.A
)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eEdD][+-]?\d+)?", re.A)
_BY_UNIT = {
    "km": "X Y Z SEMI_MAJOR_AXIS",
    "km/s": "X_DOT Y_DOT Z_DOT MAN_DV_1 MAN_DV_2 MAN_DV_3",
    "deg": "INCLINATION RA_OF_ASC_NODE ARG_OF_PERICENTER TRUE_ANOMALY MEAN_ANOMALY",
    "kg": "MASS MAN_DELTA_MASS",
    "m**2": "SOLAR_RAD_AREA DRAG_AREA",
    "s": "MAN_DURATION",
    "rev/day": "MEAN_MOTION",
    "km**3/s**2": "GM",
    "": "ECCENTRICITY SOLAR_RAD_COEFF DRAG_COEFF BSTAR BTERM AGOM MEAN_MOTION_DOT MEAN_MOTION_DDOT",
}
UNITS = {key: unit for unit, keys in _BY_UNIT.items() for key in keys.split()}


def parse_number(text: str, key: str, line: int) -> float:
    value = float(text.lower().replace("d", "e")) if len(text) < 100 and _NUMBER.fullmatch(text) else math.nan
    if not abs(value) < 1e15:
        raise InputError(f"“{text[:40]}” is not a number", field=key, line=line)
    return value


def parse_clock(text: str, key: str, line: int) -> Clock:
    """By month and day or by day of the year, with T or a space."""
    try:
        if (found := _EPOCH.fullmatch(text)) is None:
            raise ValueError
        year, month, day, ordinal, hour, minute = (int(part or 0) for part in found.groups()[:6])
        date = (
            datetime.date(year, 1, 1) + datetime.timedelta(ordinal - 1)
            if found[4]
            else datetime.date(year, month, day)
        )
        second = float(found[7] or 0)
        if date.year != year or hour > 23 or minute > 59 or second >= 60 + ((hour, minute) == (23, 59)):
            raise ValueError
    except (ValueError, OverflowError):
        raise InputError(
            f"“{text[:40]}” is not a time such as 2026-03-20T12:00:00", field=key, line=line
        ) from None
    if not 1960 <= year < 2100:
        raise InputError("the year must be from 1960 to 2099", field=key, line=line)
    return year, date.month, date.day, hour, minute, second


def as_datetime(clock: Clock) -> datetime.datetime:
    return datetime.datetime(*clock[:5]) + datetime.timedelta(seconds=clock[5])


class Block:
    def __init__(self, line: int) -> None:
        self.line = line
        self.entries: dict[str, Entry] = {}

    def add(self, entry: Entry) -> None:
        """Numbers and their units are checked at once, used or not."""
        line, key, value, unit = entry
        if key in UNITS and value:
            parse_number(value, key, line)
            if UNITS[key] and unit and unit.lower().replace("^", "**") != UNITS[key]:
                raise InputError(
                    f"the unit is [{unit[:20]}], where the standard has [{UNITS[key]}]", field=key, line=line
                )
        if self.entries.setdefault(key, entry) is not entry:
            raise InputError(f"it is on line {self.entries[key].line} too", field=key, line=line)

    def text(self, key: str, default: str | None = None) -> str:
        value = self.entries[key].value if key in self.entries else ""
        if not value and default is None:
            raise self.fault(key, "is missing")
        return value or default or ""

    def fault(self, key: str, message: str) -> InputError:
        return InputError(
            message, field=key, line=self.entries[key].line if key in self.entries else self.line
        )

    def number(self, key: str, low: float = -math.inf, high: float = math.inf) -> float:
        value = parse_number(self.text(key), key, self.entries[key].line)
        if not low <= value <= high:
            raise self.fault(key, f"{value:g} is not from {low:g} to {high:g}")
        return value

    def clock(self, key: str) -> Clock:
        return parse_clock(self.text(key), key, self.entries[key].line)

    def one_of(self, key: str, known: tuple[str, ...], default: str | None = None) -> str:
        if (value := self.text(key, default).upper()) not in known:
            raise self.fault(key, f"“{value[:40]}” is not supported; only {', '.join(known)}")
        return value

    @property
    def name(self) -> str:
        return "".join(c if c.isprintable() else " " for c in self.text("OBJECT_NAME", "")[:200])
