"""A transfer's limits: setting them, checking the flight against them, and naming the one that binds."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from core.dynamics import propagate
from core.dynamics.secular import mean_orbit
from core.errors import InfeasibleError
from core.messages import Message, joined
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.constants import DAY, TURN
from core.plan.measures import LOWEST_ALTITUDE, lowest_perigee
from core.planners.shared.impulsive.columns import A
from core.planners.shared.impulsive.problem import ALL_AXES, Axes, Leg, Limits, Slot
from core.planners.shared.impulsive.search import search
from core.planners.shared.phase import Start
from core.planners.transfer.parameters import TransferPhase
from core.runtime.monitor import Monitor

_DEFAULT_BURNS = 5
_DEFAULT_FLOOR = 200e3  # the least perigee altitude, where both end orbits are above it
# How far in mean anomaly a scheduled burn may be from an apsis, to be at it and to be near it.
_AT = 2e-3
_NEAR = math.pi / 4
# For each place in a schedule that is tied to an apsis: its mean anomaly, and the leeway about that.
_APSIDES = {
    "perigee": (0.0, _AT),
    "apogee": (math.pi, _AT),
    "near-perigee": (0.0, _NEAR),
    "near-apogee": (math.pi, _NEAR),
}
# A schedule is refused unseen only if it overruns the time by this factor: a lower orbit may gain a little.
_SCHEDULE_OVERRUN = 1.05
# The burns that are allowed in seeking the limit that binds: in place of a schedule, and of too few.
_BURNS_FOR_A_SCHEDULE = 6
_ENOUGH_BURNS = 4  # the user's text names this number


class _Relaxation(NamedTuple):
    """A leg with one limit lifted, and the words for that limit and for its lifting."""

    limit: Message
    change: Message
    leg: Leg


def duration_key(phase: TransferPhase) -> str:
    """The key by which the phase gives its time."""
    return "max_duration_days" if phase.duration_days is None else "duration_days"


def duration_of(phase: TransferPhase) -> float:
    """The seconds from the phase's start to its fixed or its latest arrival."""
    return float(getattr(phase, duration_key(phase)) * DAY)


def slots(phase: TransferPhase, radial: bool) -> tuple[Slot, ...]:
    """The phase's schedule as the solver takes it; empty if there is none.

    Burns at an apsis are along track, with a radial part if `radial` allows it. They also turn the plane if
    no burn is set aside for that.
    """
    schedule = phase.schedule or []
    has_plane_change = any(burn.at == "plane-crossing" for burn in schedule)
    at_an_apsis = Axes(radial=radial, along=True, normal=not has_plane_change)
    found = []
    for burn in schedule:
        if burn.at == "plane-crossing":
            found.append(Slot(burn.rev, Axes(radial=False, along=False, normal=True)))
        elif burn.at == "anywhere":
            found.append(Slot(burn.rev, ALL_AXES))
        else:
            anomaly, leeway = _APSIDES[burn.at]
            found.append(Slot(burn.rev, at_an_apsis, anomaly, leeway))
    return tuple(found)


def make_limits(phase: TransferPhase, start: Start, goal: Array) -> Limits:
    """The phase's limits as the solver takes them. `goal` is the inertial state to arrive in.

    Raises InfeasibleError for what can be seen to be impossible without a search.
    """
    period = TURN / mean_orbit(start.chaser, start.dynamics).nodal_rate
    lowest = {
        name: lowest_perigee(propagate(state, start.t_s, start.t_s + period, start.dynamics)) - EARTH_RADIUS
        for name, state in ((Message("chaser's orbit"), start.chaser), (Message("goal"), goal))
    }
    floor = max(min(_DEFAULT_FLOOR, min(lowest.values()) - 5e3), LOWEST_ALTITUDE)
    floor = floor if phase.min_perigee_km is None else phase.min_perigee_km * 1e3
    for name, altitude in lowest.items():
        if altitude < floor:
            raise InfeasibleError(
                Message(
                    "min_perigee_km binds: the {orbit} itself has a perigee as low as {altitude:,.1f} km, "
                    "under the {floor:g} km allowed",
                    orbit=name,
                    altitude=altitude / 1e3,
                    floor=floor / 1e3,
                )
            )
    _refuse_burns_that_cannot_fit(phase, start, period)
    return Limits(
        max_burns=len(phase.schedule) if phase.schedule else phase.max_burns or _DEFAULT_BURNS,
        first_revs=phase.first_burn_after_revs,
        spacing_revs=phase.min_spacing_revs,
        perigee_radius=EARTH_RADIUS + floor,
        schedule=slots(phase, radial=False),
    )


