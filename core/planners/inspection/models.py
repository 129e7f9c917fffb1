"""The design models of a start, and how far each is from the flight."""

import math
from typing import NamedTuple

from core.dynamics.relative.improved_cw import drift_correction, mu_excess, paper_drift_correction
from core.numerics import Array
from core.orbit import EARTH_MU
from core.orbit.sky import rotation_gcrs_to_earth
from core.planners.shared.phase import Start

# The correction of μ that each model uses unless the phase names another.
_DEFAULT_MU_CORRECTION = {"cw": "none", "icw-paper": "potential", "icw": "force"}
# The second-degree field adds a share to the potential, and three times that share to the radial force.
_MU_EXCESS_FACTOR = {"none": 0.0, "potential": 1.0, "force": 3.0}
# The improved CW models add these to the along-track velocity, for the drift that CW leaves out.
_DRIFT_CORRECTIONS = {"icw": drift_correction, "icw-paper": paper_drift_correction}
_ALONG_TRACK_VELOCITY = 4


class DesignModel(NamedTuple):
    """The CW equations at this mean motion, from this RTN state."""

    mean_motion: float
    state: Array


def design_model(start: Start, name: str, mu_correction: str | None = None) -> DesignModel:
    """The model "cw", "icw" or "icw-paper" of a start. Each holds for a near-circular target."""
    orbit = start.orbit.elements
    j2 = start.dynamics.j2
    # The radius of the circle that a body with these mean elements really flies under J2.
    radius = orbit.a * (1.0 - 1.5 * mu_excess(orbit.a, j2, None) * (3.0 * math.cos(orbit.i) ** 2 - 1.0))
    longitude = _target_longitude(start) if start.dynamics.name == "full" else None  # J22 depends on it
    excess_factor = _MU_EXCESS_FACTOR[mu_correction or _DEFAULT_MU_CORRECTION[name]]
    mu = EARTH_MU * (1.0 + excess_factor * mu_excess(radius, j2, longitude))
    mean_motion = math.sqrt(mu / radius**3)

    state = start.relative.copy()
    if name in _DRIFT_CORRECTIONS:
        state[_ALONG_TRACK_VELOCITY] += _DRIFT_CORRECTIONS[name](state, mean_motion, radius)
    return DesignModel(mean_motion, state)


def _target_longitude(start: Start) -> float:
    """The target's longitude east of Greenwich."""
    x, y, _ = rotation_gcrs_to_earth(start.epoch, start.t_s) @ start.target[:3]
    return math.atan2(y, x)
