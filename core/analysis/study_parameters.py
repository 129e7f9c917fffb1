"""The `[study]` table."""

from typing import Self

from pydantic import model_validator

from core.messages import Message
from core.planners.shared.fields import Model, refuse, setting

_MOST_POINTS = 2500
_DOTTED = r"^\w+(\[[1-9]\d{0,5}\])?(\.\w+(\[[1-9]\d{0,5}\])?)*$"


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
            refuse(
                "y.steps",
                Message("with x.steps it makes more than the limit of {limit:,} points", limit=_MOST_POINTS),
            )
        if self.y and self.y.key == self.x.key:
            refuse("y.key", "is the same as x.key")
        return self
