"""The keys of the `rbar` phase."""

from typing import Literal

from core.messages import Message
from core.planners.shared.close_range.parameters import LinePhase
from core.planners.shared.phase_model import Kind


class RbarPhase(LinePhase):
    kind: Literal["rbar"]


KIND = Kind(Message("R-bar approach"), RbarPhase, "legs = [{ to_m = -30, time_s = 1000 }]")
