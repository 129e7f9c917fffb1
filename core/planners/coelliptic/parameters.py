"""The keys of the `coelliptic` phase."""

from typing import Any, Literal, Self

from pydantic import model_validator

from core.messages import Message
from core.planners.shared.close_range.parameters import ClosePhase, burn_accel_setting, seconds_setting
from core.planners.shared.fields import refuse
from core.planners.shared.phase_model import Kind
from core.planners.shared.relative_parameters import height_setting, offset_setting

_ENDS = ("to_m", "duration_s")


class CoellipticPhase(ClosePhase):
    kind: Literal["coelliptic"]
    height_m: float = height_setting()
    along_track_m: float | None = offset_setting(
        "Join at",
        "The along-track position at which the drift begins, measured along the target's orbit.",
        None,
        blank="planner's choice",
    )
    entry_s: float | None = seconds_setting(
        "Entry time", "Time of the hop to the start, if the chaser is not there.", None, blank="best"
    )
    to_m: float | None = offset_setting(
        "Drift to", "The along-track position at which the drift ends.", None, blank="none"
    )
    duration_s: float | None = seconds_setting(
        "Drift time", "With neither this nor a position, the phase ends on joining.", None, blank="none"
    )
    burn_accel_m_s2: float | None = burn_accel_setting()

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        return dict.fromkeys(_ENDS) if key in _ENDS and value is not None else {}

    @model_validator(mode="after")
    def _can_get_there(self) -> Self:
        if self.to_m is None:
            return self
        if self.duration_s is not None:
            refuse("to_m", "give either this or duration_s")
        if not self.height_m:
            refuse("height_m", "cannot be 0 in a drift to a position: the target's own orbit does not drift")
        if self.along_track_m is not None and (self.to_m - self.along_track_m) * self.height_m >= 0.0:
            refuse("to_m", "is not on the way: a chaser drifts forwards below the target, and back above it")
        return self


KIND = Kind(Message("Coelliptic drift"), CoellipticPhase, "height_m = -200\nduration_s = 1800")
