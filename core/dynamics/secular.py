"""A body's mean orbit under a force model, and how fast it turns."""

import math
from typing import NamedTuple

from core.dynamics.forces.model import ForceModel
from core.numerics import Array
from core.orbit import Elements, state_osculating_to_mean, state_to_elements
from core.orbit.constants import TURN
from core.orbit.mean import secular_rates


class MeanOrbit(NamedTuple):
    """An orbit without J2's short-period terms. The rates are in rad/s."""

    state: Array  # the Keplerian state of the mean elements
    elements: Elements
    anomaly_rate: float  # of the mean anomaly
    nodal_rate: float  # of the mean argument of latitude: one turn from node to node, not the node's drift

    @property
    def period(self) -> float:
        """The time from perigee to perigee, which is also the period of relative motion in the plane."""
        return TURN / self.anomaly_rate


def mean_orbit(state: Array, dynamics: ForceModel) -> MeanOrbit:
    """Return the mean orbit of an osculating inertial state. Raises OpenOrbitError unless it is elliptic."""
    mean = state_osculating_to_mean(state, dynamics.j2)
    elements = state_to_elements(mean)
    anomaly_rate, perigee_rate, _ = secular_rates(elements.a, elements.e, math.cos(elements.i), dynamics.j2)
    return MeanOrbit(mean, elements, anomaly_rate, anomaly_rate + perigee_rate)
