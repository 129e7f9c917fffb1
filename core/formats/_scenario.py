"""The scenario: the one document that the window edits and the command line runs."""

import datetime
import re
from pathlib import Path
from typing import Any, Literal, Self

import erfa
from pydantic import Field, PrivateAttr, field_validator, model_validator

from core._numeric import Array
from core.dynamics import ForceModel
from core.errors import InputError
from core.formats._body import Body
from core.planners._fields import Model, refuse, setting
from core.planners._kinds import AnyPhase

FORMAT = 1
_MOST_PHASES = 50
_LEAP_SECOND = re.compile(r"(\d{4}-\d\d-\d\d)[T ]23:59:(60(?:\.\d+)?)Z?")


class Scenario(Model):
    """A checked scenario. Its attributes are the file's keys, in the file's units."""

    format: int = setting("Format", "The version of the file format.", ge=1, le=FORMAT)
    name: str = setting("Name", "The mission's title.", "", max_length=200)
    epoch: str = setting("Epoch (UTC)", "When the orbits hold and the mission starts, in ISO 8601.")
    dynamics: Literal["two-body", "j2", "full"] = setting(
        "Dynamics",
        "What plans are flown under. full: 6 × 6 gravity, Sun, Moon, radiation pressure and drag.",
        "j2",
    )
    target: Body
    chaser: Body
    phase: list[AnyPhase] = Field([], max_length=_MOST_PHASES)
    _folder: Path = PrivateAttr(Path())  # what the paths in it are relative to

    @field_validator("epoch", mode="before")
    @classmethod
    def _as_utc_text(cls, value: Any) -> str:
        text = value.isoformat() if isinstance(value, datetime.date) else str(value).strip()
        try:
            if leap := _LEAP_SECOND.fullmatch(text):
                after = datetime.date.fromisoformat(leap[1]) + datetime.timedelta(days=1)
                if (after.year, after.month, after.day) in {(y, m, 1) for y, m, _ in erfa.leap_seconds.get()}:
                    return f"{leap[1]}T23:59:{leap[2]}"
            moment = datetime.datetime.fromisoformat(text.removesuffix("UTC").strip())
        except (ValueError, OverflowError):
            raise ValueError(f"“{text[:40]}” is not a UTC time such as 2026-03-20T12:00:00") from None
        if not 1960 <= moment.year < 2100:
            raise ValueError("the year must be from 1960 to 2099")
        return (moment.replace(tzinfo=None) - (moment.utcoffset() or datetime.timedelta())).isoformat()

    @model_validator(mode="after")
    def _target_is_absolute(self) -> Self:
        if self.target._form == "relative":
            refuse("target.relative_position_m", "only the chaser can be given relative to the target")
        return self

    def initial_states(self) -> tuple[Array, Array]:
        """The target's and the chaser's inertial states at the epoch, in m and m/s."""
        target = self._state("target", None)
        return target, self._state("chaser", target)

    def _force_model(self, role: str) -> ForceModel:
        body: Body = getattr(self, role)
        return body._force_model(self.dynamics, self.epoch)

    def _state(self, role: str, target: Array | None) -> Array:
        body: Body = getattr(self, role)
        try:
            return body._state(self.epoch, self._force_model("target"), target)
        except ValueError as error:
            raise InputError(str(error), field=f"{role}.{body._blamed_key}") from None
