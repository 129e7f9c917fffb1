"""Long coasts under J2, for many objects at once or for one: the summed Störmer (Gauss-Jackson) predictor.

A step costs one evaluation of the force. Objects lie in the inner loops, which compile to SIMD. In the
summed form the rounding of the coefficients hardly matters, and both sums are compensated, so that after a
year the error is millimetres. There is no dense output and no control: `propagate` has those.
"""

import math
from fractions import Fraction

import numpy as np

from core.dynamics.propagation.integrator import STEP_COLUMNS, integrate
from core.numerics import Array, Indices, fused_kernel, kernel, vector
from core.orbit import EARTH_J2, EARTH_MU, EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor

_HISTORY = 12
_LANES = 32
_STEP_ANGLE = 0.042  # radians at perigee; the method turns unstable near 0.06
BACKWARDS = np.repeat([1.0, -1.0], 3)


def _weights() -> Array:
    """Rows that weigh past accelerations, newest first, for the next position, this one, and the velocity.

    With hD = −ln(1 − ∇), these are the tails of the series of ∇²/(hD)² (1 − ∇), ∇²/(hD)² and ∇/hD.
    """
    once = [Fraction(1)]
    for n in range(1, _HISTORY + 2):
        once.append(-sum((once[n - k] / (k + 1) for k in range(1, n + 1)), Fraction(0)))
    twice = [sum((once[k] * once[n - k] for k in range(n + 1)), Fraction(0)) for n in range(len(once))]
    ahead = [sum(twice[: n + 1], Fraction(0)) for n in range(len(twice))]
    return np.array(
        [
            [
                float((-1) ** j * sum(tail[n] * math.comb(n, j) for n in range(_HISTORY)))
                for j in range(_HISTORY)
            ]
            for tail in (ahead[2:], twice[2:], once[1:])
        ]
    )


_WEIGHTS = _weights()


@kernel
def _positions_before(states: Array, h: float) -> Array:
    """(history, 3 × objects), newest first, by the one-step integrator run backwards."""
    count = len(states)
    result, table, none = np.empty((_HISTORY, 3 * count)), np.empty((8, STEP_COLUMNS)), np.zeros(8)
    for lane in range(count):
        state = states[lane].copy()
        state[3], state[4], state[5] = -state[3], -state[4], -state[5]
        for j in range(_HISTORY):
            result[j, lane], result[j, count + lane], result[j, 2 * count + lane] = (
                state[0],
                state[1],
                state[2],
            )
            integrate(state, 0.0, h, (EARTH_J2, 0.0, 0.0, None), none, table)
    return result


@fused_kernel
def _pull(positions: Array, h: float, out: Array) -> None:
    """h² times the acceleration. Both arrays hold all the x, then all the y, then all the z."""
    count = len(positions) // 3
    xs, ys, zs = positions[:count], positions[count : 2 * count], positions[2 * count :]
    ax, ay, az = out[:count], out[count : 2 * count], out[2 * count :]
    for k in range(count):
        x, y, z = xs[k], ys[k], zs[k]
        inverse2 = 1.0 / (x * x + y * y + z * z)
        central = -EARTH_MU * h * h * inverse2 * math.sqrt(inverse2)
        oblate = central * (1.5 * EARTH_J2 * EARTH_RADIUS**2) * inverse2
        planar = central + oblate * (1.0 - 5.0 * z * z * inverse2)
        ax[k], ay[k], az[k] = planar * x, planar * y, (planar + 2.0 * oblate) * z


