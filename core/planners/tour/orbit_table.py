"""The mean orbits of a tour's objects, as one table that kernels can read. It has a row for each object."""

import math

import numpy as np

from core.dynamics.propagation.batch import coast_many
from core.numerics import Array, wrap
from core.orbit import (
    EARTH_J2,
    EARTH_MU,
    EARTH_RADIUS,
    Elements,
    state_osculating_to_mean,
    state_to_elements,
)
from core.orbit.mean import secular_rates
from core.runtime.monitor import Monitor

# The columns. Angles are inertial, in radians, at the start of the phase; rates are per second.
SPEED = 0  # of the circular orbit with the same semi-major axis
INCLINATION = 1
SIN_INCLINATION = 2
NODE = 3  # right ascension of the ascending node
NODE_RATE = 4
PRECESSION_SCALE = 5  # 1.5 J2 (R/p)² n; to first order the node's rate is this times −cos i
ECCENTRICITY = 6
PERIGEE = 7  # argument of perigee
PERIGEE_RATE = 8
MEAN_MOTION = 9
DESCENT_DV = 10  # the Δv that would lower the orbit to the lowest radius allowed
_COLUMNS = 11

_FIT_INTERVALS = 6  # each ephemeris is sampled at the ends of this many equal parts of the duration


def fit_orbits(states: Array, duration_s: float, floor_radius: float, monitor: Monitor) -> Array:
    """The table for these inertial states, valid from the start until `duration_s`.

    The drift of node and perigee is fitted to numerical J2 ephemerides, since the error of the first-order
    rates builds up over a year.
    """
    times = np.linspace(0.0, duration_s, _FIT_INTERVALS + 1)
    later_states = coast_many(states, duration_s, monitor, _FIT_INTERVALS)
    mean_states = state_osculating_to_mean(np.concatenate([states[None], later_states]))
    ephemerides = mean_states.transpose(1, 0, 2)
    return np.array([_fit_orbit(times, ephemeris, floor_radius) for ephemeris in ephemerides])


def _fit_orbit(times: Array, mean_states: Array, floor_radius: float) -> Array:
    """One object's row, from its mean states at these times."""
    samples = np.array([state_to_elements(state) for state in mean_states])
    history = dict(zip(Elements._fields, samples.T, strict=True))
    a = float(history["a"].mean())
    e = float(history["e"].mean())
    i = float(history["i"].mean())
    _, perigee_rate, node_rate = secular_rates(a, e, math.cos(i), EARTH_J2)
    mean_motion = math.sqrt(EARTH_MU / a**3)
    semi_latus_rectum = a * (1.0 - e * e)

    row = np.empty(_COLUMNS)
    row[SPEED] = mean_motion * a
    row[INCLINATION] = i
    row[SIN_INCLINATION] = math.sin(i)
    row[NODE], row[NODE_RATE] = _fit_drift(times, history["raan"], node_rate)
    row[PRECESSION_SCALE] = 1.5 * EARTH_J2 * (EARTH_RADIUS / semi_latus_rectum) ** 2 * mean_motion
    row[ECCENTRICITY] = e
    row[PERIGEE], row[PERIGEE_RATE] = _fit_drift(times, history["argp"], perigee_rate)
    row[MEAN_MOTION] = mean_motion
    row[DESCENT_DV] = math.sqrt(EARTH_MU / floor_radius) - row[SPEED]
    return row


def _fit_drift(times: Array, angles: Array, secular_rate: float) -> tuple[float, float]:
    """An angle's value at time zero and its rate. The secular rate counts the turns between samples."""
    residuals = wrap(angles - angles[0] - secular_rate * times)
    slope, offset = np.polyfit(times, residuals, 1)
    return angles[0] + offset, secular_rate + slope
