"""Long coasts of closed orbits under J2, for many objects at once or for one, by the Gauss-Jackson method.

There is no dense output and no control: `propagate` has those. States are inertial, and a time may be
negative.
"""

import math

import numpy as np

from core.dynamics.propagation.gauss_jackson import march, past_positions
from core.numerics import Array, Indices, vector
from core.orbit import EARTH_MU
from core.orbit.elements import apsis_radii
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor

BACKWARDS = np.repeat([1.0, -1.0], 3)  # factors that reverse a state's velocity, and so the flow of time

_BATCH_SIZE = 32  # objects that share a step and are advanced together
_STEP_ANGLE = 0.042  # radians at perigee; the method turns unstable near 0.06


def _longest_steps(states: Array) -> Array:
    """Return the longest step, in seconds, for each of the states (..., 6).

    An eccentric orbit has higher harmonics, so it turns through less in a step.
    """
    perigee, apogee = apsis_radii(states)
    e = 1.0 - 2.0 * perigee / (perigee + apogee)
    return _STEP_ANGLE * np.sqrt(perigee**3 / EARTH_MU) / (1.0 + np.sqrt(e))


def _coast_batch(states: Array, interval: float, samples: int, longest_step: float) -> Array:
    """Return the states (samples, n, 6) of one batch after each of so many intervals."""
    steps = math.ceil(abs(interval) / longest_step)
    if not steps:
        return np.repeat(states[None], samples, axis=0)
    h = abs(interval) / steps
    direction = BACKWARDS if interval < 0.0 else 1.0
    start = vector(direction * states)
    return direction * march(start, past_positions(start, h), h, steps, samples)


def coast_one(state: Array, seconds: float) -> Array:
    """Return one object's state after a time."""
    return _coast_batch(state[None], seconds, 1, float(_longest_steps(state)))[0, 0]


def coast_together(states: Array, seconds: float) -> Array:
    """Return the states (n, 6) after a time, of orbits alike enough to share a step. It uses one thread."""
    longest_step = float(_longest_steps(states).min())
    batches = [states[first : first + _BATCH_SIZE] for first in range(0, len(states), _BATCH_SIZE)]
    return np.concatenate([_coast_batch(batch, seconds, 1, longest_step)[0] for batch in batches])


def coast_many(states: Array, seconds: float, monitor: Monitor, samples: int = 1) -> Array:
    """Return the states (samples, n, 6) at evenly spaced times, of which the last is `seconds`.

    Objects with like steps share a batch, and the batches run in parallel.
    """
    longest_steps = _longest_steps(states)
    order = np.argsort(longest_steps, kind="stable")
    batches = [order[first : first + _BATCH_SIZE] for first in range(0, len(order), _BATCH_SIZE)]
    coast_one(states[0], 1.0)  # any compiling happens on this thread, where it is reported

    def coast(batch: Indices) -> Array:
        monitor.check()
        return _coast_batch(states[batch], seconds / samples, samples, float(longest_steps[batch].min()))

    result = np.empty((samples, len(states), 6))
    for number, flown in enumerate(in_parallel(coast, batches, monitor.workers)):
        monitor.report(number / len(batches), "Propagating the catalogue")
        result[:, batches[number]] = flown
    return result
