"""The keys of the `coast` phase."""

import difflib
from typing import Any, Literal, Self

from pydantic import field_validator, model_validator

from core.messages import Message, joined
from core.orbit.constants import DAY
from core.orbit.epoch import utc_text
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.fields import LONGEST_DAYS, refuse, setting
from core.planners.shared.phase_model import Kind
from core.planners.shared.relative_parameters import Coordinates, coordinates_setting

# The events by their names in a file.
EVENTS = {
    "perigee": Message("Perigee"),
    "apogee": Message("Apogee"),
    "ascending-node": Message("Ascending node"),
    "descending-node": Message("Descending node"),
    "range": Message("Range"),
    "vbar": Message("V-bar crossing"),
    "rbar": Message("R-bar crossing"),
}
_EVENT_KEYS = ("range_m", "occurrence", "max_duration_days", "coordinates")
_FIRST_DURATION_S = 3600
_FIRST_RANGE_M = 1000
# The window waits for Run before it flies a coast that is longer than this.
_QUICK_DAYS = 10.0


class CoastPhase(BurningPhase):
    kind: Literal["coast"]
    until: str | None = setting(
        "Until",
        "A UTC time, or an event: perigee, apogee, ascending-node, descending-node, range, vbar or rbar. "
        "Apsides and nodes are the chaser's.",
        None,
        editor="time or event",
    )
    duration_s: float | None = setting(
        "Duration", "Give this, or a time or an event to coast until.", None, gt=0, le=LONGEST_DAYS * DAY
    )
    range_m: float | None = setting(
        "Range", "The distance from the target to stop at, on the way in or out.", None, ge=0.1, le=2e9
    )
    occurrence: int = setting(
        "Occurrence", "1 is the next. An event at the very start does not count.", 1, ge=1, le=10_000
    )
    max_duration_days: float = setting(
        "Look-ahead limit", "There is no plan if the event has not come by then.", 10.0, gt=0, le=LONGEST_DAYS
    )
    coordinates: Coordinates = coordinates_setting()

    @field_validator("until", mode="before")
    @classmethod
    def _as_event_or_utc_text(cls, value: Any) -> str | None:
        if value is None or (isinstance(value, str) and value in EVENTS):
            return value
        if isinstance(value, dict):
            raise ValueError(
                Message('must be text in quotes; for a range, write until = "range" and range_m')
            )
        if isinstance(value, int | float):
            raise ValueError(
                Message("must be a UTC time or an event; for a number of seconds, use duration_s")
            )
        if not isinstance(value, str) or value.strip()[:1].isdigit():
            return utc_text(value)
        close = difflib.get_close_matches(value.lower(), EVENTS, n=1)
        if close:
            raise ValueError(Message("unknown event; did you mean “{word}”?", word=close[0]))
        raise ValueError(Message("must be a UTC time or one of {events}", events=joined(", ", EVENTS)))

    @property
    def slow(self) -> bool:
        longest_days = self.max_duration_days if self.until in EVENTS else (self.duration_s or 0.0) / DAY
        return longest_days > _QUICK_DAYS

    @property
    def idle_keys(self) -> tuple[str, ...]:
        return _idle_keys(self.until)

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key == "duration_s" and value is not None:
            return dict.fromkeys(("until", *_EVENT_KEYS))
        if key != "until":
            return {}
        changes: dict[str, Any] = dict.fromkeys(_idle_keys(value))
        if value is None:
            changes["duration_s"] = self.duration_s or _FIRST_DURATION_S
        if value == "range":
            changes["range_m"] = self.range_m or _FIRST_RANGE_M
        return changes

    @model_validator(mode="after")
    def _has_one_end(self) -> Self:
        if (self.duration_s is None) == (self.until is None):
            refuse("duration_s", "give either this or until")
        if self.until == "range" and self.range_m is None:
            refuse("range_m", "is missing")
        for key in self.idle_keys:
            if getattr(self, key) != type(self).model_fields[key].default:
                refuse(key, "does not go with this end of the coast")
        return self


def _idle_keys(until: str | None) -> tuple[str, ...]:
    """The keys that mean nothing for a coast with this end."""
    if until is None:
        return _EVENT_KEYS
    if until not in EVENTS:
        return ("duration_s", *_EVENT_KEYS)
    for_a_range = () if until == "range" else ("range_m",)
    for_the_vbar = () if until == "vbar" else ("coordinates",)
    return ("duration_s", *for_a_range, *for_the_vbar)


KIND = Kind(Message("Coast"), CoastPhase, f"duration_s = {_FIRST_DURATION_S}")
