"""A close-range plan, built move by move. Each move starts from the flown end of the one before."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from core.dynamics import Impulse, ThrustArc, propagate
from core.errors import InfeasibleError
from core.messages import Message
from core.numerics import Array, norm
from core.orbit.rtn import rtn_axes
from core.plan import Aim, Event, Plan
from core.plan.plan import Stage, StageKind
from core.plan.zone import broken_line
from core.planners.shared.close_range.curved import CurvedHop
from core.planners.shared.close_range.tracking import Path, following_arcs
from core.planners.shared.closed_orbit import check_near
from core.planners.shared.destinations import Destination, rest_states
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import Guard, guard_of
from core.planners.shared.safe.hops import finite_hop_leg, hop_leg, hops_at_other_times, other_durations
from core.planners.shared.safe.leg import FreeLeg
from core.planners.shared.safe.search import no_alternatives, safe_leg
from core.planners.shared.targeting import NEGLIGIBLE_DV, Hop, linear_end_state
from core.runtime.monitor import Monitor

STILL = np.zeros(3)
# The chaser is at a point if it is this near to it.
THERE_M = 0.05
# A correction under this speed is not worth a burn that the design does not have.
_SAME_SPEED = 2e-4
_DRAWN_POINTS = 400
_ENTRY_REVS = 0.25


def straight(point: Array, velocity: Array) -> Path:
    """The path from a point at a constant RTN velocity."""
    return lambda t: np.hstack([point + np.outer(t, velocity), np.tile(velocity, (len(t), 1))])


def cw_thrust(path: Path, mean_motion: float) -> Path:
    """The acceleration that the Clohessy-Wiltshire equations ask for along a path."""
    n = mean_motion
    half_step = 0.01

    def thrust(t: Array) -> Array:
        x, _, z, dx, dy, _ = path(t).T
        along_path = (path(t + half_step) - path(t - half_step))[:, 3:] / (2.0 * half_step)
        return along_path + np.column_stack([-2.0 * n * dy - 3.0 * n * n * x, 2.0 * n * dx, n * n * z])

    return thrust


class Route:
    """`at` holds both bodies as propagated so far.

    Beside them it keeps the design's RTN state, which becomes the plan's aim and is never copied from the
    propagation. With `trim` off, impulses and thrust are the design's, whatever the flight does.
    `end_point` is where the phase ends, if not at the end of its last hop; an approach cone opens towards it.
    """

    def __init__(
        self, start: Start, monitor: Monitor, *, trim: bool = True, end_point: Array | None = None
    ) -> None:
        check_near(start)
        self._end_point = end_point
        self.start = start
        self.at = start
        self._monitor = monitor
        self._trim = trim
        self._impulses: list[Impulse] = []
        self._arcs: list[ThrustArc] = []
        self._events: list[Event] = []
        self._stages: list[Stage] = []
        self._paths: list[Array] = []
        self._design = start.relative.copy()
        self._design_dv = 0.0
        self._is_coasting = False

    @property
    def point(self) -> Array:
        """Where the design has got to."""
        return self._design[:3].copy()

    @property
    def dv_m_s(self) -> float:
        """The Δv of the moves so far."""
        return sum(norm(impulse.dv_m_s) for impulse in self._impulses) + sum(arc.dv_m_s for arc in self._arcs)

    def mark(self, name: str) -> None:
        """Name the present moment."""
        self._events.append(Event(self.at.t_s, name))

    def end_stage(self, kind: StageKind, start_s: float, point: Array | None = None) -> None:
        """Record what the time since `start_s` was for."""
        self._stages.append(Stage(kind, start_s, self.at.t_s, point))

    def plan(self) -> Plan:
        """The moves so far."""
        return Plan(
            start_s=self.start.t_s,
            end_s=self.at.t_s,
            impulses=tuple(self._impulses),
            arcs=tuple(self._arcs),
            events=tuple(self._events),
            stages=tuple(self._stages),
            aim=Aim(self.at.t_s, self._design.copy(), binds_velocity=not self._is_coasting),
            design_path=broken_line(self._paths),
            design_dv_m_s=self._design_dv,
        )

    def burn_to(self, velocity: Array, label: str) -> None:
        """An impulse to an RTN velocity."""
        designed = velocity - self._design[3:]
        change = velocity - self.at.relative[3:] if self._trim else designed
        self._design[3:] = velocity
        self._design_dv += norm(designed)
        self._is_coasting = False
        is_in_the_design = norm(designed) > NEGLIGIBLE_DV
        if norm(change) > (NEGLIGIBLE_DV if is_in_the_design else _SAME_SPEED):
            dv = change @ rtn_axes(self.at.target)
            self._impulses.append(Impulse(self.at.t_s, dv, label))
            self.at = replace(self.at, chaser=self.at.chaser + np.concatenate([STILL, dv]))

    def finish(self, stop: bool, label: str) -> None:
        """Stop, or go on: along a path at its own velocity, and after a hop as the chaser arrives."""
        if stop:
            self.burn_to(STILL, label)
        elif not self._is_coasting:
            self.burn_to(self._design[3:].copy(), Message("Trim"))

    def follow(self, path: Path, duration: float, label: str, design: Path | None = None) -> None:
        """Continuous thrust along a path whose velocity the chaser already has.

        `design` is the design's acceleration; by default, what the CW equations ask for.
        """
        design = design or cw_thrust(path, self.start.orbit.anomaly_rate)
        times = np.linspace(0.0, duration, _DRAWN_POINTS)
        self._paths.append(path(times)[:, :3])
        self._design_dv += float(np.trapezoid(np.linalg.norm(design(times), axis=1), times))
        end_s = self.at.t_s + duration
        if self._trim:
            arcs = following_arcs(self.at, duration, path, design, label, self._monitor)
        else:
            acceleration = design(times[:1])[0]
            arcs = [ThrustArc(self.at.t_s, end_s, acceleration, label=label)] if acceleration.any() else []
        self._thrust(arcs, end_s)
        self._design = path(times[-1:])[0]

    def hop(self, point: Array, duration: float, label: str) -> None:
        """An impulse and a coast to a point. The next move deals with the velocity there."""
        self._take_hop(Hop(self.at, "elements", duration, point), label)

    def _take_hop(self, hop: Hop, label: str) -> None:
        self._monitor.check()
        self._design_dv += norm(self.at.relative[3:] + hop.first_burn - self._design[3:])
        impulses, self.at = hop.fly(label)
        self._impulses += impulses
        self._paths.append(hop.path())
        self._design = np.concatenate([hop.point, hop.arrival_velocity])
        self._is_coasting = True

    def safe_hop(self, point: Array, duration: float, label: str, *, stops: bool, is_open: bool) -> None:
        """A hop whose path is free, and so keeps the safety limits. If its time `is_open`, that is too."""
        guard = self._guard(point)
        if not guard.limits and not (guard.prefers_clear and is_open):
            self.hop(point, duration, label)
            return
        velocity = STILL if stops else None
        hop = Hop(self.at, "elements", duration, point)
        direct = hop_leg(self.at, hop, velocity, label)
        others = partial(hops_at_other_times, self.at, point, velocity, label) if is_open else no_alternatives
        leg = safe_leg(direct, guard, self._monitor, others)
        if leg is direct:
            self._monitor.check()
            self._take_hop(hop, label)
            return
        impulses = [impulse for impulse in leg.impulses if impulse.t_s < leg.end_s]
        self._take_detour(leg.with_controls(impulses, ()))
        self._is_coasting = True

    def _guard(self, point: Array) -> Guard:
        return guard_of(self.start, point if self._end_point is None else self._end_point)

    def _take_detour(self, leg: FreeLeg) -> None:
        """The design of a detour is the linear model's flight of its burns."""
        start_s = self.at.t_s
        self._impulses += leg.impulses
        self._arcs += leg.arcs
        self._design_dv += leg.dv_m_s
        velocity = leg.goal[3:] if leg.arcs else linear_end_state(self.at, leg.impulses, leg.end_s)[3:]
        self._design = np.concatenate([leg.goal[:3], velocity])
        self.at = replace(self.at.later(leg.end_s), chaser=leg.flight.chaser.final_state)
        self.end_stage("detour", start_s)

    def hop_along(self, path: Path, duration: float, count: int, label: str) -> None:
        """So many hops of equal time between points on a path."""
        for number, state in enumerate(path(duration * np.arange(1, count + 1) / count), start=1):
            self.hop(state[:3], duration / count, Message("{move}, hop {number}", move=label, number=number))

    def finite_hop(
        self,
        point: Array,
        duration: float,
        velocity: Array | None,
        accel: float,
        label: str,
        *,
        is_free: bool = False,
        is_open: bool = False,
    ) -> None:
        """A hop by two finite burns, which ends at a velocity; with None, at the design's own.

        If its path `is_free` it keeps the safety limits, by another time too if that `is_open`.
        """
        self._monitor.check()
        hop = Hop(self.at, "elements", duration, point)
        direct = finite_hop_leg(self.at, hop, velocity, accel, label)
        leg = direct
        if is_free:
            others = partial(self._finite_hops_at_other_times, point, velocity, accel, label)
            leg = safe_leg(direct, self._guard(point), self._monitor, others if is_open else no_alternatives)
        self._is_coasting = False
        if leg is not direct:
            self._take_detour(leg)
            return
        self._take_finite_hop(hop, leg)

    def _take_finite_hop(self, hop: Hop, leg: FreeLeg) -> None:
        self._thrust(list(leg.arcs), leg.end_s)
        self._design = leg.goal.copy()
        self._design_dv += norm(hop.first_burn) + norm(leg.goal[3:] - hop.arrival_velocity)
        self._paths.append(hop.path())

    def _finite_hops_at_other_times(
        self, point: Array, velocity: Array | None, accel: float, label: str, guard: Guard
    ) -> Iterator[FreeLeg]:
        for duration in other_durations(self.at, point, guard):
            with suppress(InfeasibleError):
                yield finite_hop_leg(
                    self.at, Hop(self.at, "elements", duration, point), velocity, accel, label
                )

    def hold(self, duration: float, label: str, hops: int | None = None) -> None:
        """Stay at the point: under thrust, or by so many hops back to it."""
        if not duration:
            return
        start_s = self.at.t_s
        point = self.point
        if hops:
            self.hop_along(straight(point, STILL), duration, hops, label)
        else:
            self.follow(straight(point, STILL), duration, label)
        self.end_stage("hold", start_s, point)

    def hold_curvilinear(self, point: Array, duration: float, label: str, hops: int | None = None) -> None:
        """Stay at a curvilinear point, in either of the ways of `hold`, and end at rest there."""
        if not duration:
            return
        start_s = self.at.t_s
        path = rest_states(self.at, point, duration)
        if hops:
            for number, state in enumerate(path(duration * np.arange(1, hops + 1) / hops), start=1):
                name = Message("{move}, hop {number}", move=label, number=number)
                self._take_hop(CurvedHop(self.at, duration / hops, state[:3]), name)
        else:
            self.follow(path, duration, label, cw_thrust(straight(point, STILL), self.at.orbit.anomaly_rate))
        self._stages.append(Stage("hold", start_s, self.at.t_s, point, is_curvilinear=True))
        self.burn_to(path(np.array([duration]))[0, 3:], Message("Stop") if hops else Message("Trim"))

    def reach(
        self,
        destination: Destination,
        duration: float,
        label: str,
        *,
        is_open: bool,
        stops: bool = True,
        accel: float | None = None,
    ) -> None:
        """A free hop to a place that moves in RTN: as `safe_hop` or, with `accel`, as `finite_hop`."""
        at = self.at

        def hop_and_leg(seconds: float) -> tuple[Hop, FreeLeg]:
            goal = destination(at.later(at.t_s + seconds))
            hop = CurvedHop(at, seconds, goal[:3])
            velocity = goal[3:] if stops else None
            if accel:
                return hop, finite_hop_leg(at, hop, velocity, accel, label)
            return hop, hop_leg(at, hop, velocity, label)

        def at_other_times(guard: Guard) -> Iterator[FreeLeg]:
            for seconds in other_durations(at, hop.point, guard) if is_open else ():
                with suppress(InfeasibleError):
                    yield hop_and_leg(seconds)[1]

        hop, direct = hop_and_leg(duration)
        leg = safe_leg(direct, self._guard(hop.point), self._monitor, at_other_times)
        if leg is not direct:
            impulses = [impulse for impulse in leg.impulses if impulse.t_s < leg.end_s]
            self._take_detour(leg.with_controls(impulses, leg.arcs))
        elif accel:
            self._take_finite_hop(hop, leg)
        else:
            self._take_hop(hop, label)
        self._is_coasting = not accel

    def enter(
        self, point: Array, duration: float | None, near_m: float = THERE_M, accel: float | None = None
    ) -> bool:
        """Hop to a point unless the chaser is there, and say whether it did."""
        is_far = norm(point - self.point) > near_m
        is_open = duration is None
        duration = duration or _ENTRY_REVS * self.start.orbit.period
        if is_far and accel:
            self.finite_hop(point, duration, STILL, accel, Message("Entry"), is_free=True, is_open=is_open)
        elif is_far:
            self.safe_hop(point, duration, Message("Entry"), stops=True, is_open=is_open)
        self._design[:3] = point
        return is_far

    def _thrust(self, arcs: list[ThrustArc], end_s: float) -> None:
        chaser = propagate(self.at.chaser, self.at.t_s, end_s, self.at.dynamics, arcs=arcs).final_state
        self.at = replace(self.at.later(end_s), chaser=chaser)
        self._arcs += arcs
