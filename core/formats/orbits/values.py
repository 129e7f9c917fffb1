"""Numbers and times as a CCSDS message writes them."""

import datetime
import math
import re
from typing import NamedTuple

from core.errors import InputError
from core.formats.quoting import excerpt
from core.messages import Message
from core.orbit.epoch import FIRST_YEAR, LAST_YEAR

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eEdD][+-]?\d+)?", re.A)  # Fortran writes D for the exponent
_LONGEST_NUMBER = 100  # characters
_LARGEST_NUMBER = 1e15
_TIME = re.compile(
    r"(?P<year>\d{4})-(?:(?P<month>\d\d)-(?P<day>\d\d)|(?P<day_of_year>\d{3}))"
    r"(?:[T ](?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d*)?))?)?"
    r" ?(?:Z|\+00:00)?",
    re.A,
)


class Clock(NamedTuple):
    """A clock's reading in some time system. Unlike a datetime, it can hold a leap second."""

    year: int
    month: int
    day: int
    hour: int
    minute: int
    second: float

    def as_datetime(self) -> datetime.datetime:
        """The same reading, where a leap second runs over into the next day."""
        minute = datetime.datetime(self.year, self.month, self.day, self.hour, self.minute)
        return minute + datetime.timedelta(seconds=self.second)


def parse_number(text: str, key: str, line: int) -> float:
    """A finite number. Raises InputError, which names the key and the line."""
    value = math.nan
    if len(text) < _LONGEST_NUMBER and _NUMBER.fullmatch(text):
        value = float(text.lower().replace("d", "e"))
    if not abs(value) < _LARGEST_NUMBER:
        raise InputError(Message("“{text}” is not a number", text=excerpt(text)), field=key, line=line)
    return value


def parse_clock(text: str, key: str, line: int) -> Clock:
    """A time by month and day or by day of the year, with T or a space. Raises InputError."""
    clock = _clock_in(text)
    if clock is None:
        message = Message("“{text}” is not a time such as 2026-03-20T12:00:00", text=excerpt(text))
        raise InputError(message, field=key, line=line)
    if not FIRST_YEAR <= clock.year <= LAST_YEAR:
        message = Message("the year must be from {first} to {last}", first=FIRST_YEAR, last=LAST_YEAR)
        raise InputError(message, field=key, line=line)
    return clock


def _clock_in(text: str) -> Clock | None:
    """The reading, or None if the text has another form or the calendar has no such time."""
    found = _TIME.fullmatch(text)
    if found is None:
        return None
    year = int(found["year"])
    try:
        if found["day_of_year"]:
            date = datetime.date(year, 1, 1) + datetime.timedelta(days=int(found["day_of_year"]) - 1)
        else:
            date = datetime.date(year, int(found["month"]), int(found["day"]))
    except (ValueError, OverflowError):
        return None
    hour = int(found["hour"] or 0)
    minute = int(found["minute"] or 0)
    second = float(found["second"] or 0)
    seconds_in_minute = 61 if hour == 23 and minute == 59 else 60  # a day may end in a leap second
    if date.year != year or hour > 23 or minute > 59 or second >= seconds_in_minute:
        return None
    return Clock(year, date.month, date.day, hour, minute, second)
