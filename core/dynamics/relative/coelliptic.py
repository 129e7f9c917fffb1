"""Coelliptic orbits, which keep a constant height above or below the target's."""

from core.dynamics.forces.model import ForceModel
from core.dynamics.secular import mean_orbit
from core.messages import Message
from core.numerics import Array
from core.orbit import EARTH_RADIUS, elements_to_state, state_mean_to_osculating
from core.orbit.elements import anomaly_true_to_mean


def coelliptic_state(on_orbit: Array, height_m: float, dynamics: ForceModel) -> Array:
    """Return the inertial state on the coelliptic orbit that is straight above a state, or below it.

    In mean elements the two orbits share their plane, their line of apsides and the product a e, so that they
    are the height apart at both apsides. Raises ValueError if that orbit goes through the Earth.
    """
    orbit = mean_orbit(on_orbit, dynamics).elements
    if orbit.a * (1.0 - orbit.e) + height_m <= EARTH_RADIUS:
        raise ValueError(Message("the orbit at that height goes inside the Earth"))
    a = orbit.a + height_m
    e = orbit.e * orbit.a / a
    coelliptic = orbit._replace(a=a, e=e, mean_anomaly=anomaly_true_to_mean(orbit.true_anomaly, e))
    return state_mean_to_osculating(elements_to_state(coelliptic), dynamics.j2)
