"""What a hold is held to."""

from core.constraints import Constraint
from core.constraints.hold import OffOrbitHold
from core.numerics import norm
from core.planners.hold.parameters import HoldPhase
from core.planners.shared.close_range.constraints import close_range_constraints
from core.planners.shared.phase import Start


def constraints(phase: HoldPhase, start: Start) -> list[Constraint]:
    common = close_range_constraints(phase, start, [norm(phase.at_m)] if phase.at_m else [])
    is_as_asked = phase.coordinates == "curvilinear" and phase.at_m is not None
    return common if is_as_asked else [*common, OffOrbitHold()]
