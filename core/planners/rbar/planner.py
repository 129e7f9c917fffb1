"""Planning an R-bar approach."""

from core.planners.rbar.parameters import RbarPhase
from core.planners.shared.close_range.line import RBAR, LegTable, Line
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor


def plan(phase: RbarPhase, start: Start, monitor: Monitor) -> Proposal:
    """Straight legs along the radial axis, after a hop onto it if one is needed."""
    line = Line(phase, phase.legs, start, RBAR, monitor)
    return Proposal(line.plan, [LegTable(legs=line.rows)])
