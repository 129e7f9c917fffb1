"""The keys of the `hold` phase."""

from typing import Literal

from core.messages import Message
from core.planners.shared.close_range.parameters import ForcedPhase, seconds_setting
from core.planners.shared.fields import Position, setting
from core.planners.shared.phase_model import Kind
from core.planners.shared.relative_parameters import Coordinates, coordinates_setting


class HoldPhase(ForcedPhase):
    kind: Literal["hold"]
    duration_s: float = seconds_setting("Duration", "Time at the point.")
    at_m: Position | None = setting("Hold point", "R, T, N. Left out, where the chaser is.", None)
    coordinates: Coordinates = coordinates_setting()


KIND = Kind(Message("Hold"), HoldPhase, "duration_s = 600")
