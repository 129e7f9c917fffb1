"""Mean elements under J2 (Brouwer 1959), in a form that is regular at every e and i.

Brouwer's short-period generating function W is written in Cartesian terms, so that the correction is
δr = −∂W/∂v, δv = ∂W/∂r. The semi-major axis then comes from the energy, which J2 conserves; that makes
the mean motion right to second order. Long-period terms, of order J2 e², stay in the mean elements,
so the critical inclination needs no care. A *mean state* is the Keplerian state of the mean elements.

As in Brouwer's paper, η is √(1 − e²), θ is cos i, and γ is J2's small parameter.
"""

import cmath
import math

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, kernel, vector
from core.orbit.constants import EARTH_J2, EARTH_MU, EARTH_RADIUS

_COMPLEX_STEP = 1e-20  # nothing is subtracted in a complex-step derivative, so it can be far below rounding
_MIDPOINT_PASSES = 2  # the first finds the midpoint, and the second uses it
_INVERSION_PASSES = 6  # each gains a factor of about J2


@kernel
def secular_rates(a: float, e: float, cos_i: float, j2: float) -> tuple[float, float, float]:
    """Return the rates of the mean anomaly, the argument of perigee and the node, in rad/s.

    The arguments are mean elements, and the rates hold to second order in J2.
    """
    n = np.sqrt(EARTH_MU / a**3)
    eta2 = 1.0 - e * e
    eta = np.sqrt(eta2)
    theta2 = cos_i * cos_i
    gamma = 0.5 * j2 * (EARTH_RADIUS / (a * eta2)) ** 2

    # The polynomials of the second-order terms.
    anomaly = -15 + 16 * eta + 25 * eta2 + theta2 * (30 - 96 * eta - 90 * eta2)
    anomaly += theta2 * theta2 * (105 + 144 * eta + 25 * eta2)
    perigee = -35 + 24 * eta + 25 * eta2 + theta2 * (90 - 192 * eta - 126 * eta2)
    perigee += theta2 * theta2 * (385 + 360 * eta + 45 * eta2)
    node = -5 + 12 * eta + 9 * eta2 - theta2 * (35 + 36 * eta + 5 * eta2)

    anomaly_rate = n * (1.0 + gamma * eta * (1.5 * (3.0 * theta2 - 1.0) + 3.0 / 32.0 * gamma * anomaly))
    perigee_rate = n * gamma * (1.5 * (5.0 * theta2 - 1.0) + 3.0 / 32.0 * gamma * perigee)
    node_rate = n * gamma * cos_i * (-3.0 + 3.0 / 8.0 * gamma * node)
    return anomaly_rate, perigee_rate, node_rate


@kernel
def _generator_derivative(state: Array, component: int, j2: float) -> float:
    """Return ∂W/∂(state[component]), by a complex step."""
    x = complex(state[0], _COMPLEX_STEP if component == 0 else 0.0)
    y = complex(state[1], _COMPLEX_STEP if component == 1 else 0.0)
    z = complex(state[2], _COMPLEX_STEP if component == 2 else 0.0)
    vx = complex(state[3], _COMPLEX_STEP if component == 3 else 0.0)
    vy = complex(state[4], _COMPLEX_STEP if component == 4 else 0.0)
    vz = complex(state[5], _COMPLEX_STEP if component == 5 else 0.0)
    hx = y * vz - z * vy
    hy = z * vx - x * vz
    hz = x * vy - y * vx
    h = cmath.sqrt(hx * hx + hy * hy + hz * hz)
    r = cmath.sqrt(x * x + y * y + z * z)

    e_cos_true = h * h / (EARTH_MU * r) - 1.0
    e_sin_true = h * (x * vx + y * vy + z * vz) / (EARTH_MU * r)
    eta = cmath.sqrt(1.0 - e_cos_true * e_cos_true - e_sin_true * e_sin_true)
    # The arctangent is expanded to first order in the imaginary part, which is all that the step needs.
    tangent = e_sin_true / (1.0 + eta + e_cos_true)
    true_minus_eccentric = 2.0 * complex(math.atan(tangent.real), tangent.imag / (1.0 + tangent.real**2))
    equation_of_centre = true_minus_eccentric + eta * e_sin_true / (1.0 + e_cos_true)

    # u is the argument of latitude. The factors of sin i keep these regular on the equator.
    sin_i_sin_u = z / r
    sin_i_cos_u = (hx * y - hy * x) / (h * r)
    sin2_i_sin_2u = 2.0 * sin_i_sin_u * sin_i_cos_u
    sin2_i_cos_2u = sin_i_cos_u * sin_i_cos_u - sin_i_sin_u * sin_i_sin_u

    series = (1.5 * hz * hz / (h * h) - 0.5) * (equation_of_centre + e_sin_true)
    series += (0.75 + e_cos_true) * sin2_i_sin_2u - 0.5 * e_sin_true * sin2_i_cos_2u
    generator = 0.5 * j2 * (EARTH_MU * EARTH_RADIUS) ** 2 * series / (h * h * h)
    return generator.imag / _COMPLEX_STEP


