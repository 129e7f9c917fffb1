"""The `hop`, `hold`, `circle` and `teardrop` phases."""

import math

import numpy as np

from core.numerics import Array, vector
from core.orbit.constants import TURN
from core.plan.measures import highest, ranges, sample_times
from core.planners.shared.close_range.assessment import assess
from core.planners.shared.close_range.parameters import CirclePhase, HoldPhase, HopPhase, TeardropPhase
from core.planners.shared.close_range.route import STILL, Route
from core.planners.shared.phase import Outcome, Start
from core.planners.shared.targeting import Hop, linear_burns, transitions
from core.runtime.monitor import Monitor


def _cheapest_time(at: Start, point: Array) -> float:
    """Of a hop that stops at the point, up to a revolution."""
    times = at.orbit.period * (np.arange(4, 96) + 0.5) / 96.0
    burns = linear_burns(transitions(at, "elements", times), at.relative, np.concatenate([point, STILL]))
    return float(times[np.linalg.norm(burns, axis=-1).sum(axis=0).argmin()])


def plan_hop(phase: HopPhase, start: Start, monitor: Monitor) -> Outcome:
    route, rows = Route(start, monitor), []
    for number, waypoint in enumerate(phase.waypoints, start=1):
        began, spent, point, name = route.at.t_s, route.dv_m_s, vector(waypoint.to_m), f"Hop {number}"
        duration = waypoint.time_s or _cheapest_time(route.at, point)
        stops = waypoint.hold_s is not None or (number == len(phase.waypoints) and phase.stop_at_end)
        route.mark(name)
        if phase.burn_accel_m_s2:
            route.finite_hop(point, duration, STILL if stops else None, phase.burn_accel_m_s2, name)
        else:
            route.hop(point, duration, name)
        if stops:
            route.kick(STILL, f"{name}, stop")
            route.hold(waypoint.hold_s or 0.0, f"{name}, hold")
            route.kick(STILL, "Trim")
        else:
            route.keep_going()
        rows.append(
            {
                "hop": number,
                "start_s": began,
                "time_s": duration,
                "hold_s": waypoint.hold_s,
                "dv_m_s": route.dv_m_s - spent,
            }
        )
    return assess(phase, start, start.fly(route.plan()), monitor, {"hops": rows})


def plan_hold(phase: HoldPhase, start: Start, monitor: Monitor) -> Outcome:
    route = Route(start, monitor)
    point = route.point if phase.at_m is None else vector(phase.at_m)
    route.enter(point, phase.entry_s)
    arrived = route.at.t_s
    if phase.thrust == "continuous":
        route.kick(STILL, "Stop")
    route.mark("Hold")
    route.hold(phase.duration_s, "Hold", phase.hops if phase.thrust == "impulsive" else None)
    route.kick(STILL, "Stop" if phase.thrust == "impulsive" else "Trim")
    flight = start.fly(route.plan())
    wander = highest(
        lambda t: np.linalg.norm(flight.relative_states(t)[..., :3] - point, axis=-1),
        sample_times(flight, arrived),
    )
    return assess(phase, start, flight, monitor, {"max_off_point_m": wander})


def plan_circle(phase: CirclePhase, start: Start, monitor: Monitor) -> Outcome:
    route, tilt = Route(start, monitor), math.radians(phase.tilt_deg)
    axes = np.array([[math.cos(tilt), 0.0, math.sin(tilt)], [0.0, -1.0, 0.0]])
    up, behind = axes @ route.point
    first = math.atan2(behind, up) if phase.phase_deg is None else math.radians(phase.phase_deg)
    rate, duration = TURN / phase.period_s * (-1.0 if phase.reverse else 1.0), phase.laps * phase.period_s

    def path(t: Array) -> Array:
        cos, sin = np.cos(first + rate * t), np.sin(first + rate * t)
        return phase.radius_m * np.hstack(
            [np.column_stack([cos, sin]) @ axes, rate * np.column_stack([-sin, cos]) @ axes]
        )

    begin = path(np.zeros(1))[0]
    route.enter(begin[:3], phase.entry_s)
    joined = route.at.t_s
    route.mark("On the circle")
    if phase.thrust == "impulsive":
        route.hop_along(path, duration, math.ceil(phase.hops * phase.laps), "Circle")
    else:
        route.kick(begin[3:], "Circle, start")
        route.follow(path, duration, "Circle, thrust")
    route.kick(STILL if phase.stop_at_end else route.velocity, "Stop" if phase.stop_at_end else "Trim")
    flight = start.fly(route.plan())
    error = highest(lambda t: abs(ranges(flight, t) - phase.radius_m), sample_times(flight, joined))
    return assess(phase, start, flight, monitor, {"max_radius_error_m": error})


def plan_teardrop(phase: TeardropPhase, start: Start, monitor: Monitor) -> Outcome:
    """Each loop is a hop from the cusp back to it, where one burn reverses the radial speed."""
    route, cusp, accel = Route(start, monitor), vector(phase.cusp_m), phase.burn_accel_m_s2
    route.enter(cusp, phase.entry_s, accel=accel)
    joined = route.at.t_s
    for number in range(1, phase.loops + 1):
        name, stops = f"Loop {number}", number == phase.loops and phase.stop_at_end
        route.mark(name)
        if accel:  # half of the cusp's burn comes before it, and half after
            through = Hop(route.at, "elements", phase.period_s, cusp).arrival_velocity * np.eye(3)[1]
            route.finite_hop(cusp, phase.period_s, STILL if stops else through, accel, name)
        else:
            route.hop(cusp, phase.period_s, name)
    if phase.stop_at_end:
        route.kick(STILL, "Stop")
    else:
        route.keep_going()
    flight = start.fly(route.plan())
    height, width, _ = np.ptp(
        flight.relative_states(sample_times(flight, joined, per_step=32))[:, :3], axis=0
    )
    return assess(
        phase, start, flight, monitor, {"loop_height_m": float(height), "loop_width_m": float(width)}
    )
