"""After an edit by hand: changing the later burns, so that the flight rejoins the planned one.

It rejoins at the first waypoint, hold or arrival that it can, and everything after that stays as planned.
The planned burns up to there are changed as little as they can be. If they are too few, burns are added.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.constraints.cuts import Side
from core.dynamics import ThrustArc
from core.messages import Message
from core.numerics import norm
from core.plan import Flight, Plan
from core.plan.measures import peak_acceleration, peak_thrust
from core.planners.shared.phase import Start
from core.planners.shared.safe.controls import controls_of
from core.planners.shared.safe.guard import guard_of
from core.planners.shared.safe.leg import FreeLeg, Impulses, Thrust
from core.planners.shared.safe.solver import correct, steer
from core.runtime.monitor import Monitor

# No burn is added within this share of the time that is left, where it would only undo the edit.
_QUIET_SHARE = 0.2
_ADDED_BURNS = 2
_TRIED_REJOININGS = 3
# There must be at least this long to rejoin in.
_SHORTEST_S = 1.0


def retargeted(start: Start, planned: Flight, edited: Plan, after_s: float, monitor: Monitor) -> Plan | None:
    """The edited plan with its burns after a time changed; None if no change rejoins the planned flight."""
    times = _rejoining_times(planned.plan, after_s)[:_TRIED_REJOININGS]
    edited = replace(edited, arcs=tuple(part for arc in edited.arcs for part in _split(arc, after_s)))
    flight = start.fly(edited)
    departure = replace(start.later(after_s), chaser=flight.chaser.states(after_s))
    for end_s in times:
        for leg in _legs(departure, planned, edited, end_s):
            solved = _solved(leg, planned, monitor)
            if solved is not None:
                impulses = [impulse for impulse in edited.impulses if impulse not in leg.impulses]
                arcs = [arc for arc in edited.arcs if arc not in leg.arcs]
                return replace(edited, impulses=(*impulses, *solved.impulses), arcs=(*arcs, *solved.arcs))
    return None


def _split(arc: ThrustArc, t_s: float) -> list[ThrustArc]:
    """The same thrust as two arcs that meet at a time, if that is within it."""
    if not arc.start_s < t_s < arc.end_s:
        return [arc]
    mass_left = 1.0 - arc.mass_loss_per_s * (t_s - arc.start_s)
    later = replace(
        arc,
        start_s=t_s,
        accel_m_s2=arc.accel_m_s2 / mass_left,
        mass_loss_per_s=arc.mass_loss_per_s / mass_left,
    )
    return [replace(arc, end_s=t_s), later]


def _rejoining_times(plan: Plan, after_s: float) -> list[float]:
    times = {plan.end_s, *(event.t_s for event in plan.events), *(stage.start_s for stage in plan.stages)}
    return sorted(t_s for t_s in times if t_s >= after_s + _SHORTEST_S)


def _legs(departure: Start, planned: Flight, edited: Plan, end_s: float) -> Iterator[FreeLeg]:
    """The stretch up to a time of rejoining, with each engine that is worth trying on it."""
    after_s = departure.t_s
    impulses = [impulse for impulse in edited.impulses if after_s < impulse.t_s <= end_s]
    leg = FreeLeg(
        start=departure,
        end_s=end_s,
        goal=planned.relative_states(end_s),
        engine=Impulses(may_add=False, max_burns=len(impulses)),
        impulses=impulses,
        arcs=[arc for arc in edited.arcs if after_s <= arc.start_s and arc.end_s <= end_s],
        is_solved=False,
        label=Message("Retargeting burn"),
    )
    if planned.plan.arcs and not planned.plan.impulses:
        yield replace(leg, engine=_engine_of(planned, after_s))
        return
    if len(impulses) >= 2:
        yield leg
    earliest_s = after_s + _QUIET_SHARE * (end_s - after_s)
    yield replace(leg, engine=Impulses(max_burns=len(impulses) + _ADDED_BURNS, earliest_s=earliest_s))


def _engine_of(planned: Flight, t_s: float) -> Thrust:
    """An engine that is as strong as the plan shows it to be, as it is at a time."""
    arcs = planned.plan.arcs
    if not arcs[0].mass_loss_per_s:
        return Thrust(peak_acceleration(planned))
    exhaust = norm(arcs[0].accel_m_s2) / arcs[0].mass_loss_per_s
    return Thrust(peak_thrust(planned) / (planned.mass_kg(t_s) or math.nan), exhaust)


def _solved(leg: FreeLeg, planned: Flight, monitor: Monitor) -> FreeLeg | None:
    limits = guard_of(leg.start, planned.relative_positions(planned.plan.end_s)).between(leg.ends).limits
    if isinstance(leg.engine, Impulses) and not leg.engine.may_add:
        attempt = correct(controls_of(leg, np.zeros(0)), limits, monitor)
    else:
        attempt = steer(leg, limits, Side.NEAREST, monitor)
    return attempt.leg if attempt else None
