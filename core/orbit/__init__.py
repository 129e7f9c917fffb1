"""Elements, states, frames and time. SI units and radians; a state is (x, y, z, vx, vy, vz)."""

from core.orbit.constants import EARTH_J2, EARTH_MU, EARTH_RADIUS
from core.orbit.elements import Elements, elements_to_state, state_to_elements
from core.orbit.mean import state_mean_to_osculating, state_osculating_to_mean
from core.orbit.rtn import state_eci_to_rtn, state_rtn_to_eci

__all__ = [
    "EARTH_J2",
    "EARTH_MU",
    "EARTH_RADIUS",
    "Elements",
    "elements_to_state",
    "state_eci_to_rtn",
    "state_mean_to_osculating",
    "state_osculating_to_mean",
    "state_rtn_to_eci",
    "state_to_elements",
]
