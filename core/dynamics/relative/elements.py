"""Relative orbital elements: D'Amico's quasi-nonsingular set, of mean elements, times the target's a.

With u = ω + M, and Δ for the chaser's value less the target's, they are, in metres:

    a δa  = Δa                     a δλ  = a (Δu + ΔΩ cos i)
    a δex = a Δ(e cos ω)           a δey = a Δ(e sin ω)
    a δix = a Δi                   a δiy = a ΔΩ sin i

The set is singular on the equator. For a target that is nearly there, both orbits are first turned about its
line of nodes until it is polar. The vectors then describe the relative motion as they do on any other orbit.
"""

import math
from typing import NamedTuple

import numpy as np

from core.messages import Message
from core.numerics import Array, wrap
from core.orbit import (
    EARTH_MU,
    Elements,
    elements_to_state,
    state_mean_to_osculating,
    state_osculating_to_mean,
)

_NEARLY_EQUATORIAL = 0.01  # a sine of the inclination: 0.57°
_NO_NODE = 1e-12  # under this sine of the inclination, the node is on the x axis


class _Nonsingular(NamedTuple):
    """Elements that are regular at e = 0. `e_vector` is e exp(iω), and `latitude` is ω + M."""

    a: Array
    e_vector: Array
    i: Array
    raan: Array
    latitude: Array


def state_to_relative_elements(target: Array, chaser: Array, j2: float) -> Array:
    """Return (δa, δλ, δex, δey, δix, δiy) in metres, for one pair of inertial states or for (n, 6)."""
    mean_target = state_osculating_to_mean(target, j2)
    axes = _reference_axes(mean_target)
    first = _nonsingular(_turned(axes, mean_target))
    second = _nonsingular(_turned(axes, state_osculating_to_mean(chaser, j2)))
    node = wrap(second.raan - first.raan)
    longitude = wrap(second.latitude - first.latitude + node * np.cos(first.i))
    eccentricity = second.e_vector - first.e_vector
    inclination = (second.i - first.i, node * np.sin(first.i))
    shares = (second.a / first.a - 1.0, longitude, eccentricity.real, eccentricity.imag, *inclination)
    return np.stack([first.a * share for share in shares], axis=-1)


def relative_elements_to_state(target: Array, elements: Array, j2: float) -> Array:
    """Return the chaser's inertial state. Raises ValueError if no closed orbit has these elements."""
    mean_target = state_osculating_to_mean(target, j2)
    axes = _reference_axes(mean_target)
    orbit = _nonsingular(_turned(axes, mean_target))
    delta_a, longitude, ex, ey, ix, iy = elements / orbit.a
    e_vector = complex(orbit.e_vector) + complex(ex, ey)
    node = iy / math.sin(orbit.i)
    if not (abs(e_vector) < 1.0 and delta_a > -1.0 and 0.0 < orbit.i + ix < math.pi and abs(node) < math.pi):
        raise ValueError(Message("no closed orbit has these relative elements about this target"))
    argp = float(np.angle(e_vector))
    chaser = Elements(
        a=float(orbit.a * (1.0 + delta_a)),
        e=abs(e_vector),
        i=float(orbit.i + ix),
        raan=float(orbit.raan + node),
        argp=argp,
        mean_anomaly=float(orbit.latitude + longitude - node * math.cos(orbit.i) - argp),
    )
    return state_mean_to_osculating(_turned(axes.T, elements_to_state(chaser)), j2)


def _node_direction(normals: Array) -> Array:
    """Return the unit vectors to the ascending nodes of the planes with these unit normals."""
    x, y, _ = np.moveaxis(normals, -1, 0)
    raan = np.where(np.hypot(x, y) > _NO_NODE, np.arctan2(x, -y), 0.0)
    return np.stack([np.cos(raan), np.sin(raan), np.zeros_like(raan)], axis=-1)


def _reference_axes(targets: Array) -> Array:
    """Return the axes (..., 3, 3), as rows, to measure angles in: GCRS, or ones that make it polar."""
    momentum = np.cross(targets[..., :3], targets[..., 3:])
    normal = momentum / np.linalg.norm(momentum, axis=-1, keepdims=True)
    node = _node_direction(normal)
    tilted = np.stack([node, -normal, np.cross(normal, node)], axis=-2)
    is_equatorial = np.hypot(normal[..., 0], normal[..., 1]) < _NEARLY_EQUATORIAL
    return np.where(is_equatorial[..., None, None], tilted, np.eye(3))


def _turned(axes: Array, states: Array) -> Array:
    """Return the states' components along the axes."""
    pairs = states.reshape(*states.shape[:-1], 2, 3)
    return np.asarray(np.einsum("...ij,...kj->...ki", axes, pairs).reshape(states.shape))


def _nonsingular(states: Array) -> _Nonsingular:
    """Return the Keplerian elements of states (..., 6)."""
    position = states[..., :3]
    velocity = states[..., 3:]
    momentum = np.cross(position, velocity)
    r = np.linalg.norm(position, axis=-1)
    h = np.linalg.norm(momentum, axis=-1)
    normal = momentum / h[..., None]
    node = _node_direction(normal)
    true_latitude = np.arctan2(np.vecdot(position, np.cross(normal, node)), np.vecdot(position, node))

    e_cos_true = h * h / (EARTH_MU * r) - 1.0
    e_sin_true = h * np.vecdot(position, velocity) / (EARTH_MU * r)
    eta = np.sqrt(1.0 - e_cos_true**2 - e_sin_true**2)
    true_minus_eccentric = 2.0 * np.arctan(e_sin_true / (1.0 + eta + e_cos_true))
    equation_of_centre = true_minus_eccentric + eta * e_sin_true / (1.0 + e_cos_true)
    return _Nonsingular(
        a=1.0 / (2.0 / r - np.vecdot(velocity, velocity) / EARTH_MU),
        e_vector=(e_cos_true - 1j * e_sin_true) * np.exp(1j * true_latitude),
        i=np.arctan2(np.hypot(normal[..., 0], normal[..., 1]), normal[..., 2]),
        raan=np.arctan2(node[..., 1], node[..., 0]),
        latitude=true_latitude - equation_of_centre,
    )
