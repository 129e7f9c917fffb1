"""Straight legs along the V-bar or the R-bar."""

import math
from typing import Any

import numpy as np

from core.errors import InputError
from core.numerics import Array, norm
from core.plan import Check, Flight
from core.plan.measures import highest, sample_times
from core.planners.shared.close_range.assessment import assess
from core.planners.shared.close_range.parameters import LONGEST_S, Leg, LinePhase
from core.planners.shared.close_range.route import STILL, THERE_M, Route, straight
from core.planners.shared.close_range.tracking import Path
from core.planners.shared.phase import Outcome, Start
from core.runtime.monitor import Monitor


def holding_acceleration(mean_motion: float, speed: float, radius: float = math.inf) -> float:
    """Radial acceleration that keeps a chaser on the V-bar at a constant along-track speed.

    Yang, Zhu and An (2006): f = −2nẏ cancels the Coriolis term (eq. 7). Given the orbit's radius it is
    f = −2nẏ − ẏ²/r, which holds the chaser exactly on a circular orbit (eq. 6).
    """
    return -2.0 * mean_motion * speed - speed * speed / radius


def line_start(start: Start, axis: int, first_to_m: float) -> float:
    """Where on the axis the legs begin: abreast of the chaser or, if that is too near, as far as it is."""
    along, aside = start.relative[axis], norm(np.delete(start.relative[:3], axis))
    return float(
        along if abs(along) >= aside or aside <= THERE_M else math.copysign(aside, first_to_m or along)
    )


def leg_times(origin: float, legs: list[Leg]) -> list[float]:
    times = []
    for number, leg in enumerate(legs, start=1):
        if origin * leg.to_m < 0.0 and abs(origin) > THERE_M:
            message = f"the leg from {origin:,.1f} to {leg.to_m:,.1f} m goes through the target"
            raise InputError(message, field=f"legs[{number}].to_m")
        if abs(leg.to_m - origin) < 1e-3:
            raise InputError(
                f"the leg starts at {origin:,.1f} m, so it has no length", field=f"legs[{number}].to_m"
            )
        times.append(leg.time_s or abs(leg.to_m - origin) / (leg.speed_m_s or 0.0))
        if times[-1] > LONGEST_S:
            message = f"at this speed the leg takes longer than the limit of {LONGEST_S:,.0f} s"
            raise InputError(message, field=f"legs[{number}].speed_m_s")
        origin = leg.to_m
    return times


class Line:
    """Legs, planned and flown. `rows` describes each of them."""

    def __init__(self, phase: LinePhase, legs: list[Leg], start: Start, axis: int, monitor: Monitor) -> None:
        self._phase, self._start, self._axis = phase, start, axis
        self.origin = line_start(start, axis, legs[0].to_m)
        durations, unit, trim = leg_times(self.origin, legs), np.eye(3)[axis], getattr(phase, "trim", True)
        self._route = route = Route(start, monitor, trim=trim)
        moving = norm(np.delete(start.relative[3:], axis)) > 1e-3
        entered = route.enter(self.origin * unit, phase.entry_s, THERE_M if trim else 0.01 * abs(self.origin))
        self.joined = route.at
        self.rows: list[dict[str, Any]] = []
        for number, (leg, duration) in enumerate(zip(legs, durations, strict=True), start=1):
            began, spent, origin = route.at.t_s, route.dv_m_s, route.point
            velocity, name = (leg.to_m * unit - origin) / duration, f"Leg {number}"
            route.mark(name)
            self._run(origin, velocity, duration, name, number == 1 and (entered or moving))
            self._last_speed = norm(route.at.relative[3:])
            if leg.hold_s is not None or (number == len(legs) and phase.stop_at_end):
                route.kick(STILL, f"{name}, stop")
                route.hold(leg.hold_s or 0.0, f"{name}, hold")
            self.rows.append(
                {
                    "leg": number,
                    "start_s": began,
                    "to_m": leg.to_m,
                    "speed_m_s": norm(velocity),
                    "time_s": duration,
                    "hold_s": leg.hold_s,
                    "dv_m_s": route.dv_m_s - spent,
                }
            )
        route.kick(STILL if phase.stop_at_end else route.velocity, "Trim")
        self.flight: Flight = start.fly(route.plan())

    def _run(self, origin: Array, velocity: Array, duration: float, name: str, entering: bool) -> None:
        route, path = self._route, straight(origin, velocity)
        if self._phase.thrust == "impulsive":
            route.hop_along(path, duration, self._phase.hops, name)
            return
        route.kick(velocity, f"Entry onto the line, and {name.lower()}" if entering else f"{name}, start")
        route.follow(path, duration, f"{name}, holding thrust", self._holding(float(velocity[1])))

    def _holding(self, speed: float) -> Path | None:
        if self._axis != 1:
            return None
        orbit = self._start.orbit
        radius = orbit.elements.a if getattr(self._phase, "holding", "") == "exact" else math.inf
        return lambda t: np.tile(
            [holding_acceleration(orbit.anomaly_rate, speed, radius), 0.0, 0.0], (len(t), 1)
        )

    def metrics(self) -> dict[str, Any]:
        def aside(t: Array) -> Array:
            return np.linalg.norm(
                np.delete(self.flight.relative_states(t)[..., :3], self._axis, axis=-1), axis=-1
            )

        return {
            "max_off_axis_m": highest(aside, sample_times(self.flight, self.joined.t_s)),
            "final_speed_m_s": self._last_speed,
            "legs": self.rows,
        }

    def checks(self) -> tuple[Check, ...]:
        limit, speed = self._phase.max_docking_speed_m_s, self._last_speed
        if limit is None:
            return ()
        # A leg flown at the limit passes: the trims change its speed by a few parts in a thousand.
        return (Check("docking speed", speed <= 1.005 * limit, f"{speed:.4f} m/s (limit {limit:g})"),)


def plan_rbar(phase: LinePhase, start: Start, monitor: Monitor) -> Outcome:
    line = Line(phase, phase.legs, start, 0, monitor)
    return assess(phase, start, line.flight, monitor, line.metrics(), line.checks())
