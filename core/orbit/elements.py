"""Classical orbital elements."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, kernel, norm, vector
from core.orbit.constants import EARTH_MU, TURN

_DEGENERATE = 1e-12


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
        return math.sqrt(EARTH_MU / self.a**3)

    @property
    def period(self) -> float:
        return TURN / self.mean_motion

    @property
    def true_anomaly(self) -> float:
        return anomaly_mean_to_true(float(self.mean_anomaly), float(self.e))


@kernel
def anomaly_mean_to_eccentric(mean: float, e: float) -> float:
    """Solve Kepler's equation M = E − e sin E. Whole turns are kept."""
    turns = TURN * np.floor(mean / TURN + 0.5)
    mean -= turns
    anomaly = mean + e * math.sin(mean) if e < 0.8 else math.copysign(math.pi, mean)
    for _ in range(60):
        step = (anomaly - e * math.sin(anomaly) - mean) / (1.0 - e * math.cos(anomaly))
        anomaly -= step
        if not abs(step) > 1e-10:
            break
    return anomaly + turns


@kernel
def anomaly_mean_to_true(mean: float, e: float) -> float:
    """True anomaly, with whole turns kept."""
    anomaly = anomaly_mean_to_eccentric(mean, e)
    beta = e / (1.0 + math.sqrt(1.0 - e * e))
    return anomaly + 2.0 * math.atan2(beta * math.sin(anomaly), 1.0 - beta * math.cos(anomaly))


def anomaly_true_to_mean(true: float, e: float) -> float:
    """Mean anomaly, with whole turns kept."""
    beta = e / (1.0 + math.sqrt(1.0 - e * e))
    anomaly = true - 2.0 * math.atan2(beta * math.sin(true), 1.0 + beta * math.cos(true))
    return anomaly - e * math.sin(anomaly)


def elements_to_state(elements: Elements) -> Array:
    """Inertial position and velocity on the Keplerian orbit."""
    a, e, i, raan, argp, _ = elements
    true = elements.true_anomaly
    node = np.array([math.cos(raan), math.sin(raan), 0.0])
    apex = np.array([-math.sin(raan) * math.cos(i), math.cos(raan) * math.cos(i), math.sin(i)])
    radial = node * math.cos(argp + true) + apex * math.sin(argp + true)
    along = apex * math.cos(argp + true) - node * math.sin(argp + true)
    p = a * (1.0 - e * e)
    ratio = 1.0 + e * math.cos(true)
    velocity = math.sqrt(EARTH_MU / p) * (e * math.sin(true) * radial + ratio * along)
    return np.concatenate([p / ratio * radial, velocity])


def state_to_elements(state: ArrayLike) -> Elements:
    """Keplerian elements of an inertial state. Raises ValueError unless the orbit is an ellipse."""
    position, velocity = vector(state).reshape(2, 3)
    momentum = np.cross(position, velocity)
    r, h = norm(position), norm(momentum)
    if not h > 0.0:
        raise OpenOrbitError("the state is not on an elliptic orbit")
    e_cos = h * h / (EARTH_MU * r) - 1.0
    e_sin = h * float(position @ velocity) / (EARTH_MU * r)
    e = math.hypot(e_cos, e_sin)
    if not e < 1.0:
        raise OpenOrbitError("the state is not on an elliptic orbit")
    tilt = math.hypot(momentum[0], momentum[1])
    raan = math.atan2(momentum[0], -momentum[1]) if tilt > _DEGENERATE * h else 0.0
    node = np.array([math.cos(raan), math.sin(raan), 0.0])
    latitude = math.atan2(position @ np.cross(momentum, node) / h, position @ node)
    true = math.atan2(e_sin, e_cos) if e > _DEGENERATE else latitude
    return Elements(
        a=1.0 / (2.0 / r - float(velocity @ velocity) / EARTH_MU),
        e=e,
        i=math.atan2(tilt, momentum[2]),
        raan=raan % TURN,
        argp=(latitude - true) % TURN,
        mean_anomaly=anomaly_true_to_mean(true, e) % TURN,
    )


def apsis_radii(states: Array) -> tuple[Array, Array]:
    """Osculating perigee and apogee radii of states (..., 6). An open orbit's apogee is infinite."""
    position, velocity = states[..., :3], states[..., 3:]
    r = np.linalg.norm(position, axis=-1)
    h = np.linalg.norm(np.cross(position, velocity), axis=-1)
    p = h * h / EARTH_MU
    e = np.hypot(p / r - 1.0, h * np.sum(position * velocity, axis=-1) / (EARTH_MU * r))
    return p / (1.0 + e), np.where(e < 1.0, p / np.maximum(1.0 - e, 1e-300), np.inf)
