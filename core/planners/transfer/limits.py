"""A transfer's limits: setting them, and refusing those that contradict each other."""

import math

import numpy as np

from core.dynamics import propagate
from core.dynamics.secular import mean_orbit
from core.errors import InfeasibleError
from core.messages import Message
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.constants import DAY, TURN
from core.orbit.elements import apsis_radii
from core.plan.measures import LOWEST_ALTITUDE, lowest_perigee
from core.planners.shared.impulsive.problem import ALL_AXES, Axes, Limits, Slot
from core.planners.shared.phase import Start
from core.planners.transfer.parameters import TransferPhase

_DEFAULT_BURNS = 5
_DEFAULT_FLOOR = 200e3  # the least perigee altitude, where both end orbits are above it
_FLOOR_ROOM = 5e3  # between an end orbit and a floor that is set by it, or the reverse
_SPARE_REVS = 1.0  # an arrival is at least so long before a sinking target is that near the floor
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


def duration_key(phase: TransferPhase) -> str:
    """The key by which the phase gives its time."""
    return "max_duration_days" if phase.duration_days is None else "duration_days"


def duration_of(phase: TransferPhase) -> float:
    """The seconds from the phase's start to its fixed or its latest arrival."""
    return float(getattr(phase, duration_key(phase)) * DAY)


def latest_arrival(phase: TransferPhase, start: Start) -> Start:
    """Both bodies at the fixed or the latest time of arrival.

    An open time ends early if drag takes the target down to the perigee floor before the limit.
    """
    end_s = start.t_s + duration_of(phase)
    if phase.duration_days is None and start.target_dynamics.name == "full":
        floor = _DEFAULT_FLOOR if phase.min_perigee_km is None else phase.min_perigee_km * 1e3
        target = propagate(start.target, start.t_s, end_s, start.target_dynamics)
        times = target.sample_times(1, start.t_s, end_s)
        with np.errstate(all="ignore"):  # it may have re-entered
            altitudes = apsis_radii(target.states(times))[0] - EARTH_RADIUS
        too_low_s = times[~(altitudes > floor + _FLOOR_ROOM)]
        spare_s = _SPARE_REVS * start.orbit.period
        if too_low_s.size and too_low_s[0] > start.t_s + 2.0 * spare_s:
            end_s = float(too_low_s[0] - spare_s)
    return start.later(end_s)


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
    floor = max(min(_DEFAULT_FLOOR, min(lowest.values()) - _FLOOR_ROOM), LOWEST_ALTITUDE)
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
