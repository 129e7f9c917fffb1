"""The keywords of one CCSDS message or segment, and their values."""

import math
from collections.abc import Iterable

from core.errors import InputError
from core.formats.orbits.contents import LONGEST_NAME
from core.formats.orbits.entries import Entry
from core.formats.orbits.keywords import UNITS
from core.formats.orbits.values import Clock, parse_clock, parse_number
from core.formats.quoting import excerpt, printable
from core.messages import Message, joined

_QUOTED_UNIT_CHARACTERS = 20


class Block:
    """Entries by keyword, from `line` on. A missing or bad value raises an InputError that names both."""

    def __init__(self, line: int) -> None:
        self.line = line
        self.entries: dict[str, Entry] = {}

    def add(self, entry: Entry) -> None:
        """Take in an entry. Numbers and their units are checked at once, whether they are used or not."""
        if entry.key in UNITS and entry.value:
            parse_number(entry.value, entry.key, entry.line)
            _check_unit(entry)
        first = self.entries.setdefault(entry.key, entry)
        if first is not entry:
            message = Message("it is on line {line} too", line=first.line)
            raise InputError(message, field=entry.key, line=entry.line)

    def fault(self, key: str, message: str) -> InputError:
        """An error on the keyword's line, or on the block's first if the keyword is absent."""
        line = self.entries[key].line if key in self.entries else self.line
        return InputError(message, field=key, line=line)

    def unsupported(self, key: str, value: str, supported: Iterable[str]) -> InputError:
        """The error for a value that Hillframe cannot follow, with those that it can."""
        message = Message(
            "“{value}” is not supported; only {supported}",
            value=excerpt(value),
            supported=joined(", ", supported),
        )
        return self.fault(key, message)

    def text(self, key: str, default: str | None = None) -> str:
        """The value as written. Without a default, it must be there and not be empty."""
        entry = self.entries.get(key)
        if entry is not None and entry.value:
            return entry.value
        if default is None:
            raise self.fault(key, Message("is missing"))
        return default

    def number(self, key: str, low: float = -math.inf, high: float = math.inf) -> float:
        """The value in the standard's unit, which must be from `low` to `high`."""
        value = parse_number(self.text(key), key, self.entries[key].line)
        if not low <= value <= high:
            message = Message("{value:g} is not from {low:g} to {high:g}", value=value, low=low, high=high)
            raise self.fault(key, message)
        return value

    def clock(self, key: str) -> Clock:
        """The value as a reading in the block's time system."""
        return parse_clock(self.text(key), key, self.entries[key].line)

    def optional_clock(self, key: str) -> Clock | None:
        """Like `clock`, but None if the keyword is absent or empty."""
        return self.clock(key) if self.text(key, "") else None

    def one_of(self, key: str, supported: tuple[str, ...], default: str | None = None) -> str:
        """The value in capitals, which must be a supported one."""
        value = self.text(key, default).upper()
        if value not in supported:
            raise self.unsupported(key, value, supported)
        return value

    @property
    def name(self) -> str:
        """The object's name, which may be empty."""
        return printable(self.text("OBJECT_NAME", "")[:LONGEST_NAME])


def _check_unit(entry: Entry) -> None:
    """A unit may be left out, but one that is given must be the standard's: nothing is converted."""
    standard = UNITS[entry.key]
    if standard and entry.unit and entry.unit.lower().replace("^", "**") != standard:
        message = Message(
            "the unit is [{unit}], where the standard has [{standard}]",
            unit=entry.unit[:_QUOTED_UNIT_CHARACTERS],
            standard=standard,
        )
        raise InputError(message, field=entry.key, line=entry.line)
