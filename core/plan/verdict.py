"""What an assessment says of a flight."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

Level = Literal["pass", "warning", "fail"]
_FROM_BEST_TO_WORST: tuple[Level, ...] = ("pass", "warning", "fail")


@dataclass(frozen=True)
class Check:
    """One constraint's outcome. A failed check that is not `required` is only a warning.

    `at_s` is the moment that the detail speaks of, where there is one.
    """

    name: str
    ok: bool
    detail: str
    required: bool = True
    at_s: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "ok", bool(self.ok))

    @property
    def level(self) -> Level:
        if self.ok:
            return "pass"
        return "fail" if self.required else "warning"


class NotChecked(NamedTuple):
    """What could not be judged, and which input would allow it. `asked` says that the user set that limit."""

    text: str
    asked: bool = True


@dataclass(frozen=True)
class Verdict:
    """Every constraint on a flight: as a check, or as something that could not be judged."""

    checks: tuple[Check, ...] = ()
    not_checked: tuple[NotChecked, ...] = ()

    @property
    def level(self) -> Level:
        """The worst of the checks; at best a warning if a limit that the user set was not judged."""
        levels = [check.level for check in self.checks]
        if any(entry.asked for entry in self.not_checked):
            levels.append("warning")
        return worst(levels)


def worst(levels: Iterable[Level]) -> Level:
    """The worst of the levels, or a pass if there are none."""
    return max(levels, key=_FROM_BEST_TO_WORST.index, default="pass")
