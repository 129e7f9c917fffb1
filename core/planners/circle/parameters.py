"""The keys of the `circle` phase."""

from typing import Literal

from core.messages import Message
from core.planners.shared.close_range.parameters import ForcedPhase, seconds_setting, stop_at_end_setting
from core.planners.shared.fields import FARTHEST_M, angle, setting
from core.planners.shared.phase_model import Kind


class CirclePhase(ForcedPhase):
    kind: Literal["circle"]
    radius_m: float = setting("Radius", "Distance from the target.", ge=0.1, le=FARTHEST_M)
    period_s: float = seconds_setting("Period", "Time of one lap.", least=10.0)
    laps: float = setting("Laps", "May be a fraction.", 1.0, gt=0, le=50)
    phase_deg: float | None = angle("Start angle", "0° above the target, 90° behind.", None, blank="nearest")
    tilt_deg: float = setting(
        "Tilt", "About the V-bar: 0° is the orbit plane, 90° level.", 0.0, ge=-90, le=90
    )
    reverse: bool = setting("Reverse", "Go against the sense of a natural fly-around.", False)
    stop_at_end: bool = stop_at_end_setting()


KIND = Kind(Message("Forced circle"), CirclePhase, "radius_m = 100\nperiod_s = 1800")
