"""Planning a forced circle."""

import math

import numpy as np

from core.messages import Message
from core.numerics import Array
from core.orbit.constants import TURN
from core.planners.circle.parameters import CirclePhase
from core.planners.shared.close_range.route import Route
from core.planners.shared.close_range.tracking import Path
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor


def plan(phase: CirclePhase, start: Start, monitor: Monitor) -> Proposal:
    """A hop onto the circle, and then thrust or hops along it."""
    path = _circle(phase, start.relative[:3])
    duration = phase.laps * phase.period_s
    route = Route(start, monitor, end_point=path(np.array([duration]))[0, :3])
    first_state = path(np.zeros(1))[0]
    route.enter(first_state[:3], phase.entry_s)
    joined_s = route.at.t_s
    route.mark(Message("On the circle"))
    if phase.thrust == "impulsive":
        route.hop_along(path, duration, math.ceil(phase.hops * phase.laps), Message("Circle"))
    else:
        route.burn_to(first_state[3:], Message("Circle, start"))
        route.follow(path, duration, Message("Circle, thrust"))
    route.end_stage("circle", joined_s)
    route.finish(phase.stop_at_end, Message("Stop"))
    return Proposal(route.plan())


def _circle(phase: CirclePhase, chaser: Array) -> Path:
    """It starts at the given angle, or else at its point nearest to the chaser."""
    tilt = math.radians(phase.tilt_deg)
    axes = np.array([[math.cos(tilt), 0.0, math.sin(tilt)], [0.0, -1.0, 0.0]])  # above, and behind
    above, behind = axes @ chaser
    first_angle = math.atan2(behind, above) if phase.phase_deg is None else math.radians(phase.phase_deg)
    rate = TURN / phase.period_s * (-1.0 if phase.reverse else 1.0)

    def path(t: Array) -> Array:
        cos = np.cos(first_angle + rate * t)
        sin = np.sin(first_angle + rate * t)
        positions = np.column_stack([cos, sin]) @ axes
        velocities = rate * np.column_stack([-sin, cos]) @ axes
        return phase.radius_m * np.hstack([positions, velocities])

    return path
