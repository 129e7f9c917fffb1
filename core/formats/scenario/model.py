"""The scenario: the one document that the window edits and the command line runs."""

import datetime
import re
from pathlib import Path
from typing import Any, Literal, Self

import erfa
from pydantic import Field, PrivateAttr, field_validator, model_validator

from core.analysis.parameters import Dispersion, Study
from core.dynamics import ForceModel
from core.errors import InputError
from core.formats.scenario.body import Body
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.planners.registry import AnyPhase
from core.planners.shared.fields import Model, refuse, setting
from core.planners.tour.parameters import TourPhase

FORMAT = 1
_MOST_PHASES = 50
_LEAP_SECOND = re.compile(r"(\d{4}-\d\d-\d\d)[T ]23:59:(60(?:\.\d+)?)Z?")


def utc_text(value: Any) -> str:
    """An epoch in ISO 8601 without a zone. Raises ValueError."""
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
    target: Body | None = None
    chaser: Body | None = None
    phase: list[AnyPhase] = Field([], max_length=_MOST_PHASES)
    dispersion: Dispersion | None = None
    study: Study | None = None
    _folder: Path = PrivateAttr(Path())
    _notes: tuple[str, ...] = PrivateAttr(())

    @field_validator("epoch", mode="before")
    @classmethod
    def _as_utc_text(cls, value: Any) -> str:
        return utc_text(value)

    @model_validator(mode="after")
    def _has_its_bodies(self) -> Self:
        if any(phase.kind == "tour" for phase in self.phase):
            if len(self.phase) > 1:
                refuse("phase", "a tour chooses its own start, so it must be the only phase")
            if self.dynamics != "j2":
                refuse("dynamics", 'a tour is flown under "j2"')
            if self.dispersion:
                refuse("dispersion", "a tour cannot be dispersed whole; open one of its legs as a mission")
        elif self.target is None or self.chaser is None:
            refuse("chaser" if self.target else "target", "is missing; only a tour does without it")
        if self.target and self.target.form == "relative":
            refuse("target.relative_position_m", "only the chaser can be given relative to the target")
        return self

    @property
    def folder(self) -> Path:
        """What the paths in it are relative to."""
        return self._folder

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about how its file was read."""
        return self._notes

    def located(self, folder: Path, notes: tuple[str, ...] = ()) -> Self:
        """A copy whose paths are relative to the folder."""
        copy = self.model_copy()
        copy._folder = folder
        copy._notes = notes
        return copy

    @property
    def tour(self) -> TourPhase | None:
        return self.phase[0] if self.phase and isinstance(self.phase[0], TourPhase) else None

    def body(self, role: str) -> Body:
        """A tour has no bodies until it is flown; an orbit at its starting altitude stands in."""
        if (tour := self.tour) is None:
            body: Body = getattr(self, role)
            return body
        angles = {"i_deg": 98.0, "raan_deg": 0.0, "argp_deg": 0.0, "mean_anomaly_deg": 0.0}
        size = EARTH_RADIUS / 1e3 + tour.start_altitude_km
        return Body.model_validate({"elements": "osculating", "a_km": size, "e": 0.0, **angles})

    def initial_states(self) -> tuple[Array, Array]:
        """The target's and the chaser's inertial states at the epoch, in m and m/s."""
        target = self.state_of("target", None)
        return target, self.state_of("chaser", target)

    def force_model(self, role: str) -> ForceModel:
        return self.body(role).force_model(self.dynamics, self.epoch)

    def state_of(self, role: str, target: Array | None) -> Array:
        body = self.body(role)
        try:
            return body.state(
                self.epoch,
                self.force_model("target" if body.form == "relative" else role),
                self._folder,
                target,
            )
        except ValueError as error:
            raise InputError(str(error), field=f"{role}.{body.blamed_key}") from None
