"""What the impulsive and the low-thrust solver both measure when they fly a design on the real dynamics.

Both correct by defects. The defect is the flight's outputs less the quick model's. It changes little with
the controls, so the model is solved again with the defect added, until the flight arrives.
"""

from typing import NamedTuple

from core.numerics import Array, norm
from core.plan.measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED
from core.planners.shared.impulsive.problem import Leg

# A mean perigee that is nearer than this to the floor (m) has its osculating one measured on the flight.
_PERIGEE_WATCH_BAND = 40e3


class Arrival(NamedTuple):
    """The goal at chosen angles: its inertial state, and its true gaps less those of the harmonic fit."""

    state: Array
    fit_error: Array

    def miss(self, final_state: Array) -> float:
        """The larger of the errors in position and velocity, each as a share of what an arrival allows."""
        error = final_state - self.state
        return max(norm(error[:3]) / ARRIVAL_DISTANCE, norm(error[3:]) / ARRIVAL_SPEED)


def arrival_at(leg: Leg, angles: Array) -> Arrival:
    """What a flight must reach once the goal's free angles have been chosen."""
    state = leg.goal(angles)
    return Arrival(state, fit_error=leg.gaps_of(state) - leg.wanted_gaps(angles, phasing_revs=0))


def is_near_floor(leg: Leg, mean_perigee_radius: float) -> bool:
    """Whether a mean perigee is low enough that the osculating one might break the floor."""
    return bool(mean_perigee_radius < leg.mean_floor + _PERIGEE_WATCH_BAND)
