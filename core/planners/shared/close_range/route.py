"""A close-range plan, built move by move. Each move starts from the flown end of the one before."""

from dataclasses import replace

import numpy as np

from core.dynamics import Impulse, ThrustArc, propagate
from core.numerics import Array, norm
from core.orbit.rtn import rtn_axes
from core.plan import Aim, Event, Plan
from core.plan.zone import broken_line
from core.planners.shared.close_range.tracking import Path, finite_burns, following_arcs
from core.planners.shared.closed_orbit import check_near
from core.planners.shared.phase import Start
from core.planners.shared.targeting import NEGLIGIBLE_DV, Hop
from core.runtime.monitor import Monitor

STILL = np.zeros(3)
THERE_M = 0.05
_SAME_SPEED = 2e-4


def straight(point: Array, velocity: Array) -> Path:
    return lambda t: np.hstack([point + np.outer(t, velocity), np.tile(velocity, (len(t), 1))])


def cw_thrust(path: Path, mean_motion: float) -> Path:
    """The acceleration that the CW equations ask for along a path."""

    def thrust(t: Array) -> Array:
        x, _, z, dx, dy, _ = path(t).T
        n, own = mean_motion, (path(t + 0.01) - path(t - 0.01))[:, 3:] / 0.02
        return own + np.column_stack([-2.0 * n * dy - 3.0 * n * n * x, 2.0 * n * dx, n * n * z])

    return thrust


class Route:
    """With `trim` off, impulses and thrust are the design's, whatever the flight does."""

    def __init__(self, start: Start, monitor: Monitor, *, trim: bool = True) -> None:
        check_near(start)
        self.start = self.at = start
        self._monitor, self._trim = monitor, trim
        self._impulses: list[Impulse] = []
        self._arcs: list[ThrustArc] = []
        self._events: list[Event] = []
        self._paths: list[Array] = []
        self._design = start.relative.copy()
        self._design_dv = 0.0

    @property
    def point(self) -> Array:
        """Where the design has got to."""
        return self._design[:3].copy()

    @property
    def velocity(self) -> Array:
        return self._design[3:].copy()

    @property
    def dv_m_s(self) -> float:
        return Plan(start_s=0.0, end_s=0.0, impulses=tuple(self._impulses), arcs=tuple(self._arcs)).dv_m_s

    def mark(self, name: str) -> None:
        self._events.append(Event(self.at.t_s, name))

    def plan(self) -> Plan:
        return Plan(
            start_s=self.start.t_s,
            end_s=self.at.t_s,
            impulses=tuple(self._impulses),
            arcs=tuple(self._arcs),
            events=tuple(self._events),
            aim=Aim(self.at.t_s, self._design.copy()),
            design_path=broken_line(self._paths),
            design_dv_m_s=self._design_dv,
        )

    def kick(self, velocity: Array, label: str) -> None:
        """An impulse to an RTN velocity."""
        designed = velocity - self._design[3:]
        change = velocity - self.at.relative[3:] if self._trim else designed
        self._design[3:], self._design_dv = velocity, self._design_dv + norm(designed)
        if norm(change) > (NEGLIGIBLE_DV if norm(designed) > NEGLIGIBLE_DV else _SAME_SPEED):
            dv = change @ rtn_axes(self.at.target)
            self._impulses.append(Impulse(self.at.t_s, dv, label))
            self.at = replace(self.at, chaser=self.at.chaser + np.concatenate([STILL, dv]))

    def _thrust(self, arcs: list[ThrustArc], end_s: float) -> None:
        chaser = propagate(self.at.chaser, self.at.t_s, end_s, self.at.dynamics, arcs=arcs).final_state
        self.at = replace(self.at.later(end_s), chaser=chaser)
        self._arcs += arcs

    def follow(self, path: Path, duration: float, label: str, design: Path | None = None) -> None:
        """Continuous thrust along a path whose velocity the chaser already has."""
        design = design or cw_thrust(path, self.start.orbit.anomaly_rate)
        times = np.linspace(0.0, duration, 400)
        self._paths.append(path(times)[:, :3])
        self._design_dv += float(np.trapezoid(np.linalg.norm(design(times), axis=1), times))
        end, first = self.at.t_s + duration, design(times[:1])[0]
        if self._trim:
            arcs = following_arcs(self.at, duration, path, design, label, self._monitor)
        else:
            arcs = [ThrustArc(self.at.t_s, end, first, label=label)] if first.any() else []
        self._thrust(arcs, end)
        self._design = path(times[-1:])[0]

    def hop(self, point: Array, duration: float, label: str) -> None:
        """An impulse and a coast to a point. The next move deals with the velocity there."""
        self._monitor.check()
        hop = Hop(self.at, "elements", duration, point)
        self._design_dv += norm(self.at.relative[3:] + hop.first_burn - self._design[3:])
        impulses, self.at = hop.fly(label)
        self._impulses += impulses
        self._paths.append(hop.path())
        self._design = np.concatenate([point, hop.arrival_velocity])

    def keep_going(self) -> None:
        """Take the flown velocity as the aim: a hop that ends without a burn aims only at its point."""
        self._design[3:] = self.at.relative[3:]

    def hop_along(self, path: Path, duration: float, count: int, label: str) -> None:
        for number, state in enumerate(path(duration * np.arange(1, count + 1) / count), start=1):
            self.hop(state[:3], duration / count, f"{label}, hop {number}")
        self.keep_going()

    def finite_hop(
        self, point: Array, duration: float, velocity: Array | None, accel: float, label: str
    ) -> None:
        """A hop by two finite burns, which ends at a velocity; None keeps the one it would arrive with."""
        self._monitor.check()
        hop, end = Hop(self.at, "elements", duration, point), self.at.t_s + duration
        self._design = np.concatenate([point, hop.arrival_velocity if velocity is None else velocity])
        burns = np.array([hop.first_burn, self._design[3:] - hop.arrival_velocity])
        goal = self.at.later(end).to_inertial(self._design)
        self._thrust(
            finite_burns(self.at, end, goal, burns, accel, (f"{label}, leave", f"{label}, arrive")), end
        )
        self._design_dv += float(np.linalg.norm(burns, axis=1).sum())
        self._paths.append(hop.path())

    def hold(self, duration: float, label: str, hops: int | None = None) -> None:
        """Stay at the point, under thrust or by hopping back to it."""
        if duration and hops:
            self.hop_along(straight(self.point, STILL), duration, hops, label)
        elif duration:
            self.follow(straight(self.point, STILL), duration, label)

    def enter(
        self, point: Array, duration: float | None, near_m: float = THERE_M, accel: float | None = None
    ) -> bool:
        """Hop to a point unless the chaser is there, and say whether it did."""
        far = norm(point - self.point) > near_m
        duration = duration or 0.25 * self.start.orbit.period
        if far and accel:
            self.finite_hop(point, duration, STILL, accel, "Entry")
        elif far:
            self.hop(point, duration, "Entry")
        self._design[:3] = point
        return far
