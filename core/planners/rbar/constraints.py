"""What an R-bar approach is held to."""

from core.constraints import Constraint
from core.planners.rbar.parameters import RbarPhase
from core.planners.shared.close_range.constraints import line_constraints
from core.planners.shared.phase import Start


def constraints(phase: RbarPhase, start: Start) -> list[Constraint]:
    return line_constraints(phase, start)
