"""What a file of orbits holds, and how one object is chosen from it."""

import datetime
import difflib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from core.dynamics import ForceModel
from core.errors import InputError
from core.numerics import Array

MOST_OBJECTS = 250_000
_MOST_PROBLEMS = 10_000
_ALPHA_5 = "ABCDEFGHJKLMNPQRSTUVWXYZ"


def catalogue_number(text: str) -> str:
    """Without padding, and with an Alpha-5 letter as its two digits. Any other text is kept."""
    text = text.strip().removesuffix(".0")
    if len(text) == 5 and text[0] in _ALPHA_5 and text[1:].isdecimal():
        return f"{10 + _ALPHA_5.index(text[0])}{text[1:]}"
    return text.lstrip("0") or "0" if text.isdecimal() else text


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
        """The GCRS state at a UTC epoch. Raises ValueError where there is none."""
        raise NotImplementedError

    def outline(self) -> tuple[float, float, float]:
        """Roughly: the semi-major axis, the eccentricity and the inclination."""
        raise NotImplementedError

    def days_from(self, epoch: str) -> float:
        return abs(self.epoch - datetime.datetime.fromisoformat(epoch[:16])).total_seconds() / 86400.0

    def starting_epoch(self) -> str:
        """A UTC epoch that suits a mission to it."""
        return self.epoch.replace(microsecond=0).isoformat()

    def caveat(self, epoch: str) -> str:
        return ""


@dataclass
class Contents:
    items: list[Item] = field(default_factory=list)
    problems: list[InputError] = field(default_factory=list)

    def add(self, item: Item) -> None:
        self.items.append(item)

    def check_size(self, line: int) -> None:
        if len(self.items) > MOST_OBJECTS:
            raise InputError(f"it holds more than the limit of {MOST_OBJECTS:,} objects", line=line)
        if len(self.problems) > _MOST_PROBLEMS:
            raise self.problems[0]

    @contextmanager
    def attempt(self, line: int) -> Iterator[None]:
        """A fault in one object is listed, and the reading goes on."""
        try:
            yield
        except InputError as error:
            error.line = error.line or line
            self.problems.append(error.with_traceback(None))
        self.check_size(line)

    def choose(self, wanted: str | None, epoch: str) -> Item:
        """By name or number; of several sets of one object, the nearest in time. Raises InputError."""
        found = self.items
        if wanted is not None:
            number, name = catalogue_number(wanted.upper()), " ".join(wanted.casefold().split())
            found = [item for item in found if item.number.upper() == number]
            found = found or [item for item in self.items if " ".join(item.name.casefold().split()) == name]
        unread = (
            f"; {len(self.problems):,} could not be read, first at {self.problems[0]}"
            if self.problems
            else ""
        )
        if not found:
            close = difflib.get_close_matches(
                str(wanted).upper(), [item.name for item in self.items[:30_000]], 1, 0.8
            )
            hint = f"; did you mean “{close[0]}”?" if close else ""
            raise InputError(f"“{wanted}” is not among the file's objects{unread or hint}", field="object")
        numbers = list(dict.fromkeys(item.number or item.name for item in found))
        if len(numbers) > 1 or (wanted is None and unread):
            some = ", ".join(numbers[:5]) + ", …" * (len(numbers) > 5)
            which = (
                "the file holds several objects"
                if wanted is None
                else f"several objects are named “{wanted}”"
            )
            raise InputError(f"{which}; give the name or number of one ({some}){unread}", field="object")
        return min(found, key=lambda item: item.days_from(epoch))
