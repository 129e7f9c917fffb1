"""Re-targeting: a linear-quadratic law that steers back to the plan with the burns that remain.

Each correction is the first of those that make least the sum of their squares and of the weighted misses at
every later burn and at the end. The nearer the target, the more a miss weighs. Where a burn has little
hold on a miss, as across track after half a revolution, the correction stays small rather than singular.
"""

import numpy as np

from core.analysis.dispersion.course import Interval, burnt, fly_through
from core.dynamics.forces.model import Forces
from core.numerics import Array, norm
from core.orbit.rtn import rtn_axes

_WHOLE_RANGE = 5.0  # a miss as large as the range weighs as much as this Δv
_URGENCY = 20.0  # but at most this many times the Δv that would mend it
_PROBES = np.diag([1.0, 1.0, 1.0, 1e-3, 1e-3, 1e-3])


def deviations(states: Array, nominal: Array) -> Array:
    """In cylindrical coordinates about the nominal orbit, which stay linear far along the track."""
    axes = rtn_axes(nominal)
    (x, y, z), (vx, vy, vz) = (
        np.vstack([states, nominal])[:, part].dot(axes.T).T for part in (slice(3), slice(3, 6))
    )
    r = np.hypot(x, y)
    both = np.column_stack([r, r[-1] * np.arctan2(y, x), z, (x * vx + y * vy) / r, (x * vy - y * vx) / r, vz])
    return np.array(both[:-1] - both[-1])


def gains(intervals: list[Interval], forces: Forces) -> list[Array | None]:
    """For each interval, the matrix from the deviation at its start to the RTN correction, if it may
    correct.
    """
    result: list[Array | None] = []
    cost, horizon = np.zeros((6, 6)), 0.0
    starts = [interval.edges[0] for interval in intervals if interval.may_correct]
    for k in range(len(intervals) - 1, -1, -1):
        interval, t = intervals[k], intervals[k].edges[0]
        states = interval.nominal + np.vstack([_PROBES, -_PROBES, np.zeros(6)])
        before = deviations(states[:12], states[12])
        for impulse in interval.impulses:
            states = burnt(states, impulse)
        states = fly_through(interval, states, np.tile(np.eye(3), (13, 1, 1)), forces)[0]
        after = deviations(states[:12], states[12])
        step = np.linalg.solve(before[:6] - before[6:], after[:6] - after[6:]).T
        radian = norm(interval.nominal[:3]) / norm(interval.nominal[3:])
        horizon = min(t - max((s for s in starts if s < t), default=-np.inf), radian)
        last = k == len(intervals) - 1
        cost = (
            np.diag([0.0] * 3 + [_URGENCY**2 if interval.may_correct else 1.0] * 3)
            if last
            else step.T @ cost @ step
        )
        gain = -np.linalg.solve(np.eye(3) + cost[3:, 3:], cost[3:]) if interval.may_correct else None
        result.append(gain)
        if gain is not None:
            cost = cost + cost[:, 3:] @ gain
        if last or gain is not None:
            distance = norm((interval.nominal - interval.target)[:3]) + 1.0
            cost = cost + np.diag(
                [min(_URGENCY / max(horizon, 10.0), _WHOLE_RANGE / distance) ** 2] * 3 + [0.0] * 3
            )
        cost = 0.5 * (cost + cost.T)
    return result[::-1]
