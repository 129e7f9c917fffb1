"""Curvilinear coordinates, whose V-bar is the target's own orbit.

The point (0, T, 0) is where the target itself will be T/v seconds later, or was if T is negative, with v its
mean semi-major axis times its mean angular rate. R and N are offsets along the radius and the orbit normal
there. A chaser at rest at such a point flies the target's path, shifted in time, which takes no thrust under
J2 at any eccentricity. Its distance from the target varies as the speed does, about T (1 − e²/4).
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics.forces.model import ForceModel
from core.dynamics.propagation.trajectory import propagate
from core.dynamics.secular import mean_orbit
from core.numerics import Array, vector, wrap
from core.orbit import EARTH_MU, state_eci_to_rtn, state_rtn_to_eci
from core.orbit.mean import secular_rates

_REVERSAL = np.array([1.0, 1.0, 1.0, -1.0, -1.0, -1.0])
_BACKWARD_PASSES = 3  # each gains the ratio of the forces beyond J2 to gravity, times the angle flown
_NEWTON_STEPS = 4  # from Kepler's equation, which is right to the order of J2
# A chaser anywhere is at most half a revolution from its place on the orbit. The rest is for J2.
_WIDEST_SHIFT_REVS = 0.55


class CurvilinearFrame:
    """The frame over a span of time, for a target whose inertial state is given at its start.

    It covers along-track positions up to `reach_m` on either side; by default, the whole orbit.
    Curvilinear states are (R, T, N) and their rates.
    """

    def __init__(
        self, target: Array, start_s: float, end_s: float, dynamics: ForceModel, reach_m: float | None = None
    ) -> None:
        orbit = mean_orbit(target, dynamics)
        a, e, i, *_ = orbit.elements
        _, _, node_rate = secular_rates(a, e, math.cos(i), dynamics.j2)
        self._speed = a * (orbit.nodal_rate + node_rate * math.cos(i))
        self._dynamics = dynamics
        self._start_s = start_s
        self._widest_s = _WIDEST_SHIFT_REVS * orbit.period if reach_m is None else reach_m / self._speed
        self._future = propagate(target, start_s, end_s + self._widest_s, dynamics)
        # The force models begin at the epoch, so a past that lies before it is flown under the forces then.
        earliest_s = max(start_s - self._widest_s, 0.0)
        earliest = _state_before(target, earliest_s, earliest_s + self._widest_s, dynamics)
        self._past = propagate(earliest, earliest_s, earliest_s + self._widest_s, dynamics)

    def to_inertial(self, t_s: ArrayLike, curvilinear: Array) -> Array:
        """Return the inertial states (..., 6) of curvilinear ones, which broadcast with the times."""
        times = vector(t_s)
        states = np.broadcast_to(curvilinear, (*times.shape, 6))
        origins, accelerations = self._on_orbit(times + states[..., 1] / self._speed)
        abreast = states * [1.0, 0.0, 1.0, 1.0, 0.0, 1.0]
        inertial = state_rtn_to_eci(origins, abreast, accelerations)
        carried = state_rtn_to_eci(origins, abreast * [1.0, 1.0, 1.0, 0.0, 0.0, 0.0], accelerations)
        inertial[..., 3:] += carried[..., 3:] * states[..., 4:5] / self._speed
        return inertial

    def to_rectilinear(self, t_s: ArrayLike, curvilinear: Array) -> Array:
        """Return the same states in the target's RTN frame."""
        targets, accelerations = self._on_orbit(vector(t_s))
        return state_eci_to_rtn(targets, self.to_inertial(t_s, curvilinear), accelerations)

    def positions(self, t_s: ArrayLike, chaser: Array) -> Array:
        """Return the curvilinear positions (..., 3) of inertial states at the times."""
        times = vector(t_s)
        shifts = _kepler_shifts(self._on_orbit(times)[0], chaser)
        for _ in range(_NEWTON_STEPS):
            shifts = np.clip(shifts, -self._widest_s, self._widest_s)
            origins, _ = self._on_orbit(times + shifts)
            positions = state_eci_to_rtn(origins, chaser)[..., :3]
            radius, _, turn_rate = _polar_motion(origins)
            shifts = shifts + np.arctan2(positions[..., 1], radius + positions[..., 0]) / turn_rate
        positions[..., 1] = self._speed * shifts
        return positions

    def _on_orbit(self, times: Array) -> tuple[Array, Array]:
        """Return the target's inertial states and accelerations, at times up to the widest shift outside."""
        past_times = self._past.end_s + np.minimum(times - self._start_s, 0.0)
        future_times = np.maximum(times, self._start_s)
        is_past = times < self._start_s
        states = np.where(
            is_past[..., None], self._past.states(past_times), self._future.states(future_times)
        )
        force_times = np.where(is_past, np.maximum(past_times, 0.0), future_times)
        return states, self._dynamics.acceleration(force_times, states)


