"""What a forced circle is held to."""

from core.constraints import Constraint
from core.planners.circle.parameters import CirclePhase
from core.planners.shared.close_range.constraints import close_range_constraints
from core.planners.shared.phase import Start


def constraints(phase: CirclePhase, start: Start) -> list[Constraint]:
    return close_range_constraints(phase, start, [phase.radius_m])
