"""What any transfer needs, in time and in Δv. A request that has less is refused without a search."""

import math

import numpy as np

from core.dynamics import propagate
from core.numerics import norm
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.plan.measures import LOWEST_ALTITUDE
from core.planners.shared.impulsive.columns import ORBIT_GAPS, A, no_burns
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.impulsive.search import LINEAR_SHARE, Search
from core.runtime.monitor import Monitor

_TIME_ALLOWANCE = 0.98  # on the least time of flight, for J2 and the other forces
# The share of the relaxed impulsive Δv that is taken as a bound: where the problem is nearly linear, and so
# convex, and where a plan of another kind may be much cheaper.
_LINEAR_TRUST = 0.9
_LARGE_TRUST = 0.4


def is_too_soon(leg: Leg) -> bool:
    """Whether no closed orbits above the atmosphere, with any number of burns, get to the goal in time.

    Nothing on them climbs or turns faster than on the parabola that grazes the atmosphere.
    """
    floor = EARTH_RADIUS + LOWEST_ALTITUDE
    start = leg.chaser[:3]
    goal = leg.goal(np.zeros(leg.free_angles))[:3]

    def time_from_perigee(radius: float) -> float:
        return math.sqrt(2.0 * max(radius - floor, 0.0) / EARTH_MU) * (radius + 2.0 * floor) / 3.0

    # A goal with free angles may be anywhere within this distance of the one that is measured.
    leeway = max((norm(leg.goal(math.pi * axis)[:3] - goal) for axis in np.eye(leg.free_angles)), default=0.0)
    leeway *= 2.0
    nearest_radius = float(np.clip(norm(start), norm(goal) - leeway, norm(goal) + leeway))
    climb_s = abs(time_from_perigee(nearest_radius) - time_from_perigee(norm(start)))
    angle = math.atan2(norm(np.cross(start, goal)), start @ goal) - leeway / floor
    turn_s = angle / math.sqrt(2.0 * EARTH_MU / floor**3)
    return leg.duration < _TIME_ALLOWANCE * max(climb_s, turn_s)


def least_dv(leg: Leg, available: float, monitor: Monitor) -> float:
    """A lower bound on the leg's Δv, for any engine. It is sharpened only until it passes `available`."""
    allowance = _unmodelled_dv(leg)
    bound = _energy_bound(leg) - allowance
    relaxed = Search(leg, Monitor(cancel=monitor.cancel)).relaxed_dv if bound <= available else None
    if relaxed is not None:
        trust = _LINEAR_TRUST if relaxed < LINEAR_SHARE * leg.speed else _LARGE_TRUST
        bound = max(bound, trust * relaxed - allowance)
    return max(bound, 0.0)


def _energy_bound(leg: Leg) -> float:
    """The Δv that the change of energy takes if every burn is at the floor, where the speed is greatest."""
    start_speed, goal_speed = (
        math.sqrt(EARTH_MU * (2.0 / leg.limits.perigee_radius - 1.0 / orbit[A]))
        for orbit in (leg.start_orbit, leg.goal_orbit)
    )
    is_helped_by_drag = leg.has_drag and goal_speed < start_speed
    return 0.0 if is_helped_by_drag else abs(goal_speed - start_speed)


def _unmodelled_dv(leg: Leg) -> float:
    """Twice the Δv by which the chaser's coast differs from the quick model's; it may be infinite."""
    if leg.dynamics.name != "full":
        return 0.0
    coasted = propagate(leg.chaser, leg.start_s, leg.end_s, leg.dynamics).final_state
    with np.errstate(all="ignore"):  # the chaser may have re-entered
        difference = leg.gaps_of(coasted)[ORBIT_GAPS] - leg.outputs(no_burns())[ORBIT_GAPS]
    return float(np.nan_to_num(2.0 * norm(difference), nan=math.inf))
