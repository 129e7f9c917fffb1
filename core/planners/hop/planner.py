"""Planning hops from waypoint to waypoint."""

import numpy as np

from core.messages import Message
from core.numerics import Array, vector
from core.planners.hop.metrics import HopRow, HopTable
from core.planners.hop.parameters import HopPhase
from core.planners.shared.close_range.route import STILL, Route
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.targeting import linear_burns, transitions
from core.runtime.monitor import Monitor

# The times tried for a hop, in revolutions. They miss the singular half and whole revolution.
_TRIAL_REVS = (np.arange(4, 96) + 0.5) / 96.0


def plan(phase: HopPhase, start: Start, monitor: Monitor) -> Proposal:
    """A hop to each waypoint in turn, with a stop and a hold where it has one."""
    route = Route(start, monitor)
    rows = []
    for number, waypoint in enumerate(phase.waypoints, start=1):
        start_s = route.at.t_s
        spent = route.dv_m_s
        point = vector(waypoint.to_m)
        duration = waypoint.time_s or _cheapest_time(route.at, point)
        stops = waypoint.hold_s is not None or (number == len(phase.waypoints) and phase.stop_at_end)
        name = Message("Hop {number}", number=number)
        route.mark(name)
        if phase.burn_accel_m_s2:
            route.finite_hop(point, duration, STILL if stops else None, phase.burn_accel_m_s2, name)
        else:
            route.hop(point, duration, name)
        if stops:
            route.burn_to(STILL, Message("{move}, stop", move=name))
            route.hold(waypoint.hold_s or 0.0, Message("{move}, hold", move=name))
            route.burn_to(STILL, Message("Trim"))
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


def _cheapest_time(at: Start, point: Array) -> float:
    """The time, up to a revolution, of the hop that stops at the point for the least Δv."""
    times = at.orbit.period * _TRIAL_REVS
    burns = linear_burns(transitions(at, "elements", times), at.relative, np.concatenate([point, STILL]))
    return float(times[np.linalg.norm(burns, axis=-1).sum(axis=0).argmin()])
