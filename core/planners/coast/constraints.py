"""What a coast is held to."""

from core.constraints import Constraint
from core.planners.coast.parameters import CoastPhase
from core.planners.shared.ellipse_parameters import least_range
from core.planners.shared.phase import Start

# A coast that begins further away than this asks for no greater range: phasing is meant to close in.
_FARTHEST_ASKED_M = 10e3


def constraints(phase: CoastPhase, start: Start) -> list[Constraint]:
    asked_ranges = [start.range_m, phase.range_m or _FARTHEST_ASKED_M, _FARTHEST_ASKED_M]
    if start.ellipse is not None:
        asked_ranges.append(least_range(start.ellipse))
    return start.safety.constraints(min(asked_ranges))
