"""A first guess for a large change of size: Edelbaum's spiral, at an even acceleration over the whole
time.
"""

import cmath
import math

import numpy as np

from core.numerics import Array
from core.orbit import EARTH_MU
from core.orbit.constants import TURN
from core.planners.shared.impulsive.problem import Leg

_LARGE, _ROUND = 0.1, 0.2


def spiral_kicks(leg: Leg, share: float) -> Array:
    """No kicks unless both orbits are round and their speeds differ much."""
    own, other, duration = leg.arguments[:3]
    first, last = math.sqrt(EARTH_MU / own[0]), leg.speed
    if (
        abs(first - last) < _LARGE * max(first, last)
        or max(math.hypot(*o[1:3]) for o in (own, other)) > _ROUND
    ):
        return np.zeros((0, 3))
    tilts = [complex(*orbit[3:5]) for orbit in (own, other)]
    turn = 2.0 * (math.atan(abs(tilts[1])) - math.atan(abs(tilts[0])))
    # In the plane of speed and π/2 times the angle turned, the spiral is a straight line.
    change, times = last * cmath.exp(0.5j * math.pi * turn) - first, np.linspace(0.0, 1.0, 4000)
    revs = np.cumsum(abs(first + change * times) ** 3) * duration / (len(times) * EARTH_MU * TURN)
    edges = np.interp(share * np.arange(int(revs[-1] / share)), revs, times)
    here = first + change * 0.5 * (edges[1:] + edges[:-1])
    kick = change * np.diff(edges) * abs(here) / here
    node = cmath.phase(tilts[abs(tilts[0]) < 1e-3])
    side = np.sign(np.cos(own[5] - node + TURN * share * (np.arange(len(kick)) + 0.5)))
    return np.column_stack([np.zeros(len(kick)), -kick.real, kick.imag * side])
