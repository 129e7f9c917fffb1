"""Hops that allow for the curve of the orbit, to a destination that may be far along it."""

from dataclasses import replace

import numpy as np

from core.dynamics import propagate
from core.dynamics.relative.curvilinear import bent, straightened
from core.numerics import Array
from core.orbit import state_eci_to_rtn
from core.planners.shared.destinations import Destination
from core.planners.shared.phase import Start
from core.planners.shared.safe.hops import TRIAL_REVS
from core.planners.shared.targeting import Hop, linear_burns, transitions


class FreeCoast:
    """Both bodies' coast from a start, under the real dynamics, for up to a duration."""

    def __init__(self, start: Start, duration: float) -> None:
        self._start = start
        self._target = propagate(start.target, start.t_s, start.t_s + duration, start.target_dynamics)
        self._chaser = propagate(start.chaser, start.t_s, start.t_s + duration, start.dynamics)

    def targets(self, elapsed: Array) -> Array:
        """The target's inertial states."""
        return self._target.states(self._start.t_s + elapsed)

    def straightened(self, elapsed: Array) -> Array:
        """The chaser's states in cylindrical coordinates."""
        times = self._start.t_s + elapsed
        targets = self.targets(elapsed)
        accelerations = self._start.target_dynamics.acceleration(times, targets)
        return straightened(targets, state_eci_to_rtn(targets, self._chaser.states(times), accelerations))


class CurvedHop(Hop):
    """A hop to an RTN point, designed as a linear change to the real coast in cylindrical coordinates.

    Rectilinear linear models take a chaser 50 km along a low orbit to be 200 m under it, and so to drift.
    """

    def __init__(self, start: Start, duration: float, point: Array) -> None:
        self._origin = start
        self._coast = FreeCoast(start, duration)
        super().__init__(start, "elements", duration, point)

    def gap(self) -> Array:
        end = np.array(self.duration)
        goal = straightened(self._coast.targets(end), np.concatenate([self.point, np.zeros(3)]))
        return (goal - self._coast.straightened(end))[:3]

    def in_rtn(self, burn: Array) -> Array:
        return self.states_after(burn, np.array(0.0))[3:] - self._origin.relative[3:]

    def states_after(self, burn: Array, elapsed: Array) -> Array:
        change = transitions(self._origin, "elements", elapsed)[..., 3:] @ burn
        return bent(self._coast.targets(elapsed), self._coast.straightened(elapsed) + change)


class HopCosts:
    """The Δv of two-burn hops from a start, on the model of `CurvedHop`, for each of the `durations`.

    By default those are trial times up to a revolution.
    """

    def __init__(self, start: Start, duration: float | None = None) -> None:
        self.durations = np.array([duration]) if duration else start.orbit.period * TRIAL_REVS[1::2]
        coast = FreeCoast(start, float(self.durations[-1]))
        self._targets = coast.targets(self.durations)
        self._coasted = coast.straightened(self.durations)
        self._matrices = transitions(start, "elements", self.durations)
        self._arrivals = [
            replace(start, t_s=start.t_s + elapsed, target=target)
            for elapsed, target in zip(self.durations.tolist(), self._targets, strict=True)
        ]

    def gaps(self, destination: Destination) -> Array:
        """The changes (n, 6) that each hop must make to the cylindrical state in which the coast ends."""
        goals = np.array([destination(arrival) for arrival in self._arrivals])
        return straightened(self._targets, goals) - self._coasted

    def of(self, gaps: Array) -> Array:
        """The Δv (..., n) that closes gaps (..., n, 6); infinite where a time is singular."""
        first, last = linear_burns(self._matrices, np.zeros(6), gaps)
        return np.asarray(np.linalg.norm(first, axis=-1) + np.linalg.norm(last, axis=-1))


def cheapest_time(start: Start, destination: Destination) -> float:
    """The time, up to a revolution, of the hop that reaches the destination for the least Δv."""
    costs = HopCosts(start)
    return float(costs.durations[costs.of(costs.gaps(destination)).argmin()])
