"""The `[dispersion]` and `[study]` tables."""

from typing import Literal, Self

from pydantic import model_validator

from core.planners.shared.fields import Model, refuse, setting
from core.planners.shared.safety_parameters import KeepOut

_MOST_POINTS = 2500
_DOTTED = r"^\w+(\[[1-9]\d{0,5}\])?(\.\w+(\[[1-9]\d{0,5}\])?)*$"


class Dispersion(Model):
    samples: int = setting("Samples", "How many flights.", 2000, ge=10, le=1_000_000)
    seed: int = setting("Seed", "One seed gives one result, on any number of workers.", 1, ge=0, le=2**31)
    guidance: Literal["open-loop", "retarget"] = setting(
        "Guidance",
        "open-loop burns as planned. retarget corrects at every burn, from a fresh estimate.",
        "open-loop",
    )
    navigation_m: float = setting(
        "Position error", "Of the relative navigation: 1σ on each axis.", 0.1, ge=0, le=1e5
    )
    navigation_m_s: float = setting(
        "Velocity error", "Of the relative navigation: 1σ on each axis.", 0.001, ge=0, le=100
    )
    burn_size_percent: float = setting(
        "Burn size error", "1σ, drawn anew for each row of the maneuver table.", 0.5, ge=0, le=20
    )
    pointing_deg: float = setting("Pointing error", "1σ about each axis, drawn likewise.", 0.2, ge=0, le=20)
    keep_out: KeepOut | None = setting(
        "Keep-out zone",
        "One for the whole mission, in place of the phases' own.",
        None,
        fresh={"sphere_m": 20},
    )


class StudyAxis(Model):
    key: str = setting(
        "Input",
        "A number's dotted name, such as phase[1].legs[1].speed_m_s.",
        editor="elsewhere",
        max_length=200,
        pattern=_DOTTED,
    )
    start: float = setting("From", "In the input's own unit.")
    stop: float = setting("To", "In the input's own unit.")
    steps: int = setting("Points", "Evenly spread, with both ends.", 7, ge=2, le=500)

    @model_validator(mode="after")
    def _has_a_range(self) -> Self:
        if not 0.0 < abs(self.stop - self.start) < 1e15:
            refuse("stop", "must differ from start, by less than 1e15")
        return self


class Study(Model):
    x: StudyAxis = setting("First input", "What to vary.")
    y: StudyAxis | None = setting("Second input", "What else to vary; every pair is planned and flown.", None)
    metric: str = setting(
        "Metric",
        "What to plot, such as phase[2].miss_m. All are recorded.",
        "total_dv_m_s",
        editor="elsewhere",
        max_length=200,
    )

    @model_validator(mode="after")
    def _is_small_enough(self) -> Self:
        if self.y and self.x.steps * self.y.steps > _MOST_POINTS:
            refuse("y.steps", f"with x.steps it makes more than the limit of {_MOST_POINTS:,} points")
        if self.y and self.y.key == self.x.key:
            refuse("y.key", "is the same as x.key")
        return self
