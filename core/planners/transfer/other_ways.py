"""Other transfers to the same goal, for when the cheapest cannot be steered round the safety limits."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from core.dynamics import Impulse
from core.errors import InfeasibleError
from core.messages import Message
from core.orbit.constants import DAY
from core.plan import Aim, Event, Plan
from core.planners.shared.safe.guard import Guard
from core.planners.shared.safe.hops import hop_leg
from core.planners.shared.safe.search import safe_leg
from core.planners.shared.targeting import Hop
from core.planners.transfer.parameters import TransferPhase
from core.planners.transfer.request import Request
from core.runtime.monitor import Monitor

Planner = Callable[[TransferPhase], Plan]

# Arrivals so many revolutions earlier meet the target's orbit from other directions.
_EARLIER_REVS = (0.2, 0.45, 0.7, 1.3)
# The last hop, from the mouth of a docking corridor, takes so many revolutions.
_CORRIDOR_REVS = 0.2


def earlier_transfers(request: Request, plan: Plan, solve: Planner) -> Iterator[Plan]:
    """The cheapest transfers that arrive a little earlier than a plan. `solve` leaves safety aside."""
    for revs in _EARLIER_REVS:
        duration_s = plan.end_s - plan.start_s - revs * request.start.orbit.period
        if duration_s > 0.0:
            with suppress(InfeasibleError):
                yield solve(_lasting(request.phase, duration_s))


def by_the_corridor(
    request: Request, plan: Plan, guard: Guard, solve_safely: Planner, monitor: Monitor
) -> Iterator[Plan]:
    """For a goal within a zone: a transfer that stops at the mouth of its corridor, and then hops in."""
    assert plan.aim is not None
    phase = request.phase
    start = request.start
    goal = plan.aim.relative_state
    zone = guard.keep_out.zone if guard.keep_out else None
    hop_s = _CORRIDOR_REVS * start.orbit.period
    duration_s = request.latest_s - hop_s - start.t_s
    has_burn_rules = phase.max_burns or phase.schedule or phase.min_spacing_revs
    if zone is None or zone.corridor is None or has_burn_rules or plan.arcs or duration_s <= 0.0:
        return
    if zone.solid.clearance(goal) >= 0.0:
        return
    mouth = zone.corridor.axis * max(zone.corridor.length_m, float(zone.reach(zone.corridor.axis)))
    keys = {"arrive": "hold", "hold_m": mouth.tolist(), "coordinates": "rectilinear", "max_dv_m_s": None}
    if phase.duration_days is None:
        to_the_mouth = phase.model_copy(update=keys | {"max_duration_days": duration_s / DAY})
    else:
        to_the_mouth = _lasting(phase.model_copy(update=keys), duration_s)
    with suppress(InfeasibleError):
        first = solve_safely(to_the_mouth)
        at = replace(start.later(first.end_s), chaser=start.fly(first).chaser.final_state)
        hop = Hop(at, "elements", hop_s, goal[:3])
        direct = hop_leg(at, hop, goal[3:], Message("Into the corridor"), Message("Stop"))
        last = safe_leg(direct, guard, monitor)
        impulses: list[Impulse] = [*first.impulses, *last.impulses]
        yield replace(
            plan,
            end_s=last.end_s,
            impulses=tuple(impulses),
            events=(Event(last.end_s, Message("Arrival")),),
            aim=Aim(last.end_s, goal),
        )


def _lasting(phase: TransferPhase, duration_s: float) -> TransferPhase:
    keys = {"duration_days": duration_s / DAY, "max_duration_days": None, "objective": "fuel"}
    return phase.model_copy(update=keys)