def _state_before(state: Array, start_s: float, end_s: float, dynamics: ForceModel) -> Array:
    """Return the inertial state at `start_s` that coasts to the given one at `end_s`.

    Motion under J2 is reversible. The other forces are then allowed for by iteration.
    """
    reversible = ForceModel("j2" if dynamics.j2 else "two-body")

    def flown_back(final: Array) -> Array:
        return _REVERSAL * propagate(_REVERSAL * final, start_s, end_s, reversible).final_state

    first_guess = flown_back(state)
    earlier = first_guess
    for _ in range(_BACKWARD_PASSES if dynamics.name == "full" else 0):
        earlier = earlier + first_guess - flown_back(propagate(earlier, start_s, end_s, dynamics).final_state)
    return earlier


def _polar_motion(states: Array) -> tuple[Array, Array, Array]:
    """Return the radius of inertial states, its rate, and the rate at which it turns."""
    position = states[..., :3]
    velocity = states[..., 3:]
    radius = np.linalg.norm(position, axis=-1)
    radial_speed = np.sum(position * velocity, axis=-1) / radius
    along_speed = np.sqrt(np.sum(velocity * velocity, axis=-1) - radial_speed**2)
    return radius, radial_speed, along_speed / radius


def _kepler_shifts(targets: Array, chasers: Array) -> Array:
    """Return the seconds, within half a period, that each target's osculating orbit takes to come abreast."""
    radius, radial_speed, turn_rate = _polar_motion(targets)
    momentum = radius**2 * turn_rate
    eccentricity = momentum**2 / (EARTH_MU * radius) - 1.0 + 1j * momentum * radial_speed / EARTH_MU
    eta = np.sqrt(1.0 - abs(eccentricity) ** 2)
    offsets = state_eci_to_rtn(targets, chasers)
    angle = np.arctan2(offsets[..., 1], radius + offsets[..., 0])

    def equation_of_centre(e_exp_true: Array) -> Array:
        e_cos, e_sin = e_exp_true.real, e_exp_true.imag
        return np.asarray(2.0 * np.arctan(e_sin / (1.0 + eta + e_cos)) + eta * e_sin / (1.0 + e_cos))

    anomaly = angle - equation_of_centre(eccentricity * np.exp(1j * angle)) + equation_of_centre(eccentricity)
    mean_motion = EARTH_MU**2 * (eta / momentum) ** 3
    return np.asarray(wrap(anomaly) / mean_motion)


def straightened(targets: Array, relative: Array) -> Array:
    """Return RTN states in cylindrical coordinates: height, arc at the target's radius, and N.

    The linear models of relative motion hold in these far along track, where the orbit has curved away.
    """
    radius, radial_speed, _ = _polar_motion(targets)
    x, y, z, vx, vy, vz = np.moveaxis(relative, -1, 0)
    place = radius + x + 1j * y
    rates = (radial_speed + vx + 1j * vy) / place  # that of the logarithm of the radius, and of the angle
    angle = np.angle(place)
    height_rate = abs(place) * rates.real - radial_speed
    arc_rate = radial_speed * angle + radius * rates.imag
    return np.stack([abs(place) - radius, radius * angle, z, height_rate, arc_rate, vz], axis=-1)


def bent(targets: Array, cylindrical: Array) -> Array:
    """Return rectilinear RTN states: the inverse of `straightened`."""
    radius, radial_speed, _ = _polar_motion(targets)
    height, arc, z, height_rate, arc_rate, vz = np.moveaxis(cylindrical, -1, 0)
    direction = np.exp(1j * arc / radius)
    angle_rate = (arc_rate - radial_speed * arc / radius) / radius
    place = (radius + height) * direction - radius
    velocity = (radial_speed + height_rate + 1j * (radius + height) * angle_rate) * direction - radial_speed
    return np.stack([place.real, place.imag, z, velocity.real, velocity.imag, vz], axis=-1)
