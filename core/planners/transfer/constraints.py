"""What a transfer is held to."""

from core.constraints import Constraint
from core.constraints.altitude import PerigeeFloor
from core.constraints.burns import BurnSpacing, FirstBurn, MaxBurns
from core.constraints.ellipse import EllipseSize
from core.constraints.known import InputCheck
from core.constraints.propellant import DvBudget, PlaneMismatch
from core.constraints.thrust import ThrustLimit
from core.numerics import norm
from core.orbit import EARTH_RADIUS
from core.planners.shared import closed_orbit
from core.planners.shared.phase import Start
from core.planners.transfer.goal import fixed_goal
from core.planners.transfer.parameters import TransferPhase
from core.planners.transfer.request import make_request

# Where the time of arrival is open, the goal's range is taken at so many moments of a revolution.
_ARRIVALS_PER_REV = 24


def constraints(phase: TransferPhase, start: Start) -> list[Constraint]:
    request = make_request(phase, start)
    own: list[Constraint] = [PerigeeFloor(request.limits.perigee_radius - EARTH_RADIUS)]
    if phase.max_burns is not None:
        own.append(MaxBurns(phase.max_burns))
    if phase.first_burn_after_revs:
        own.append(FirstBurn(phase.first_burn_after_revs))
    if phase.min_spacing_revs:
        own.append(BurnSpacing(phase.min_spacing_revs))
    if phase.max_dv_m_s is not None:
        own.append(DvBudget(phase.max_dv_m_s))
    if phase.thrust_n is not None:
        own.append(ThrustLimit(phase.thrust_n, "thrust_n"))
    own.append(PlaneMismatch())
    goal_range = norm(phase.hold_m or 0.0)
    if phase.drifts_on_arrival:
        goal_range = _least_goal_range(phase, start.later(request.latest_s))
    if phase.ellipse is not None:
        goal_range = phase.ellipse.least_range_m
        own.append(EllipseSize(phase.ellipse.semi_major_m, phase.ellipse.cross_track()[0]))
        if request.method == "cw":
            own.append(InputCheck(closed_orbit.cw_validity(start, closed_orbit.reach_of(phase.ellipse))))
    return own + start.safety.constraints(min(start.range_m, goal_range))


def _least_goal_range(phase: TransferPhase, latest: Start) -> float:
    """How near to the target a goal lies whose place depends on where in its revolution the target is."""
    count = _ARRIVALS_PER_REV if phase.duration_days is None else 1
    times = (latest.t_s + latest.orbit.period * number / count for number in range(count))
    return min(norm(fixed_goal(phase, latest.later(t_s))[:3]) for t_s in times)
