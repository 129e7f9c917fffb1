"""One iterate of the low-thrust solver: an impulse in each segment, and what follows from them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.numerics import Array, norm
from core.orbit.constants import TURN
from core.orbit.equinoctial import six
from core.planners.shared.impulsive.columns import ELEMENT_COUNT, GAP_COUNT, GAP_PHASE
from core.planners.shared.impulsive.model import eccentricity, nodal_period
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.low_thrust import floor, model

MOST_SEGMENTS = 200_000  # on one leg; time and memory grow with them

_SEGMENTS_PER_REV = 24  # on a circular orbit
# An eccentric orbit is swift at perigee, so it gets √(1 + e) / (1 − e)^power times as many, up to a limit.
# A power of 1.5 would keep the angle that a segment sweeps at perigee.
_REFINEMENT_POWER = 1.2
_MAX_REFINEMENT = 8.0
_FEWEST_SEGMENTS = 48  # on a short leg
# The coast after the last segment, in segments: its allowed range, and the least that a resizing leaves.
_LEAST_ROOM = 0.1
_MOST_ROOM = 1.6
_ROOM_LEFT = 0.3
# A design converges at a miss of this share of its Δv, plus a little for a leg that needs none (m/s).
_MISS_SHARE = 4e-3
_MISS_FLOOR = 1e-6


class Engine(NamedTuple):
    """The greatest acceleration at the leg's start (m/s²), and the exhaust speed (m/s)."""

    accel: float
    exhaust: float

    def most_dv(self, seconds: float) -> float:
        """The Δv of full thrust for so long, by the rocket equation; infinite if that burns all the mass."""
        burnt_share = self.accel * seconds / self.exhaust
        return -self.exhaust * math.log1p(-burnt_share) if burnt_share < 1.0 else math.inf


def segment_revs(leg: Leg) -> float:
    """The length of the leg's segments, as a share of a revolution."""
    orbits = (leg.start_orbit, leg.goal_orbit)
    e = max(eccentricity(orbit) for orbit in orbits)
    period = max(nodal_period(orbit, leg.j2) for orbit in orbits)
    refinement = min(math.sqrt(1.0 + e) / (1.0 - e) ** _REFINEMENT_POWER, _MAX_REFINEMENT)
    per_rev = round(_SEGMENTS_PER_REV * refinement)
    return min(1.0 / per_rev, leg.duration / period / _FEWEST_SEGMENTS)


@dataclass(frozen=True, kw_only=True, eq=False)
class Design:
    """Thrust on the quick model, which may or may not reach the goal yet."""

    leg: Leg
    engine: Engine
    segment_revs: float
    impulses: Array  # (segments, 3), in RTN
    angles: Array  # the goal's free angles
    cuts: Array  # those that hold the perigee floor
    multipliers: Array  # the last cone program's: one for each gap, and then one for each cut
    defect: Array  # the flight's gaps less the model's
    phasing_revs: int | None = None  # None leaves the phase on arrival free

    @cached_property
    def path(self) -> Array:
        """The elements and the time before each impulse, and once more after the last."""
        return model.path_of(self.leg.start_orbit, self.leg.j2, self.segment_revs, self.impulses)

    @cached_property
    def edges(self) -> Array:
        """The segments' bounds, in seconds from the leg's start."""
        times = self.path[:, model.TIME]
        return np.concatenate([[0.0], 0.5 * (times[1:] + times[:-1])])

    @cached_property
    def sizes(self) -> Array:
        """Each segment's Δv."""
        return np.sqrt(np.einsum("ki,ki->k", self.impulses, self.impulses))

    @property
    def cost(self) -> float:
        """The total Δv."""
        return float(self.sizes.sum())

    @cached_property
    def max_sizes(self) -> Array:
        """The most Δv that the engine can give in each segment. It grows as the propellant is spent."""
        spent = np.cumsum(self.sizes) - self.sizes
        return self.engine.accel * np.diff(self.edges) * np.exp(spent / self.engine.exhaust)

    @cached_property
    def gaps(self) -> Array:
        """The model's gaps at the leg's end, without the defect."""
        return model.final_gaps(self.path[-1], self.leg.goal_orbit, self.leg.duration, self.leg.j2)

    @cached_property
    def weights(self) -> Array:
        """Factors that put the gaps in m/s. That of the phase is zero if it is free."""
        weights = self.leg.weights.copy()
        if self.phasing_revs is None:
            weights[GAP_PHASE] = 0.0
        return weights

    @cached_property
    def open_gaps(self) -> Array:
        """The gaps that the flight is expected to end with, less the wanted ones."""
        return self.gaps + self.defect - self.leg.wanted_gaps(self.angles, self.phasing_revs or 0)

    @cached_property
    def new_cuts(self) -> Array:
        """The cuts that this path calls for."""
        return floor.deepest_cuts(self.leg, self.path)

    @cached_property
    def miss(self) -> float:
        """What is left to be closed, in the gaps and under the floor, in m/s; NaN if the orbit opens."""
        return norm(self.weights * self.open_gaps) + floor.violation(self.leg, self.path, self.new_cuts)

    @property
    def is_converged(self) -> bool:
        """Whether the miss is small enough for defect correction to remove."""
        return self.miss < _MISS_SHARE * self.cost + _MISS_FLOOR

    @property
    def revs_ahead(self) -> float:
        """The phasing revolutions that it makes, with their fraction."""
        return float(self.open_gaps[GAP_PHASE]) / TURN + (self.phasing_revs or 0)

    def resized(self) -> "Design":
        """The design with segments added or dropped at the end, so that they just fill the leg."""
        room = self._room()
        if _LEAST_ROOM < room < _MOST_ROOM or not math.isfinite(room):
            return self
        count = min(max(len(self.impulses) + math.floor(room - _ROOM_LEFT), 1), MOST_SEGMENTS)
        added = np.zeros((max(count - len(self.impulses), 0), 3))
        cuts = self.cuts.copy()
        cuts[:, floor.CUT_ROW] = np.minimum(cuts[:, floor.CUT_ROW], count)
        return replace(self, impulses=np.concatenate([self.impulses[:count], added]), cuts=cuts)

    def _room(self) -> float:
        """How many more segments fit in the leg once the error in phase is taken out; negative if fewer."""
        duration = self.leg.duration
        final_period = nodal_period(six(self.path[-1, :ELEMENT_COUNT]), self.leg.j2)
        room = (duration - self.edges[-1]) / (self.segment_revs * final_period)
        if self.phasing_revs is not None:
            phase_error = self.open_gaps[GAP_PHASE] - self.defect[GAP_PHASE]
            return float(room - phase_error / (TURN * self.segment_revs))
        if room < 0.0:  # count those that overrun, as they may differ much in length
            return float(np.searchsorted(self.edges, duration) - len(self.edges)) + _ROOM_LEFT
        return float(room)


def blank_design(leg: Leg, engine: Engine, angles: Array) -> Design:
    """A design with no segments yet, and a free phase."""
    return Design(
        leg=leg,
        engine=engine,
        segment_revs=segment_revs(leg),
        impulses=np.zeros((0, 3)),
        angles=angles,
        cuts=np.zeros((0, floor.CUT_COLUMNS)),
        multipliers=np.zeros(GAP_COUNT),
        defect=np.zeros(GAP_COUNT),
    )
