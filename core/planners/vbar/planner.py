"""Planning a V-bar approach: a tangential impulse and radial thrust (Yang, Zhu and An 2006)."""

import logging
import math

import numpy as np

from core.constraints.failure_search import search_failures
from core.errors import InputError
from core.messages import Message
from core.numerics import Array
from core.plan import Flight
from core.plan.display import Display
from core.plan.drifts import CLEARANCE
from core.plan.metrics import Metrics
from core.plan.zone import Zone
from core.planners.shared.close_range.line import VBAR, LegTable, Line, leg_times, line_start
from core.planners.shared.close_range.parameters import MAX_SPEED_M_S, Leg
from core.planners.shared.close_range.tracking import Path
from core.planners.shared.phase import Proposal, Start
from core.planners.vbar import passive_limit
from core.planners.vbar.comparison import compare_with_hops
from core.planners.vbar.metrics import BoxLimit, SafeSwitch, VbarDesign
from core.planners.vbar.parameters import VbarPhase
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# The passive limit is CW's, so the fastest safe speeds are eased by these shares until the real drifts agree.
_EASING_SHARES = (0.995, 0.98, 0.95, 0.9, 0.8, 0.6)
# The nearest safe point is sought by cutting its bracket in four, so many times.
_QUARTERINGS = 9


def holding_acceleration(mean_motion: float, speed: float, radius: float = math.inf) -> float:
    """Radial acceleration that keeps a chaser on the V-bar at a constant along-track speed.

    f = −2nẏ cancels the Coriolis term (eq. 7). Given the orbit's radius it is f = −2nẏ − ẏ²/r, which holds
    the chaser exactly on a circular orbit (eq. 6).
    """
    return -2.0 * mean_motion * speed - speed * speed / radius


def plan(phase: VbarPhase, start: Start, monitor: Monitor) -> Proposal:
    """The given legs, or the fastest passively safe ones to the same end."""
    line = (
        _line(phase, phase.legs, start, monitor)
        if phase.profile == "given"
        else _fastest_safe_line(phase, start, monitor)
    )
    flight = start.fly(line.plan)
    first = line.rows[0]
    side = math.copysign(1.0, line.origin or first.to_m)
    velocity = math.copysign(first.speed_m_s, first.to_m - line.origin)
    metrics: list[Metrics] = [
        LegTable(legs=line.rows),
        VbarDesign(
            holding_accel_m_s2=abs(_holding(phase, start, velocity)),
            comparison=compare_with_hops(phase, line, flight, side, monitor),
        ),
    ]
    fastest = max(row.speed_m_s for row in line.rows)
    zone = start.safety.zone
    if zone is None:
        return Proposal(line.plan, metrics, design=fastest)
    rate = start.orbit.anomaly_rate
    metrics.append(SafeSwitch(min_safe_switch_m=_nearest_safe_switch(line, flight, zone, side)))
    drawn_speeds = [first.speed_m_s]
    if zone.is_box:
        critical = passive_limit.critical_speed(zone, rate)
        drawn_speeds += [critical, line.rows[-1].speed_m_s]
        metrics.append(
            BoxLimit(
                limit_trajectory=Message("type I") if first.speed_m_s <= critical else Message("type II"),
                critical_point_m=float(passive_limit.safe_distance(zone, rate, np.array(critical))),
                critical_speed_m_s=critical,
            )
        )
    limits = tuple(passive_limit.limit_drift(zone, rate, speed, side) for speed in drawn_speeds)
    return Proposal(line.plan, metrics, Display(limits=limits), design=fastest)


def _holding(phase: VbarPhase, start: Start, velocity: float) -> float:
    radius = start.orbit.elements.a if phase.holding == "exact" else math.inf
    return holding_acceleration(start.orbit.anomaly_rate, velocity, radius)


def _line(phase: VbarPhase, legs: list[Leg], start: Start, monitor: Monitor) -> Line:
    def radial_thrust(velocity: Array) -> Path:
        acceleration = [_holding(phase, start, float(velocity[VBAR])), 0.0, 0.0]
        return lambda t: np.tile(acceleration, (len(t), 1))

    return Line(phase, legs, start, VBAR, monitor, radial_thrust)


def _fastest_safe_line(phase: VbarPhase, start: Start, monitor: Monitor) -> Line:
    passive_safety = start.safety.passive_safety
    for share in _EASING_SHARES:
        line = _line(phase, _fastest_safe_legs(phase, start, share), start, monitor)
        failures = search_failures(
            passive_safety.drifts(start.fly(line.plan)), passive_safety.moments, monitor
        )
        _log.debug(
            "at %.3f of the limit speeds, the drifts clear by %.3f m", share, failures.clearances.min()
        )
        if not failures.unsafe_stretches():
            break
    return line


def _fastest_safe_legs(phase: VbarPhase, start: Start, share: float) -> list[Leg]:
    """The quickest legs at a share of CW's limit speeds, none faster than the fastest that was given."""
    zone = start.safety.zone
    assert zone is not None
    last = phase.legs[-1]
    origin = line_start(start, VBAR, phase.legs[0].to_m)
    lengths = abs(np.diff([origin, *(leg.to_m for leg in phase.legs)]))
    fastest = min(float((lengths / leg_times(origin, phase.legs)).max()), MAX_SPEED_M_S)
    if not zone.half_m[VBAR] < abs(last.to_m) < abs(origin):
        raise InputError(
            "a passively safe profile must close on the target and end outside the keep-out zone",
            field=f"legs[{len(phase.legs)}].to_m",
        )
    caps = (fastest / share, (phase.max_docking_speed_m_s or math.inf) / share)
    steps = passive_limit.fastest_steps(
        zone, start.orbit.anomaly_rate, abs(origin), abs(last.to_m), caps, phase.profile_legs
    )
    legs = [
        Leg(to_m=math.copysign(round(end, 3), origin), speed_m_s=float(f"{share * speed:.4g}"))
        for end, speed in steps
    ]
    return [*legs[:-1], legs[-1].model_copy(update={"to_m": last.to_m, "hold_s": last.hold_s})]


def _nearest_safe_switch(line: Line, flight: Flight, zone: Zone, side: float) -> float:
    """The nearest point at which to slow down from the first leg's speed: CW's, narrowed on real drifts.

    Each drift starts when an approach at that speed would pass the point, if that is within the phase.
    """
    start = line.joined
    speed = line.rows[0].speed_m_s
    drifts = start.safety.passive_safety.drifts(flight)
    guess = float(passive_limit.safe_distance(zone, start.orbit.anomaly_rate, np.array(speed)))
    passing_s = start.t_s + max(abs(start.relative[VBAR]) - guess, 0.0) / speed
    at = start.later(min(passing_s, flight.plan.end_s))
    unsafe_m = float(zone.half_m[VBAR])
    safe_m = 3.0 * guess
    for _ in range(_QUARTERINGS):
        places = np.linspace(unsafe_m, safe_m, 5)
        relative = side * np.array([[0.0, place, 0.0, 0.0, -speed, 0.0] for place in places[1:-1]])
        clearances = drifts.approaches(np.full(len(relative), at.t_s), at.to_inertial(relative))[:, CLEARANCE]
        farthest_unsafe = np.flatnonzero([True, *(clearances < 0.0)])[-1]
        unsafe_m, safe_m = places[farthest_unsafe : farthest_unsafe + 2]
    return float(0.5 * (unsafe_m + safe_m))
