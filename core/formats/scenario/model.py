"""The scenario: the one document that the window edits and the command line runs."""

from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, PrivateAttr, field_validator, model_validator

from core.analysis.dispersion.parameters import Dispersion
from core.analysis.study_parameters import Study
from core.dynamics import ForceModel
from core.errors import InputError
from core.formats.scenario.body import FORMS, RELATIVE_FORMS, Body
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.epoch import utc_text
from core.planners.registry import AnyPhase
from core.planners.shared.fields import Model, refuse, setting
from core.planners.shared.safety_parameters import SafetyKeys
from core.planners.tour.parameters import TourPhase

FORMAT = 1
_MOST_PHASES = 50
_STAND_IN_INCLINATION_DEG = 98.0  # near that of a sun-synchronous orbit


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
    safety: SafetyKeys | None = None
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
            self._check_tour()
        elif self.target is None or self.chaser is None:
            missing = "target" if self.target is None else "chaser"
            refuse(missing, "is missing; only a tour does without it")
        if self.target and self.target.form in RELATIVE_FORMS:
            key = FORMS[self.target.form][0]
            refuse(f"target.{key}", "only the chaser can be given relative to the target")
        return self

    @model_validator(mode="after")
    def _has_the_zones_needed(self) -> Self:
        has_mission_zone = self.safety is not None and self.safety.keep_out is not None
        for number, phase in enumerate(self.phase, start=1):
            if phase.key_needing_a_zone and phase.keep_out is None and not has_mission_zone:
                refuse(
                    f"phase[{number}].{phase.key_needing_a_zone}",
                    "a passively safe profile needs a keep_out zone",
                )
        return self

    def _check_tour(self) -> None:
        """Refuse what does not go with a tour."""
        if len(self.phase) > 1:
            refuse("phase", "a tour chooses its own start, so it must be the only phase")
        if self.dynamics != "j2":
            refuse("dynamics", 'a tour is flown under "j2"')
        if self.dispersion:
            refuse("dispersion", "a tour cannot be dispersed whole; open one of its legs as a mission")

    @property
    def folder(self) -> Path:
        """The folder that the paths in it are relative to."""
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
        """The only phase, if that is a tour."""
        if self.phase and isinstance(self.phase[0], TourPhase):
            return self.phase[0]
        return None

    def body(self, role: str) -> Body:
        """The table of the "target" or the "chaser".

        A tour has no bodies until it is flown, so a circular orbit at its starting altitude stands in.
        """
        if self.tour is None:
            body: Body = getattr(self, role)
            return body
        return Body.model_validate(
            {
                "elements": "osculating",
                "a_km": EARTH_RADIUS / 1e3 + self.tour.start_altitude_km,
                "e": 0.0,
                "i_deg": _STAND_IN_INCLINATION_DEG,
                "raan_deg": 0.0,
                "argp_deg": 0.0,
                "mean_anomaly_deg": 0.0,
            }
        )

    def initial_states(self) -> tuple[Array, Array]:
        """The target's and the chaser's inertial states at the epoch, in m and m/s."""
        target = self.state_of("target", None)
        chaser = self.state_of("chaser", target)
        return target, chaser

    def force_model(self, role: str) -> ForceModel:
        """The scenario's dynamics, with the drag and radiation pressure properties of one body."""
        return self.body(role).force_model(self.dynamics, self.epoch)

    def state_of(self, role: str, target: Array | None) -> Array:
        """One body's GCRS state at the epoch, in m and m/s. Raises InputError.

        `target` is the target's state, which a chaser given relative to it needs.
        """
        body = self.body(role)
        try:
            dynamics = self.force_model("target" if body.form in RELATIVE_FORMS else role)
            return body.state(self.epoch, dynamics, self._folder, target)
        except ValueError as error:
            raise InputError(str(error), field=f"{role}.{body.blamed_key}") from None
