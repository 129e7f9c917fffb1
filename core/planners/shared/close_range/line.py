"""Straight legs along the V-bar or the R-bar."""

import math
from collections.abc import Callable

import numpy as np

from core.errors import InputError
from core.messages import Message
from core.numerics import Array, norm
from core.plan.metrics import Metrics, metric
from core.planners.shared.close_range.parameters import LONGEST_S, Leg, LinePhase
from core.planners.shared.close_range.route import STILL, THERE_M, Route, straight
from core.planners.shared.close_range.tracking import Path
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

RBAR, VBAR = range(2)  # the axes of RTN
_SHORTEST_LEG_M = 1e-3
# A chaser that moves across the line faster than this is still entering it.
_AT_REST_M_S = 1e-3
# An uncorrected design takes the chaser to be on the line within this share of its distance.
_UNCORRECTED_SHARE = 0.01


class LegRow(Metrics):
    leg: int = metric("Leg")
    start_s: float = metric("Start")
    to_m: float = metric("To")
    speed_m_s: float = metric("Speed")
    time_s: float = metric("Time")
    hold_s: float | None = metric("Hold")
    dv_m_s: float = metric("Δv")


class LegTable(Metrics):
    """Of a V-bar or R-bar approach, as planned."""

    legs: list[LegRow] = metric("Legs", rows=LegRow)


def line_start(start: Start, axis: int, first_to_m: float) -> float:
    """Where on the axis the legs begin: abreast of the chaser or, if that is too near, as far as it is."""
    along = float(start.relative[axis])
    aside = norm(np.delete(start.relative[:3], axis))
    if abs(along) >= aside or aside <= THERE_M:
        return along
    return math.copysign(aside, first_to_m or along)


def leg_times(origin: float, legs: list[Leg]) -> list[float]:
    """How long each leg takes. Raises InputError for one that cannot be flown."""
    times = []
    for number, leg in enumerate(legs, start=1):
        if origin * leg.to_m < 0.0 and abs(origin) > THERE_M:
            message = Message(
                "the leg from {start:,.1f} to {end:,.1f} m goes through the target",
                start=origin,
                end=leg.to_m,
            )
            raise InputError(message, field=f"legs[{number}].to_m")
        length = abs(leg.to_m - origin)
        if length < _SHORTEST_LEG_M:
            message = Message("the leg starts at {start:,.1f} m, so it has no length", start=origin)
            raise InputError(message, field=f"legs[{number}].to_m")
        times.append(leg.time_s or length / (leg.speed_m_s or 0.0))
        if times[-1] > LONGEST_S:
            message = Message(
                "at this speed the leg takes longer than the limit of {limit:,.0f} s", limit=LONGEST_S
            )
            raise InputError(message, field=f"legs[{number}].speed_m_s")
        origin = leg.to_m
    return times


class Line:
    """The plan of some legs. `joined` is where the chaser joins the line, `origin` from the target.

    `holding` gives the design's acceleration for an RTN velocity; without it that is what CW asks for.
    """

    def __init__(
        self,
        phase: LinePhase,
        legs: list[Leg],
        start: Start,
        axis: int,
        monitor: Monitor,
        holding: Callable[[Array], Path] | None = None,
    ) -> None:
        self._phase = phase
        self._holding = holding
        self._direction = np.eye(3)[axis]
        self.origin = line_start(start, axis, legs[0].to_m)
        durations = leg_times(self.origin, legs)
        end_point = (legs[-1].to_m or self.origin) * self._direction
        self._route = Route(start, monitor, trim=phase.is_corrected, end_point=end_point)
        near_m = THERE_M if phase.is_corrected else _UNCORRECTED_SHARE * abs(self.origin)
        has_hopped = self._route.enter(self.origin * self._direction, phase.entry_s, near_m)
        self._is_entering = has_hopped or norm(np.delete(start.relative[3:], axis)) > _AT_REST_M_S
        self.joined = self._route.at
        self.rows = [
            self._add_leg(number, leg, duration, stops=number == len(legs) and phase.stop_at_end)
            for number, (leg, duration) in enumerate(zip(legs, durations, strict=True), start=1)
        ]
        self._route.finish(phase.stop_at_end, Message("Trim"))
        self.plan = self._route.plan()

    def _add_leg(self, number: int, leg: Leg, duration: float, stops: bool) -> LegRow:
        route = self._route
        start_s = route.at.t_s
        spent = route.dv_m_s
        velocity = (leg.to_m * self._direction - route.point) / duration
        path = straight(route.point, velocity)
        name = Message("Leg {number}", number=number)
        route.mark(name)
        if self._phase.thrust == "impulsive":
            route.hop_along(path, duration, self._phase.hops, name)
        else:
            if number == 1 and self._is_entering:
                route.burn_to(velocity, Message("Entry onto the line, and leg {number}", number=number))
            else:
                route.burn_to(velocity, Message("{move}, start", move=name))
            design = self._holding(velocity) if self._holding else None
            route.follow(path, duration, Message("{move}, holding thrust", move=name), design)
        route.end_stage("leg", start_s)
        if stops or leg.hold_s is not None:
            route.burn_to(STILL, Message("{move}, stop", move=name))
            route.hold(leg.hold_s or 0.0, Message("{move}, hold", move=name))
        return LegRow(
            leg=number,
            start_s=start_s,
            to_m=leg.to_m,
            speed_m_s=norm(velocity),
            time_s=duration,
            hold_s=leg.hold_s,
            dv_m_s=route.dv_m_s - spent,
        )
