"""What a teardrop is held to."""

from core.constraints import Constraint
from core.numerics import norm
from core.planners.shared.close_range.constraints import close_range_constraints
from core.planners.shared.phase import Start
from core.planners.teardrop.parameters import TeardropPhase


def constraints(phase: TeardropPhase, start: Start) -> list[Constraint]:
    return close_range_constraints(phase, start, [norm(phase.cusp_m)])
