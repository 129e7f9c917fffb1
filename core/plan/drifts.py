"""Free drifts: where the chaser goes if all thrust is lost at some moment of a flight."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.dynamics import Trajectory, propagate
from core.dynamics.forces.model import Forces
from core.dynamics.propagation.integrator import STEP_COLUMNS, THRUST_COLUMNS, integrate
from core.dynamics.propagation.sensitivity import ordered_transitions
from core.dynamics.propagation.trajectory import join
from core.numerics import Array, Indices, kernel, norm, vector
from core.orbit import EARTH_MU, EARTH_RADIUS, state_eci_to_rtn
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.plan.approach import TIME, dips, least_distance, sample_path
from core.plan.flight import Flight
from core.plan.zone import HALF, IS_BOX, POINT, Zone

# A failure this long before an impulse is that burn missed.
JUST_BEFORE_S = 1e-6

# What is found of each drift. With its overrun, a drift is followed for longer than was asked. A leeway is
# a change of its starting velocity that could not bring it, overrun included, to the target's centre, into
# the zone, or to the zone's greatest depth.
RANGE, CLEARANCE, OVERRUN_RANGE, OVERRUN_CLEARANCE, RANGE_LEEWAY, LEEWAY, DEPTH_LEEWAY = range(7)
DRIFT_COLUMNS = 7

# On a circular orbit a change of velocity moves a body by at most 3.96 Δv t in a time t.
_GREATEST_GROWTH = 4.2
# No step is shorter than this on average, unless the drift goes through the Earth.
_SHORTEST_STEP_S = 15.0
_DRAWN_POINTS = 600
# The abort burn's extra pushes, as shares of the range times the mean motion, and their directions.
_ABORT_PUSHES = (0.01, 0.03, 0.1, 0.3, 1.0, 3.0)
_ABORT_DIRECTIONS = np.array(
    [way / norm(way) for way in np.array([*itertools.product((-1, 0, 1), repeat=3)]) if way.any()]
)


class Abort(NamedTuple):
    """A burn in the chaser's RTN frame, and the least clearance and RTN path of the drift after it."""

    dv_rtn_m_s: Array
    clearance_m: float
    path: Array


@kernel
def displacement_bound(elapsed: float, perigee: float, apogee: float) -> float:
    """The most that a small change of velocity has moved a body after a time, in metres per m/s.

    At first the gravity gradient bounds it, which is strongest at perigee. Later the drift along the orbit
    does, which is fastest for a change at perigee that is seen at perigee.
    """
    rate = math.sqrt(2.0 * EARTH_MU / perigee**3)
    early = math.sinh(min(rate * elapsed, 50.0)) / rate
    return min(early, _GREATEST_GROWTH * elapsed * apogee / perigee)


@kernel
def _leeways(path: Array, floors: Array, depth: float, start: float, apsides: Array) -> tuple[float, float]:
    """The changes of velocity at `start` that could bring a path's distance down to zero, and to −depth."""
    to_zero = math.inf
    to_depth = math.inf
    for cell in range(len(floors)):
        gain = displacement_bound(path[2 * cell + 2, TIME] - start, apsides[0], apsides[1])
        to_zero = min(to_zero, floors[cell] / gain)
        to_depth = min(to_depth, (floors[cell] + depth) / gain)
    return to_zero, to_depth


@kernel
def _measure(
    target: Array,
    chaser: Array,
    path: Array,
    overrun: Array,
    shape: Array,
    pulses: Array,
    apsides: Array,
) -> tuple[float, float, float, float]:
    """A drift's least distance from a zone, the same with its overrun, and its two `_leeways`."""
    start = path[0, TIME]
    depth = min(shape[HALF], shape[HALF + 1], shape[HALF + 2])
    least, _, floors = least_distance(target, chaser, path, shape, pulses, math.inf)
    to_zero, to_depth = _leeways(path, floors, depth, start, apsides)
    later, _, floors = least_distance(target, chaser, overrun, shape, pulses, 2.0 * abs(least))
    later_to_zero, later_to_depth = _leeways(overrun, floors, depth, start, apsides)
    return least, min(least, later), min(to_zero, later_to_zero), min(to_depth, later_to_depth)


@kernel
def _follow(
    target: Array,
    pulses: Array,
    starts: Array,
    states: Array,
    apsides: Array,
    duration: float,
    overruns: Array,
    forces: Forces,
    shape: Array,
) -> Array:
    """A row for each inertial state and start time, with the columns named above."""
    result = np.empty((len(starts), DRIFT_COLUMNS))
    no_thrust = np.zeros(THRUST_COLUMNS)
    centre = np.zeros(len(shape))
    radius = shape[HALF]
    is_sphere = not shape[IS_BOX] and radius == shape[HALF + 1] and radius == shape[HALF + 2]
    steps = np.empty((64 + int((duration + overruns.max()) / _SHORTEST_STEP_S), STEP_COLUMNS))
    for n in range(len(starts)):
        start = starts[n]
        rows, reached = integrate(
            states[n].copy(), start, start + duration + overruns[n], forces, no_thrust, steps
        )
        chaser = steps[:rows]
        end = min(start + duration, reached)
        path = sample_path(target, chaser, start, end)
        overrun = sample_path(target, chaser, end, reached)
        row = result[n]
        row[CLEARANCE], row[OVERRUN_CLEARANCE], row[LEEWAY], row[DEPTH_LEEWAY] = _measure(
            target, chaser, path, overrun, shape, pulses, apsides[n]
        )
        if is_sphere:
            row[RANGE] = row[CLEARANCE] + radius
            row[OVERRUN_RANGE] = row[OVERRUN_CLEARANCE] + radius
            row[RANGE_LEEWAY] = row[DEPTH_LEEWAY]
        else:
            row[RANGE], row[OVERRUN_RANGE], row[RANGE_LEEWAY], _ = _measure(
                target, chaser, path, overrun, centre, pulses, apsides[n]
            )
    return result


