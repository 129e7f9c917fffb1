"""What a coelliptic drift is held to."""

from core.constraints import Constraint
from core.constraints.coelliptic import CoellipticHeight
from core.planners.coelliptic.parameters import CoellipticPhase
from core.planners.shared.close_range.constraints import close_range_constraints
from core.planners.shared.phase import Start


def constraints(phase: CoellipticPhase, start: Start) -> list[Constraint]:
    """A drift at a height asks to pass the target at that height."""
    asked_range = abs(phase.height_m) or abs(phase.along_track_m or start.range_m)
    return [CoellipticHeight(phase.height_m), *close_range_constraints(phase, start, [asked_range])]
