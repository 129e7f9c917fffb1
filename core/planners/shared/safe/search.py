"""Choosing a safe way to fly a leg: as it is, at another time, or steered round the limits."""

from collections.abc import Callable, Iterable

import numpy as np

from core.constraints.cuts import Side
from core.constraints.keep_out import KeepOut
from core.plan.zone import Zone
from core.planners.shared.safe.guard import Guard
from core.planners.shared.safe.leg import Attempt, FreeLeg, cuts_on
from core.runtime.monitor import Monitor

# Other legs that do the same job, where the user has left a time or an angle open; the likeliest first.
Alternatives = Callable[[Guard], Iterable[FreeLeg]]

_SIDES = (Side.NEAREST, Side.OPPOSITE, Side.ACROSS_TRACK)
_SWEPT_SIDES = (Side.NEAREST, Side.SHORT, Side.AROUND)  # for passive safety under thrust

# A safe leg ends the search if it costs no more than this share of the unguarded one.
_GOOD_ENOUGH = 1.02
# Where none is safe, a leg is shown in place of a cheaper one only if its breach is under this share.
_NEARER_SHARE = 0.8
# With no zone, a leg that comes nearer than this share of the range asked for would rather keep further out.
# Each pair is a share of that range, and the share of the cheapest leg's Δv that it is worth.
_CLOSE_SHARE = 0.5
_WANTED_SHARES = ((0.9, 1.001), (0.55, 1.01))
_FAR_ENOUGH_M = 10e3  # no Δv is spent on a greater range than this


def no_alternatives(_: Guard) -> Iterable[FreeLeg]:
    return ()


def safe_leg(
    leg: FreeLeg,
    guard: Guard,
    monitor: Monitor,
    alternatives: Alternatives = no_alternatives,
    *,
    thorough: bool = False,
) -> FreeLeg:
    """The cheapest leg found that keeps the guard's limits; `leg` itself if it does.

    If none is found, it is the nearest miss. One that keeps the flight's own limits comes before any other.
    A `thorough` search tries the other sides of the zone even when it has a safe leg, unless that is cheap.
    """
    if guard.prefers_clear:
        asked_range_m = min(*np.linalg.norm(leg.ends, axis=1).tolist(), guard.asked_range_m, _FAR_ENOUGH_M)
        return _clear_leg(leg, asked_range_m, monitor, alternatives, thorough)
    guard = guard.between(leg.ends)
    if not guard.limits:
        return leg
    roomy = guard.with_margin(leg.ends)
    best = _best_attempt(leg, roomy, monitor, alternatives, thorough)
    if best.depth_m and roomy is not guard:
        best = _best_attempt(leg, guard, monitor, alternatives, thorough)
    flight_limits = guard.on_the_flight.limits
    if guard.passive_safety and best.depth_m and cuts_on(best.leg, flight_limits).depth_m:
        best = _best_attempt(leg, guard.on_the_flight, monitor, alternatives, thorough)
    return best.leg


def is_safe(leg: FreeLeg, guard: Guard) -> bool:
    """Whether a leg arrives, and keeps every limit that a path between its ends could."""
    return not _as_it_is(leg, guard.between(leg.ends)).depth_m


def _best_attempt(
    leg: FreeLeg, guard: Guard, monitor: Monitor, alternatives: Alternatives, thorough: bool
) -> Attempt:
    best = _as_it_is(leg, guard)
    if not best.depth_m:
        return best
    monitor.report(0.0, "Planning round the safety limits")
    good_enough = _GOOD_ENOUGH * leg.dv_m_s
    unsafe_legs = [leg]
    for other in alternatives(guard):
        attempt = _as_it_is(other, guard)
        best = _better(best, attempt)
        if not attempt.depth_m:
            break
        unsafe_legs.append(other)
    for number, unsafe in enumerate(unsafe_legs):
        for side in _SWEPT_SIDES if leg.arcs and guard.passive_safety else _SIDES:
            is_first_try = number == 0 and side is Side.NEAREST
            if not best.depth_m and (best.leg.dv_m_s <= good_enough or not (thorough or is_first_try)):
                return best
            best = _better(best, _steered(unsafe, guard, side, monitor))
    return best


def _steered(leg: FreeLeg, guard: Guard, side: Side, monitor: Monitor) -> Attempt | None:
    from core.planners.shared.safe.solver import steer  # slow to import, and most plans are safe as they are

    return steer(leg, guard.limits, side, monitor)


def _as_it_is(leg: FreeLeg, guard: Guard) -> Attempt:
    """An alternative that does not arrive yet is as deep as can be, so that it is only ever steered."""
    return Attempt(leg, cuts_on(leg, guard.limits).depth_m if leg.is_solved else np.inf)


def _better(one: Attempt, other: Attempt | None) -> Attempt:
    if other is None:
        return one
    cheaper, dearer = sorted((one, other), key=lambda attempt: attempt.leg.dv_m_s)
    return dearer if dearer.depth_m < _NEARER_SHARE * cheaper.depth_m else cheaper


def _clear_leg(
    leg: FreeLeg, asked_range_m: float, monitor: Monitor, alternatives: Alternatives, may_steer: bool
) -> FreeLeg:
    """Of the legs that cost nearly the same, one that does not pass close to the target."""
    if leg.flight.closest_approach.value >= _CLOSE_SHARE * asked_range_m:
        return leg
    for share, dv_share in _WANTED_SHARES:
        guard = Guard(keep_out=KeepOut(Zone(np.full(3, share * asked_range_m))))
        attempts: list[Attempt | None] = [_as_it_is(other, guard) for other in alternatives(guard)]
        if may_steer:
            attempts += [_steered(leg, guard, side, monitor) for side in (Side.NEAREST, Side.OPPOSITE)]
        clear = [attempt.leg for attempt in attempts if attempt and not attempt.depth_m]
        cheapest = min(clear, key=lambda other: other.dv_m_s, default=None)
        if cheapest is not None and cheapest.dv_m_s <= dv_share * leg.dv_m_s:
            return cheapest
    return leg
