"""Passive safety: what happens if all thrust is lost at some moment of a flight."""

import itertools
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.dynamics import Trajectory, propagate
from core.numerics import Array, Indices, norm, vector
from core.orbit import state_eci_to_rtn
from core.orbit.rtn import rtn_axes
from core.plan.drifts import closest_approaches
from core.plan.flight import Flight
from core.plan.zone import Zone
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor

_JUST = 1e-6  # a failure this long before an impulse is that burn missed
_BATCH = 128
_DIRECTIONS = np.array(
    [d / norm(d) for d in map(np.array, itertools.product((-1, 0, 1), repeat=3)) if d.any()]
)


class Failures(NamedTuple):
    """The moments tried, with each drift's least range and least clearance of the zone."""

    times: Array
    ranges: Array
    clearances: Array


class Abort(NamedTuple):
    dv_rtn_m_s: Array
    clearance_m: float
    path: Array


@dataclass(frozen=True, eq=False)
class Drifts:
    """Free drifts from a flight. Without a zone, the clearance is the range."""

    flight: Flight
    zone: Zone | None
    duration_s: float

    @cached_property
    def _target(self) -> Trajectory:
        plan = self.flight.plan
        end = plan.end_s + self.duration_s
        return propagate(
            self.flight.target.states(plan.start_s), plan.start_s, end, self.flight.target_dynamics
        )

    def approaches(self, times: Array, states: Array) -> Array:
        """Least range and least clearance (n, 2) of drifts from inertial states."""
        zone, forces = self.zone or Zone(np.zeros(3)), self.flight.dynamics.kernel_forces(self._target.end_s)
        arguments = (vector(times), vector(states), float(self.duration_s), forces, zone.half_m, zone.is_box)
        return closest_approaches(self._target.steps, *arguments)

    def _failed_at(self, times: Array) -> tuple[Array, Array]:
        """Times and states; a time just before the start means that the first burn is missed."""
        plan, chaser = self.flight.plan, self.flight.chaser
        inside = np.clip(times, plan.start_s, plan.end_s)
        early = (times < plan.start_s)[:, None]
        return inside, np.where(early, chaser.states(plan.start_s, before=True), chaser.states(inside))

    def _tried(self, times: Array) -> Array:
        return np.column_stack([times, self.approaches(*self._failed_at(times))])

    def survey(self, count: int, monitor: Monitor) -> Failures:
        """Evenly spread failures and each missed burn; then more, in the dips and at the edges of danger."""
        plan = self.flight.plan
        burns = [impulse.t_s - early for impulse in plan.impulses for early in (0.0, _JUST)]
        burns += [t for m in self.flight.maneuvers if m.duration_s for t in (m.t_s, m.t_s + m.duration_s)]
        times = np.unique([*np.linspace(plan.start_s, plan.end_s, count), *burns])
        parts = [self._tried(times[:1])]  # any compiling happens here, where it is reported
        for part in in_parallel(
            self._tried, np.split(times, range(1, len(times), _BATCH))[1:], monitor.workers
        ):
            monitor.check()
            parts.append(part)
        rows = np.concatenate(parts)
        for _ in range(8):
            monitor.check()
            gaps = _doubtful_gaps(rows)
            if not gaps.size:
                break
            more = np.linspace(rows[gaps, 0], rows[gaps + 1, 0], 5)[1:-1].ravel()
            rows = np.concatenate([rows, self._tried(more)])
            rows = rows[np.argsort(rows[:, 0])]
        return Failures(*rows.T)

    def _path(self, t_s: float, state: Array) -> Array:
        chaser = propagate(state, t_s, t_s + self.duration_s, self.flight.dynamics)
        steps = len(chaser.step_starts)
        times = chaser.sample_times(max(1, min(8, 600 // steps)), chaser.start_s, chaser.end_s)
        return state_eci_to_rtn(self._target.states(times), chaser.states(times))[:, :3]

    def drift_at(self, t_s: float) -> tuple[Array, float]:
        """The RTN path after a failure at one moment, and its least clearance."""
        times, states = self._failed_at(np.array([t_s]))
        return self._path(float(times[0]), states[0]), float(self.approaches(times, states)[0, 1])

    def abort_at(self, t_s: float) -> Abort:
        """The burn that stops the relative motion (Yang, Zhu and An 2006).

        Off the V-bar, a stopped chaser drifts. If that would lose half its clearance, the smallest of a
        ladder of extra pushes that does not is added.
        """
        state, relative = self.flight.chaser.states(t_s), self.flight.relative_states(t_s)
        axes = rtn_axes(self._target.states(t_s))
        now = float(self.zone.clearance(relative)) if self.zone else norm(relative[:3])
        unit = norm(relative[:3]) * norm(state[3:]) / norm(state[:3])
        best = (-np.inf, state)
        for size in (0.0, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0):
            pushes = size * unit * _DIRECTIONS[: None if size else 1] - relative[3:]
            states = state + np.hstack([np.zeros_like(pushes), pushes @ axes])
            clearances = self.approaches(np.full(len(states), t_s), states)[:, 1]
            if clearances.max() > best[0]:
                best = (float(clearances.max()), states[clearances.argmax()])
            if best[0] >= min(0.5 * now, now - 1e-3):
                break
        return Abort(rtn_axes(state) @ (best[1] - state)[3:], best[0], self._path(t_s, best[1]))


def _doubtful_gaps(rows: Array) -> Indices:
    """The gaps between tried moments that hold an edge of danger, or lie beside one of the lowest dips."""
    times, gaps = rows[:, 0], np.flatnonzero(np.diff(rows[:, 2] < 0.0))[:40].tolist()
    for values in rows[:, 1:].T:
        rise = np.diff(values)
        dips = 1 + np.flatnonzero((rise[:-1] < 0.0) & (rise[1:] >= 0.0))
        floors = values[dips] - np.maximum(-rise[dips - 1], rise[dips])
        # A dip matters if it might go below the least so far, or into the zone.
        dips, floors = dips[np.argsort(floors)], np.sort(floors)
        lowest, risky = dips[floors < values.min() - 1e-3], dips[(floors < 0.0) & (values[dips] >= 0.0)]
        for dip in (*lowest[:3], *risky[:20]):
            gaps += [dip - 1, dip]
    chosen = np.unique(np.array(gaps, dtype=int))
    return chosen[np.diff(times)[chosen] > 5e-3]


def unsafe_stretches(failures: Failures) -> list[slice]:
    """Runs of failures whose drift enters the zone."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], failures.clearances < 0.0, [False]])))
    return [slice(first, last) for first, last in edges.reshape(-1, 2)]


@dataclass(frozen=True, eq=False)
class Safety:
    """A phase's drifts, and a fan of them for drawing, as (path, is unsafe)."""

    drifts: Drifts
    failures: Failures

    @cached_property
    def fan(self) -> list[tuple[Array, bool]]:
        times, plan = self.failures.times, self.drifts.flight.plan
        chosen = set(np.searchsorted(times, np.linspace(plan.start_s, plan.end_s, 18)))
        chosen |= set(np.searchsorted(times, [impulse.t_s - _JUST for impulse in plan.impulses[:8]]))
        for stretch in unsafe_stretches(self.failures)[:4]:
            chosen |= {stretch.start, stretch.stop - 1}
        picks = np.minimum(sorted(chosen), len(times) - 1)
        paths = map(self.drifts._path, *self.drifts._failed_at(times[picks]))
        return list(zip(paths, (self.failures.clearances[picks] < 0.0).tolist(), strict=True))
