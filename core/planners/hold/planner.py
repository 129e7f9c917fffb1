"""Planning a hold."""

from core.messages import Message
from core.numerics import vector
from core.planners.hold.parameters import HoldPhase
from core.planners.shared.close_range.route import STILL, Route
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor


def plan(phase: HoldPhase, start: Start, monitor: Monitor) -> Proposal:
    """A hop to the point if one is needed, and then thrust or hops that keep the chaser there."""
    route = Route(start, monitor)
    route.enter(route.point if phase.at_m is None else vector(phase.at_m), phase.entry_s)
    if phase.thrust == "continuous":
        route.burn_to(STILL, Message("Stop"))
        route.mark(Message("Hold"))
        route.hold(phase.duration_s, Message("Hold"))
        route.burn_to(STILL, Message("Trim"))
    else:
        route.mark(Message("Hold"))
        route.hold(phase.duration_s, Message("Hold"), phase.hops)
        route.burn_to(STILL, Message("Stop"))
    return Proposal(route.plan())
