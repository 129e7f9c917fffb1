"""What hops are held to."""

from core.constraints import Constraint
from core.constraints.hold import OffOrbitHold
from core.numerics import norm
from core.planners.hop.parameters import HopPhase
from core.planners.shared.close_range.constraints import close_range_constraints
from core.planners.shared.phase import Start


def constraints(phase: HopPhase, start: Start) -> list[Constraint]:
    common = close_range_constraints(phase, start, [norm(waypoint.to_m) for waypoint in phase.waypoints])
    return common if phase.coordinates == "curvilinear" else [*common, OffOrbitHold()]