def _refuse_burns_that_cannot_fit(phase: TransferPhase, start: Start, period: float) -> None:
    """Raise InfeasibleError if the first wait or the schedule cannot fit. `period` is the chaser's."""
    duration = duration_of(phase)
    available = Message(
        "{key} = {days:g} holds only {revs:.1f} revolutions",
        key=duration_key(phase),
        days=duration / DAY,
        revs=duration / period,
    )
    if phase.first_burn_after_revs * period >= duration:
        raise InfeasibleError(
            Message(
                "first_burn_after_revs = {revs:g} binds: {available}",
                revs=phase.first_burn_after_revs,
                available=available,
            )
        )
    if not phase.schedule:
        return
    if phase.max_burns is not None and phase.max_burns < len(phase.schedule):
        raise InfeasibleError(
            Message(
                "max_burns = {limit} binds: the schedule has {count}",
                limit=phase.max_burns,
                count=len(phase.schedule),
            )
        )
    last_rev = phase.schedule[-1].rev
    if last_rev * min(period, start.orbit.period) > _SCHEDULE_OVERRUN * duration:
        raise InfeasibleError(
            Message("{available}, and the schedule needs {revs}", available=available, revs=last_rev)
        )


def binding_limit(
    phase: TransferPhase, leg: Leg, ending_at: Callable[[float], Leg], monitor: Monitor
) -> Message:
    """The reason that a leg has no solution: the first limit whose lifting gives one on the quick model.

    `ending_at` gives the leg for another time of arrival.
    """
    relaxations = [*_lifted_limits(leg), _more_time(phase, leg, ending_at)]
    quiet = Monitor(cancel=monitor.cancel)
    for number, relaxation in enumerate(relaxations):
        monitor.report(number / len(relaxations), "Finding the limit that binds")
        solutions = search(relaxation.leg, quiet)
        if solutions:
            return Message(
                "{limit} binds: no transfer was found, but {change} there is one of about {dv:,.0f} m/s",
                limit=relaxation.limit,
                change=relaxation.change,
                dv=solutions[0].cost,
            )
    return Message(
        "no transfer on closed orbits was found, and lifting no single limit gives one ({limits})",
        limits=joined(", ", [relaxation.limit for relaxation in relaxations]),
    )


def _lifted_limits(leg: Leg) -> list[_Relaxation]:
    """The leg with each limit on its burns and its perigee lifted in turn, the likeliest to bind first."""
    limits = leg.limits
    without_it = Message("without it")
    relaxations = []

    def lift(limit: Message, change: Message, **lifted: Any) -> None:
        relaxations.append(_Relaxation(limit, change, replace(leg, limits=replace(limits, **lifted))))

    if limits.schedule:
        lift(Message("the schedule"), without_it, schedule=(), max_burns=_BURNS_FOR_A_SCHEDULE)
    elif limits.max_burns < _ENOUGH_BURNS:
        lift(_setting("max_burns", limits.max_burns), Message("with 4 burns"), max_burns=_ENOUGH_BURNS)
    if limits.spacing_revs:
        lift(_setting("min_spacing_revs", limits.spacing_revs), without_it, spacing_revs=0.0)
    if limits.first_revs:
        lift(_setting("first_burn_after_revs", limits.first_revs), without_it, first_revs=0.0)
    floor = limits.perigee_radius - EARTH_RADIUS
    if floor > LOWEST_ALTITUDE:
        lowest_radius = EARTH_RADIUS + LOWEST_ALTITUDE
        lift(_setting("min_perigee_km", floor / 1e3), Message("at 100 km"), perigee_radius=lowest_radius)
    return relaxations


def _more_time(phase: TransferPhase, leg: Leg, ending_at: Callable[[float], Leg]) -> _Relaxation:
    """The leg with twice the time and two revolutions more, so that even a very short one has room."""
    duration = duration_of(phase)
    longer = 2.0 * duration + 2.0 * TURN * leg.goal_orbit[A] / leg.speed
    return _Relaxation(
        limit=_setting(duration_key(phase), duration / DAY),
        change=Message("in {days:.3g} days", days=longer / DAY),
        leg=ending_at(leg.start_s + longer),
    )


def _setting(key: str, value: float) -> Message:
    """A key and its value, as the user would write them."""
    return Message("{key} = {value:g}", key=key, value=value)