class Dips(NamedTuple):
    """Local minima of the distance from a zone, on several drifts.

    Each has the number of its drift, its time, and its RTN state. The `sensitivities` (n, 3, 6) are those of
    its RTN position to the drift's inertial starting state.
    """

    drifts: Indices
    times: Array
    states: Array
    sensitivities: Array


@dataclass(frozen=True, eq=False)
class Drifts:
    """Free drifts from a flight, each lasting `duration_s`. Without a zone, the clearance is the range."""

    flight: Flight
    zone: Zone | None
    duration_s: float

    @property
    def longest_overrun_s(self) -> float:
        """How much longer than `duration_s` a drift may be followed."""
        return max(self.duration_s, self.flight.target_period_s)

    @cached_property
    def _target(self) -> Trajectory:
        """Its flight, and its coast for as long as the last drift may go on."""
        target = self.flight.target
        end_s = target.end_s + self.duration_s + self.longest_overrun_s
        return join([target, propagate(target.final_state, target.end_s, end_s, self.flight.target_dynamics)])

    def approaches(self, times: Array, states: Array, overruns: Array | None = None) -> Array:
        """A row for each drift from an inertial state, with the columns named in this module."""
        zone = self.zone or POINT
        perigee, apogee = apsis_radii(states)
        perigee = np.maximum(perigee, 0.5 * EARTH_RADIUS)
        return _follow(
            self._target.steps,
            self.flight.target_pulse_totals,
            vector(times),
            vector(states),
            np.column_stack([perigee, np.maximum(apogee, perigee)]),
            float(self.duration_s),
            np.zeros(len(times)) if overruns is None else vector(overruns),
            self.flight.dynamics.kernel_forces(self._target.end_s),
            zone.shape,
        )

    def dips(self, times: Array, states: Array, samples: int = 0) -> Dips:
        """Every dip of the drifts from some times and inertial states, for a planner to move.

        With `samples`, so many evenly spread points of each drift are given as if they were dips too.
        """
        dynamics = self.flight.dynamics
        found = []
        for number, (start_s, state) in enumerate(zip(times.tolist(), states, strict=True)):
            end_s = start_s + self.duration_s
            chaser = propagate(state, start_s, end_s, dynamics)
            lows = dips(self._target, chaser, start_s, end_s, self.zone or POINT)
            lows = np.sort(np.append(lows, np.linspace(end_s, start_s, samples, endpoint=False)))
            matrices = ordered_transitions(chaser.steps, start_s, lows, dynamics.j2)
            found.append((np.full(len(lows), number), lows, chaser.states(lows), matrices))
        numbers, lows, chasers, matrices = map(np.concatenate, zip(*found, strict=True))
        targets = self._target.states(lows)
        return Dips(numbers, lows, state_eci_to_rtn(targets, chasers), rtn_axes(targets) @ matrices[:, :3])

    def failed_at(self, times: Array) -> tuple[Array, Array]:
        """The drifts' start times and inertial states. A time before the flight misses its first burn."""
        plan = self.flight.plan
        chaser = self.flight.chaser
        inside = np.clip(times, plan.start_s, plan.end_s)
        is_early = (times < plan.start_s)[:, None]
        return inside, np.where(is_early, chaser.states(plan.start_s, before=True), chaser.states(inside))

    def path(self, t_s: float, state: Array) -> Array:
        """The RTN positions (n, 3) of the drift from an inertial state, for drawing."""
        chaser = propagate(state, t_s, t_s + self.duration_s, self.flight.dynamics)
        per_step = max(1, min(8, _DRAWN_POINTS // len(chaser.steps)))
        times = chaser.sample_times(per_step, chaser.start_s, chaser.end_s)
        return state_eci_to_rtn(self._target.states(times), chaser.states(times))[:, :3]

    def drift_at(self, t_s: float) -> tuple[Array, float]:
        """The RTN path after a failure at one moment, and its least clearance."""
        times, states = self.failed_at(np.array([t_s]))
        return self.path(float(times[0]), states[0]), float(self.approaches(times, states)[0, CLEARANCE])

    def abort_at(self, t_s: float) -> Abort:
        """The burn that stops the relative motion (Yang, Zhu and An 2006).

        Off the V-bar, a stopped chaser drifts. If that would lose half its clearance, the smallest of a
        ladder of extra pushes that does not is added.
        """
        state = self.flight.chaser.states(t_s)
        relative = self.flight.relative_states(t_s)
        axes = rtn_axes(self._target.states(t_s))
        present = float((self.zone or POINT).clearance(relative))
        unit_push = norm(relative[:3]) * norm(state[3:]) / norm(state[:3])
        best_clearance = -np.inf
        best_state = state
        for pushes in (np.zeros((1, 3)), *(share * unit_push * _ABORT_DIRECTIONS for share in _ABORT_PUSHES)):
            burns = (pushes - relative[3:]) @ axes
            states = state + np.hstack([np.zeros_like(burns), burns])
            clearances = self.approaches(np.full(len(states), t_s), states)[:, CLEARANCE]
            if clearances.max() > best_clearance:
                best_clearance = float(clearances.max())
                best_state = states[clearances.argmax()]
            if best_clearance >= min(0.5 * present, present - 1e-3):
                break
        return Abort(rtn_axes(state) @ (best_state - state)[3:], best_clearance, self.path(t_s, best_state))