@kernel
def _mean_energy(mean: Array, j2: float) -> float:
    """Return the specific energy of a mean state: the averaged Hamiltonian, to second order in J2."""
    x, y, z = mean[0], mean[1], mean[2]
    vx, vy, vz = mean[3], mean[4], mean[5]
    a = 1.0 / (2.0 / math.sqrt(x * x + y * y + z * z) - (vx * vx + vy * vy + vz * vz) / EARTH_MU)
    hx = y * vz - z * vy
    hy = z * vx - x * vz
    hz = x * vy - y * vx
    h2 = hx * hx + hy * hy + hz * hz
    eta = np.sqrt(h2 / (EARTH_MU * a))
    theta2 = hz * hz / h2
    gamma = 0.5 * j2 * (EARTH_RADIUS / a) ** 2

    polynomial = 15.0 / 32.0 * (1.0 - 3.6 * theta2 + theta2 * theta2)
    polynomial += 3.0 / 8.0 * (1.0 - 3.0 * theta2) ** 2 / eta
    polynomial -= 15.0 / 32.0 * (1.0 - 2.0 * theta2 - 7.0 * theta2 * theta2) / eta**2
    first_order = gamma * (1.5 * theta2 - 0.5) / eta**3
    second_order = gamma * gamma * polynomial / eta**5
    return -EARTH_MU / a * (0.5 + first_order + second_order)


@kernel
def _add_short_period(mean: Array, j2: float) -> Array:
    """Return the osculating state of a mean state."""
    # The midpoint rule along the flow of W.
    state = mean.copy()
    midpoint = mean.copy()
    for _ in range(_MIDPOINT_PASSES):
        for axis in range(3):
            state[axis] = mean[axis] - _generator_derivative(midpoint, 3 + axis, j2)
            state[3 + axis] = mean[3 + axis] + _generator_derivative(midpoint, axis, j2)
        for component in range(6):
            midpoint[component] = 0.5 * (mean[component] + state[component])

    # Scale the orbit, keeping its shape, until it has the mean state's energy. One Newton step is enough.
    r = math.sqrt(state[0] ** 2 + state[1] ** 2 + state[2] ** 2)
    kepler_energy = 0.5 * (state[3] ** 2 + state[4] ** 2 + state[5] ** 2) - EARTH_MU / r
    j2_energy = 0.5 * j2 * EARTH_MU * EARTH_RADIUS**2 / r**3 * (3.0 * (state[2] / r) ** 2 - 1.0)
    energy_error = _mean_energy(mean, j2) - kepler_energy - j2_energy
    contraction = 1.0 + energy_error / (kepler_energy + 3.0 * j2_energy)
    for axis in range(3):
        state[axis] /= contraction
        state[3 + axis] *= np.sqrt(contraction)
    return state


@kernel
def remove_short_period(states: Array, j2: float) -> Array:
    """Return the mean states of osculating states (n, 6), by fixed-point iteration."""
    means = states.copy()
    if j2 == 0.0:
        return means
    for row in range(len(states)):
        for _ in range(_INVERSION_PASSES):
            osculating = _add_short_period(means[row], j2)
            for component in range(6):
                means[row, component] += states[row, component] - osculating[component]
    return means


def state_mean_to_osculating(state: ArrayLike, j2: float = EARTH_J2) -> Array:
    """Return the true state of a body whose mean elements are the Keplerian elements of `state`."""
    if not j2:
        return vector(state)
    return _add_short_period(vector(state), float(j2))


def state_osculating_to_mean(state: ArrayLike, j2: float = EARTH_J2) -> Array:
    """Return the mean state of one state, or of each of (n, 6): the inverse of `state_mean_to_osculating`."""
    states = vector(state)
    return remove_short_period(states.reshape(-1, 6), float(j2)).reshape(states.shape)
