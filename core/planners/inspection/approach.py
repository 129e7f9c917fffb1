"""The approach: the design model's thrust, corrected against the flight.

The optimal control is a function of the gap, the change of state that the design model is asked for. The
gap is varied by Broyden's method until the flight ends at the goal. A least range is not convex, so it is
held by walls tangent to its sphere, which move with the path during the same iteration.
"""

import logging
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.dynamics import ThrustArc, propagate
from core.errors import InfeasibleError
from core.messages import Message
from core.numerics import Array, norm
from core.orbit.rtn import rtn_axes
from core.plan import Flight, Plan
from core.planners.inspection.control import Control, Walls
from core.planners.inspection.parameters import InspectionPhase
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# The miss is a state in the control's units, which are metres throughout.
_TOLERANCE_M = 0.02  # what the iteration aims for
_REACHED_M = 0.9  # what it must achieve, to pass the arrival check
_MAX_ITERATIONS = 30
_SHORTEST_SECANT_M = 1.0  # over a shorter step, the cone solver's noise would spoil the Jacobian
_RANK_SHARE = 1e-6  # a singular value of the Jacobian under this share of the largest counts as zero
_PEAK_MARGIN = 1.003  # on the least peak acceleration, so that a cap of the value quoted does work

# These distances are multiples of the least range.
_WALL_RADIUS = 1.002  # the path is held out only at the segments' ends, and cuts the corners between
_CLEAR_RADIUS = 1.0015  # a path that stays outside this is accepted
_WALLED_RADIUS = 1.5  # each segment's end inside this gets a wall
_BREACH_RADIUS = 0.99  # a path that comes inside this has its settled walls placed afresh
_WALL_STEP = 0.4  # the farthest that one round pushes the path out
_WALL_ROUNDS = 7  # after which the walls settle


class TooLittleThrustError(InfeasibleError):
    """The cap on acceleration is too low for this duration; a longer approach may do."""


class _Solution(NamedTuple):
    """The accelerations found, if any, and the last gap, from which another attempt can start."""

    accels: Array | None
    gap: Array


class _Broyden:
    """Broyden's method for the gap that nulls the miss, from a perfect model's Jacobian: the identity."""

    def __init__(self) -> None:
        self._jacobian = np.eye(6)
        self._previous: tuple[Array, Array] | None = None

    def forget_previous(self) -> None:
        """Take no secant through the last point, because the function has changed since."""
        self._previous = None

    def next_gap(self, gap: Array, miss: Array) -> Array:
        """The gap to try next, given the miss of this one."""
        if self._previous is not None:
            previous_gap, previous_miss = self._previous
            step = gap - previous_gap
            if norm(step) > _SHORTEST_SECANT_M:
                unexplained = miss - previous_miss - self._jacobian @ step
                self._jacobian += np.outer(unexplained, step) / (step @ step)
        self._previous = (gap, miss)
        return gap - np.linalg.lstsq(self._jacobian, miss, rcond=_RANK_SHARE)[0]


class _RangeKeeper:
    """The walls that hold a path outside the least range. There are none until a path comes too near."""

    def __init__(self, min_range_m: float | None) -> None:
        self.walls: Walls | None = None
        self._min_range_m = min_range_m
        self._rounds = 0

    @property
    def is_moving(self) -> bool:
        """Whether the walls are still being moved out to the sphere."""
        return 0 < self._rounds <= _WALL_ROUNDS

    def review(self, flown: Array, design: Array) -> bool:
        """Place the walls for the next iteration, and say whether this one's path may be accepted."""
        if self._min_range_m is None:
            return True
        ranges = np.linalg.norm(flown, axis=1)
        is_clear = bool(ranges.min() >= _CLEAR_RADIUS * self._min_range_m)
        if is_clear and self.walls is None:
            return True

        self._rounds += 1
        if (
            self.walls is not None
            and not self.is_moving
            and ranges.min() > _BREACH_RADIUS * self._min_range_m
        ):
            nodes = self.walls.nodes
            normals = self.walls.normals
        else:
            nodes = np.flatnonzero(ranges[1:-1] < _WALLED_RADIUS * self._min_range_m) + 1
            normals = flown[nodes] / np.maximum(ranges[nodes, None], 1e-9)
        radius = min(_WALL_RADIUS * self._min_range_m, ranges.min() + _WALL_STEP * self._min_range_m)
        # The walls bind the design's path, so each is shifted by the model's error there.
        model_errors = np.einsum("ni,ni->n", normals, (flown - design)[nodes])
        self.walls = Walls(nodes, normals, radius - model_errors)
        return is_clear and not self.is_moving


