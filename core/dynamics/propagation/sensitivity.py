"""How a small change of state grows along a flown trajectory."""

import math

import numpy as np

from core.dynamics.forces.gravity import gravity
from core.dynamics.propagation.integrator import row_at, state_at
from core.dynamics.propagation.trajectory import Trajectory
from core.numerics import Array, kernel, vector
from core.orbit import EARTH_MU

_STEP_RADIANS = 0.08  # of the orbit; the matrices are then good to about a part in 10⁵ for each revolution
_PROBE_M = 100.0  # for the gravity gradient, by central differences


@kernel
def _gravity_gradient(steps: Array, t: float, j2: float, state: Array, gradient: Array) -> float:
    """Put the gravity gradient at a time of a trajectory into `gradient`, and return the radius there."""
    state_at(steps, row_at(steps, t), t, state, 0)
    radius = math.sqrt(state[0, 0] ** 2 + state[0, 1] ** 2 + state[0, 2] ** 2)
    for axis in range(3):
        state[0, axis] += _PROBE_M
        ahead = gravity(state[0, 0], state[0, 1], state[0, 2], j2)
        state[0, axis] -= 2.0 * _PROBE_M
        behind = gravity(state[0, 0], state[0, 1], state[0, 2], j2)
        state[0, axis] += _PROBE_M
        for row in range(3):
            gradient[row, axis] = (ahead[row] - behind[row]) / (2.0 * _PROBE_M)
    return radius


@kernel
def _times(gradient: Array, row: int, x: float, y: float, z: float) -> float:
    return float(gradient[row, 0] * x + gradient[row, 1] * y + gradient[row, 2] * z)


@kernel
def _advance(matrix: Array, gradients: Array, h: float, work: Array) -> None:
    """A Runge-Kutta-Nyström step of each column, from the gradients at its start, middle and end."""
    for column in range(6):
        state = matrix[:, column]
        for row in range(3):
            work[0, row] = _times(gradients[0], row, state[0], state[1], state[2])
            work[3, row] = state[row] + 0.5 * h * state[3 + row] + h * h / 8.0 * work[0, row]
        for row in range(3):
            work[1, row] = _times(gradients[1], row, work[3, 0], work[3, 1], work[3, 2])
            work[4, row] = state[row] + h * state[3 + row] + h * h / 2.0 * work[1, row]
        for row in range(3):
            work[2, row] = _times(gradients[2], row, work[4, 0], work[4, 1], work[4, 2])
            state[row] += h * state[3 + row] + h * h / 6.0 * (work[0, row] + 2.0 * work[1, row])
            state[3 + row] += h / 6.0 * (work[0, row] + 4.0 * work[1, row] + work[2, row])


@kernel
def ordered_transitions(steps: Array, start: float, times: Array, j2: float) -> Array:
    """`transitions_along` for a step table, and for times that are in order."""
    matrices = np.empty((len(times), 6, 6))
    matrix = np.zeros((6, 6))
    for k in range(6):
        matrix[k, k] = 1.0
    gradients = np.empty((3, 3, 3))
    state = np.empty((1, 6))
    work = np.empty((5, 3))
    t = start
    for n in range(len(times)):
        while t < times[n]:
            radius = _gravity_gradient(steps, t, j2, state, gradients[0])
            end = min(times[n], t + _STEP_RADIANS * math.sqrt(radius**3 / EARTH_MU))
            _gravity_gradient(steps, 0.5 * (t + end), j2, state, gradients[1])
            _gravity_gradient(steps, end, j2, state, gradients[2])
            _advance(matrix, gradients, end - t, work)
            t = end
        for row in range(6):
            for column in range(6):
                matrices[n, row, column] = matrix[row, column]
    return matrices


def transitions_along(trajectory: Trajectory, start_s: float, times: Array, j2: float) -> Array:
    """The inertial state transition matrices (n, 6, 6) from one time to later ones; the identity before it.

    They come from the variational equations of a point mass with J2, so they leave out drag and third
    bodies. Controls that are fixed in the inertial frame do not change them.
    """
    order = np.argsort(times)
    matrices = np.empty((len(times), 6, 6))
    matrices[order] = ordered_transitions(trajectory.steps, float(start_s), vector(times[order]), j2)
    return matrices