@fused_kernel
def _march(states: Array, before: Array, h: float, steps: int, samples: int) -> Array:
    """The states (samples, objects, 6) after every `steps` steps."""
    count, size = len(states), 3 * len(states)
    result, past = np.empty((samples, count, 6)), np.empty((_HISTORY, size))
    first, second, lost1, lost2 = np.empty(size), np.empty(size), np.zeros(size), np.zeros(size)
    position, newest, turned = np.empty(size), np.empty(size), np.empty((3, _HISTORY, _HISTORY))
    for head in range(_HISTORY):  # `past` is a ring whose newest row is `head`; the weights turn instead
        _pull(before[head], h, past[head])
        for kind in range(3):
            for j in range(_HISTORY):
                turned[kind, head, (head + j) % _HISTORY] = _WEIGHTS[kind, j]
    for k in range(size):
        here = speed = 0.0
        for j in range(_HISTORY):
            here, speed = here + _WEIGHTS[1, j] * past[j, k], speed + _WEIGHTS[2, j] * past[j, k]
        first[k] = h * states[k % count, 3 + k // count] - speed
        second[k] = before[0, k] + (first[k] - here)
    head = 0
    for sample in range(samples):
        for _ in range(steps):
            weights = turned[0, head]
            for k in range(size):
                tail = lost2[k]
                for j in range(_HISTORY):
                    tail += weights[j] * past[j, k]
                position[k] = second[k] + tail
            _pull(position, h, newest)
            head = head - 1 if head else _HISTORY - 1
            row = past[head]
            for k in range(size):
                row[k] = newest[k]
            for k in range(size):
                owed = newest[k] + lost1[k]
                total = first[k] + owed
                lost1[k], first[k] = owed - (total - first[k]), total
                owed = total + (lost1[k] + lost2[k])
                total = second[k] + owed
                lost2[k], second[k] = owed - (total - second[k]), total
        for k in range(size):
            here, speed = lost2[k] - first[k], lost1[k]
            for j in range(_HISTORY):
                here, speed = here + turned[1, head, j] * past[j, k], speed + turned[2, head, j] * past[j, k]
            result[sample, k % count, k // count] = second[k] + here
            result[sample, k % count, 3 + k // count] = (first[k] + speed) / h
    return result


def _longest_steps(states: Array) -> Array:
    """An eccentric orbit has higher harmonics, so it turns through less in a step."""
    perigee, apogee = apsis_radii(states)
    e = 1.0 - 2.0 * perigee / (perigee + apogee)
    return _STEP_ANGLE * np.sqrt(perigee**3 / EARTH_MU) / (1.0 + np.sqrt(e))


def _coast(states: Array, interval: float, samples: int, longest: float) -> Array:
    steps = math.ceil(abs(interval) / longest)
    if not steps:
        return np.repeat(states[None], samples, axis=0)
    flip, h = BACKWARDS if interval < 0.0 else 1.0, abs(interval) / steps
    start = vector(flip * states)
    return flip * _march(start, _positions_before(start, h), h, steps, samples)


def coast_one(state: Array, seconds: float) -> Array:
    """One closed orbit's state after a time, which may be negative."""
    return _coast(state[None], seconds, 1, float(_longest_steps(state)))[0, 0]


def coast_together(states: Array, seconds: float) -> Array:
    """Closed orbits that are much alike, on this thread."""
    longest = float(_longest_steps(states).min())
    return np.concatenate(
        [_coast(states[k : k + _LANES], seconds, 1, longest)[0] for k in range(0, len(states), _LANES)]
    )


def coast_many(states: Array, seconds: float, monitor: Monitor, samples: int = 1) -> Array:
    """States (samples, n, 6) at even times up to `seconds`. Objects with like steps share a batch."""
    longest = _longest_steps(states)
    order, result = np.argsort(longest, kind="stable"), np.empty((samples, len(states), 6))
    batches = [order[first : first + _LANES] for first in range(0, len(order), _LANES)]
    coast_one(states[0], 1.0)  # any compiling happens here, where it is reported

    def work(batch: Indices) -> Array:
        monitor.check()
        return _coast(states[batch], seconds / samples, samples, float(longest[batch].min()))

    for number, part in enumerate(in_parallel(work, batches, monitor.workers)):
        monitor.report(number / len(batches), "Propagating the catalogue")
        result[:, batches[number]] = part
    return result
