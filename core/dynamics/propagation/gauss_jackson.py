"""The summed Störmer (Gauss-Jackson) predictor under J2, for a batch of objects that share one fixed step.

A step costs one evaluation of the force. Objects lie in the inner loops, which compile to SIMD: a row of
coordinates holds every object's x, then every y, then every z. In the summed form the rounding of the
coefficients hardly matters, and both sums are compensated, so that after a year the error is millimetres.
"""

import math
from fractions import Fraction

import numpy as np

from core.dynamics.forces.model import Forces
from core.dynamics.propagation.integrator import STEP_COLUMNS, THRUST_COLUMNS, integrate
from core.numerics import Array, fused_kernel, kernel
from core.orbit import EARTH_J2, EARTH_MU, EARTH_RADIUS

_HISTORY = 12  # past accelerations that a step uses
_START_UP_ROWS = 8  # more steps than the collocation integrator takes to cover one of this method's
_NEXT_POSITION, _POSITION, _VELOCITY = range(3)  # the rows of the weights


def _ordinate_weights(series: list[Fraction]) -> list[float]:
    """Return the weights of past values, newest first, for a series in the backward difference ∇."""
    return [
        float((-1) ** age * sum(series[power] * math.comb(power, age) for power in range(_HISTORY)))
        for age in range(_HISTORY)
    ]


def _weights() -> Array:
    """Return rows that weigh past accelerations for the next position, this one, and the velocity.

    With hD = −ln(1 − ∇), these are the tails of the series of ∇²/((hD)² (1 − ∇)), ∇²/(hD)² and ∇/hD, which
    are Störmer's, Cowell's and Adams-Moulton's. The two running sums stand for the leading terms.
    """
    terms = _HISTORY + 2
    adams = [Fraction(1)]
    for n in range(1, terms):
        adams.append(-sum((adams[n - k] / (k + 1) for k in range(1, n + 1)), Fraction(0)))
    cowell = [sum((adams[k] * adams[n - k] for k in range(n + 1)), Fraction(0)) for n in range(terms)]
    stormer = [sum(cowell[: n + 1], Fraction(0)) for n in range(terms)]
    return np.array([_ordinate_weights(tail) for tail in (stormer[2:], cowell[2:], adams[1:])])


_WEIGHTS = _weights()


@kernel
def past_positions(states: Array, h: float) -> Array:
    """Return the rows of coordinates (history, 3n) of states (n, 6), now and at each earlier step.

    They start the method, and come from the collocation integrator with the velocities reversed.
    """
    count = len(states)
    positions = np.empty((_HISTORY, 3 * count))
    forces = Forces(EARTH_J2, 0.0, 0.0, None)
    no_thrust = np.zeros(THRUST_COLUMNS)
    table = np.empty((_START_UP_ROWS, STEP_COLUMNS))
    for lane in range(count):
        state = states[lane].copy()
        for axis in range(3):
            state[3 + axis] = -state[3 + axis]
        for age in range(_HISTORY):
            for axis in range(3):
                positions[age, axis * count + lane] = state[axis]
            integrate(state, 0.0, h, forces, no_thrust, table)
    return positions


@fused_kernel
def _scaled_gravity(positions: Array, h: float, out: Array) -> None:
    """Fill `out` with h² times the acceleration of `gravity`, for a row of coordinates."""
    count = len(positions) // 3
    xs, ys, zs = positions[:count], positions[count : 2 * count], positions[2 * count :]
    ax, ay, az = out[:count], out[count : 2 * count], out[2 * count :]
    for lane in range(count):
        x, y, z = xs[lane], ys[lane], zs[lane]
        inverse_r2 = 1.0 / (x * x + y * y + z * z)
        central = -EARTH_MU * h * h * inverse_r2 * math.sqrt(inverse_r2)
        oblateness = central * (1.5 * EARTH_J2 * EARTH_RADIUS**2) * inverse_r2
        equatorial = central + oblateness * (1.0 - 5.0 * z * z * inverse_r2)
        ax[lane] = equatorial * x
        ay[lane] = equatorial * y
        az[lane] = (equatorial + 2.0 * oblateness) * z


@fused_kernel
def march(states: Array, past: Array, h: float, steps: int, samples: int) -> Array:
    """Return the states (samples, n, 6) after every `steps` steps of length `h`.

    `past` is what `past_positions` gives for the same states and step.
    """
    count = len(states)
    size = 3 * count
    result = np.empty((samples, count, 6))
    position = np.empty(size)
    newest = np.empty(size)

    # `history` holds h² times the accelerations, as a ring whose newest row is `head`. Its rows never move;
    # the weights are laid out once for each place of the head instead.
    history = np.empty((_HISTORY, size))
    ring_weights = np.empty((len(_WEIGHTS), _HISTORY, _HISTORY))
    for head in range(_HISTORY):
        _scaled_gravity(past[head], h, history[head])
        for kind in range(len(_WEIGHTS)):
            for age in range(_HISTORY):
                ring_weights[kind, head, (head + age) % _HISTORY] = _WEIGHTS[kind, age]

    # The first and second sums of the accelerations start from the values that give back the initial state.
    # Each has a carry, which holds what rounding has lost of it.
    first_sum = np.empty(size)
    second_sum = np.empty(size)
    first_carry = np.zeros(size)
    second_carry = np.zeros(size)
    for k in range(size):
        position_tail = 0.0
        velocity_tail = 0.0
        for j in range(_HISTORY):
            position_tail += _WEIGHTS[_POSITION, j] * history[j, k]
            velocity_tail += _WEIGHTS[_VELOCITY, j] * history[j, k]
        first_sum[k] = h * states[k % count, 3 + k // count] - velocity_tail
        second_sum[k] = past[0, k] + (first_sum[k] - position_tail)

    head = 0
    for sample in range(samples):
        for _ in range(steps):
            # Predict the next position, and evaluate the force there.
            weights = ring_weights[_NEXT_POSITION, head]
            for k in range(size):
                tail = second_carry[k]
                for j in range(_HISTORY):
                    tail += weights[j] * history[j, k]
                position[k] = second_sum[k] + tail
            _scaled_gravity(position, h, newest)

            # It takes the place of the oldest in the ring, and goes into both of Kahan's compensated sums.
            head = head - 1 if head else _HISTORY - 1
            oldest = history[head]
            for k in range(size):
                oldest[k] = newest[k]
            for k in range(size):
                increment = newest[k] + first_carry[k]
                total = first_sum[k] + increment
                first_carry[k] = increment - (total - first_sum[k])
                first_sum[k] = total
                increment = total + (first_carry[k] + second_carry[k])
                total = second_sum[k] + increment
                second_carry[k] = increment - (total - second_sum[k])
                second_sum[k] = total

        for k in range(size):
            position_tail = second_carry[k] - first_sum[k]
            velocity_tail = first_carry[k]
            for j in range(_HISTORY):
                position_tail += ring_weights[_POSITION, head, j] * history[j, k]
                velocity_tail += ring_weights[_VELOCITY, head, j] * history[j, k]
            lane = k % count
            axis = k // count
            result[sample, lane, axis] = second_sum[k] + position_tail
            result[sample, lane, 3 + axis] = (first_sum[k] + velocity_tail) / h
    return result
