"""Planning hops from waypoint to waypoint."""

from core.messages import Message
from core.numerics import Array, vector
from core.planners.hop.metrics import HopRow, HopTable
from core.planners.hop.parameters import HopPhase, Waypoint
from core.planners.shared.close_range.curved import cheapest_time
from core.planners.shared.close_range.route import STILL, Route
from core.planners.shared.destinations import at_rest
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.safe.hops import TRIAL_REVS, stopping_costs
from core.runtime.monitor import Monitor


def plan(phase: HopPhase, start: Start, monitor: Monitor) -> Proposal:
    """A hop to each waypoint in turn, with a stop and a hold where it has one."""
    route = Route(start, monitor, end_point=vector(phase.waypoints[-1].to_m))
    rows = []
    for number, waypoint in enumerate(phase.waypoints, start=1):
        start_s = route.at.t_s
        spent = route.dv_m_s
        stops = waypoint.hold_s is not None or (number == len(phase.waypoints) and phase.stop_at_end)
        name = Message("Hop {number}", number=number)
        route.mark(name)
        hop_to = _curvilinear_hop if phase.coordinates == "curvilinear" else _rectilinear_hop
        duration = hop_to(route, waypoint, name, stops, phase.burn_accel_m_s2)
        rows.append(
            HopRow(
                hop=number,
                start_s=start_s,
                time_s=duration,
                hold_s=waypoint.hold_s,
                dv_m_s=route.dv_m_s - spent,
            )
        )
    return Proposal(route.plan(), [HopTable(hops=rows)])


def _rectilinear_hop(route: Route, waypoint: Waypoint, name: str, stops: bool, accel: float | None) -> float:
    """Add one hop with its stop and its hold, and return the time of the hop alone."""
    start_s = route.at.t_s
    point = vector(waypoint.to_m)
    duration = waypoint.time_s or _cheapest_time(route.at, point)
    is_open = waypoint.time_s is None
    if accel:
        velocity = STILL if stops else None
        route.finite_hop(point, duration, velocity, accel, name, is_free=True, is_open=is_open)
    else:
        route.safe_hop(point, duration, name, stops=stops, is_open=is_open)
    duration = route.at.t_s - start_s if is_open else duration
    if stops:
        route.burn_to(STILL, Message("{move}, stop", move=name))
        route.hold(waypoint.hold_s or 0.0, Message("{move}, hold", move=name))
        route.burn_to(STILL, Message("Trim"))
    return duration


def _curvilinear_hop(route: Route, waypoint: Waypoint, name: str, stops: bool, accel: float | None) -> float:
    """The same, to a curvilinear point."""
    start_s = route.at.t_s
    point = vector(waypoint.to_m)
    destination = at_rest(point)
    duration = waypoint.time_s or cheapest_time(route.at, destination)
    route.reach(destination, duration, name, is_open=waypoint.time_s is None, stops=stops, accel=accel)
    duration = waypoint.time_s or route.at.t_s - start_s
    if stops:
        route.burn_to(destination(route.at)[3:], Message("{move}, stop", move=name))
        route.hold_curvilinear(point, waypoint.hold_s or 0.0, Message("{move}, hold", move=name))
    return duration


def _cheapest_time(at: Start, point: Array) -> float:
    """The time, up to a revolution, of the hop that stops at the point for the least Δv."""
    _, costs = stopping_costs(at, point)
    return float(at.orbit.period * TRIAL_REVS[costs.argmin()])
