"""The approach: the design model's thrust, corrected against the flight."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.dynamics import ThrustArc, propagate
from core.errors import InfeasibleError
from core.numerics import Array, Indices, norm
from core.orbit.rtn import rtn_axes
from core.plan import Flight, Plan
from core.planners.inspection.control import Control, Walls
from core.planners.inspection.parameters import InspectionPhase
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

_WALL_MARGIN = 1.002  # the path is held out only at the segments' ends
_WALL_ROUNDS = 7


class TooLittleThrustError(InfeasibleError):
    pass


@dataclass(frozen=True, eq=False)
class Approach:
    phase: InspectionPhase
    start: Start
    control: Control
    monitor: Monitor

    @cached_property
    def _times(self) -> Array:
        return self.start.t_s + self.control.elapsed

    @cached_property
    def _axes(self) -> Array:
        """The target's, in the middle of each segment."""
        start, times = self.start, self._times
        target = propagate(start.target, start.t_s, float(times[-1]), start.target_dynamics)
        return rtn_axes(target.states(0.5 * (times[1:] + times[:-1])))

    def arcs(self, accels: Array) -> tuple[ThrustArc, ...]:
        """The control is in the target's frame; each segment flies it as a constant inertial vector."""
        inertial, times = np.einsum("nji,nj->ni", self._axes, accels), self._times.tolist()
        return tuple(
            ThrustArc(times[k], times[k + 1], inertial[k], "inertial", "Approach")
            for k in np.flatnonzero(accels.any(axis=1))
        )

    def fly(self, accels: Array, coast_s: float = 0.0) -> Flight:
        return self.start.fly(
            Plan(start_s=self.start.t_s, end_s=self._times[-1] + coast_s, arcs=self.arcs(accels))
        )

    def solve(self, goal: Array, refine: bool) -> Array:
        """The accelerations that end in an RTN state."""
        phase, gap = self.phase, self.control.gap(goal)
        accels, gap = self._solve(goal, gap, phase.objective, refine)
        if accels is None and (cap := phase.max_accel_m_s2) is not None:
            gentlest, gap = self._solve(goal, gap, "peak", refine)
            if gentlest is not None:
                least = 1.003 * float(np.linalg.norm(gentlest, axis=1).max())
                if least <= cap:  # the design model asked for more than the flight does
                    accels = self._solve(goal, gap, phase.objective, refine)[0]
                    return gentlest if accels is None else accels
                digit = 10.0 ** (math.floor(math.log10(least)) - 2)
                raise TooLittleThrustError(
                    f"max_accel_m_s2 = {cap:g} is too little: an approach of {self.control.duration:,.0f} s "
                    f"needs {math.ceil(least / digit) * digit:.3g} m/s² or more"
                )
        if accels is None:
            limit = f"min_range_m = {phase.min_range_m:g} binds: " if phase.min_range_m else ""
            raise InfeasibleError(
                f"{limit}no approach was found; it may be too far or too short for the model"
            )
        return accels

    def _solve(self, goal: Array, gap: Array, objective: str, refine: bool) -> tuple[Array | None, Array]:
        """Change what the model is asked for, by Broyden's method, until the flight ends at the goal."""
        control, keep = self.control, self.phase.min_range_m
        cap = None if objective == "peak" else self.phase.max_accel_m_s2
        walls: Walls | None = None
        best: tuple[float, Array | None] = (math.inf, None)
        slopes, last, rounds = np.eye(6), None, 0
        for number in range(30):
            self.monitor.report(0.1 + 0.5 * number / 30, "Solving the approach")
            if (accels := control.optimal(gap, objective, cap, walls)) is None:
                break
            path = design = control.positions(accels)
            error = np.zeros(6)
            if refine:
                states = self.fly(accels).relative_states(self._times)
                path, error = states[:, :3], (states[-1] - goal) / control.units
            clear = keep is None or np.linalg.norm(path, axis=1).min() >= (_WALL_MARGIN - 5e-4) * keep
            if keep is not None and (walls is not None or not clear):
                rounds += 1
                walls, last = (
                    _walls(path, design, keep, rounds, walls),
                    None if rounds <= _WALL_ROUNDS else last,
                )
                clear = clear and rounds > _WALL_ROUNDS
            if clear and norm(error) < best[0]:
                best = (norm(error), accels)
            if best[0] < 0.02 or not np.isfinite(error).all():
                break
            if last is not None and norm(step := gap - last[0]) > 1.0:
                slopes += np.outer(error - last[1] - slopes @ step, step) / (step @ step)
            last, gap = (gap, error), gap - np.linalg.lstsq(slopes, error, rcond=1e-6)[0]
        return (best[1] if best[0] < 0.9 else None), gap


def _walls(path: Array, design: Array, keep: float, rounds: int, old: Walls | None) -> Walls:
    """Planes tangent to the sphere, near the path. They move out over the first rounds, and then stay."""
    distance = np.linalg.norm(path, axis=1)
    nodes: Indices = np.flatnonzero(distance[1:-1] < 1.5 * keep) + 1
    normals = path[nodes] / np.maximum(distance[nodes, None], 1e-9)
    if rounds > _WALL_ROUNDS and old is not None and distance.min() > 0.99 * keep:
        nodes, normals = old[:2]
    radius = min(_WALL_MARGIN * keep, distance.min() + 0.4 * keep)
    return nodes, normals, radius - np.einsum("ni,ni->n", normals, (path - design)[nodes])
