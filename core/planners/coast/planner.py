"""Planning a coast, which is finding when it ends."""

import itertools
from collections.abc import Iterator
from functools import partial

import numpy as np

from core.dynamics import propagate
from core.dynamics.secular import mean_orbit
from core.errors import InfeasibleError, InputError
from core.messages import Message, joined
from core.numerics.search import greatest
from core.orbit.constants import DAY
from core.orbit.time import instant, utc_texts
from core.plan import Event, Plan
from core.plan.events import Search, coordinate_beyond, height_above_equator, range_beyond
from core.plan.measures import DISTANCE_TOLERANCE, ranges, sample_times
from core.plan.plan import Stage
from core.planners.coast.parameters import EVENTS, CoastPhase
from core.planners.shared.fields import LONGEST_DAYS
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor
from core.units import length_text

_RADIAL, _ALONG_TRACK = range(2)
# An orbit whose radius varies by less than this has no apsides; nor nodes, if it is as near to the equator.
_FLAT_M = 1.0
# Apsides are told apart by looking this many revolutions past them.
_APSIS_LOOK_AHEAD_REVS = 1.0


def plan(phase: CoastPhase, start: Start, monitor: Monitor) -> Proposal:
    """A plan without controls. The chaser stays on any ellipse that it is on."""
    events: tuple[Event, ...] = ()
    if phase.until is None:
        end_s = start.t_s + (phase.duration_s or 0.0)
    elif phase.until in EVENTS:
        end_s = _event_time(phase, phase.until, start, monitor)
        events = (Event(end_s, EVENTS[phase.until]),)
    else:
        end_s = _date_time(phase.until, start)
    if start.dynamics.name == "full":
        _refuse_reentry(start, end_s, monitor)
    stages = (Stage("drift", start.t_s, end_s),)
    return Proposal(Plan(start_s=start.t_s, end_s=end_s, events=events, stages=stages, ellipse=start.ellipse))


def _date_time(date: str, start: Start) -> float:
    """The seconds from the epoch to a UTC time, which must be after the phase's start and within reach."""
    end_s = round(float((instant(date) - instant(start.epoch)).sec), 6)
    (begins,) = utc_texts(start.epoch, start.t_s)
    if end_s <= start.t_s:
        raise InputError(Message("is not after the phase's start, {start} UTC", start=begins), field="until")
    if end_s - start.t_s > LONGEST_DAYS * DAY:
        message = Message(
            "is more than {limit:g} days after the phase's start, {start} UTC",
            limit=LONGEST_DAYS,
            start=begins,
        )
        raise InputError(message, field="until")
    return end_s


def _search(start: Start, until_s: float, monitor: Monitor) -> Search:
    return Search(start.fly(Plan(start_s=start.t_s, end_s=start.t_s)), until_s, monitor)


def _refuse_reentry(start: Start, end_s: float, monitor: Monitor) -> None:
    """A flight that drag has brought down cannot be followed further."""
    reentry_s = _search(start, end_s, monitor).reentry()
    if reentry_s is not None:
        raise InfeasibleError(_reentry_text(start, reentry_s))


def _reentry_text(start: Start, reentry_s: float) -> Message:
    return Message(
        "a body falls below 100 km after {days:,.2f} days, before the coast ends",
        days=(reentry_s - start.t_s) / DAY,
    )


def _event_time(phase: CoastPhase, event: str, start: Start, monitor: Monitor) -> float:
    """The time of the occurrence asked for. Raises InfeasibleError if it is not within the limit."""
    latest_s = start.t_s + phase.max_duration_days * DAY
    period_s = mean_orbit(start.chaser, start.dynamics).period
    _refuse_undefined(event, start, period_s)
    beyond_s = _APSIS_LOOK_AHEAD_REVS * period_s if event in ("perigee", "apogee") else 0.0
    search = _search(start, latest_s + beyond_s, monitor)
    in_time = itertools.takewhile(lambda t_s: t_s <= latest_s, _occurrences(phase, search, period_s))
    found = list(itertools.islice(in_time, phase.occurrence))
    if len(found) == phase.occurrence:
        return found[-1]
    if search.reentry_s is not None and search.reentry_s <= latest_s:
        raise InfeasibleError(_reentry_text(start, search.reentry_s))
    raise InfeasibleError(_never_text(phase, EVENTS[event], len(found), start, latest_s))


def _occurrences(phase: CoastPhase, search: Search, period_s: float) -> Iterator[float]:
    match phase.until:
        case "perigee" | "apogee":
            return search.apsides(phase.until == "perigee", period_s)
        case "ascending-node":
            return search.crossings(height_above_equator, "rising")
        case "descending-node":
            return search.crossings(height_above_equator, "falling")
        case "vbar":
            return search.crossings(coordinate_beyond(_RADIAL, 0.0, phase.coordinates == "curvilinear"))
        case "rbar":  # the same plane in both coordinates, but the curvilinear ones tell it from the far side
            return search.crossings(coordinate_beyond(_ALONG_TRACK, 0.0, True))
    return search.crossings(range_beyond(phase.range_m or 0.0))


def _refuse_undefined(event: str, start: Start, period_s: float) -> None:
    """Refuse the apsides of a circular orbit and the nodes of an equatorial one."""
    revolution = propagate(start.chaser, start.t_s, start.t_s + period_s, start.dynamics)
    positions = revolution.states(revolution.sample_times(2, revolution.start_s, revolution.end_s))[:, :3]
    if event in ("perigee", "apogee") and np.ptp(np.linalg.norm(positions, axis=1)) < _FLAT_M:
        raise InfeasibleError("the chaser's orbit is circular, so it has no perigee or apogee; give a time")
    if event.endswith("node") and abs(positions[:, 2]).max() < _FLAT_M:
        raise InfeasibleError("the chaser's orbit is equatorial, so it has no nodes; give a time")


def _never_text(phase: CoastPhase, name: Message, count: int, start: Start, latest_s: float) -> Message:
    """Why there is no plan. For a range that is never reached, it says how near the flight gets."""
    if count:
        return Message(
            "max_duration_days = {days:g} binds: the event “{event}” has only {count} of the {occurrence} "
            "occurrences asked for in that time",
            days=phase.max_duration_days,
            event=name,
            count=count,
            occurrence=phase.occurrence,
        )
    never = Message(
        "the event “{event}” does not come within max_duration_days = {days:g}",
        event=name,
        days=phase.max_duration_days,
    )
    if phase.range_m is None:
        return never
    flight = start.fly(Plan(start_s=start.t_s, end_s=latest_s))
    farthest = greatest(partial(ranges, flight), sample_times(flight), DISTANCE_TOLERANCE)
    span = Message(
        "the range stays between {least} and {greatest}",
        least=length_text(flight.closest_approach.value),
        greatest=length_text(farthest.value),
    )
    return joined("; ", [never, span])