@dataclass(frozen=True, eq=False)
class Approach:
    """A control's segments, flown from a start. `accels` (n, 3) are in the target's RTN frame, in m/s²."""

    phase: InspectionPhase
    start: Start
    control: Control
    monitor: Monitor

    @cached_property
    def _times(self) -> Array:
        """The edges of the segments, in seconds from the epoch."""
        return self.start.t_s + self.control.elapsed

    @cached_property
    def _axes(self) -> Array:
        """The target's RTN axes in the middle of each segment."""
        start = self.start
        target = propagate(start.target, start.t_s, float(self._times[-1]), start.target_dynamics)
        return rtn_axes(target.states(0.5 * (self._times[1:] + self._times[:-1])))

    def arcs(self, accels: Array) -> tuple[ThrustArc, ...]:
        """An arc for each segment with thrust, which flies it as a constant inertial vector."""
        inertial = np.einsum("nji,nj->ni", self._axes, accels)
        times = self._times.tolist()
        return tuple(
            ThrustArc(times[segment], times[segment + 1], inertial[segment], "inertial", "Approach")
            for segment in np.flatnonzero(accels.any(axis=1))
        )

    def fly(self, accels: Array, coast_s: float = 0.0) -> Flight:
        """The flight of the approach, and of a coast after it."""
        plan = Plan(start_s=self.start.t_s, end_s=self._times[-1] + coast_s, arcs=self.arcs(accels))
        return self.start.fly(plan)

    def solve(self, goal: Array, refine: bool) -> Array:
        """The accelerations that end in an RTN state: in flight if `refine`, else on the design model."""
        solution = self._iterate(goal, self.control.gap(goal), self.phase.objective, refine)
        if solution.accels is not None:
            return solution.accels
        cap = self.phase.max_accel_m_s2
        if cap is None:
            raise self._no_approach_error()

        gentlest = self._iterate(goal, solution.gap, "peak", refine)
        if gentlest.accels is None:
            raise self._no_approach_error()
        needed = _PEAK_MARGIN * float(np.linalg.norm(gentlest.accels, axis=1).max())
        if needed > cap:
            raise TooLittleThrustError(
                Message(
                    "max_accel_m_s2 = {cap:g} is too little: an approach of {duration:,.0f} s "
                    "needs {needed:.3g} m/s² or more",
                    cap=cap,
                    duration=self.control.duration,
                    needed=_up_to_three_digits(needed),
                )
            )
        # The design model asked for more than the flight does, so start again from the corrected gap.
        solution = self._iterate(goal, gentlest.gap, self.phase.objective, refine)
        return gentlest.accels if solution.accels is None else solution.accels

    def _no_approach_error(self) -> InfeasibleError:
        reason = Message("no approach was found; it may be too far or too short for the model")
        if not self.phase.min_range_m:
            return InfeasibleError(reason)
        return InfeasibleError(
            Message("min_range_m = {limit:g} binds: {reason}", limit=self.phase.min_range_m, reason=reason)
        )

    def _iterate(self, goal: Array, gap: Array, objective: str, refine: bool) -> _Solution:
        """Vary the gap and move the walls until the approach ends at the goal and keeps its distance."""
        cap = None if objective == "peak" else self.phase.max_accel_m_s2
        broyden = _Broyden()
        keeper = _RangeKeeper(self.phase.min_range_m)
        best_accels = None
        best_miss = math.inf
        for iteration in range(_MAX_ITERATIONS):
            self.monitor.report(0.1 + 0.5 * iteration / _MAX_ITERATIONS, "Solving the approach")
            accels = self.control.optimal(gap, objective, cap, keeper.walls)
            if accels is None:
                _log.debug("approach of least %s: iteration %d has no solution", objective, iteration + 1)
                break
            design = self.control.positions(accels)
            flown, miss = self._flown(accels, goal) if refine else (design, np.zeros(6))
            is_acceptable = keeper.review(flown, design)
            _log.debug(
                "approach of least %s: iteration %d misses by %.3g m; range kept: %s",
                objective,
                iteration + 1,
                norm(miss),
                is_acceptable,
            )
            if is_acceptable and norm(miss) < best_miss:
                best_accels = accels
                best_miss = norm(miss)
            if best_miss < _TOLERANCE_M or not np.isfinite(miss).all():
                break
            if keeper.is_moving:
                broyden.forget_previous()
            gap = broyden.next_gap(gap, miss)
        return _Solution(best_accels if best_miss < _REACHED_M else None, gap)

    def _flown(self, accels: Array, goal: Array) -> tuple[Array, Array]:
        """The flight's RTN positions at the segments' edges, and its final miss in the control's units."""
        states = self.fly(accels).relative_states(self._times)
        return states[:, :3], (states[-1] - goal) / self.control.units


def _up_to_three_digits(value: float) -> float:
    """A positive value, rounded up to three significant digits."""
    last_digit = 10.0 ** (math.floor(math.log10(value)) - 2)
    return math.ceil(value / last_digit) * last_digit
