"""Flying many free drifts at once, each to its true closest approach."""

import math

import numpy as np

from core.dynamics.forces.model import Forces
from core.dynamics.propagation.integrator import STEP_COLUMNS, integrate, row_at, state_at
from core.numerics import Array, kernel
from core.orbit.rtn import axes_of
from core.plan.zone import signed_distance

_GOLDEN = (3.0 - math.sqrt(5.0)) / 2.0
_SAMPLES_PER_STEP = 2


@kernel
def _relative_position(target: Array, chaser: Array, t: float, work: Array) -> tuple[float, float, float]:
    """The chaser's RTN position at a time, from both step tables."""
    for body, table in enumerate((target, chaser)):
        state_at(table, row_at(table, t), t, work, body)
    r, along, n = axes_of((work[0, 0], work[0, 1], work[0, 2], work[0, 3], work[0, 4], work[0, 5]))
    x, y, z = work[1, 0] - work[0, 0], work[1, 1] - work[0, 1], work[1, 2] - work[0, 2]
    return (
        r[0] * x + r[1] * y + r[2] * z,
        along[0] * x + along[1] * y + along[2] * z,
        n[0] * x + n[1] * y + n[2] * z,
    )


@kernel
def _least_distance(
    target: Array, chaser: Array, times: Array, path: Array, half: Array, is_box: bool
) -> float:
    """Narrow every sampled dip that could beat the best so far, by golden section."""
    count, work = len(times), np.empty((2, 6))
    values, best = np.empty(count), math.inf
    for k in range(count):
        values[k] = signed_distance(path[k, 0], path[k, 1], path[k, 2], half, is_box)
        best = min(best, values[k])
    for k in range(count):
        left, right = max(k - 1, 0), min(k + 1, count - 1)
        if values[k] > values[left] or values[k] > values[right]:
            continue
        reach = 0.0
        for axis in range(3):
            reach += max(abs(path[left, axis] - path[k, axis]), abs(path[right, axis] - path[k, axis]))
        if values[k] - reach > best - 1e-4:
            continue
        low, high, inner, value = times[left], times[right], times[k], values[k]
        for _ in range(40):
            wide = high if high - inner > inner - low else low
            trial = inner + _GOLDEN * (wide - inner)
            x, y, z = _relative_position(target, chaser, trial, work)
            distance = signed_distance(x, y, z, half, is_box)
            if distance < value:
                inner, trial, value = trial, inner, distance
            low, high = (low, trial) if trial > inner else (trial, high)
            if reach * (high - low) < 2e-4 * (times[right] - times[left]):  # to a fifth of a millimetre
                break
        best = min(best, value)
    return best


@kernel
def _sampled(target: Array, chaser: Array) -> tuple[Array, Array]:
    """Times through the chaser's step table, and its RTN positions then."""
    count, work = _SAMPLES_PER_STEP * len(chaser) + 1, np.empty((2, 6))
    times, path = np.empty(count), np.empty((count, 3))
    for k in range(count):
        row = min(k // _SAMPLES_PER_STEP, len(chaser) - 1)
        times[k] = chaser[row, 0] + chaser[row, 1] * (k / _SAMPLES_PER_STEP - row)
        path[k, 0], path[k, 1], path[k, 2] = _relative_position(target, chaser, times[k], work)
    return times, path


@kernel
def least_clearance(target: Array, chaser: Array, half: Array, is_box: bool) -> float:
    """Of a zone about the target, from both step tables."""
    times, path = _sampled(target, chaser)
    return _least_distance(target, chaser, times, path, half, is_box)


@kernel
def closest_approaches(
    target: Array, starts: Array, states: Array, duration: float, forces: Forces, half: Array, is_box: bool
) -> Array:
    """For each inertial state and start time: the least range, and the least clearance of the zone."""
    result, none = np.empty((len(starts), 2)), np.zeros(8)
    table = np.empty((16 + int(duration / 20.0), STEP_COLUMNS))
    for n in range(len(starts)):
        chaser = table[: integrate(states[n].copy(), starts[n], starts[n] + duration, forces, none, table)[0]]
        times, path = _sampled(target, chaser)
        result[n, 0] = _least_distance(target, chaser, times, path, none, False)
        result[n, 1] = _least_distance(target, chaser, times, path, half, is_box)
    return result
