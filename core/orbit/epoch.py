"""An epoch as a user writes it."""

import datetime
import re
from typing import Any

import erfa

from core.messages import Message

FIRST_YEAR = 1960  # when UTC began
LAST_YEAR = 2099
_QUOTED_CHARACTERS = 40
_LEAP_SECOND = re.compile(r"(?P<date>\d{4}-\d\d-\d\d)[T ]23:59:(?P<seconds>60(?:\.\d+)?)Z?")


def _ends_in_leap_second(day: datetime.date) -> bool:
    """Whether the leap-second table has a step at the end of this day."""
    next_day = day + datetime.timedelta(days=1)
    steps = {(year, month) for year, month, _ in erfa.leap_seconds.get()}
    return next_day.day == 1 and (next_day.year, next_day.month) in steps


def utc_text(value: Any) -> str:
    """A date, a time or a text as UTC in ISO 8601, without a zone. Raises ValueError."""
    text = value.isoformat() if isinstance(value, datetime.date) else str(value).strip()
    leap = _LEAP_SECOND.fullmatch(text)  # which datetime cannot hold
    try:
        if leap and _ends_in_leap_second(datetime.date.fromisoformat(leap["date"])):
            return f"{leap['date']}T23:59:{leap['seconds']}"
        moment = datetime.datetime.fromisoformat(text.removesuffix("UTC").strip())
    except (ValueError, OverflowError):
        raise ValueError(
            Message("“{text}” is not a UTC time such as 2026-03-20T12:00:00", text=text[:_QUOTED_CHARACTERS])
        ) from None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise ValueError(Message("the year must be from {first} to {last}", first=FIRST_YEAR, last=LAST_YEAR))
    zone_offset = moment.utcoffset() or datetime.timedelta()
    return (moment.replace(tzinfo=None) - zone_offset).isoformat()
