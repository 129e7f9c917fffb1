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

_WHOLE_RANGE_DV = 5.0  # a miss as large as the range weighs as much as this Δv
_MAX_WEIGHT = 20.0  # but at most this many times the Δv that would mend it
_SHORTEST_HORIZON_S = 10.0
# The steps in position and velocity by which an interval's transition matrix is taken.
_PROBES = np.diag([1.0, 1.0, 1.0, 1e-3, 1e-3, 1e-3])


def deviations(states: Array, nominal: Array) -> Array:
    """States less the nominal one, in cylindrical coordinates, which stay linear far along the track."""
    axes = rtn_axes(nominal)
    together = np.vstack([states, nominal])
    x, y, z = (together[:, :3] @ axes.T).T
    vx, vy, vz = (together[:, 3:] @ axes.T).T
    radius = np.hypot(x, y)
    arc = radius[-1] * np.arctan2(y, x)
    cylindrical = np.column_stack(
        [radius, arc, z, (x * vx + y * vy) / radius, (x * vy - y * vx) / radius, vz]
    )
    return np.array(cylindrical[:-1] - cylindrical[-1])


def _transition(interval: Interval, forces: Forces) -> Array:
    """The matrix from a deviation at the interval's start to that at its end, by central differences."""
    states = interval.nominal + np.vstack([_PROBES, -_PROBES, np.zeros(6)])
    before = deviations(states[:-1], states[-1])
    for impulse in interval.impulses:
        states = burnt(states, impulse)
    states, _ = fly_through(interval, states, np.tile(np.eye(3), (len(states), 1, 1)), forces)
    after = deviations(states[:-1], states[-1])
    return np.linalg.solve(before[:6] - before[6:], after[:6] - after[6:]).T


def _miss_weight(interval: Interval, burn_times: list[float]) -> Array:
    """The cost matrix of a miss in position at the interval's start."""
    t_s = interval.edges[0]
    since_last_burn = t_s - max((burn_s for burn_s in burn_times if burn_s < t_s), default=-np.inf)
    radian_s = norm(interval.nominal[:3]) / norm(interval.nominal[3:])
    horizon = max(min(since_last_burn, radian_s), _SHORTEST_HORIZON_S)
    distance = norm((interval.nominal - interval.target)[:3]) + 1.0
    weight = min(_MAX_WEIGHT / horizon, _WHOLE_RANGE_DV / distance)
    return np.diag(np.repeat([weight**2, 0.0], 3))


def gains(intervals: list[Interval], forces: Forces) -> list[Array | None]:
    """For each interval that may correct, the matrix from the deviation at its start to the RTN correction.

    The cost to go is carried back from the end by Riccati's recursion.
    """
    burn_times = [interval.edges[0] for interval in intervals if interval.may_correct]
    last = intervals[-1]
    cost: Array = np.diag(np.repeat([0.0, _MAX_WEIGHT**2 if last.may_correct else 1.0], 3))
    found: list[Array | None] = []
    for interval in reversed(intervals):
        if interval is not last:
            transition = _transition(interval, forces)
            cost = transition.T @ cost @ transition
        gain = None
        if interval.may_correct:
            gain = -np.linalg.solve(np.eye(3) + cost[3:, 3:], cost[3:])
            cost = cost + cost[:, 3:] @ gain
        if interval is last or interval.may_correct:
            cost = cost + _miss_weight(interval, burn_times)
        cost = 0.5 * (cost + cost.T)
        found.append(gain)
    return found[::-1]
