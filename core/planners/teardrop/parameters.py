"""The keys of the `teardrop` phase."""

from typing import Literal

from core.messages import Message
from core.planners.shared.close_range.parameters import (
    ClosePhase,
    burn_accel_setting,
    entry_setting,
    seconds_setting,
    stop_at_end_setting,
)
from core.planners.shared.fields import Position, setting
from core.planners.shared.phase_model import Kind


class TeardropPhase(ClosePhase):
    kind: Literal["teardrop"]
    cusp_m: Position = setting(
        "Cusp", "R, T, N of the tip, where each burn is; the loop bulges towards the V-bar."
    )
    period_s: float = seconds_setting(
        "Period", "Time of one loop; under 0.4 revolutions it stays on its side.", least=10.0
    )
    loops: int = setting("Loops", "How many.", 3, ge=1, le=200)
    entry_s: float | None = entry_setting()
    stop_at_end: bool = stop_at_end_setting()
    burn_accel_m_s2: float | None = burn_accel_setting()


KIND = Kind(Message("Teardrop"), TeardropPhase, "cusp_m = [-200, 0, 0]\nperiod_s = 1500")
