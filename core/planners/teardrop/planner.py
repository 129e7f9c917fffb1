"""Planning a teardrop."""

import numpy as np

from core.messages import Message
from core.numerics import vector
from core.planners.shared.close_range.route import STILL, Route
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.targeting import Hop
from core.planners.teardrop.parameters import TeardropPhase
from core.runtime.monitor import Monitor

_ALONG_TRACK = np.array([0.0, 1.0, 0.0])


def plan(phase: TeardropPhase, start: Start, monitor: Monitor) -> Proposal:
    """Each loop is a hop from the cusp back to it, where one burn reverses the radial speed."""
    route = Route(start, monitor)
    cusp = vector(phase.cusp_m)
    accel = phase.burn_accel_m_s2
    route.enter(cusp, phase.entry_s, accel=accel)
    for number in range(1, phase.loops + 1):
        start_s = route.at.t_s
        name = Message("Loop {number}", number=number)
        route.mark(name)
        if accel:
            # Half of the cusp's burn comes before it and half after, so the chaser passes it along track.
            passing = Hop(route.at, "elements", phase.period_s, cusp).arrival_velocity * _ALONG_TRACK
            stops = number == phase.loops and phase.stop_at_end
            route.finite_hop(cusp, phase.period_s, STILL if stops else passing, accel, name)
        else:
            route.hop(cusp, phase.period_s, name)
        route.end_stage("loop", start_s)
    if phase.stop_at_end:
        route.burn_to(STILL, Message("Stop"))
    return Proposal(route.plan())
