"""Classical orbital elements, and the anomalies of an elliptic orbit."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.messages import Message
from core.numerics import Array, kernel, norm, vector
from core.orbit.constants import EARTH_MU, TURN

_DEGENERATE = 1e-12  # an orbit is circular if e is below this, and equatorial if sin i is

# Newton's method on Kepler's equation.
_HIGH_ECCENTRICITY = 0.8  # from here on it starts at apogee, from where it always converges
_LAST_STEP = 1e-10  # radians; convergence is quadratic, so the error after such a step is rounding
_MAX_ITERATIONS = 60

_NOT_ELLIPTIC = Message("the state is not on an elliptic orbit")


class OpenOrbitError(ValueError):
    """A state has no elements, as its orbit is not an ellipse."""


class Elements(NamedTuple):
    """An elliptic orbit, in metres and radians.

    An equatorial orbit has its node on the x axis, and a circular one its perigee at the node.
    """

    a: float
    e: float
    i: float
    raan: float
    argp: float
    mean_anomaly: float

    @property
    def mean_motion(self) -> float:
        """The Keplerian mean motion, in rad/s."""
        return math.sqrt(EARTH_MU / self.a**3)

    @property
    def period(self) -> float:
        """The Keplerian period, in seconds."""
        return TURN / self.mean_motion

    @property
    def true_anomaly(self) -> float:
        """The true anomaly, with as many whole turns as the mean anomaly has."""
        return anomaly_mean_to_true(float(self.mean_anomaly), float(self.e))


@kernel
def anomaly_mean_to_eccentric(mean: float, e: float) -> float:
    """Return the E that solves Kepler's equation M = E − e sin E, with whole turns kept."""
    whole_turns = TURN * np.floor(mean / TURN + 0.5)
    mean -= whole_turns
    eccentric = mean + e * math.sin(mean) if e < _HIGH_ECCENTRICITY else math.copysign(math.pi, mean)
    for _ in range(_MAX_ITERATIONS):
        step = (eccentric - e * math.sin(eccentric) - mean) / (1.0 - e * math.cos(eccentric))
        eccentric -= step
        if not abs(step) > _LAST_STEP:
            break
    return eccentric + whole_turns


@kernel
def anomaly_mean_to_true(mean: float, e: float) -> float:
    """Return the true anomaly, with whole turns kept."""
    eccentric = anomaly_mean_to_eccentric(mean, e)
    beta = e / (1.0 + math.sqrt(1.0 - e * e))
    return eccentric + 2.0 * math.atan2(beta * math.sin(eccentric), 1.0 - beta * math.cos(eccentric))


def anomaly_true_to_mean(true: float, e: float) -> float:
    """Return the mean anomaly, with whole turns kept."""
    beta = e / (1.0 + math.sqrt(1.0 - e * e))
    eccentric = true - 2.0 * math.atan2(beta * math.sin(true), 1.0 + beta * math.cos(true))
    return eccentric - e * math.sin(eccentric)


def elements_to_state(elements: Elements) -> Array:
    """Return the inertial state on the Keplerian orbit."""
    a, e, i, raan, argp, _ = elements
    true = elements.true_anomaly
    latitude_argument = argp + true

    # Unit vectors in the orbit's plane: to the ascending node, and to a quarter of a turn after it.
    node = np.array([math.cos(raan), math.sin(raan), 0.0])
    apex = np.array([-math.sin(raan) * math.cos(i), math.cos(raan) * math.cos(i), math.sin(i)])
    radial = node * math.cos(latitude_argument) + apex * math.sin(latitude_argument)
    along = apex * math.cos(latitude_argument) - node * math.sin(latitude_argument)

    p = a * (1.0 - e * e)
    p_over_r = 1.0 + e * math.cos(true)
    position = p / p_over_r * radial
    velocity = math.sqrt(EARTH_MU / p) * (e * math.sin(true) * radial + p_over_r * along)
    return np.concatenate([position, velocity])


def state_to_elements(state: ArrayLike) -> Elements:
    """Return the Keplerian elements of an inertial state, with the angles between 0 and 2π.

    Raises OpenOrbitError, which is a ValueError, unless the orbit is an ellipse.
    """
    position, velocity = vector(state).reshape(2, 3)
    momentum = np.cross(position, velocity)
    r = norm(position)
    h = norm(momentum)
    if not h > 0.0:
        raise OpenOrbitError(_NOT_ELLIPTIC)

    e_cos_true = h * h / (EARTH_MU * r) - 1.0
    e_sin_true = h * float(position @ velocity) / (EARTH_MU * r)
    e = math.hypot(e_cos_true, e_sin_true)
    if not e < 1.0:
        raise OpenOrbitError(_NOT_ELLIPTIC)

    hx, hy, hz = momentum
    h_sin_i = math.hypot(hx, hy)
    raan = math.atan2(hx, -hy) if h_sin_i > _DEGENERATE * h else 0.0
    node = np.array([math.cos(raan), math.sin(raan), 0.0])
    latitude_argument = math.atan2(position @ np.cross(momentum, node) / h, position @ node)
    true = math.atan2(e_sin_true, e_cos_true) if e > _DEGENERATE else latitude_argument
    return Elements(
        a=1.0 / (2.0 / r - float(velocity @ velocity) / EARTH_MU),
        e=e,
        i=math.atan2(h_sin_i, hz),
        raan=raan % TURN,
        argp=(latitude_argument - true) % TURN,
        mean_anomaly=anomaly_true_to_mean(true, e) % TURN,
    )


def apsis_radii(states: Array) -> tuple[Array, Array]:
    """Return the osculating perigee and apogee radii of states (..., 6).

    An open orbit's apogee is infinite.
    """
    position = states[..., :3]
    velocity = states[..., 3:]
    r = np.linalg.norm(position, axis=-1)
    h = np.linalg.norm(np.cross(position, velocity), axis=-1)
    p = h * h / EARTH_MU
    e_cos_true = p / r - 1.0
    e_sin_true = h * np.sum(position * velocity, axis=-1) / (EARTH_MU * r)
    e = np.hypot(e_cos_true, e_sin_true)
    perigee = p / (1.0 + e)
    is_closed = e < 1.0
    apogee = np.where(is_closed, p / np.where(is_closed, 1.0 - e, 1.0), np.inf)
    return perigee, apogee
