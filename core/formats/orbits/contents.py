"""What a file of orbits holds, and how one object is chosen from it."""

import datetime
import difflib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from core.dynamics import ForceModel
from core.errors import InputError
from core.messages import Message, joined
from core.numerics import Array
from core.orbit.constants import DAY

MOST_OBJECTS = 250_000
LONGEST_NAME = 200  # characters; the rest is cut off
_MOST_PROBLEMS = 10_000  # with more, the file as a whole is refused

# In Alpha-5, a letter stands for the first two digits of a six-digit number, from A = 10, without I and O.
_ALPHA_5_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
# A name that is not found is compared with this many, and one is offered if it is this alike, from 0 to 1.
_NAMES_COMPARED = 30_000
_LEAST_LIKENESS = 0.8
_NUMBERS_LISTED = 5


def catalogue_number(text: str) -> str:
    """A number without padding, and with an Alpha-5 letter as its two digits. Any other text is kept."""
    text = text.strip().removesuffix(".0")  # which a spreadsheet adds
    if text.isdecimal():
        return text.lstrip("0") or "0"
    if len(text) == 5 and text[0] in _ALPHA_5_LETTERS and text[1:].isdecimal():
        return f"{10 + _ALPHA_5_LETTERS.index(text[0])}{text[1:]}"
    return text


def to_the_minute(epoch: str) -> datetime.datetime:
    """An ISO 8601 epoch without its seconds, of which a datetime could not hold a leap second."""
    return datetime.datetime.fromisoformat(epoch[: len("2026-03-20T12:00")])


def list_problem(problems: list[InputError], error: InputError, line: int) -> None:
    """Add one object's fault to a list, with `line` unless it has its own. Too many raise the first."""
    error.line = error.line or line
    problems.append(error.with_traceback(None))
    if len(problems) > _MOST_PROBLEMS:
        raise problems[0]


class Outline(NamedTuple):
    """An orbit roughly, for listing: its semi-major axis in m, eccentricity and inclination in radians."""

    a: float
    e: float
    i: float


@dataclass(kw_only=True, eq=False)
class Item:
    """One object's orbit. `number` is its catalogue number or else its designator; `epoch` is about UTC.

    `checksum_fault` names a wrong checksum, which the user must accept.
    """

    name: str
    number: str
    epoch: datetime.datetime
    line: int = 0
    checksum_fault: InputError | None = None

    def state(self, epoch: str, dynamics: ForceModel) -> Array:
        """The GCRS state at a UTC epoch, in m and m/s. Raises ValueError where there is none."""
        raise NotImplementedError

    def outline(self) -> Outline:
        """Its size, shape and inclination, or NaNs if it is on no orbit."""
        raise NotImplementedError

    def days_from(self, epoch: str) -> float:
        """How far a UTC epoch is from the time at which the orbit holds, either way."""
        return abs(self.epoch - to_the_minute(epoch)).total_seconds() / DAY

    def starting_epoch(self) -> str:
        """A UTC epoch that suits a mission to it."""
        return self.epoch.replace(microsecond=0).isoformat()

    def caveat(self, epoch: str) -> str:
        """What the user should know about its state at this epoch; empty if there is nothing."""
        return ""


@dataclass
class Contents:
    """The objects of a file that could be read, and an error for each of the others."""

    items: list[Item] = field(default_factory=list)
    problems: list[InputError] = field(default_factory=list)

    @contextmanager
    def attempt(self, line: int) -> Iterator[None]:
        """Read one object, from `line` on. A fault in it is listed, and the reading goes on."""
        try:
            yield
        except InputError as error:
            list_problem(self.problems, error, line)
        if len(self.items) > MOST_OBJECTS:
            message = Message("it holds more than the limit of {limit:,} objects", limit=MOST_OBJECTS)
            raise InputError(message, line=line)

    def choose(self, wanted: str | None, epoch: str) -> Item:
        """The object of that number or name, or with None the only one. Raises InputError.

        Of several sets of one object, it is the one nearest the epoch.
        """
        found = self.items if wanted is None else self._matching(wanted)
        if not found:
            raise self._not_found(str(wanted))
        numbers = list(dict.fromkeys(item.number or item.name for item in found))
        # An object that could not be read may be the one that was meant.
        if len(numbers) > 1 or (wanted is None and self.problems):
            raise self._ambiguous(wanted, numbers)
        return min(found, key=lambda item: item.days_from(epoch))

    def _matching(self, wanted: str) -> list[Item]:
        """The items of that number, or else those of that name."""
        number = catalogue_number(wanted.upper())
        name = _comparable(wanted)
        by_number = [item for item in self.items if item.number.upper() == number]
        return by_number or [item for item in self.items if _comparable(item.name) == name]

    def _not_found(self, wanted: str) -> InputError:
        parts = [Message("“{name}” is not among the file's objects", name=wanted)]
        if self.problems:
            parts.append(self._unread())
        else:
            names = [item.name for item in self.items[:_NAMES_COMPARED]]
            close = difflib.get_close_matches(wanted.upper(), names, n=1, cutoff=_LEAST_LIKENESS)
            if close:
                parts.append(Message("did you mean “{word}”?", word=close[0]))
        return InputError(joined("; ", parts), field="object")

    def _ambiguous(self, wanted: str | None, numbers: list[str]) -> InputError:
        listed = numbers[:_NUMBERS_LISTED]
        if len(numbers) > _NUMBERS_LISTED:
            listed.append("…")
        if wanted is None:
            parts = [Message("the file holds several objects")]
        else:
            parts = [Message("several objects are named “{name}”", name=wanted)]
        parts.append(Message("give the name or number of one ({numbers})", numbers=joined(", ", listed)))
        if self.problems:
            parts.append(self._unread())
        return InputError(joined("; ", parts), field="object")

    def _unread(self) -> Message:
        return Message(
            "{count:,} could not be read, first at {problem}",
            count=len(self.problems),
            problem=str(self.problems[0]),
        )


def _comparable(name: str) -> str:
    """A name without regard to capitals and spacing."""
    return " ".join(name.casefold().split())
