"""What a V-bar approach is held to."""

from core.constraints import Constraint
from core.planners.shared.close_range.constraints import line_constraints
from core.planners.shared.phase import Start
from core.planners.vbar.parameters import VbarPhase


def constraints(phase: VbarPhase, start: Start) -> list[Constraint]:
    return line_constraints(phase, start)
