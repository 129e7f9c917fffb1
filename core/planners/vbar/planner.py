"""The `vbar` phase: a tangential impulse and radial thrust (Yang, Zhu and An 2006)."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from core.errors import InfeasibleError, InputError
from core.numerics import Array
from core.plan import Flight
from core.plan.charts import Curve
from core.plan.measures import sample_times
from core.plan.safety import Drifts
from core.plan.zone import Cone, Zone
from core.planners.shared.close_range.assessment import assess
from core.planners.shared.close_range.line import Line, holding_acceleration, leg_times, line_start
from core.planners.shared.close_range.parameters import Leg, VbarPhase
from core.planners.shared.close_range.route import STILL, Route, straight
from core.planners.shared.phase import Outcome, Start
from core.planners.vbar import passive_limit as limit
from core.runtime.monitor import Monitor


def plan_vbar(phase: VbarPhase, start: Start, monitor: Monitor) -> Outcome:
    if phase.profile == "given":
        return _fly_legs(phase, phase.legs, start, monitor)
    # The limit is CW's, so the speeds are eased until the flown failures agree.
    for share in (0.995, 0.98, 0.95, 0.9, 0.8, 0.6):
        outcome = _fly_legs(phase, _fastest_safe_legs(phase, start, share), start, monitor)
        if not outcome.metrics["unsafe_stretches"]:
            break
    return outcome


def _fastest_safe_legs(phase: VbarPhase, start: Start, share: float) -> list[Leg]:
    assert phase.keep_out is not None
    zone, last = phase.keep_out.zone(), phase.legs[-1]
    origin = line_start(start, 1, phase.legs[0].to_m)
    lengths = abs(np.diff([origin, *(leg.to_m for leg in phase.legs)]))
    fastest = float((lengths / leg_times(origin, phase.legs)).max())
    if not zone.half_m[1] < abs(last.to_m) < abs(origin):
        message = "a passively safe profile must close on the target and end outside the keep-out zone"
        raise InputError(message, field=f"legs[{len(phase.legs)}].to_m")
    caps = (fastest / share, (phase.max_docking_speed_m_s or math.inf) / share)
    steps = limit.fastest_steps(
        zone, start.orbit.anomaly_rate, abs(origin), abs(last.to_m), caps, phase.profile_legs
    )
    legs = [
        Leg(to_m=math.copysign(round(end, 3), origin), speed_m_s=float(f"{share * speed:.4g}"))
        for end, speed in steps
    ]
    return [*legs[:-1], legs[-1].model_copy(update={"to_m": last.to_m, "hold_s": last.hold_s})]


def _fly_legs(phase: VbarPhase, legs: list[Leg], start: Start, monitor: Monitor) -> Outcome:
    line, rate = Line(phase, legs, start, 1, monitor), start.orbit.anomaly_rate
    speed, side = line.rows[0]["speed_m_s"], math.copysign(1.0, line.origin or legs[0].to_m)
    radius = start.orbit.elements.a if phase.holding == "exact" else math.inf
    metrics = line.metrics() | {
        "holding_accel_m_s2": abs(
            holding_acceleration(rate, math.copysign(speed, legs[0].to_m - line.origin), radius)
        ),
        "comparison": _comparison(phase, line, side, monitor),
    }
    if phase.keep_out is None:
        return assess(phase, start, line.flight, monitor, metrics, line.checks())
    zone = phase.keep_out.zone()
    speeds = np.linspace(0.0, 1.3, 160) * max(row["speed_m_s"] for row in line.rows)
    curve = Curve("passive limit", limit.safe_distance(zone, rate, speeds), speeds, "limit")
    outcome = assess(phase, start, line.flight, monitor, metrics, line.checks(), (curve,))
    assert outcome.display.safety is not None
    extra: dict[str, Any] = {
        "min_safe_switch_m": _flown_switch(outcome.display.safety.drifts, line.joined, zone, speed, side)
    }
    shown = [speed]
    if zone.is_box:
        critical = limit.critical_speed(zone, rate)
        shown += [critical, line.rows[-1]["speed_m_s"]]
        extra |= {
            "limit_trajectory": "type I" if speed <= critical else "type II",
            "critical_point_m": float(limit.safe_distance(zone, rate, np.array(critical))),
            "critical_speed_m_s": critical,
        }
    limits = tuple(limit.limit_drift(zone, rate, value, side) for value in shown)
    return replace(outcome, metrics=outcome.metrics | extra, display=replace(outcome.display, limits=limits))


def _flown_switch(drifts: Drifts, joined: Start, zone: Zone, speed: float, side: float) -> float:
    """The nearest point to slow down from a speed: CW's, then bisected on flown drifts.

    Each drift starts when an approach at that speed would pass the point, if that is within the phase.
    """
    guess = float(limit.safe_distance(zone, joined.orbit.anomaly_rate, np.array(speed)))
    passing = joined.t_s + max(abs(joined.relative[1]) - guess, 0.0) / speed
    at = joined.later(min(passing, drifts.flight.plan.end_s))
    low, high = float(zone.half_m[1]), 3.0 * guess
    for _ in range(9):
        places = np.linspace(low, high, 5)
        relative = side * np.array([[0.0, place, 0.0, 0.0, -speed, 0.0] for place in places[1:-1]])
        unsafe = np.flatnonzero(drifts.approaches(np.full(3, at.t_s), at.to_inertial(relative))[:, 1] < 0.0)
        index = unsafe[-1] + 1 if unsafe.size else 0
        low, high = places[index], places[index + 1]
    return float(0.5 * (low + high))


def _comparison(phase: VbarPhase, line: Line, side: float, monitor: Monitor) -> list[dict[str, Any]]:
    """The same move by impulsive hops, each of them flown, from where the chaser joins the line."""
    joined, period = line.joined, line.joined.orbit.period
    sight = Cone(side * np.eye(3)[1], math.pi, math.inf)
    origin, end = (np.array([0.0, y, 0.0]) for y in (line.origin, line.rows[-1]["to_m"]))
    moving = sum(row["time_s"] for row in line.rows)

    def row(method: str, flight: Flight, dv: float) -> dict[str, Any]:
        angles: Array = sight.angles(flight.relative_states(sample_times(flight, joined.t_s, per_step=24)))
        time = flight.plan.end_s - joined.t_s
        return {
            "method": method,
            "dv_m_s": dv,
            "time_s": time,
            "line_of_sight_deg": math.degrees(angles.max()),
        }

    rows = [row("this plan", line.flight, sum(leg["dv_m_s"] for leg in line.rows))]
    for method, duration, count in (
        ("one hop, same time", moving, 1),
        ("four hops, same time", moving, 4),
        ("radial hop, half a revolution", period / 2.0, 1),
        ("tangential hop, one revolution", period, 1),
    ):
        route = Route(joined, monitor)
        try:
            route.hop_along(straight(origin, (end - origin) / duration), duration, count, "")
        except InfeasibleError:  # a singular time
            continue
        if phase.stop_at_end:
            route.kick(STILL, "")
        rows.append(row(method, joined.fly(route.plan()), route.dv_m_s))
    return rows
