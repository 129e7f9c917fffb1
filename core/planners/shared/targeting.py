"""Targeting at close range: a linear first guess, then shooting on the real dynamics."""

from dataclasses import replace

import numpy as np

from core.dynamics import Impulse, cw_transition, propagate, ya_transition
from core.errors import InfeasibleError
from core.numerics import Array, norm
from core.orbit.rtn import rtn_axes
from core.planners.shared.phase import Start

NEGLIGIBLE_DV = 1e-7
_PROBE_SPEED = 1e-4
_REACHED_M = 1e-3
_NEARLY_SINGULAR = 0.05  # metres moved at the end per m/s of burn, times the mean motion
_ABSURD = 30.0  # a burn, over the mean motion times the distance to make up


def transitions(start: Start, method: str, durations: Array | float) -> Array:
    if method == "cw":
        return cw_transition(start.orbit.anomaly_rate, durations)
    return ya_transition(start.orbit.elements, durations)


def linear_burns(matrices: Array, state: Array, goals: Array) -> tuple[Array, Array]:
    """The RTN impulses that take a relative state to goal states; matrices and goals broadcast.

    Where a time is singular but the goal can still be reached, the first burn is the least that does it.
    Where it cannot be reached, the burns are infinite.
    """
    drifted = matrices @ state
    gap = (goals[..., :3] - drifted[..., :3])[..., None]
    first = np.linalg.pinv(matrices[..., :3, 3:], rcond=1e-7) @ gap
    short = np.linalg.norm(matrices[..., :3, 3:] @ first - gap, axis=(-2, -1))
    second = goals[..., 3:] - drifted[..., 3:] - (matrices[..., 3:, 3:] @ first)[..., 0]
    missed = (short > 1e-3 + 1e-5 * np.linalg.norm(gap, axis=(-2, -1)))[..., None]
    return np.where(missed, np.inf, first[..., 0]), np.where(missed, np.inf, second)


class Hop:
    """A coast to an RTN point in a given time, as the linear model designs it.

    Near whole revolutions, and across track near half ones, a burn has no hold on where the coast ends.
    If the coast nearly gets there anyway, a later trim does the rest; if not, the time is refused.
    """

    def __init__(self, start: Start, method: str, duration: float, point: Array) -> None:
        self._start, self._method, self._duration, self._point = start, method, duration, point
        matrix, rate = transitions(start, method, duration), start.orbit.anomaly_rate
        gap = point - matrix[:3] @ start.relative
        ends, gains, burns = np.linalg.svd(matrix[:3, 3:])
        wanted, weak = ends.T @ gap, gains < _NEARLY_SINGULAR * min(duration, 1.0 / rate)
        self._needs_trim = bool(weak.any()) and norm(wanted[weak]) < 0.02 * norm(gap) + 0.5
        self.first_burn = np.where(weak & self._needs_trim, 0.0, wanted / np.maximum(gains, 1e-30)) @ burns
        if weak.any() and not norm(self.first_burn) <= _ABSURD * rate * norm(gap):
            raise self._refusal()
        self._departure = start.relative + np.concatenate([np.zeros(3), self.first_burn])
        self.arrival_velocity = matrix[3:] @ self._departure

    def path(self) -> Array:
        points = 24 + min(int(60 * self._duration / self._start.orbit.period), 2000)
        times = np.linspace(0.0, self._duration, points)
        return (transitions(self._start, self._method, times) @ self._departure)[:, :3]

    def fly(self, label: str) -> tuple[list[Impulse], Start]:
        """The impulses that really get there, and both bodies on arrival, before any burn."""
        start, burn = self._start, self.first_burn @ rtn_axes(self._start.target)
        end = start.t_s + self._duration
        if not self._needs_trim:
            burn = self._shoot(
                burn, start.later(end).to_inertial(np.concatenate([self._point, np.zeros(3)]))[:3]
            )
        impulses = [Impulse(start.t_s, burn, label)] if norm(burn) > NEGLIGIBLE_DV else []
        burnt = (
            replace(start, chaser=start.chaser + np.concatenate([np.zeros(3), burn])) if impulses else start
        )
        if not self._needs_trim:
            return impulses, burnt.later(end)
        left = min(0.25 * start.orbit.period, 0.3 * self._duration)
        trim, arrival = Hop(burnt.later(end - left), "elements", left, self._point).fly("Mid-course trim")
        return impulses + trim, arrival

    def _shoot(self, burn: Array, goal: Array) -> Array:
        start = self._start

        def error(trial: Array) -> Array:
            state = start.chaser + np.concatenate([np.zeros(3), trial])
            return (
                propagate(state, start.t_s, start.t_s + self._duration, start.dynamics).final_state[:3] - goal
            )

        miss = error(burn)
        for _ in range(20):
            if not norm(miss) > 1e-2 * _REACHED_M:
                break
            slopes = np.array([error(burn + _PROBE_SPEED * axis) - miss for axis in np.eye(3)]).T
            step = np.linalg.lstsq(slopes / _PROBE_SPEED, -miss, rcond=1e-7)[0]
            for share in (1.0, 0.5, 0.2, 0.05):
                if norm(trial := error(burn + share * step)) < norm(miss):
                    burn, miss = burn + share * step, trial
                    break
            else:
                break
        if not norm(miss) <= _REACHED_M:
            raise self._refusal()
        return burn

    def _refusal(self) -> InfeasibleError:
        revs = self._duration / self._start.orbit.period
        return InfeasibleError(
            f"a hop cannot reach that point in {self._duration:,.0f} s ({revs:.3f} revolutions): the problem "
            "is singular at whole revolutions, near 1.41, 2.45 and so on, and across track at half ones; "
            "change the time"
        )
