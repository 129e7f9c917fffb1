"""A body's mean orbit under a force model, and how fast it turns."""

import math
from typing import NamedTuple

from core.dynamics.forces.model import ForceModel
from core.numerics import Array
from core.orbit import Elements, state_osculating_to_mean, state_to_elements
from core.orbit.constants import TURN
from core.orbit.mean import secular_rates


class MeanOrbit(NamedTuple):
    state: Array
    elements: Elements
    anomaly_rate: float
    nodal_rate: float

    @property
    def period(self) -> float:
        """From perigee to perigee, which is also the period of relative motion in the plane."""
        return TURN / self.anomaly_rate


def mean_orbit(state: Array, dynamics: ForceModel) -> MeanOrbit:
    """Raises ValueError unless the orbit is an ellipse."""
    j2 = dynamics.j2
    mean = state_osculating_to_mean(state, j2)
    elements = state_to_elements(mean)
    anomaly, perigee, _ = secular_rates(elements.a, elements.e, math.cos(elements.i), j2)
    return MeanOrbit(mean, elements, anomaly, anomaly + perigee)
