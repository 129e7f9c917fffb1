"""A first guess for a large change of size: Edelbaum's spiral, at an even acceleration."""

import cmath
import math

import numpy as np

from core.numerics import Array
from core.orbit import EARTH_MU
from core.orbit.constants import TURN
from core.planners.shared.impulsive.columns import IX, IY, LONGITUDE, A
from core.planners.shared.impulsive.model import eccentricity
from core.planners.shared.impulsive.problem import Leg

_LARGE_SHARE = 0.1  # of the greater speed: a smaller change is near enough to linear to need no guess
_MAX_ECCENTRICITY = 0.2  # the spiral is between circles
_EQUATORIAL = 1e-3  # the tan(i/2) under which the chaser's node means nothing, and the goal's is used
_TIME_SAMPLES = 4000  # on which the revolutions are counted


def spiral_impulses(leg: Leg, segment_revs: float) -> Array:
    """An RTN impulse for each segment of a spiral that takes the whole leg, and changes a and i only.

    There are no rows unless both orbits are round and their speeds differ much.
    """
    start = leg.start_orbit
    goal = leg.goal_orbit
    start_speed = math.sqrt(EARTH_MU / start[A])
    is_small = abs(start_speed - leg.speed) < _LARGE_SHARE * max(start_speed, leg.speed)
    if is_small or max(eccentricity(start), eccentricity(goal)) > _MAX_ECCENTRICITY:
        return np.zeros((0, 3))

    # Take the speed as a complex number's length, and π/2 times the change of inclination as its angle.
    # The spiral is then a straight line, flown at an even rate.
    start_i = complex(start[IX], start[IY])
    goal_i = complex(goal[IX], goal[IY])
    inclination_change = 2.0 * (math.atan(abs(goal_i)) - math.atan(abs(start_i)))
    line = leg.speed * cmath.exp(0.5j * math.pi * inclination_change) - start_speed

    shares = np.linspace(0.0, 1.0, _TIME_SAMPLES)  # of the line, and so of the time
    speeds = abs(start_speed + line * shares)
    revs = np.cumsum(speeds**3) * leg.duration / (_TIME_SAMPLES * EARTH_MU * TURN)
    edges = np.interp(segment_revs * np.arange(int(revs[-1] / segment_revs)), revs, shares)
    middles = start_speed + line * 0.5 * (edges[1:] + edges[:-1])
    # Each segment's piece of the line: its real part changes the speed, and its imaginary part the plane.
    pieces = line * np.diff(edges) * abs(middles) / middles

    node = cmath.phase(goal_i if abs(start_i) < _EQUATORIAL else start_i)
    latitude_arguments = start[LONGITUDE] - node + TURN * segment_revs * (np.arange(len(pieces)) + 0.5)
    along = -pieces.real  # forward thrust lowers the circular speed
    normal = pieces.imag * np.sign(np.cos(latitude_arguments))  # the yaw switches sides at the antinodes
    return np.column_stack([np.zeros(len(pieces)), along, normal])
