"""Planning a hold."""

from core.messages import Message
from core.numerics import norm, vector
from core.planners.hold.parameters import HoldPhase
from core.planners.shared.close_range.curved import cheapest_time
from core.planners.shared.close_range.route import STILL, THERE_M, Route
from core.planners.shared.destinations import at_rest, curvilinear_position
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor

# Drag changes the target's mean speed from phase to phase, and so moves a curvilinear point by up to this
# share of its distance. The hold takes that up without an entry, if it can at this speed.
_THERE_SHARE = 1e-4
_CREEP_M_S = 1e-3


def plan(phase: HoldPhase, start: Start, monitor: Monitor) -> Proposal:
    """A hop to the point if one is needed, and then thrust or hops that keep the chaser there."""
    route = Route(start, monitor)
    if phase.coordinates == "curvilinear":
        _hold_curvilinear(phase, route)
    else:
        _hold_rectilinear(phase, route)
    return Proposal(route.plan())


def _hold_rectilinear(phase: HoldPhase, route: Route) -> None:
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


def _hold_curvilinear(phase: HoldPhase, route: Route) -> None:
    start = route.start
    point = curvilinear_position(start) if phase.at_m is None else vector(phase.at_m)
    destination = at_rest(point)
    near_m = max(THERE_M, min(_THERE_SHARE * abs(point[1]), _CREEP_M_S * phase.duration_s))
    if norm(destination(start)[:3] - start.relative[:3]) > near_m:
        duration = phase.entry_s or cheapest_time(start, destination)
        route.reach(destination, duration, Message("Entry"), is_open=phase.entry_s is None)
    if phase.thrust == "continuous":
        route.burn_to(destination(route.at)[3:], Message("Stop"))
    route.mark(Message("Hold"))
    hops = phase.hops if phase.thrust == "impulsive" else None
    route.hold_curvilinear(point, phase.duration_s, Message("Hold"), hops)
