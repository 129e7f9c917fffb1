"""Cutting planes that keep a low-thrust path's mean perigee above the floor.

The perigee radius a (1 − |e|) has a kink on a circular orbit. A cut asks instead that a (1 − e · u) clears
the floor, for one row of the path and one unit vector u. That is smooth, and exact where u lies along e.
"""

import math
from typing import NamedTuple

import numpy as np

from core.numerics import Array, Indices
from core.orbit import EARTH_MU
from core.planners.shared.impulsive.columns import EX, EY, A
from core.planners.shared.impulsive.model import perigee_radius
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.low_thrust.model import PATH_COLUMNS

# A cut: the row of the path, and the unit vector in the plane of (ex, ey).
CUT_ROW, CUT_X, CUT_Y = range(3)
CUT_COLUMNS = 3

_MARGIN = 3e3  # m above the mean floor, as the osculating perigee's ripple changes with the orbit
_END_ORBIT_SLACK = 500.0  # m: the floor stays this far under both end orbits, which count as high enough
_PATH_PARTS = 4  # each may add one cut in an iteration
_CUT_THRESHOLD = 0.2  # m/s: a smaller shortfall gets no cut
_TOLERATED = 0.5  # m/s: a smaller shortfall is no miss


class Shortfalls(NamedTuple):
    """How far under the floor each cut is, in m/s of along-track Δv, and its clearance's derivatives."""

    values: Array
    gradients: Array  # (cuts, path columns), by the cut's own row of the path


def rows_of(cuts: Array) -> Indices:
    """The row of the path to which each cut applies."""
    return cuts[:, CUT_ROW].astype(int)


def shortfalls(leg: Leg, path: Array, cuts: Array) -> Shortfalls:
    """The cuts measured on a path. A value is negative where its cut is met."""
    lowest_end = min(perigee_radius(leg.start_orbit), perigee_radius(leg.goal_orbit)) - _END_ORBIT_SLACK
    floor = min(leg.mean_floor + _MARGIN, lowest_end)
    dv_per_metre = 0.5 * math.sqrt(EARTH_MU / lowest_end**3)  # Δv = n Δa / 2
    elements = path[rows_of(cuts)]
    a = elements[:, A]
    radius_over_a = 1.0 - elements[:, EX] * cuts[:, CUT_X] - elements[:, EY] * cuts[:, CUT_Y]
    gradients = np.zeros((len(cuts), PATH_COLUMNS))
    gradients[:, A] = radius_over_a
    gradients[:, EX] = -a * cuts[:, CUT_X]
    gradients[:, EY] = -a * cuts[:, CUT_Y]
    return Shortfalls(dv_per_metre * (floor - a * radius_over_a), dv_per_metre * gradients)


def deepest_cuts(leg: Leg, path: Array) -> Array:
    """New cuts where the perigee is furthest under the floor, at most one in each part of the path."""
    apsis = np.arctan2(path[:, EY], path[:, EX])
    cuts = np.column_stack([np.arange(len(path)), np.cos(apsis), np.sin(apsis)])
    depths = shortfalls(leg, path, cuts).values
    parts = np.array_split(np.arange(1, len(path)), _PATH_PARTS)  # no thrust can change the first row
    deepest = [part[depths[part].argmax()] for part in parts if part.size]
    return cuts[[row for row in deepest if depths[row] > _CUT_THRESHOLD]]


def violation(leg: Leg, path: Array, cuts: Array) -> float:
    """The worst of the cuts' shortfalls beyond what is tolerated, in m/s; zero if there is none."""
    return float(max(shortfalls(leg, path, cuts).values.max(initial=0.0) - _TOLERATED, 0.0))
